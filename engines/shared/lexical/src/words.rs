//! The words of an analysis, in either standard.

use crate::cost::log_of;
use crate::graph::{Edge, Origin};
use crate::layers::morphology::{MAX_SEPARATION, plain_form};
use crate::model::Match;
use crate::{Analysis, Standard, Tag};
use std::ops::Range;

/// A word of the best path.
#[derive(Clone, Debug)]
pub struct Word<'a> {
    /// Where it is in the line, in bytes.
    pub bytes: Range<usize>,
    /// Its part of speech.
    pub tag: Tag,
    /// A tag of the user's own, from a word list.
    pub label: Option<&'a str>,
    /// Its place among the words that were tagged. A nested name has several.
    pub(crate) tagged: Range<usize>,
}

/// How the lexer knows a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Known {
    /// From the model's lexicon.
    Listed,
    /// From a user's list.
    Users,
    /// By a rule or a role model.
    Guessed,
}

impl<'a> Word<'a> {
    /// The name of its tag.
    #[inline]
    pub fn tag_name(&self, standard: Standard) -> &'a str {
        self.label.unwrap_or(self.tag.name(standard))
    }

    /// Whether it is a place or an organisation of several words.
    pub fn is_nested(&self) -> bool {
        self.tagged.len() > 1
    }
}

impl<'a> Analysis<'a> {
    /// Shows `visit` each word in order. Together they hold everything but white space.
    #[inline]
    pub fn each_word(&self, standard: Standard, mut visit: impl FnMut(Word<'a>)) {
        let (graph, mut next) = (&self.state.graph, 0);
        for edge in self.state.path.iter().map(|&index| &graph.edges[index as usize]) {
            if edge.span().end > self.end {
                return;
            }
            let tagged = next..next + graph.parts_of(edge).map_or(1, <[u32]>::len);
            next = tagged.end;
            match (standard, tagged.len()) {
                (Standard::Ict, 1) => visit(self.word(tagged.start)),
                (Standard::Ict, _) => visit(Word {
                    bytes: self.bytes(edge.span()),
                    tag: edge.context.tag,
                    label: None,
                    tagged,
                }),
                (Standard::Pku, _) => {
                    tagged.for_each(|word| self.split_name(self.word(word), &mut visit))
                }
            }
        }
    }

    /// Shows `visit` the words of a nested name in either standard, or any other word as it has it.
    pub fn each_piece(&self, word: Word<'a>, standard: Standard, mut visit: impl FnMut(Word<'a>)) {
        for piece in word.tagged.map(|piece| self.word(piece)) {
            match standard {
                Standard::Ict => visit(piece),
                Standard::Pku => self.split_name(piece, &mut visit),
            }
        }
    }

    /// The words of a nested name, or the surname and given name of a person. Empty for any other.
    pub fn parts(&self, word: &Word<'a>) -> Vec<Word<'a>> {
        if word.is_nested() {
            return word.tagged.clone().map(|word| self.word(word)).collect();
        }
        let mut parts = Vec::new();
        if word.tag == Tag::PERSON {
            self.split_name(word.clone(), &mut |part| parts.push(part));
        }
        if parts.len() > 1 { parts } else { Vec::new() }
    }

    /// The dictionary form of a reduplicated word, or of either half of a separable verb.
    pub fn base_form(&self, word: &Word<'a>) -> Option<String> {
        let (state, own) = (self.state, word.tagged.start);
        let span = state.edge(own).span();
        let atoms = match span.len() {
            _ if word.bytes != self.bytes(span.clone()) || word.tag.is_name() => return None,
            1 => self.separated_verb(own)?.map(|half| state.edge(half).span().start).into(),
            _ => plain_form(self.tables, &state.line, span)?,
        };
        Some(atoms.into_iter().map(|atom| &self.text[state.line.bytes(atom..atom + 1)]).collect())
    }

    /// Which half of a separable verb a word is, from 0, if they stand apart.
    pub fn half(&self, word: &Word<'a>) -> Option<usize> {
        let own = Some(word.tagged.start).filter(|_| !word.is_nested())?;
        self.separated_verb(own)?.iter().position(|&half| half == own)
    }

    /// How the lexer knows a word, or the first of a nested name.
    pub fn known(&self, word: &Word<'a>) -> Known {
        match self.state.edge(word.tagged.start).origin {
            Origin::Lexicon | Origin::Separated(_) => Known::Listed,
            Origin::User(_) => Known::Users,
            Origin::Derived | Origin::Roles(_) | Origin::Nested(..) => Known::Guessed,
        }
    }

    /// The log probability of a word out of context. That of a nested name is the sum of its parts'.
    pub fn probability(&self, word: &Word<'a>) -> f64 {
        word.tagged.clone().map(|part| log_of(self.state.edge(part).prior.into())).sum()
    }

    /// The dictionary's spelling of a word, where folding does not give it: 了解 for 瞭解.
    pub fn spelling(&self, word: &Word<'a>) -> Option<&'a str> {
        let edge = Some(self.state.edge(word.tagged.start))
            .filter(|edge| self.bytes(edge.span()) == word.bytes)?;
        self.tables.spelling_of(self.tables.entry(edge.found))
    }

    /// The halves of the separable verb that a word is one of.
    fn separated_verb(&self, word: usize) -> Option<[usize; 2]> {
        let tails = (word..self.state.words.len()).take(MAX_SEPARATION + 2);
        tails
            .filter_map(|tail| Some([self.state.head_of(tail)?, tail]))
            .find(|halves| halves.contains(&word))
    }

    #[inline(always)]
    pub(crate) fn bytes(&self, span: Range<usize>) -> Range<usize> {
        let bytes = self.state.line.bytes(span);
        self.offset + bytes.start..self.offset + bytes.end
    }

    #[inline(always)]
    pub(crate) fn word(&self, word: usize) -> Word<'a> {
        let edge = self.state.edge(word);
        let label = match edge.origin {
            Origin::User(index) => self.state.users.label(&self.settings.words, index),
            _ => None,
        };
        Word {
            bytes: self.bytes(edge.span()),
            tag: self.state.tagger.tags[word],
            label,
            tagged: word..word + 1,
        }
    }

    #[inline(always)]
    fn split_name(&self, word: Word<'a>, visit: &mut impl FnMut(Word<'a>)) {
        let surname =
            if word.tag == Tag::PERSON { self.surname_length(word.tagged.start) } else { 0 };
        if surname == 0 {
            return visit(word);
        }
        let span = self.state.edge(word.tagged.start).span();
        let middle = span.start + surname;
        visit(Word { bytes: self.bytes(span.start..middle), tag: Tag::SURNAME, ..word.clone() });
        visit(Word { bytes: self.bytes(middle..span.end), tag: Tag::GIVEN_NAME, ..word });
    }

    /// In atoms; 0 for a name that is not split, such as 老李 or a pen name.
    fn surname_length(&self, word: usize) -> usize {
        let (own, rivals) =
            (self.state.edge(word), self.state.graph.rivals(self.state.words[word] as usize));
        let length = |edge: &Edge| match (edge.origin, edge.found) {
            (Origin::User(_), _) => Some(0),
            (Origin::Roles(length), _) if edge.context.tag == Tag::PERSON => Some(length),
            (_, Match::NONE) => None,
            (_, found) => {
                let entry = self.tables.entry(found);
                entry.choices().any(|choice| choice.tag == Tag::PERSON).then_some(entry.surname)
            }
        };
        let length =
            usize::from(length(own).or_else(|| rivals.iter().find_map(length)).unwrap_or(0));
        if length < own.span().len() { length } else { 0 }
    }
}
