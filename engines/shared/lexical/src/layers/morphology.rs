//! Layer 1's words that are made by rule: reduplication, affixes and separable verbs.

use crate::Tag;
use crate::atoms::SPACED;
use crate::cost::{Cost, NAT};
use crate::graph::{Edge, Origin};
use crate::line::Line;
use crate::model::{Entry, Match, Tables, word_hash};
use std::ops::Range;

/// The bits of `Symbol::flags`. The model's word lists set them.
pub(crate) mod flag {
    /// A Han character, and no numeral.
    pub const HAN: u8 = 1;
    pub const NOUN_SUFFIX: u8 = 2;
    pub const VERB_SUFFIX: u8 = 4;
    pub const PREFIX: u8 = 8;
    pub const AFFIX: u8 = NOUN_SUFFIX | VERB_SUFFIX | PREFIX;
    /// The first half of some separable verb.
    pub const VERB_HEAD: u8 = 16;
    /// It can come right after that: 了, 过, 个, 他.
    pub const FILLER: u8 = VERB_HEAD << 1;
    /// The 里 of 糊里糊涂.
    pub const INFIX: u8 = 64;
    pub const NUMERAL: u8 = 128;
}

/// The most atoms between the halves of a verb: 帮了他们一个大忙.
pub(crate) const MAX_SEPARATION: usize = 7;

const STATE: Tag = Tag::of("z");
const ATTRIBUTE: Tag = Tag::of("b");
const QUANTITY: Tag = Tag::of("mq");

struct Rules<'a> {
    tables: &'a Tables<'a>,
    line: &'a Line,
}

/// Adds the edges, without the character model's costs.
pub(crate) fn derive(tables: &Tables, line: &Line, edges: &mut Vec<Edge>) {
    let rules = Rules { tables, line };
    let neighbours = line.flags.windows(2).zip(line.atoms.windows(2)).take(line.len());
    for (at, (flags, pair)) in neighbours.enumerate() {
        // The shift brings the next atom's `FILLER` onto `VERB_HEAD`.
        let triggers =
            flags[0] & (flag::AFFIX | flags[1] >> 1 & flag::VERB_HEAD) | flags[1] & flag::INFIX;
        if triggers != 0 || pair[0].symbol == pair[1].symbol {
            rules.derive_at(at, triggers, edges);
        }
    }
}

/// The atoms of the plain word, if these are its reduplicated form: 高兴 for 高高兴兴.
pub(crate) fn plain_form(tables: &Tables, line: &Line, span: Range<usize>) -> Option<Vec<usize>> {
    let ([first, last], ..) = Rules { tables, line }.reduplication(span)?;
    Some(if first == last { vec![first] } else { vec![first, last] })
}

