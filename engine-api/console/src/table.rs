//! Columns that line up on a terminal, with Chinese in them too.

use std::io::{self, Write};
use unicode_width::UnicodeWidthStr;

/// A cell wider than this overflows its column, so that one long cell does not widen every row.
const MAX_WIDTH: usize = 44;

/// Writes rows of equal length, each after `indent`.
pub fn write(out: &mut dyn Write, indent: &str, rows: &[impl AsRef<[String]>]) -> io::Result<()> {
    write_within(out, indent, rows, MAX_WIDTH)
}

/// For figures, which must line up however long their names are.
pub fn write_wide(out: &mut dyn Write, indent: &str, rows: &[Vec<String>]) -> io::Result<()> {
    write_within(out, indent, rows, usize::MAX)
}

fn write_within(
    out: &mut dyn Write,
    indent: &str,
    rows: &[impl AsRef<[String]>],
    max_width: usize,
) -> io::Result<()> {
    let width = |column: usize| {
        let widths = rows.iter().map(|row| row.as_ref()[column].width());
        widths.filter(|&width| width <= max_width).max().unwrap_or(0)
    };
    let widths: Vec<_> = (0..rows.first().map_or(0, |row| row.as_ref().len())).map(width).collect();
    for row in rows {
        let pad = |(cell, width): (&String, &usize)| {
            let text = crate::printable(cell).replace('\n', " ");
            format!("{text}{}", " ".repeat(width.saturating_sub(cell.width()) + 2))
        };
        let line: String = row.as_ref().iter().zip(&widths).map(pad).collect();
        writeln!(out, "{indent}{}", line.trim_end())?;
    }
    Ok(())
}
