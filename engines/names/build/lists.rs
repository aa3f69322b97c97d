//! Reads the lists in `data/`.

use crate::kind::Kind;
use std::fs;
use weiyi_sources::Result;

/// Each file, and the kind of its rows if they do not name one.
const FILES: [(&str, Option<Kind>); 5] = [
    ("data/foreign.tsv", Some(Kind::Foreign)),
    ("data/japanese.tsv", None),
    ("data/organisations.tsv", None),
    ("data/places.tsv", None),
    ("data/readings.tsv", None),
];

const KINDS: [(&str, Kind); 17] = [
    ("surname", Kind::Surname),
    ("given", Kind::Given),
    ("place", Kind::Place),
    ("japanese-surname", Kind::JapaneseSurname),
    ("japanese-given", Kind::JapaneseGiven),
    ("japanese-first", Kind::JapaneseFirst),
    ("japanese-last", Kind::JapaneseLast),
    ("division", Kind::Division),
    ("landmark", Kind::Landmark),
    ("people", Kind::People),
    ("body", Kind::Body),
    ("legal", Kind::Legal),
    ("trade", Kind::Trade),
    ("term", Kind::Term),
    ("field", Kind::Field),
    ("brand", Kind::Brand),
    ("no-brand", Kind::NoBrand),
];

pub struct Row {
    pub kind: Kind,
    pub word: String,
    pub text: String,
}

pub fn read() -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for (path, kind) in FILES {
        println!("cargo::rerun-if-changed={path}");
        let text = fs::read_to_string(path).map_err(|error| format!("{path}: {error}"))?;
        for (line, number) in text.lines().zip(1..) {
            if !line.is_empty() && !line.starts_with('#') {
                rows.push(parse(line, kind).map_err(|cause| format!("{path}:{number}: {cause}"))?);
            }
        }
    }
    Ok(rows)
}

fn parse(line: &str, kind: Option<Kind>) -> Result<Row> {
    let mut fields = line.split('\t');
    let kind = match kind {
        Some(kind) => kind,
        None => {
            let name = fields.next().unwrap_or_default();
            let known = KINDS.iter().find(|known| known.0 == name);
            let names = || KINDS.map(|known| known.0).join(", ");
            known.ok_or_else(|| format!("`{name}` is no kind; use one of {}", names()))?.1
        }
    };
    let (word, text) = (fields.next().unwrap_or_default(), fields.next().unwrap_or_default());
    if word.is_empty() || text.is_empty() != (kind == Kind::NoBrand) || fields.next().is_some() {
        return Err("the row has too many or too few columns; part them by single tabs".into());
    }
    Ok(Row { kind, word: word.into(), text: text.into() })
}
