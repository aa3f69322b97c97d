//! The Chinese before a parenthesis, as tagged words.

use super::brackets::{Bracket, Mark};
use std::ops::Range;
use weiyi_chinese::{fold_char, is_han};
use weiyi_engine::anyhow::Context as _;
use weiyi_engine::support::extension::{Segment, SegmentedWord};
use weiyi_engine::{Host, Result};

pub struct Context {
    /// In folded script. Every position counts these.
    pub chars: Vec<char>,
    pub words: Vec<Word>,
    /// No term starts before this, since punctuation stands in between.
    pub earliest: usize,
}

pub struct Word {
    pub chars: Range<usize>,
    pub tag: String,
}

impl Context {
    /// Has the host's lexer cut the text before each parenthesis.
    pub fn of_each(brackets: &[&Bracket], host: &Host) -> Result<Vec<Context>> {
        let lines = brackets.iter().map(|bracket| bracket.before.clone()).collect();
        let words = host.call::<Segment>(&Segment { lines })?;
        let words = words.context("this host cannot cut Chinese into words; update Weiyi")?;
        Ok(brackets
            .iter()
            .zip(words)
            .map(|(bracket, words)| Context::new(bracket, words))
            .collect())
    }

    fn new(bracket: &Bracket, words: Vec<SegmentedWord>) -> Context {
        let text = &bracket.before;
        let chars: Vec<_> =
            text.chars().map(|c| if c == '．' { '·' } else { fold_char(c) }).collect();
        let position = |byte| text.char_indices().take_while(|found| found.0 < byte).count();
        let word =
            |SegmentedWord([start, end], tag)| Word { chars: position(start)..position(end), tag };
        let earliest = match bracket.mark {
            Some(Mark::Quoted(length)) => {
                chars.len().saturating_sub(length).min(after_stop(&chars))
            }
            _ => after_stop(&chars),
        };
        Context { words: words.into_iter().map(word).collect(), chars, earliest }
    }

    pub fn text(&self, chars: Range<usize>) -> String {
        self.chars[chars].iter().collect()
    }

    /// Where a term may start: at a word, or within one in case the lexer is wrong.
    pub fn starts(&self) -> Vec<usize> {
        let last_han = self.chars.iter().rposition(|&c| is_han(c));
        let may_start = |&at: &usize| {
            let is_spelt = |c: char| c.is_alphanumeric() && !is_han(c);
            let (own, before) = (self.chars[at], at.checked_sub(1).map(|at| self.chars[at]));
            own.is_alphanumeric() && !(is_spelt(own) && before.is_some_and(is_spelt))
        };
        (self.earliest..last_han.map_or(0, |at| at + 1)).filter(may_start).collect()
    }
}

fn after_stop(chars: &[char]) -> usize {
    let is_stop = |&at: &usize| {
        let [before, after] = [at.wrapping_sub(1), at + 1].map(|at| chars.get(at).copied());
        let both = |test: fn(char) -> bool| before.is_some_and(test) && after.is_some_and(test);
        match chars[at] {
            ' ' => both(is_han) || !both(|c| c.is_alphanumeric() || c == '·'),
            '-' | '–' | '—' | '.' | '/' | '&' | '、' => {
                !both(|c| c.is_alphanumeric() || c == '·')
            }
            c => !c.is_alphanumeric() && c != '·',
        }
    };
    (0..chars.len()).rev().find(is_stop).map_or(0, |at| at + 1)
}
