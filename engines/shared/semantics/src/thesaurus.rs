//! Reads Tongyici Cilin (同义词词林), a thesaurus whose lines are like `Aa01A02= 人类 生人 全人类`.

use crate::error::{BadLine, Error};
use crate::files;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::path::Path;
use weiyi_chinese::fold;

/// The length of a code at each level of the tree: `A`, `Aa`, `Aa01`, `Aa01A`, `Aa01A02`.
const LEVELS: [usize; 5] = [1, 2, 4, 5, 7];
/// Roughly how much of the file each distinct word takes.
const BYTES_A_WORD: usize = 10;
const NO_GROUP: &str =
    "this is no line of Cilin; write a code and its words, as in `Aa01A02= 人类 全人类`";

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

impl WordGroup {
    /// How many levels of the tree, from 0 to 5, lie below the lowest class that holds both groups.
    pub(crate) fn levels_apart(&self, other: &Self) -> usize {
        let pairs = self.code.bytes().zip(other.code.bytes());
        let shared = pairs.take_while(|(a, b)| a == b).count();
        LEVELS.iter().filter(|&&length| length > shared).count()
    }
}

/// Groups of Chinese words.
#[derive(Debug, Default)]
pub struct Thesaurus {
    groups: Vec<WordGroup>,
    senses: FxHashMap<String, SmallVec<[usize; 2]>>,
}

impl Thesaurus {
    /// Reads a file in any encoding.
    pub fn read(path: &Path) -> Result<Self, Error> {
        files::read(path, |text| Self::parse(&text))
    }

    /// Reads a file's text.
    pub fn parse(text: &str) -> Result<Self, BadLine> {
        let mut thesaurus = Thesaurus::default();
        thesaurus.senses.reserve(text.len() / BYTES_A_WORD);
        for (line, number) in text.lines().zip(1..) {
            let mut fields = line.split_whitespace();
            let Some(head) = fields.next() else { continue };
            let code = head.strip_suffix(['=', '#', '@']).filter(|code| code.is_ascii());
            let code = code.ok_or(BadLine { number, cause: NO_GROUP })?.into();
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
        self.numbers_of(word).iter().map(|&number| self.group(number))
    }

    /// The numbers of those groups.
    pub(crate) fn numbers_of(&self, word: &str) -> &[usize] {
        self.senses.get(word).map_or(&[], |numbers| numbers)
    }

    pub(crate) fn group(&self, number: usize) -> &WordGroup {
        &self.groups[number]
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
    pub fn synonym_groups(&self, word: &str) -> impl Iterator<Item = usize> + use<'_> {
        self.numbers_of(word).iter().copied().filter(|&number| self.group(number).is_synonymous)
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
        assert_eq!(Thesaurus::parse("Xa01A01= 猫\n猫 狗").unwrap_err().number, 2);
    }
}
