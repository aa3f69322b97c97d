//! Writes the headwords of CC-CEDICT that have a span of years, such as `(1564-1616)`, a line for
//! each. The compiled dictionary drops such notes, and files many people under places.

use weiyi_sources::{CedictEntry, Result, Sources, write_output};

fn main() -> Result<()> {
    let is_span = |note: &str| {
        let after_year = note.trim_start_matches(|c: char| c.is_ascii_digit());
        after_year.len() < note.len() && after_year.starts_with('-')
    };
    let is_dated = |entry: &CedictEntry| {
        entry.is_proper()
            && entry.senses.iter().flat_map(|sense| sense.split('(').skip(1)).any(is_span)
    };
    let entries = Sources::locate()?.cedict()?.into_iter().filter(is_dated);
    write_output(
        "dated.txt",
        entries.map(|entry| entry.simplified + "\n").collect::<String>().as_bytes(),
    )
}
