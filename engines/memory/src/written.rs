//! A translation on its way over the chart: from a recognizer, as features, to the transferrer.

use crate::sentence::{Sentence, target_of};
use std::fmt::Write;
use std::ops::Range;
use weiyi_candidates::LINKED;
use weiyi_engine::{
    Engine, Host, Node, Recognition, Result, Span, Target, Transfer, Transferrer, keys,
};
use weiyi_tokens::Language;

weiyi_engine::export! {
    /// Writes the translations that `memory` and `fragments` found.
    ///
    /// Another engine's word keeps its origin and features.
    transferrer "examples" => Examples,
}

/// On a node: its translation.
const TEXT: &str = "text";
/// For each word of that, apart by commas: its bytes, its sections, and its [`Maker`].
const WORDS: &str = "words";
/// On a node, and the root of its translation: `chinese-typography` is to part Han from Latin text.
pub const SPACED: &str = "spaced";
/// The score that a node takes over from what it competes with, so that its others are its gain.
pub const CARRIED: &str = "carried";

#[derive(Clone, Debug, PartialEq)]
pub struct Word {
    pub space: String,
    pub text: String,
    /// The atoms of the sentence that it comes from.
    pub atoms: Range<usize>,
    pub maker: Maker,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Maker {
    /// It is this leaf of the draft.
    Draft(usize),
    /// It is an example's word that translates its atoms.
    Linked,
    /// The same, and it holds protected text.
    Protected,
    /// It is an example's word that translates nothing by itself.
    Unlinked,
}

impl Word {
    pub fn of_draft(sentence: &Sentence, at: usize) -> Self {
        let own = &sentence.draft[at];
        let space = own.word.feature(keys::SPACE).unwrap_or(" ").into();
        Word {
            space,
            text: own.word.text().into(),
            atoms: own.atoms.clone(),
            maker: own.leaf.map_or(Maker::Linked, Maker::Draft),
        }
    }
}

pub fn text_of(words: &[Word]) -> String {
    words.iter().flat_map(|word| [word.space.as_str(), &word.text]).skip(1).collect()
}

/// What a recognizer puts on the chart.
pub struct Proposal<'a> {
    pub span: Span,
    pub label: &'a str,
    pub words: &'a [Word],
    pub features: &'a [(&'a str, &'a str)],
    pub scores: &'a [(&'a str, f64)],
}

impl Proposal<'_> {
    /// A node over the whole sentence gets the draft's node as its child.
    pub fn add<'s>(&self, work: &Recognition<'s>, sentence: &Sentence<'s>) -> Result<Node<'s>> {
        let (text, mut list, mut done) = (text_of(self.words), String::new(), 0);
        for word in self.words {
            let start = if done == 0 { 0 } else { done + word.space.len() };
            done = start + word.text.len();
            let Range { start: first, end } = sentence.span(word.atoms.clone()).range();
            let maker = match word.maker {
                Maker::Draft(leaf) => &leaf.to_string(),
                Maker::Linked => "l",
                Maker::Protected => "p",
                Maker::Unlinked => "u",
            };
            write!(list, "{start} {done} {first} {end} {maker},")?;
        }
        let mut node = work.node(self.span, self.label);
        node.feature(TEXT, &text).feature(WORDS, list.trim_end_matches(','));
        self.features.iter().for_each(|(key, value)| _ = node.feature(key, value));
        self.scores.iter().for_each(|&(name, value)| _ = node.score(name, value));
        let draft = sentence.whole.map(|whole| whole.node).filter(|node| node.span() == self.span);
        work.add(node.children(draft))
    }
}

pub struct Examples;

impl Engine for Examples {
    type Options = ();

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Examples)
    }
}

impl Transferrer for Examples {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        let node = work.node();
        let Some((text, list)) = node.feature(TEXT).zip(node.feature(WORDS)) else { return Ok(()) };
        let draft = node
            .children()
            .next()
            .filter(|_| list.split(',').any(|own| own.ends_with(char::is_numeric)));
        let leaves = draft
            .and_then(|draft| work.translations(draft, 1).next())
            .map_or(Vec::new(), Target::words);
        let (mut words, mut done) = (Vec::new(), 0);
        for entry in list.split(',') {
            let Some((bytes, sections, maker)) = parse(entry) else { return Ok(()) };
            let (Some(space), Some(own)) = (text.get(done..bytes.start), text.get(bytes.clone()))
            else {
                return Ok(());
            };
            let mut word = work.word(own);
            match maker.parse().map(|leaf: usize| leaves.get(leaf)) {
                Ok(Some(&leaf)) => word = work.revise(leaf),
                Ok(None) => return Ok(()),
                Err(_) if maker == "u" => _ = word.label("").origin(sections),
                Err(_) => _ = word.label("").origin(sections).feature(LINKED, ""),
            }
            if maker == "p" {
                word.feature(keys::PROTECTED, own);
            }
            let space = if done == 0 && target_of(work) == Language::English { " " } else { space };
            words.push(work.add(word.text(own).feature(keys::SPACE, space))?);
            done = bytes.end;
        }
        let mut phrase = work.phrase(words);
        node.feature(SPACED).map(|value| phrase.feature(SPACED, value));
        work.offer(phrase)
    }
}

fn parse(entry: &str) -> Option<(Range<usize>, Range<usize>, &str)> {
    let mut fields = entry.split(' ');
    let mut number = || fields.next()?.parse().ok();
    Some((number()?..number()?, number()?..number()?, fields.next()?))
}
