//! Links as text: `i-j`, from 0, a line for each pair.

use super::report::Aligned;
use std::fmt::Write;
use std::path::PathBuf;
use weiyi_alignment::{Link, Symmetrisation};
use weiyi_console::input::Input;
use weiyi_engine::Result;
use weiyi_engine::anyhow::{Context, bail};
use weiyi_engine::support::text::Lines;

/// Appends a pair's line.
pub fn write(aligned: &Aligned, text: &mut String) {
    for (at, (chinese, english)) in aligned.links.iter().enumerate() {
        let _ = write!(text, "{}{chinese}-{english}", if at == 0 { "" } else { " " });
        if let Some(belief) = aligned.beliefs.get(at) {
            let _ = write!(text, "/{belief:.4}");
        }
    }
    text.push('\n');
}

/// Reads one file, or joins two.
pub fn read(
    paths: &[PathBuf],
    way: Symmetrisation,
    emit: &mut dyn FnMut(Aligned) -> Result<()>,
) -> Result<()> {
    let open = |path: &PathBuf| {
        let Input { name, source, .. } = Input::open(path, "align")?;
        Ok((Lines::new(source, name.clone(), None), name))
    };
    let mut files = paths.iter().map(open).collect::<Result<Vec<_>>>()?;
    loop {
        let (mut directions, mut ended) = (Vec::new(), None);
        for (lines, name) in &mut files {
            let number = lines.next_number();
            match lines.next().transpose()? {
                Some(line) => directions.push(parse(&line).with_context(|| {
                    format!("{name}:{number}: these are no links; write them as in `0-0 1-2`")
                })?),
                None => ended = Some(name),
            }
        }
        let links = match (&directions[..], ended) {
            ([], _) => return Ok(()),
            (_, Some(name)) => {
                bail!("{name}: it ends before the other file; give two directions of one corpus")
            }
            ([first, rest @ ..], None) => way.join(first, rest.first().unwrap_or(first)),
        };
        emit(Aligned { links, ..Aligned::default() })?;
    }
}

fn parse(line: &str) -> Option<Vec<Link>> {
    let link = |text: &str| {
        let (chinese, english) = text.split_once('-')?;
        chinese.parse().ok().zip(english.parse().ok())
    };
    line.split_whitespace().map(link).collect()
}
