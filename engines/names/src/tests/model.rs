//! Training, and the model's file.

use crate::model::{Model, read_examples, train};
use std::fs;
use weiyi_engine::support::model::ModelError;

const NAMES: &str = "Mako\t马科\nkoma\t科 馬\t3\n马拉\tMára\nrako\t拉科\nkora\t科拉\n";

#[test]
fn a_trained_model_spells_new_names_and_survives_its_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("names.tsv");
    fs::write(&path, NAMES.repeat(3)).unwrap();
    let trained = || train(&read_examples(&path).unwrap(), &|_, _| {}).0.to_bytes();
    let mut file = trained();
    assert!(file == trained());
    assert_eq!(Model::from_bytes(&file).unwrap().spell("拉马科")[0].0, "ramako");

    assert_eq!(Model::from_bytes(&file[..1000]).err(), Some(ModelError::Damaged));
    file[1000] ^= 1;
    assert_eq!(Model::from_bytes(&file).err(), Some(ModelError::Damaged));
}

#[test]
fn the_built_in_model_is_whole() {
    assert!(Model::from_bytes(include_bytes!("../../data/transliteration.model")).is_ok());
}

#[test]
fn a_bad_line_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("names.tsv");
    for (text, expected) in [
        ("mako\t马科\nmako 马科\n", "names.tsv:2: it needs two or three columns"),
        ("mako\t马科\tmany\n", "names.tsv:1: the third column is no count"),
        ("mako\tmako\n", "names.tsv: it has no names"),
    ] {
        fs::write(&path, text).unwrap();
        let error = read_examples(&path).err().unwrap().to_string();
        assert!(error.contains(expected), "{error}");
    }
}
