//! A store among failures, other programs and other writers.

use super::{Folder, numbered};
use crate::{BadRows, Store, import};
use rusqlite::Connection;
use std::fs;
use weiyi_support::FileStamp;

#[test]
fn a_failed_import_leaves_nothing_behind() {
    let (folder, broken) = (Folder::new(), numbered(0..500) + "狗 dog\n");
    assert!(folder.import(&broken).unwrap_err().to_string().contains("input:501: "));
    assert_eq!(folder.file_count(), 1);

    folder.import("猫\tcat\n").unwrap();
    let before = fs::read(folder.store()).unwrap();
    let files = [folder.write("good", "鱼\tfish\n"), folder.write("input", &broken)];
    assert!(import(&folder.store(), &files, BadRows::Refuse, &|_| {}).is_err());
    assert_eq!(folder.units().len(), 1);
    assert!(fs::read(folder.store()).unwrap() == before && folder.file_count() == 3);
}

#[test]
fn what_is_not_our_store_is_refused_untouched() {
    for (is_ours, change, expected) in [
        (true, "PRAGMA user_version = 99", "has version 99"),
        (false, "CREATE TABLE units (id)", "another program's database"),
        (false, "PRAGMA journal_mode = WAL; PRAGMA user_version = 1", "another program's database"),
    ] {
        let folder = Folder::new();
        if is_ours {
            folder.import("猫\tcat\n").unwrap();
        }
        Connection::open(folder.store()).unwrap().execute_batch(change).unwrap();
        let before = fs::read(folder.store()).unwrap();
        for error in [folder.import("狗\tdog\n").err(), Store::open(&folder.store()).err()] {
            assert!(error.unwrap().to_string().contains(expected), "{change}");
        }
        assert!(fs::read(folder.store()).unwrap() == before && folder.file_count() == 2);
    }

    let folder = Folder::new();
    fs::write(folder.store(), "猫\tcat\n").unwrap();
    assert!(folder.import("狗\tdog\n").unwrap_err().to_string().contains("not a store"));
    fs::write(folder.store(), "").unwrap();
    assert_eq!(folder.counts("狗\tdog\n"), [1, 0, 0]);
}

#[test]
fn a_reader_keeps_its_view_and_a_watcher_still_sees_the_import() {
    let folder = Folder::new();
    folder.import("猫\tcat\n").unwrap();
    let (reader, stamp) = (folder.open(), FileStamp::of(&folder.store()));
    assert_eq!(reader.count().unwrap(), 1);
    // Some file systems count time coarsely.
    std::thread::sleep(std::time::Duration::from_millis(20));
    folder.import("狗\tdog\n").unwrap();
    assert_ne!(FileStamp::of(&folder.store()), stamp);
    assert_eq!((reader.units(0..256).unwrap().len(), folder.units().len()), (1, 2));
}

#[test]
fn the_log_of_a_deleted_store_is_not_taken_for_the_next_ones() {
    let folder = Folder::new();
    folder.import("猫\tcat\n").unwrap();
    let writer = Connection::open(folder.store()).unwrap();
    writer.execute_batch("UPDATE units SET english = 'stale'").unwrap();
    let log = crate::connection::beside(&folder.store(), "-wal");
    let stale = fs::read(&log).unwrap();
    drop(writer);
    fs::remove_file(folder.store()).unwrap();
    fs::write(log, stale).unwrap();

    folder.import("狗\tdog\n").unwrap();
    assert_eq!(folder.units()[0].english, "dog");
}
