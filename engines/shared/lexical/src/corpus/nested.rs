//! Finds nested names in a corpus that has no brackets, so that their roles can be learned.
//!
//! One starts with a name or a word such as 国家, goes on with modifiers, and ends with the last of
//! a run of words such as 公司 or 广场.

use super::{Corpus, Token};
use crate::Tag;
use crate::lists::list;

const MAX_WORDS: usize = 8;

/// The kind of nested name that a folded word can end.
pub fn nested_suffix(word: &str, tag: Tag) -> Option<Tag> {
    let is_noun = matches!(tag.ict(), "n" | "nl" | "nt" | "ng");
    let by_last = |name| word.chars().count() > 2 && list(name).has_last(word);
    match () {
        _ if !is_noun || list("not-suffixes").has(word) => None,
        _ if list("place-words").has(word) => Some(Tag::PLACE),
        _ if list("organisation-words").has(word)
            || tag.ict() == "nt"
            || by_last("organisation-endings") =>
        {
            Some(Tag::ORGANISATION)
        }
        _ => by_last("place-endings").then_some(Tag::PLACE),
    }
}

impl Corpus {
    /// Puts in brackets by rule. The tags must be ICTPOS.
    pub(crate) fn derive_groups(&mut self) {
        let mut lines = std::mem::take(&mut self.lines);
        for line in &mut lines {
            line.groups.clear();
            let mut start = 0;
            while start < line.tokens.len() {
                let found = self.group_at(&line.tokens[start..]);
                line.groups.extend(found.map(|(length, tag)| (start..start + length, tag)));
                start += found.map_or(1, |found| found.0);
            }
        }
        self.lines = lines;
    }

    fn group_at(&self, tokens: &[Token]) -> Option<(usize, Tag)> {
        let is_proper = |token: &Token| matches!(token.tag.ict(), "ns" | "nsf" | "nt" | "nz" | "x");
        let first = tokens.first().filter(|&first| {
            is_proper(first) || list("organisation-starts").has(self.folded(first))
        })?;
        // 中美 is two countries, and no part of a name.
        if first.tag.pku() == "j"
            && first.tag.ict() == "ns"
            && self.folded(first).chars().count() > 1
        {
            return None;
        }
        let mut found = None;
        for (token, length) in tokens.iter().zip(1..=MAX_WORDS).skip(1) {
            let word = self.folded(token);
            let is_modifier =
                matches!(token.tag.ict(), "n" | "vn" | "b" | "nl" | "ng") || is_proper(token);
            let is_other = word.starts_with('第') || list("organisation-middles").has(word);
            match nested_suffix(word, token.tag) {
                Some(tag) => found = Some((length, tag)),
                // After one whole name, only a branch follows: 中国银行 上海 分行.
                None if found.is_some_and(|(end, _)| length > end + 2) => break,
                None if list("not-in-names").has(word) || list("title-endings").has_last(word) => {
                    break;
                }
                None if is_modifier || is_other => {}
                None => break,
            }
        }
        found
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_runs_from_a_proper_word_to_its_last_suffix() {
        let text = "访问/v 海城/ns 第一/m 纺织/vn 集团/n 公司/n 总经理/n 和/c 国家/n 林业局/n ，/w \
                    一/m 家/q 公司/n 在/p 云岭/ns 国际/n 机场/n 请/v 法国/ns 总统/n 办公室/n";
        let mut corpus = Corpus::parse("c".as_ref(), text.lines()).unwrap();
        corpus.convert();
        corpus.derive_groups();
        assert_eq!(
            corpus.lines[0].groups,
            [(1..6, Tag::ORGANISATION), (8..10, Tag::ORGANISATION), (15..18, Tag::PLACE)]
        );
    }
}
