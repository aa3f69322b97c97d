//! Compiles Moses's text tables, in any order and of any size.

use super::{SEPARATOR, unescape};
use crate::table::{MAX_KEY_BYTES, NewEntry, Reordering, Writer};
use bytemuck::{Pod, Zeroable};
use std::fs::File;
use std::io::{BufWriter, Read, Seek, SeekFrom, Write};
use std::path::Path;
use weiyi_chinese::is_han;
use weiyi_console::input::Input;
use weiyi_engine::Result;
use weiyi_engine::anyhow::{Context, anyhow, bail, ensure};
use weiyi_spill::Sorter;
use weiyi_tokens::{Key, Language};

const MAX_WORDS: usize = u8::MAX as usize;

/// Where a line's copy is, by its source's hash. A source's pairs come before its reorderings.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Pod, Zeroable)]
#[repr(C)]
struct Pointer {
    source: u64,
    is_reordering: u64,
    offset: u64,
    length: u64,
}

struct Row {
    source: String,
    /// Each word, and the source word that it is linked to.
    target: Vec<(String, Option<usize>)>,
    scores: Vec<f32>,
    /// Of the target, the source and the pair.
    counts: [u32; 3],
}

/// Returns how many pairs the table has, and the language that they are into.
pub fn import(
    table: &Path,
    reordering: Option<&Path>,
    output: &Path,
    memory: usize,
    progress: &dyn Fn(f64),
) -> Result<(u64, Language)> {
    let folder = std::path::absolute(output)?.with_file_name("");
    let cannot_write =
        || format!("{}: cannot write it; choose a writable place with room", output.display());
    let mut copy = BufWriter::new(tempfile::tempfile_in(&folder).with_context(cannot_write)?);
    let (mut pointers, mut offset, mut has_han) = (Sorter::new(&folder, memory), 0, [0_u64; 2]);
    progress(0.0);
    for (path, is_reordering) in
        [(table, false)].into_iter().chain(reordering.map(|path| (path, true)))
    {
        let Input { name, source, .. } = Input::open(path, "phrase-table import")?;
        for (line, number) in weiyi_corpus::lines(source, &name, None).zip(1..) {
            let line = line?;
            if line.trim().is_empty() {
                continue;
            }
            let row = Row::parse(&line, is_reordering)
                .map_err(|cause| anyhow!("{name}:{number}: {cause}"))?;
            has_han[0] += u64::from(row.source.contains(is_han));
            has_han[1] += u64::from(row.target.iter().any(|word| word.0.contains(is_han)));
            let (source, length) = (Key::hash(&Key::of(&row.source).text), line.len() as u64);
            pointers
                .push(Pointer { source, is_reordering: is_reordering.into(), offset, length })
                .with_context(cannot_write)?;
            copy.write_all(line.as_bytes()).with_context(cannot_write)?;
            offset += length;
        }
        ensure!(!pointers.is_empty(), "{name}: it has no phrase; check the path");
    }

    let (total, target) = (
        pointers.len(),
        if has_han[1] > has_han[0] { Language::Chinese } else { Language::English },
    );
    let mut writer = Writer::create(output, target, total / 4).with_context(cannot_write)?;
    let (mut copy, mut pointers) =
        (copy.into_inner().map_err(|error| error.into_error())?, pointers.finish()?.peekable());
    let (mut rows, mut done) = ([Vec::new(), Vec::new()], 0);
    while let Some(pointer) = pointers.next() {
        let pointer = pointer?;
        rows[pointer.is_reordering as usize].push(Row::read(&mut copy, pointer)?);
        if !pointers
            .peek()
            .is_some_and(|next| next.as_ref().is_ok_and(|next| next.source == pointer.source))
        {
            add_group(&mut writer, pointer.source, std::mem::take(&mut rows))
                .with_context(cannot_write)?;
        }
        done += 1;
        if done % (1 << 16) == 0 {
            progress(done as f64 / total as f64);
        }
    }
    Ok((writer.finish(Reordering::new(Reordering::USUAL)).with_context(cannot_write)?, target))
}

