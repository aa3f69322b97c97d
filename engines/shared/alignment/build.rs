//! Writes the pinyin of each common character, a line for each code point from U+4E00.

use weiyi_sources::{Result, Sources, write_output};

fn main() -> Result<()> {
    let readings = Sources::locate()?.readings()?;
    let letters = |c| readings.get(&c).into_iter().flat_map(|reading| reading.chars());
    let line = |c| letters(c).filter(char::is_ascii_lowercase).chain(['\n']);
    let lines: String = ('\u{4E00}'..='\u{9FFF}').flat_map(line).collect();
    write_output("readings.txt", lines.as_bytes())
}
