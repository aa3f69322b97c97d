//! Where the pairs to learn come from.

use crate::setup::Language;
use anyhow::{Result, anyhow, bail};
use std::cmp::Ordering;
use std::path::Path;
use weiyi::support::text::Lines;
use weiyi_console::STANDARD;
use weiyi_console::input::Input;
use weiyi_eval::corpus::{Document, han_share};
use weiyi_store::Correction;

const UNCLEAR: &str = "the scripts do not tell which side is Chinese";

pub enum Source<'a> {
    /// A text and its translation.
    Pair(&'a str, &'a str),
    Files(&'a [String]),
    StandardInput,
}

impl<'a> Source<'a> {
    pub fn of(operands: &'a [String]) -> Result<Self> {
        let is_file =
            |operand: &String| Path::new(operand).exists() && !Path::new(operand).is_dir();
        // A word may happen to be a file's name too, as README is.
        let is_document = |operand: &String| is_file(operand) && operand.contains('.');
        Ok(match operands {
            [] => Source::StandardInput,
            [only] if only == STANDARD => Source::StandardInput,
            files if files.iter().all(is_file) => Source::Files(files),
            [text, translation] if !operands.iter().any(is_document) => {
                Source::Pair(text, translation)
            }
            _ => {
                let missing = operands.iter().find(|own| !is_file(own)).map_or("", String::as_str);
                bail!(
                    "{missing}: there is no such file; name a file of pairs, or give a text and its translation, each in quotes"
                )
            }
        })
    }

    /// The language that was translated into, if the operands show it.
    pub fn target(&self) -> Option<Language> {
        let Source::Pair(text, translation) = self else { return None };
        is_chinese_first(text, translation).map(|is| if is { Language::En } else { Language::Zh })
    }

    /// Files come as one batch, once all are read. A line of standard input waits for no other.
    pub fn each_batch(
        &self,
        into_chinese: Option<bool>,
        mut learn: impl FnMut(&[Correction]) -> Result<()>,
    ) -> Result<()> {
        match *self {
            Source::Pair(text, translation) => {
                let by_flag = into_chinese.map(|is| !is);
                let is_first = is_chinese_first(text, translation).or(by_flag);
                let is_first =
                    is_first.ok_or_else(|| anyhow!("{UNCLEAR}; check them, or add --to"))?;
                let pair =
                    correction([text, translation], is_first, into_chinese.or(Some(!is_first)));
                learn(&[pair.map_err(anyhow::Error::msg)?])
            }
            Source::Files(files) => {
                let mut all = Vec::new();
                for file in files {
                    all.extend(corrections(&Document::read(file.as_ref())?, into_chinese)?);
                }
                learn(&all)
            }
            Source::StandardInput => {
                let Input { name, source, .. } = Input::open(STANDARD.as_ref(), "learn")?;
                stream(Lines::new(source, &name, None), &name, into_chinese, learn)
            }
        }
    }
}

/// The pairs of a file, which must have some.
pub fn corrections(file: &Document, into_chinese: Option<bool>) -> Result<Vec<Correction>> {
    let pairs = file.pairs()?;
    if pairs.is_empty() {
        bail!(
            "{}: there are no pairs in it; write one on each line, with a tab between",
            file.name
        );
    }
    let checked = pairs.iter().map(|pair| {
        Correction::new(&pair.chinese, &pair.english, into_chinese)
            .map_err(|cause| anyhow!("{}:{}: {cause}", file.name, pair.line))
    });
    checked.collect()
}

fn stream(
    mut lines: Lines<impl std::io::Read>,
    name: &str,
    into_chinese: Option<bool>,
    mut learn: impl FnMut(&[Correction]) -> Result<()>,
) -> Result<()> {
    let (mut batch, mut order) = (Vec::new(), None);
    loop {
        let number = lines.next_number();
        let Some(line) = lines.next() else { return Ok(()) };
        let pair = line.map_err(anyhow::Error::from).and_then(|line| {
            let cells: Vec<_> = line.split('\t').filter(|cell| !cell.trim().is_empty()).collect();
            let pair = match cells[..] {
                [] => Ok(None),
                [one, other] => {
                    order = is_chinese_first(one, other).or(order);
                    if order.is_none() {
                        log::warn!("{name}:{number}: taken for a header, since {UNCLEAR}");
                    }
                    order
                        .map(|is_first| correction([one, other], is_first, into_chinese))
                        .transpose()
                }
                _ => {
                    Err("this is not one pair; put one tab between the two texts, or name the file"
                        .into())
                }
            };
            pair.map_err(|cause| anyhow!("{name}:{number}: {cause}"))
        });
        // What came before a bad line is learned, however the input was cut up.
        let has_failed = pair.is_err();
        let outcome = pair.map(|pair| batch.extend(pair));
        if !batch.is_empty() && (has_failed || !lines.is_ready()) {
            learn(&std::mem::take(&mut batch))?;
        }
        outcome?;
    }
}

fn is_chinese_first(one: &str, other: &str) -> Option<bool> {
    let order = han_share([one]).total_cmp(&han_share([other]));
    (order != Ordering::Equal).then_some(order == Ordering::Greater)
}

fn correction(
    [one, other]: [&str; 2],
    is_chinese_first: bool,
    into_chinese: Option<bool>,
) -> Result<Correction, String> {
    let (chinese, english) = if is_chinese_first { (one, other) } else { (other, one) };
    Correction::new(chinese, english, into_chinese)
}
