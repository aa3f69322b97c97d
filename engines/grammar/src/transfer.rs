//! Builds a phrase's translation from its children's, as the transfer on its node says.

use crate::forest::{self, CHOICE, HEAD, MAX_READINGS, READING, SKIPPED};
use crate::template::{self, Item, Kind};
use weiyi_chinese::features::TRANSFER;
use weiyi_engine::support::best_combinations;
use weiyi_engine::{
    Engine, Host, Node, Result, Span, Target, TargetBuilder, Transfer, Transferrer,
};

weiyi_engine::export! {
    /// Translates the phrases that `parser` found, by their rules' transfers.
    ///
    /// Of rival analyses it takes the best that no selector has pruned.
    /// Score: `unsaid`, the score of each word that a rule drops.
    transferrer "rules" => Rules,
}

const POSITIONS: [&str; 12] = ["1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12"];

pub struct Rules;

impl Engine for Rules {
    type Options = ();
    const SCORES: &[&str] = &["unsaid"];

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Rules)
    }
}

impl Transferrer for Rules {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        let node = work.node();
        let Some(first) = node.children().next() else { return Ok(()) };
        if let Some(transfer) = node.feature(TRANSFER) {
            return apply(work, transfer);
        }
        let mut chosen = Vec::new();
        if let Some(reading) = node.feature(READING).and_then(|at| at.parse().ok()) {
            // Its synonyms would have parsed alike.
            let mut later = work.translations(first, MAX_READINGS).skip(reading).peekable();
            let Some(&own) = later.peek() else { return Ok(()) };
            chosen.extend(later.take(work.wanted()).filter(|other| {
                other.id() == own.id()
                    || (other.label() == own.label()
                        && ["type", "frame"]
                            .iter()
                            .all(|key| other.feature(key) == own.feature(key)))
            }));
        } else if node.feature(CHOICE).is_some() {
            let rivals = forest::rivals(work, node);
            let rivals = if rivals.is_empty() { vec![first] } else { rivals };
            chosen.extend(
                rivals.into_iter().flat_map(|rival| work.translations(rival, work.wanted())),
            );
        }
        let Some(marks) = skipped(work)? else { return Ok(()) };
        let (before, after) =
            marks.split_at(marks.partition_point(|mark| mark.span() < first.span()));
        chosen.into_iter().try_for_each(|translation| {
            work.offer(work.phrase(before.iter().chain([&translation]).chain(after).copied()))
        })
    }
}

fn apply(work: &Transfer, transfer: &str) -> Result<()> {
    let Ok(items) = template::parse(transfer) else { return Ok(()) };
    let children: Vec<_> = work.node().children().collect();
    let mut is_said = vec![false; children.len()];
    if mark_said(&items, &mut is_said).is_none() {
        return Ok(());
    }

    let (mut lists, mut silent) = (Vec::new(), Vec::new());
    for (&child, is_said) in children.iter().zip(is_said) {
        lists.push(match is_said {
            true => work.translations(child, work.wanted()).collect(),
            false => {
                silent.push(unsaid(work, child)?);
                silent[silent.len() - 1..].to_vec()
            }
        });
    }
    // A word that the rule writes stands for those that it drops, or else for the whole phrase.
    let origin = silent.first().map_or(work.node().span(), |word| word.span());
    let Some(marks) = skipped(work)? else { return Ok(()) };
    silent.extend(marks);
    for picks in best_combinations(&lists, |choice: &Target| choice.total(), work.wanted()) {
        let parts = lists.iter().zip(picks).map(|(list, pick)| list[pick]).collect();
        work.offer(Builder { work, parts, origin }.phrase(&items, &silent)?)?;
    }
    Ok(())
}

fn position(name: &str) -> Option<usize> {
    name.parse::<usize>().ok()?.checked_sub(1)
}

/// `None` if the items name a child that the node lacks.
fn mark_said(items: &[Item], is_said: &mut [bool]) -> Option<()> {
    items.iter().try_for_each(|item| match &item.kind {
        Kind::Child(name) => is_said.get_mut(position(name)?).map(|is_said| *is_said = true),
        Kind::Group(items) => mark_said(items, is_said),
        Kind::Word { .. } => Some(()),
    })
}

/// The translations of the marks that the parser stepped over between the node's children. `None` if
/// one has none.
fn skipped<'s>(work: &Transfer<'s>) -> Result<Option<Vec<Target<'s>>>> {
    let (span, mut marks) = (work.node().span().range(), Vec::new());
    let mut at = span.start;
    for child in
        work.node().children().map(|child| child.span().range()).chain(Some(span.end..span.end))
    {
        while at < child.start {
            let nodes = work.starting_at(at).filter(|node| {
                node.children().len() == 0 && node.span().range().end <= child.start
            });
            let Some(mark) = nodes.rev().find_map(|node| work.translations(node, 1).next()) else {
                return Ok(None);
            };
            marks.push(work.add(
                work.phrase([mark]).label(mark.label()).origin(mark.span()).feature(SKIPPED, ""),
            )?);
            at = mark.span().range().end;
        }
        at = child.end;
    }
    Ok(Some(marks))
}

/// A word with no text, which keeps the score that the parser gave the child.
fn unsaid<'s>(work: &Transfer<'s>, child: Node<'s>) -> Result<Target<'s>> {
    let translated = child.feature(READING).and_then(|_| work.translations(child, 1).next());
    let score = translated.map_or(child.total(), |word| word.total());
    work.add(work.word("").label("").origin(child.span()).score("unsaid", score))
}

struct Builder<'w, 's> {
    work: &'w Transfer<'s>,
    /// The translation of each child.
    parts: Vec<Target<'s>>,
    origin: Span,
}

impl<'s> Builder<'_, 's> {
    /// The head's features go on the phrase itself.
    fn phrase<'a>(&self, items: &[Item<'a>], silent: &[Target<'s>]) -> Result<TargetBuilder<'a>>
    where
        's: 'a,
    {
        let mut phrase = self.work.word("");
        let mut children = Vec::with_capacity(items.len() + silent.len());
        for (at, item) in items.iter().enumerate() {
            children.push(self.part(item)?);
            if item.is_head {
                POSITIONS.get(at).map(|position| phrase.feature(HEAD, position));
                item.features().for_each(|(key, value)| _ = phrase.feature(key, value));
            }
        }
        phrase.children(children.into_iter().chain(silent.iter().copied()));
        Ok(phrase)
    }

    fn part(&self, item: &Item) -> Result<Target<'s>> {
        let mut part = match &item.kind {
            Kind::Child(name) => {
                let child = self.parts[position(name).unwrap_or_default()];
                if item.is_head || item.features.is_empty() {
                    return Ok(child);
                }
                let mut wrapper = self.work.word("");
                wrapper.label(child.label()).origin(child.span()).children([child]);
                wrapper
            }
            Kind::Word { text, label } => {
                let mut word = self.work.word(text);
                word.label(label).origin(self.origin);
                word
            }
            Kind::Group(items) => self.phrase(items, &[])?,
        };
        for (key, value) in item.features().filter(|_| !item.is_head) {
            part.feature(key, value);
        }
        self.work.add(part)
    }
}
