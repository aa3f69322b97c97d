//! Plain files as memories, as an engine asks for them.

use super::{Folder, numbered};
use crate::answer;
use crate::cache::MAX_STORES;
use std::fs;
use std::path::Path;
use weiyi_support::extension::{Extension, MemoryOutline, OutlineMemory, ReadMemory};

fn ask<X: Extension>(folder: &Folder, request: &X::Request) -> Result<X::Reply, String> {
    let home = folder.path("home");
    X::call(request, |id, bytes| answer(&home, &|_| {}, id, bytes)).map(Option::unwrap)
}

fn outline(folder: &Folder, memory: &Path) -> Result<MemoryOutline, String> {
    ask::<OutlineMemory>(folder, &OutlineMemory { memory: memory.into() })
}

#[test]
fn a_file_is_cached_by_its_content_and_made_again_if_that_is_damaged() {
    let folder = Folder::new();
    let store_of = |name, text| outline(&folder, &folder.write(name, text)).unwrap().store;
    let first = store_of("a.tsv", "猫\tcat\n鱼 fish\n");
    assert!(first.starts_with(folder.path("home/cache/memories")));
    assert_eq!(store_of("b.tsv", "猫\tcat\n鱼 fish\n"), first);

    let edited = store_of("a.tsv", "猫\tCat\n鱼 fish\n");
    fs::write(&edited, "damaged").unwrap();
    let store = store_of("a.tsv", "猫\tCat\n鱼 fish\n");
    let units = ask::<ReadMemory>(&folder, &ReadMemory { store, ids: [0, 256] }).unwrap();
    assert_eq!(Vec::from_iter(units.iter().map(|unit| &unit.english)), ["Cat"]);
}

#[test]
fn old_stores_are_evicted_unless_they_are_in_use() {
    let folder = Folder::new();
    let held = outline(&folder, &folder.write("held.tsv", "猫\tcat\n")).unwrap().store;
    for edit in 0..MAX_STORES + 5 {
        outline(&folder, &folder.write("a.tsv", &numbered(edit..edit + 1))).unwrap();
    }
    assert!(held.exists());
    assert!(held.parent().unwrap().read_dir().unwrap().count() <= MAX_STORES + 1);
}

#[test]
fn a_store_is_read_in_place_and_nothing_else_passes_for_one() {
    let folder = Folder::new();
    let refusal = |memory: &Path| outline(&folder, memory).unwrap_err();
    assert!(refusal(&folder.store()).contains("no such file or store") && !folder.store().exists());
    assert!(refusal(folder.0.path()).contains("a folder"));
    assert!(refusal(&folder.write("a.tmx", "<tmx>\n<tu>")).contains("a.tmx:2: "));
    assert!(refusal(&folder.write("a.tsv", "猫\n狗\n")).contains("no Chinese-English pairs"));
    assert_eq!(folder.path("home/cache/memories").read_dir().unwrap().count(), 0);

    folder.import("猫\tcat\n").unwrap();
    assert_eq!(outline(&folder, &folder.store()).unwrap().store, folder.store());
    let too_many = ReadMemory { store: folder.store(), ids: [0, 65_537] };
    assert!(ask::<ReadMemory>(&folder, &too_many).unwrap_err().contains("over 65536"));
}
