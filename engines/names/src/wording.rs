//! Finds the English for the words inside a name.

use crate::generic;
use crate::kind::Kind;
use crate::spelling::{self, title_case};
use std::ops::Range;
use weiyi_chinese::{fold, is_han, narrow};
use weiyi_engine::{Chart, Node, Target, Transfer};

/// How many of a word's translations are searched for a noun.
const CANDIDATES: usize = 5;
/// In sections, of a word in the table.
const LONGEST_TERM: usize = 5;

pub fn is_place(label: &str) -> bool {
    matches!(label, "ns" | "nsf")
}

pub fn is_name(label: &str) -> bool {
    ["nr", "ns", "nt", "nz"].iter().any(|name| label.starts_with(name))
}

/// Pronouns, particles, prepositions and the like, which no name has.
pub fn is_function_word(label: &str) -> bool {
    label.starts_with(['r', 'u', 'p', 'y', 'e']) || matches!(label, "vshi" | "vyou")
}

/// One word of a name, in Title Case.
pub struct Word {
    pub span: Range<usize>,
    pub text: String,
    /// Its form before a noun, if that is another.
    pub attributive: Option<String>,
    pub is_place: bool,
    pub is_name: bool,
    pub has_article: bool,
}

impl Word {
    fn common(span: Range<usize>, text: &str) -> Self {
        Word {
            span,
            text: text.into(),
            attributive: None,
            is_place: false,
            is_name: false,
            has_article: false,
        }
    }

    /// A name stays as it is before a noun: `China Mobile`.
    pub fn before_noun(&self) -> &str {
        self.attributive.as_deref().filter(|_| !self.is_name).unwrap_or(&self.text)
    }
}

pub struct Wording<'w, 's> {
    work: &'w Transfer<'s>,
    /// The lists that come before the dictionaries, in order.
    pub lists: &'static [Kind],
    /// The sections of a company's brand.
    pub brand: Option<Range<usize>>,
}

impl<'w, 's> Wording<'w, 's> {
    pub fn new(work: &'w Transfer<'s>) -> Self {
        Wording { work, lists: &[Kind::Term, Kind::Field, Kind::Trade], brand: None }
    }

    /// The words of some sections, each as it stands before a noun.
    pub fn phrase(&self, span: Range<usize>) -> Option<String> {
        let words = self.words(span)?;
        let words = join(words.iter().map(Word::before_noun));
        Some(words).filter(|words| !words.is_empty())
    }

    /// `None` if some of the sections have no English.
    pub fn words(&self, span: Range<usize>) -> Option<Vec<Word>> {
        let (mut words, mut at) = (Vec::new(), span.start);
        while at < span.end {
            let word = self.first_word(at..span.end)?;
            at = word.span.end;
            words.extend(Some(word).filter(|word| !word.text.is_empty()));
        }
        Some(words)
    }

    fn first_word(&self, span: Range<usize>) -> Option<Word> {
        let (start, mut limit) = (span.start, span.end);
        match self.brand.clone() {
            Some(brand) if brand.start == start && brand.end <= limit => return self.brand(brand),
            Some(brand) if brand.start > start => limit = limit.min(brand.start),
            _ => {}
        }
        let children = || self.work.node().children();
        let child = children().find(|child| child.span().range().contains(&start));
        let child_end = child.map_or(limit, |child| child.span().range().end.min(limit));
        // What spans several children is better than their words apart.
        let ends = children().rev().map(|child| child.span().range().end);
        let mut ends = ends.filter(|&end| end > child_end && end <= limit);
        let longer =
            ends.find_map(|end| self.listed(start..end).or_else(|| self.named(start..end)));
        let span = start..child_end;
        longer.or_else(|| self.listed(span.clone())).or_else(|| {
            let whole = child.filter(|child| child.span().range() == span);
            let mut nodes = whole.into_iter().chain(self.inner_nodes(span.clone()));
            let found = nodes.find_map(|node| self.translated(node));
            found.or_else(|| self.verbatim(span))
        })
    }

    fn listed(&self, span: Range<usize>) -> Option<Word> {
        let text = fold(self.work.text(Some(span.clone()).filter(|s| s.len() <= LONGEST_TERM)?));
        if let Some(term) = self.lists.iter().find_map(|kind| kind.get(&text)) {
            return Some(Word::common(span, term));
        }
        let generic =
            generic::alone(&text).filter(|_| span.len() > 1 || "省市县区镇".contains(&*text))?;
        Some(Word { is_place: true, ..Word::common(span, &title_case(generic)) })
    }

