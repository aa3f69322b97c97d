//! A store in a folder of its own.

mod caching;
mod lessons;
mod safety;
mod units;

use crate::{BadRows, Error, Format, Imported, Result, Store, import};
use std::fs;
use std::path::PathBuf;
use weiyi_support::extension::Unit;

const RICH: &str = include_str!("../../../../tests/fixtures/memory.tmx");

struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Folder(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) -> PathBuf {
        fs::write(self.path(name), text).unwrap();
        self.path(name)
    }

    /// Its name would mean something in a URI.
    fn store(&self) -> PathBuf {
        self.path("记忆 %41#1.db")
    }

    fn import(&self, text: &str) -> Result<Imported> {
        import(&self.store(), &[self.write("input", text)], BadRows::Refuse, &|_| {})
    }

    /// How many pairs were added, updated and known.
    fn counts(&self, text: &str) -> [u64; 3] {
        let Imported { added, updated, known, .. } = self.import(text).unwrap();
        [added, updated, known]
    }

    fn open(&self) -> Store {
        Store::open(&self.store()).unwrap()
    }

    fn units(&self) -> Vec<Unit> {
        self.open().units(0..u64::MAX).unwrap()
    }

    fn export(&self, format: Format) -> String {
        let mut file = String::new();
        let write = |text: &str| {
            file.push_str(text);
            Ok::<_, Error>(())
        };
        self.open().export(format, &|_| {}, write).unwrap();
        file
    }

    fn file_count(&self) -> usize {
        self.0.path().read_dir().unwrap().count()
    }
}

fn numbered(numbers: std::ops::Range<usize>) -> String {
    numbers.map(|number| format!("第{number}本书\tBook {number}\n")).collect()
}