fn add_group(writer: &mut Writer, hash: u64, [pairs, reorderings]: [Vec<Row>; 2]) -> Result<()> {
    let Some(first) = pairs.first() else { return Ok(()) };
    let words = |row: &Row| row.target.iter().map(|word| word.0.clone()).collect::<Vec<_>>();
    let reorderings: rustc_hash::FxHashMap<_, _> =
        reorderings.iter().map(|row| (words(row), &row.scores)).collect();
    let mut entries = Vec::with_capacity(pairs.len());
    for row @ Row { source, target, scores, counts } in &pairs {
        let mut key = Key::default();
        let starts: Vec<_> = source.split(' ').map(|word| key.push(word).start).collect();
        let ways = reorderings
            .get(&words(row))
            .map(|ways| [0, 3].map(|side| [0, 1, 2].map(|way| ways[side + way])));
        entries.push(NewEntry {
            words: target
                .iter()
                .map(|(word, link)| (word.as_str(), link.map(|at| starts[at])))
                .collect(),
            scores: [0, 1, 2, 3].map(|at| scores[at].ln()),
            counts: [counts[0], counts[2]],
            reordering: Reordering::new(ways.unwrap_or(Reordering::USUAL)),
        });
    }
    NewEntry::rank(&mut entries);
    writer.add(hash, &first.source, first.counts[1], &entries)
}

impl Row {
    fn read(copy: &mut File, pointer: Pointer) -> Result<Row> {
        let mut line = vec![0; pointer.length as usize];
        copy.seek(SeekFrom::Start(pointer.offset))?;
        copy.read_exact(&mut line)?;
        Row::parse(str::from_utf8(&line)?, pointer.is_reordering == 1)
    }

    fn parse(line: &str, is_reordering: bool) -> Result<Row> {
        let fields: Vec<_> = line.split(SEPARATOR).map(str::trim).collect();
        let [source, target, scores, ref rest @ ..] = fields[..] else {
            bail!(
                "this lacks the three fields of `source ||| target ||| scores`; give Moses's text table, not a binary one"
            );
        };
        ensure!(
            !source.ends_with(" [X]"),
            "this is a hierarchical rule; give a phrase-based table"
        );
        let [source, target] =
            [source, target].map(|side| side.split_whitespace().map(unescape).collect::<Vec<_>>());
        ensure!(!source.is_empty() && !target.is_empty(), "one side is empty; remove the line");
        let text = source.join(" ");
        ensure!(
            target.len() <= MAX_WORDS && text.len() <= 4 * MAX_KEY_BYTES,
            "the phrase is too long, past {MAX_WORDS} words or {} bytes of source; remove the line",
            4 * MAX_KEY_BYTES
        );

        // Old tables end in a constant phrase penalty.
        let (wanted, cure) = if is_reordering {
            (6, "train it as msd-bidirectional-fe")
        } else {
            (4, "use Moses's usual four")
        };
        let probability = |text: &str| {
            let value = text.parse().ok().filter(|value: &f32| *value >= 0.0 && value.is_finite());
            value.with_context(|| {
                format!(
                    "`{text}` is no probability; write scores from 0 to 1, not their logarithms"
                )
            })
        };
        let scores: Vec<_> =
            scores.split_whitespace().take(wanted).map(probability).collect::<Result<_>>()?;
        ensure!(
            scores.len() == wanted,
            "it needs {wanted} scores and has {}; {cure}",
            scores.len()
        );

        let mut links = vec![None; target.len()];
        for link in rest.first().into_iter().flat_map(|own| own.split_whitespace()) {
            let ends = link
                .split_once('-')
                .and_then(|(from, to)| Some((from.parse().ok()?, to.parse::<usize>().ok()?)));
            let (from, to) = (ends.filter(|&(from, to)| from < source.len() && to < target.len()))
                .with_context(|| {
                    format!(
                        "the link `{link}` joins no two words; write `0-0 1-2`, or leave links out"
                    )
                })?;
            links[to].get_or_insert(from);
        }
        let mut counts = rest
            .get(1)
            .into_iter()
            .flat_map(|own| own.split_whitespace())
            .map(|count| count.parse::<f64>().unwrap_or(0.0));
        let counts = [(); 3].map(|()| counts.next().unwrap_or(0.0).ceil() as u32);

        // Other tokenisers cut a contraction in two.
        let mut words: Vec<(String, _)> = Vec::new();
        for (word, link) in target.into_iter().zip(links) {
            match words.last_mut() {
                Some(last) if ["'t", "n't", "'re", "'ve", "'ll", "'m", "'d"].contains(&&*word) => {
                    last.0 += &word
                }
                _ => words.push((word, link)),
            }
        }
        Ok(Row { source: text, target: words, scores, counts })
    }
}
