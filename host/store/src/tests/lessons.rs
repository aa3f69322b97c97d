//! Learning and forgetting.

use super::Folder;
use crate::lessons::page;
use crate::{Correction, Editor, lessons};
use rusqlite::Connection;
use weiyi_support::extension::{Lesson, NO_LESSONS};

fn learn(folder: &Folder, pairs: &[[&str; 2]]) -> Vec<(u64, bool)> {
    let corrections = pairs.iter().map(|[zh, en]| Correction::new(zh, en, None).unwrap());
    let receipts = Editor::new(&folder.store()).learn(&Vec::from_iter(corrections)).unwrap();
    receipts.iter().map(|own| (own.id, own.is_new)).collect()
}

fn forget(folder: &Folder, ids: &[u64]) -> crate::Result<()> {
    Editor::new(&folder.store()).forget(ids)
}

fn english(folder: &Folder) -> Vec<String> {
    let units = folder.units();
    assert_eq!(folder.open().count().unwrap(), units.len() as u64);
    units.into_iter().map(|unit| unit.english).collect()
}

#[test]
fn a_pair_is_new_unless_it_has_the_last_word_already() {
    let pairs = [["猫", "cat"], ["狗", "dog"], [" 猫", "cat"], ["猫", "moggy"], ["猫", "cat"]];
    let receipts = learn(&Folder::new(), &pairs);
    assert_eq!(receipts, [(1, true), (2, true), (1, false), (3, true), (4, true)]);
}

#[test]
fn a_unit_goes_with_its_last_lesson_unless_it_was_imported() {
    let folder = Folder::new();
    folder.import("鱼\tfish\n").unwrap();
    learn(&folder, &[["猫", "cat"], ["猫", "moggy"], ["猫", "cat"], ["鱼", "fish"], ["狗", "dog"]]);
    folder.import("狗\tdog\n").unwrap();
    let blocks = folder.open().blocks().unwrap();

    assert!(forget(&folder, &[2, 9]).unwrap_err().to_string().contains("no lesson 9"));
    forget(&folder, &[1, 4, 5]).unwrap();
    assert_eq!(english(&folder), ["fish", "cat", "moggy", "dog"]);
    forget(&folder, &[2, 3]).unwrap();
    assert_eq!(english(&folder), ["fish", "dog"]);
    assert_ne!(folder.open().blocks().unwrap(), blocks);
    assert!(!std::fs::read(folder.store()).unwrap().windows(5).any(|own| own == b"moggy"));
}

#[test]
fn a_pupil_that_follows_the_pages_always_has_the_stores_lessons() {
    let (folder, mut random) = (Folder::new(), fastrand::Rng::with_seed(8));
    let (mut editor, mut pupil) = (Editor::of_scratch(&folder.store()), Vec::new());
    for round in 0..60 {
        let all = lessons(&folder.store()).unwrap();
        match random.choice(&all).filter(|_| random.u8(..3) == 0) {
            Some(lesson) => editor.forget(&[lesson.id]).unwrap(),
            None => {
                // Long enough that the last rounds need several pages.
                let long = "word ".repeat(random.usize(..12_000));
                let pair = Correction::new(&format!("第{round}"), &format!("{long}."), Some(true));
                editor.learn(&[pair.unwrap()]).unwrap();
            }
        }
        loop {
            let last = pupil.last().map_or(NO_LESSONS, |own: &Lesson| own.digest);
            let next = page(&folder.store(), last).unwrap();
            if next.after == last && next.lessons.is_empty() {
                break;
            }
            pupil.truncate(if next.after == NO_LESSONS { 0 } else { pupil.len() });
            pupil.extend(next.lessons);
        }
        assert!(pupil == lessons(&folder.store()).unwrap());
        assert!(pupil.iter().all(|own| own.digest < 1 << 53));
    }
}

#[test]
fn a_store_of_the_first_version_is_read_as_it_is_and_migrated_by_a_lesson() {
    let folder = Folder::new();
    folder.import("鱼\tfish\n").unwrap();
    let older = "DROP TABLE lessons; PRAGMA user_version = 1";
    Connection::open(folder.store()).unwrap().execute_batch(older).unwrap();
    assert!(lessons(&folder.store()).unwrap().is_empty() && folder.open().version() == 1);
    learn(&folder, &[["猫", "cat"]]);
    assert_eq!((folder.open().version(), english(&folder)), (2, vec!["fish".into(), "cat".into()]));
}
