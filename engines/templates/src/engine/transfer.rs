//! Carries a translation from the recognizer to the transferrer, and writes it.

use super::draft::words_of;
use super::ways::Item;
use std::fmt::Write;
use weiyi_engine::{Engine, Host, Result, Target, Transfer, Transferrer, keys};
use weiyi_inflection::takes_an;

weiyi_engine::export! {
    /// Writes the translations that `templates` found.
    ///
    /// A word that no template changed keeps its origin and features, and the translation keeps the
    /// scores of the one that it improves on.
    transferrer "templated" => Templated,
}

/// On a node whose child is the draft's: its words, apart by tabs. Each is a place among the draft's,
/// or `FIRST END LABEL TEXT` with the sections that it comes from.
pub const WORDS: &str = "templated";

pub fn encode(words: &[&Item]) -> String {
    let mut line = String::new();
    for word in words {
        let _ = match word {
            Item::Kept(at) => write!(line, "{at}\t"),
            Item::New { label, text, origin } => {
                let label = label.replace(char::is_whitespace, "_").to_lowercase();
                let text = text.replace(|c: char| c.is_whitespace() || c.is_control(), " ");
                write!(line, "{} {} {label} {text}\t", origin.start, origin.end)
            }
            Item::Node(_) => Ok(()),
        };
    }
    line
}

pub struct Templated;

impl Engine for Templated {
    type Options = ();
    const SCORES: &[&str] = &[keys::INHERITED];

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Templated)
    }
}

impl Transferrer for Templated {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        let node = work.node();
        let (Some(line), Some(child)) = (node.feature(WORDS), node.children().next()) else {
            return Ok(());
        };
        let Some(draft) = work.translations(child, 1).next() else { return Ok(()) };
        let (kept, mut words) = (words_of(draft), Vec::new());
        for word in line.split_terminator('\t') {
            let fields: Vec<_> = word.splitn(4, ' ').collect();
            let number = |at: usize| fields[at].parse::<usize>().ok();
            let word = match (number(0), &fields[..]) {
                (Some(at), [_]) if at < kept.len() => work.revise(kept[at]),
                (Some(start), [_, _, label, text]) => {
                    let origin = start..number(1).unwrap_or(start + 1);
                    work.word(text).label(label).origin(origin).clone()
                }
                _ => return Ok(()),
            };
            words.push(work.add(word)?);
        }
        mend_articles(work, &kept, &mut words)?;
        // The draft's unsaid words still account for their source.
        for unsaid in draft.words().into_iter().filter(|word| word.text().is_empty()) {
            let is_said = |word: &Target| word.span() == unsaid.span();
            if !words.iter().any(is_said) {
                words.push(work.add(work.revise(unsaid))?);
            }
        }
        work.offer(work.revise(draft).children(words).score(keys::INHERITED, draft.total()))
    }
}

/// Chooses again between "a" and "an" where the next word has changed.
fn mend_articles<'s>(work: &Transfer<'s>, kept: &[Target], words: &mut [Target<'s>]) -> Result<()> {
    for at in 1..words.len() {
        let [article, next] = [words[at - 1], words[at]].map(Target::text);
        let is_drafted =
            || kept.windows(2).any(|own| [own[0].text(), own[1].text()] == [article, next]);
        if matches!(article, "a" | "an")
            && next.starts_with(char::is_alphabetic)
            && words[at - 1].feature(keys::PROTECTED).is_none()
            && (article == "an") != takes_an(next)
            && !is_drafted()
        {
            let mended = if article == "a" { "an" } else { "a" };
            words[at - 1] = work.add(work.revise(words[at - 1]).text(mended))?;
        }
    }
    Ok(())
}
