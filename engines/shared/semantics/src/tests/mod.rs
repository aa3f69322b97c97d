//! The fixtures are made up: they have HowNet's and Cilin's forms, but not their contents.

mod estimates;
mod files;
mod measure;
mod properties;

use crate::{Error, Similarity, Word};
use weiyi_support::manifest::Data;

const GLOSSARY: &str = include_str!("../../fixtures/glossary.dat");
const TREE: &str = include_str!("../../fixtures/WHOLE.DAT");
const CILIN: &str = include_str!("../../fixtures/cilin.txt");

fn folder(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

/// With these files as the user's HowNet, and those as the pack.
fn open(own: &[(&str, &str)], packed: &[(&str, &str)]) -> Result<Similarity, Error> {
    let (hownet, pack) = (folder(own), folder(packed));
    let pack = if packed.is_empty() { Data::BUILT_IN } else { pack.path().to_str().unwrap() };
    Similarity::open((!own.is_empty()).then(|| hownet.path()), &Data::new(pack))
}

fn full() -> Similarity {
    open(&[("glossary.dat", GLOSSARY), ("WHOLE.DAT", TREE), ("cilin.txt", CILIN)], &[]).unwrap()
}

/// With HowNet, with a pack, and with nothing.
fn tiers() -> [Similarity; 3] {
    let pack = [("hownet.txt", GLOSSARY), ("cilin.txt", CILIN)];
    [full(), open(&[], &pack).unwrap(), open(&[], &[]).unwrap()]
}

fn score(similarity: &Similarity, a: &str, b: &str) -> f64 {
    similarity.of(Word::new(a), Word::new(b))
}