    fn named(&self, span: Range<usize>) -> Option<Word> {
        let text = self.dictionary_name(span.clone())?;
        Some(Word { is_name: true, ..Word::common(span, &text) })
    }

    /// What a dictionary gives for exactly these sections, if it is a name.
    pub fn dictionary_name(&self, span: Range<usize>) -> Option<String> {
        let words =
            self.inner_nodes(span).filter_map(|node| self.work.translations(node, 1).next());
        let mut names = words.filter(|word| !is_made_here(*word)).map(text_of);
        names.find(|text| text.starts_with(char::is_uppercase))
    }

    /// Whether a dictionary has exactly these sections.
    pub fn is_in_dictionary(&self, span: Range<usize>) -> bool {
        self.inner_nodes(span).any(|node| is_in_dictionary(self.work, node))
    }

    /// The nodes with this span, unless asking for their translations could lead back here.
    fn inner_nodes(&self, span: Range<usize>) -> impl Iterator<Item = Node<'s>> {
        let whole = self.work.node().span().range();
        let is_inner = !span.is_empty() && span.len() < whole.len() && span.end <= whole.end;
        is_inner.then(|| self.work.spanning(span.into())).into_iter().flatten()
    }

    fn translated(&self, node: Node<'s>) -> Option<Word> {
        if node.span() == self.work.node().span() {
            return None;
        }
        let (mut candidates, is_name) =
            (self.work.translations(node, CANDIDATES), is_name(node.label()));
        let noun = candidates.clone().find(|word| !is_name && word.label() == "n");
        let target = noun.or_else(|| candidates.next())?;
        let mut text = text_of(target);
        if text.contains(is_han) {
            return None;
        }
        // A dictionary's common noun is no translation of a name.
        if is_name && text.starts_with(char::is_lowercase) && node.span().range().len() <= 3 {
            text = spelling::proper(node.text(), Kind::Place)?;
        }
        Some(Word {
            span: node.span().range(),
            text: title_case(&text.chars().map(narrow).collect::<String>()),
            attributive: target.feature("attr").map(title_case),
            is_place: is_place(node.label()),
            is_name,
            has_article: target.feature("article").is_some() || target.text().starts_with("the "),
        })
    }

    /// Letters and brackets, which need no translation.
    fn verbatim(&self, span: Range<usize>) -> Option<Word> {
        let text = fold(self.work.text(span.clone()));
        text.is_ascii().then(|| Word::common(span, &text))
    }

    fn brand(&self, span: Range<usize>) -> Option<Word> {
        let text = self.work.text(span.clone());
        let foreign = || {
            let node = self.inner_nodes(span.clone()).find(|node| node.label() == "nrf")?;
            Some(self.translated(node)?.text)
        };
        let english = (Kind::Brand.get(&fold(text)).map(String::from))
            .or_else(|| Some(self.verbatim(span.clone())?.text))
            .or_else(|| self.dictionary_name(span.clone()))
            .or_else(foreign)
            .or_else(|| spelling::proper(text, Kind::Given))?;
        Some(Word { is_name: true, ..Word::common(span, &english) })
    }
}

pub fn is_in_dictionary<'s>(chart: &Chart<'s>, node: Node<'s>) -> bool {
    chart.translations(node, 1).any(|word| !is_made_here(word))
}

/// Whether it is a guess or a pattern's work, and no dictionary's.
fn is_made_here(word: Target) -> bool {
    word.scores().any(|(name, _)| matches!(name, "guess" | "words"))
}

fn text_of(target: Target) -> String {
    let text = join(target.words().into_iter().map(Target::text));
    text.strip_prefix("the ").unwrap_or(&text).into()
}

/// Parts words by single spaces, with none inside brackets.
pub fn join<'a>(words: impl Iterator<Item = &'a str>) -> String {
    let mut text = String::new();
    for word in words.flat_map(str::split_whitespace) {
        if !text.is_empty() && !text.ends_with('(') && !word.starts_with(')') {
            text.push(' ');
        }
        text.push_str(word);
    }
    text
}