impl Rules<'_> {
    #[inline(never)]
    fn derive_at(&self, at: usize, triggers: u8, edges: &mut Vec<Edge>) {
        edges.extend((triggers & flag::AFFIX != 0).then(|| self.affixed(at)).flatten());
        edges.extend((triggers & flag::VERB_HEAD != 0).then(|| self.separated(at)).flatten());
        if self.key(at) == self.key(at + 1) || triggers & flag::INFIX != 0 {
            let spans = [at..at + 2, at..at + 3, at..at + 4, at.saturating_sub(1)..at + 2];
            edges.extend(spans.into_iter().filter_map(|span| self.reduplicated(span)));
        }
    }

    fn flags(&self, at: usize) -> u8 {
        self.line.flags[at]
    }

    fn key(&self, at: usize) -> u32 {
        self.line.atoms[at].key & !SPACED
    }

    /// The word that two atoms make, wherever they stand.
    fn pair(&self, first: usize, last: usize) -> Option<Match> {
        let found = match first == last {
            true => self.line.found[first][0],
            false => self.tables.word(word_hash([self.key(first), self.key(last)])),
        };
        found.is_word().then_some(found)
    }

    fn is_unbroken(&self, span: Range<usize>) -> bool {
        !self.line.atoms[span.start + 1..span.end].iter().any(|atom| atom.is_spaced())
    }

    fn reduplicated(&self, span: Range<usize>) -> Option<Edge> {
        let (_, tag, cost) = self.reduplication(span.clone())?;
        let is_listed = self.line.entry_at(span.clone()).is_some_and(Match::is_word);
        (!is_listed).then(|| Edge::unlisted(span, tag, cost, Origin::Derived))
    }

    /// The first and last atom of the plain word, then the form's tag and cost.
    fn reduplication(&self, span: Range<usize>) -> Option<([usize; 2], Tag, Cost)> {
        let (a, length) = (span.start, span.len());
        let same = |x: usize, y: usize| self.key(a + x) == self.key(a + y);
        if !(2..=4).contains(&length)
            || self.flags(span.end - 1) & flag::HAN == 0
            || !self.is_unbroken(span)
        {
            return None;
        }
        let (plain, cost) = match length {
            2 if same(0, 1) => ([a, a], 4),
            3 if same(0, 1) != same(1, 2) => ([a, a + 2], 4),
            4 if same(0, 1) && same(2, 3) && !same(1, 2) => ([a, a + 3], 2),
            4 if same(0, 2) && self.flags(a + 1) & flag::INFIX != 0 => ([a, a + 3], 4),
            _ => return None,
        };
        let counts = length == 3 && same(1, 2) && self.flags(a) & flag::NUMERAL != 0;
        let plain = if counts { [a + 2, a + 2] } else { plain };
        let found = self.pair(plain[0], plain[1])?;
        let entry = self.tables.entry(found);
        let tag = match (length, entry.tag().major()) {
            // 一本本
            (_, b'q') if counts => QUANTITY,
            _ if counts || entry.tag().is_name() => return None,
            // 看看, 个个
            (2, b'q') => entry.tag(),
            (2, b'v') if matches!(entry.tag().ict(), "v" | "vi") => Tag::VERB,
            // 散散步
            (3, _) if same(0, 1) && entry.flags & Entry::SEPARABLE != 0 => Tag::VERB,
            // 红红, 孤单单, 高高兴兴, 糊里糊涂
            (2 | 4, b'a' | b'z') => STATE,
            (3, b'a') if same(1, 2) => STATE,
            // 来来往往, 方方面面
            (4, b'v') if same(0, 1) => Tag::VERB,
            (4, b'n' | b'd' | b'f' | b'm' | b't' | b'o') if same(0, 1) => entry.tag(),
            _ => return None,
        };
        Some((plain, tag, found.cost() + cost * NAT))
    }

    /// A word of two atoms with the affix at `at`. It costs a little less than its parts.
    fn affixed(&self, at: usize) -> Option<Edge> {
        let flags = self.flags(at);
        let (span, stem, tag) = match flags & flag::PREFIX != 0 {
            true => (at..at + 3, at + 1, ATTRIBUTE),
            false => {
                let stem = at.checked_sub(2)?;
                (
                    stem..at + 1,
                    stem,
                    if flags & flag::NOUN_SUFFIX != 0 { Tag::NOUN } else { Tag::VERB },
                )
            }
        };
        let stem = Some(self.line.found[stem][1]).filter(|stem| stem.is_word())?;
        let stem_tag = self.tables.entry(stem).tag();
        let fits = b"nvab".contains(&stem_tag.major()) && !stem_tag.is_name();
        let is_new = !self.line.found[span.start][2].is_word() && self.is_unbroken(span.clone());
        let cost = stem.cost() + self.line.found[at][0].cost() - NAT / 2;
        (fits && is_new).then(|| Edge::unlisted(span, tag, cost, Origin::Derived))
    }

    /// The second half of a verb that starts at `head`. The first half predicts it, so it is cheap.
    fn separated(&self, head: usize) -> Option<Edge> {
        let found = &self.line.found;
        let before = head.checked_sub(1).map(|before| [found[before][0], found[before][1]]);
        let ends_a_word = before.is_some_and(|[one, two]| {
            two.is_word() && two.cost() < one.cost() + found[head][0].cost()
        });
        let goes_on = |&at: &usize| {
            !self.line.atoms[at].is_spaced() && self.flags(at) & (flag::HAN | flag::NUMERAL) != 0
        };
        let is_verb = |verb: Match| self.tables.entry(verb).flags & Entry::SEPARABLE != 0;
        let mut reach = (head + 1..head + MAX_SEPARATION + 2).take_while(goes_on).skip(1);
        let tail =
            reach.find(|&tail| !ends_a_word && self.pair(head, tail).is_some_and(is_verb))?;
        let alone = found[tail][0];
        let mut edge =
            Edge::listed(self.tables, tail..tail + 1, alone, (alone.cost() - 1).min(8 * NAT));
        edge.origin = Origin::Separated((tail - head) as u8);
        Some(edge)
    }
}
