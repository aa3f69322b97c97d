//! The features of a term's left boundary (Huang 2017, §4.2.3). After a change, train the weights
//! again: `data/boundaries.md` has the command.

use super::context::Context;
use super::english::English;
use super::seeds::{Links, STRONG};
use std::fmt::{Arguments, Write};
use std::ops::Range;
use weiyi_chinese::is_han;

/// A parenthesis with all that is known of it.
pub struct Case<'a> {
    pub context: &'a Context,
    pub english: &'a English,
    pub links: Links,
}

/// A word, or the part of one on either side of a boundary.
struct Piece<'a> {
    chars: Range<usize>,
    text: String,
    tag: &'a str,
}

impl Case<'_> {
    /// The share of the English that the term accounts for: the thesis's D, and its r(s).
    pub fn coverage(&self, start: usize) -> f32 {
        self.cover(start).iter().sum::<f32>() / self.english.words.len().max(1) as f32
    }

    /// Gives the name and the value of each feature of a term that starts at `start`.
    pub fn clues(&self, start: usize, take: &mut dyn FnMut(&str, f32)) {
        let mut name = String::new();
        let mut clue = |value: f32, words: Arguments| {
            name.clear();
            if value != 0.0 && name.write_fmt(words).is_ok() {
                take(&name, value);
            }
        };
        let mut before = self.pieces(0..start);
        before.reverse();
        let term = self.pieces(start..self.context.chars.len());
        if let Some(first) = term.first() {
            self.of_words(&before, &term, &mut clue);
            self.of_links(before.first(), first, &mut clue);
            self.of_length(start, &mut clue);
        }
    }

    fn of_words(&self, before: &[Piece], term: &[Piece], clue: &mut dyn FnMut(f32, Arguments)) {
        let (kind, first) = (self.english.kind, &term[0]);
        let start = first.chars.start;
        let word = |at: usize| before.get(at).map_or("^", |piece| &piece.text);
        let tag = |at: usize| before.get(at).map_or("^", |piece| piece.tag);
        let class = |tag: &str| tag.chars().next().unwrap_or('?');
        let (left, own) = (class(tag(0)), class(first.tag));
        let is_cut = !self.context.words.iter().any(|word| word.chars.start == start);
        let previous = start.checked_sub(1).map_or('^', |at| self.context.chars[at]);
        clue(1.0, format_args!("char-before {previous}"));
        clue(1.0, format_args!("first-char {}", self.context.chars[start]));
        if is_cut {
            clue(1.0, format_args!("cut"));
            clue(1.0, format_args!("cut {} {kind:?}", first.tag));
        } else {
            let opens =
                start == self.context.earliest || !previous.is_alphanumeric() && previous != '·';
            let sizes =
                [before.first(), Some(first)].map(|it| it.map_or(0, |it| it.chars.len().min(3)));
            clue(f32::from(opens), format_args!("opens-clause {kind:?}"));
            clue(1.0, format_args!("word-before {}", word(0)));
            clue(1.0, format_args!("second-before {}", word(1)));
            clue(1.0, format_args!("first-word {}", first.text));
            clue(1.0, format_args!("tag-before {}", tag(0)));
            clue(1.0, format_args!("first-tag {}", first.tag));
            clue(1.0, format_args!("tag-before {} {kind:?}", tag(0)));
            clue(1.0, format_args!("first-tag {} {kind:?}", first.tag));
            clue(1.0, format_args!("classes-before {} {left}", class(tag(1))));
            clue(1.0, format_args!("classes-across {left} {own}"));
            clue(1.0, format_args!("sizes-across {left}{} {own}{}", sizes[0], sizes[1]));
            let next = term.get(1).map_or('$', |next| class(next.tag));
            clue(1.0, format_args!("first-classes {own} {next}"));
        }
        // The last word is in every candidate, so it tells nothing apart.
        for piece in &term[..term.len() - 1] {
            let is_linked = self.strength_on(&piece.chars, start) >= STRONG;
            clue(1.0, format_args!("holds-tag {} {is_linked}", piece.tag));
            if !is_linked {
                clue(1.0, format_args!("holds-class {} {kind:?}", class(piece.tag)));
                clue(1.0, format_args!("holds-word {}", piece.text));
            }
        }
    }

    fn of_links(
        &self,
        before: Option<&Piece>,
        first: &Piece,
        clue: &mut dyn FnMut(f32, Arguments),
    ) {
        let (kind, start) = (self.english.kind, first.chars.start);
        let total = |start| self.cover(start).iter().sum::<f32>();
        let level = |amount: f32| (amount.min(1.0) * 3.0).round();
        let own = total(start);
        let gain = level(own - total(first.chars.end));
        let next_gain = level(before.map_or(0.0, |piece| total(piece.chars.start) - own));
        let missing = (self.english.words.len() as f32 - own).round().min(2.0);
        clue(self.coverage(start), format_args!("coverage"));
        clue(own - total(start.saturating_sub(6)), format_args!("left-out {kind:?}"));
        clue(1.0, format_args!("first-gains {gain}"));
        clue(1.0, format_args!("first-gains {gain} {kind:?}"));
        clue(1.0, format_args!("first-gains {gain} missing {missing}"));
        clue(1.0, format_args!("next-gains {next_gain}"));
        clue(1.0, format_args!("gains {gain} {next_gain}"));
        clue(f32::from(self.links.entries.contains(&start)), format_args!("entry"));
        for is_by_sound in [false, true] {
            let links = || self.links.links.iter().filter(|link| link.is_by_sound == is_by_sound);
            let strongest = |test: &dyn Fn(&Range<usize>, usize) -> bool| {
                links()
                    .filter(|link| test(&link.chars, link.word))
                    .map(|link| link.strength)
                    .fold(0.0, f32::max)
            };
            let leads = strongest(&|chars, word| chars.start == start && word == 0);
            let begins = strongest(&|chars, _| chars.start == start);
            let splits = strongest(&|chars, _| chars.start < start && start < chars.end);
            clue(leads, format_args!("starts-first-link {is_by_sound}"));
            clue(begins, format_args!("starts-link {is_by_sound}"));
            clue(splits, format_args!("splits-link {is_by_sound}"));
        }
    }

    fn of_length(&self, start: usize, clue: &mut dyn FnMut(f32, Arguments)) {
        let (kind, words) = (self.english.kind, &self.english.words);
        let chars = &self.context.chars;
        let is_counted = |&at: &usize| {
            is_han(chars[at])
                || chars[at].is_alphanumeric() && (at == start || !chars[at - 1].is_ascii())
        };
        let counted = || (start..chars.len()).filter(is_counted);
        let expected = |share: &dyn Fn(usize) -> f32| {
            let each = words.iter().enumerate();
            each.map(|(at, word)| share(at) * self.english.expected_chars(word)).sum::<f32>()
        };
        let length = counted().count();
        let ratio = (length.max(1) as f32 / expected(&|_| 1.0).max(1.0)).ln();
        clue(1.0, format_args!("length {}", length.min(8)));
        clue(f32::from(length < words.len()), format_args!("fewer-chars-than-words"));
        clue(ratio.max(0.0), format_args!("longer {kind:?}"));
        clue(ratio.min(0.0), format_args!("shorter {kind:?}"));

        // Characters that no link explains should be about as many as the unlinked English needs.
        let cover = self.cover(start);
        let spare = counted().filter(|&at| self.strength_on(&(at..at + 1), start) < 0.5).count();
        let excess = spare as f32 - expected(&|at| f32::from(cover[at] < 0.5));
        clue(1.0, format_args!("excess {}", excess.round().clamp(-4.0, 4.0) as i32));
        clue(excess.max(0.0).sqrt(), format_args!("surplus {kind:?}"));
        clue((-excess).max(0.0).sqrt(), format_args!("shortfall {kind:?}"));
        let dots = chars[start..].iter().filter(|&&c| c == '·').count();
        if dots > 0 {
            clue(1.0, format_args!("name-parts {:?}", (dots + 1).cmp(&words.len())));
        }
    }

    fn cover(&self, start: usize) -> Vec<f32> {
        self.links.cover(start, self.english.words.len())
    }

    /// The strongest link of a term that touches some of its characters.
    pub fn strength_on(&self, chars: &Range<usize>, start: usize) -> f32 {
        let touches = |own: &Range<usize>| {
            own.start >= start && own.start < chars.end && chars.start < own.end
        };
        self.links
            .links
            .iter()
            .filter(|link| touches(&link.chars))
            .map(|link| link.strength)
            .fold(0.0, f32::max)
    }

    fn pieces(&self, within: Range<usize>) -> Vec<Piece<'_>> {
        let pieces = self.context.words.iter().filter_map(|word| {
            let chars = word.chars.start.max(within.start)..word.chars.end.min(within.end);
            (!chars.is_empty()).then(|| Piece {
                text: self.context.text(chars.clone()),
                chars,
                tag: &word.tag,
            })
        });
        pieces.collect()
    }
}
