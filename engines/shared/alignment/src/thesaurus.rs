//! Reads Tongyici Cilin (同义词词林), a thesaurus whose lines are like `Aa01A02= 人类 生人 全人类`.

use rustc_hash::FxHashMap;
use std::fmt;
use weiyi_chinese::fold;

/// One line: the words of one sense.
#[derive(Debug)]
pub struct WordGroup {
    /// Its place in the tree of senses, such as `Aa01A02`.
    pub code: String,
    /// Whether its words mean the same (`=`), and are not merely related (`#`) or alone (`@`).
    pub is_synonymous: bool,
    /// Its words, folded.
    pub words: Vec<String>,
}

/// Groups of Chinese words.
#[derive(Debug, Default)]
pub struct Thesaurus {
    groups: Vec<WordGroup>,
    senses: FxHashMap<String, Vec<usize>>,
}

/// A line that is no group. It holds the line's number, from 1.
#[derive(Debug, PartialEq, Eq)]
pub struct ThesaurusError(pub usize);

impl fmt::Display for ThesaurusError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(
            "this is no line of Cilin; write a code and its words, as in `Aa01A02= 人类 全人类`",
        )
    }
}

impl std::error::Error for ThesaurusError {}

impl Thesaurus {
    /// Reads a file's text.
    pub fn parse(text: &str) -> Result<Self, ThesaurusError> {
        let mut thesaurus = Thesaurus::default();
        for (line, number) in text.lines().zip(1..) {
            let mut fields = line.split_whitespace();
            let Some(head) = fields.next() else { continue };
            let code = head.strip_suffix(['=', '#', '@']).filter(|code| code.is_ascii());
            let code = code.ok_or(ThesaurusError(number))?.into();
            let words: Vec<String> = fields.map(|word| fold(word).into()).collect();
            for word in &words {
                thesaurus.senses.entry(word.clone()).or_default().push(thesaurus.groups.len());
            }
            thesaurus.groups.push(WordGroup { code, is_synonymous: head.ends_with('='), words });
        }
        Ok(thesaurus)
    }

    /// The groups that have a folded word, one for each of its senses.
    pub fn groups_of(&self, word: &str) -> impl Iterator<Item = &WordGroup> + use<'_> {
        self.senses.get(word).into_iter().flatten().map(|&group| &self.groups[group])
    }

    /// Whether two folded words mean the same in some sense.
    pub fn are_synonyms(&self, word: &str, other: &str) -> bool {
        self.synonym_groups(word)
            .any(|group| self.synonym_groups(other).any(|other| other == group))
    }

    /// Every word, in no order.
    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.senses.keys().map(String::as_str)
    }

    /// The numbers of the groups in which a folded word has synonyms.
    pub(crate) fn synonym_groups(&self, word: &str) -> impl Iterator<Item = usize> + use<'_> {
        let groups = self.senses.get(word).into_iter().flatten().copied();
        groups.filter(|&group| self.groups[group].is_synonymous)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_equal_groups_give_synonyms() {
        let thesaurus = Thesaurus::parse("Xa01A01= 榜样 楷模\n\nXa01A02# 榜样 標語\n").unwrap();
        assert!(thesaurus.are_synonyms("楷模", "榜样") && !thesaurus.are_synonyms("榜样", "标语"));
        assert_eq!(thesaurus.groups_of("标语").next().unwrap().code, "Xa01A02");
        assert_eq!(Thesaurus::parse("Xa01A01= 猫\n猫 狗").unwrap_err(), ThesaurusError(2));
    }
}
