//! When two records are one unit, and when one description makes another needless. Stores keep
//! these hashes, so a change to them needs a migration.

use rustc_hash::FxHashSet;
use serde::Serialize;
use std::borrow::Cow;
use weiyi_corpus::memory::{Description, Details, Record, Segment};
use xxhash_rust::xxh3::xxh3_64_with_seed;

/// Attributes that move on as a unit is used, so that only their latest value matters.
const ADVANCING: [&str; 3] = ["changedate", "lastusagedate", "usagecount"];
/// Attributes whose case means nothing.
const CODES: [&str; 2] = ["xml:lang", "srclang"];

pub fn hash(seed: i64, texts: &[&str]) -> i64 {
    texts.iter().fold(seed as u64, |seed, text| xxh3_64_with_seed(text.as_bytes(), seed)) as i64
}

pub fn json(value: &impl Serialize) -> String {
    // It fails only for a map whose keys are not strings.
    serde_json::to_string(value).unwrap_or_default()
}

/// All that a row of TSV can say of a pair. It cannot even say which side is which.
pub fn wording(segments: &[Segment; 2]) -> [Cow<'_, str>; 2] {
    let mut cells = segments.each_ref().map(Segment::cell);
    cells.sort();
    cells
}

/// A hash of what else makes a unit: its tags, its white space and its script.
pub fn form(record: &Record, tags: Option<&str>) -> i64 {
    let [chinese, english] = &record.segments;
    let is_traditional = record.description.is_traditional();
    if tags.is_none()
        && !is_traditional
        && chinese.cell() == chinese.text
        && english.cell() == english.text
    {
        return 0;
    }
    hash(is_traditional.into(), &[&chinese.text, &english.text, tags.unwrap_or_default()]) | 1
}

/// Whether `one` says all that `other` does, or the same of a later time.
pub fn covers(one: &Description, other: &Description) -> bool {
    one == other
        || one.parts().into_iter().zip(other.parts()).all(|(one, other)| covers_part(one, other))
}

fn covers_part(one: &Details, other: &Details) -> bool {
    let has_attribute = |(key, value): (&String, &String)| {
        one.attributes.get(key).is_some_and(|own| match key.as_str() {
            // Dates are all of one length, and of two counts the longer is higher.
            key if ADVANCING.contains(&key) => (own.len(), own) >= (value.len(), value),
            key if CODES.contains(&key) => own.eq_ignore_ascii_case(value),
            _ => own == value,
        })
    };
    let remarks = FxHashSet::from_iter(&one.remarks);
    other.attributes.iter().all(has_attribute)
        && other.remarks.iter().all(|remark| remarks.contains(remark))
}

/// The same for descriptions that differ only by the passing of time.
pub fn fingerprint(description: &Description) -> i64 {
    let mut lasting = description.clone();
    for part in lasting.sides.iter_mut().chain([&mut lasting.unit]) {
        part.attributes.retain(|key, _| !ADVANCING.contains(&key.as_str()));
        let codes = part.attributes.iter_mut().filter(|(key, _)| CODES.contains(&key.as_str()));
        codes.for_each(|(_, code)| code.make_ascii_lowercase());
    }
    hash(0, &[&json(&lasting)])
}
