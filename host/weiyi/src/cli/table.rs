//! Columns that line up on a terminal, with Chinese in them too.

use std::io::{self, Write};
use unicode_width::UnicodeWidthStr;

/// A cell wider than this overflows its column, so that one long cell does not widen every row.
const MAX_WIDTH: usize = 44;

pub fn write<const N: usize>(
    out: &mut impl Write,
    indent: &str,
    rows: &[[String; N]],
) -> io::Result<()> {
    let width = |column: usize| {
        rows.iter().map(|row| row[column].width()).filter(|&w| w <= MAX_WIDTH).max()
    };
    let widths: [usize; N] = std::array::from_fn(|column| width(column).unwrap_or(0));
    for row in rows {
        let pad = |(cell, width): (&String, usize)| {
            format!("{cell}{}", " ".repeat(width.saturating_sub(cell.width()) + 2))
        };
        writeln!(
            out,
            "{indent}{}",
            row.iter().zip(widths).map(pad).collect::<String>().trim_end()
        )?;
    }
    Ok(())
}
