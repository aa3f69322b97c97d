//! From simplified to traditional script.

use crate::script::{self, Table, is_only_traditional};
use weiyi_chinese::features;
use weiyi_engine::{Engine, Generation, Generator, Host, OptionValue, Result, Target, keys};

weiyi_engine::export! {
    /// Writes simplified Chinese in traditional script, by OpenCC's tables. Put it last.
    ///
    /// It leaves protected words alone, and words that are traditional already. A glossary's term
    /// changes its script, but never its vocabulary.
    generator "traditional" => Traditional,
}

weiyi_engine::options! {
    pub struct TraditionalOptions {
        /// Whose variant characters to write: `taiwan` (裡, 著) or `hong-kong` (裏, 着).
        variants: Variants = Variants::Taiwan,
        /// Use Taiwan's words where they differ: 軟體 for 軟件, 滑鼠 for 鼠標.
        taiwan_vocabulary: bool = false,
        /// Write 「corner」 quotes in place of “curly” ones.
        corner_quotes: bool = true,
    }
}

#[derive(Clone, Copy, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Variants {
    Taiwan,
    HongKong,
}

impl OptionValue for Variants {}

struct Traditional {
    script: Table,
    vocabulary: Option<Table>,
    variants: Table,
    corner_quotes: bool,
}

/// How much of a word may change.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Freedom {
    None,
    /// A term, which no phrase joins to its neighbours either.
    Script,
    All,
}

impl Engine for Traditional {
    type Options = TraditionalOptions;

    fn new(options: TraditionalOptions, _: &Host) -> Result<Self> {
        let variants = match options.variants {
            Variants::Taiwan => script::TAIWAN,
            Variants::HongKong => script::HONG_KONG,
        };
        let vocabulary = options.taiwan_vocabulary.then(|| Table::new(script::VOCABULARY));
        Ok(Traditional {
            script: Table::new(script::SCRIPT)?,
            vocabulary: vocabulary.transpose()?,
            variants: Table::new(variants)?,
            corner_quotes: options.corner_quotes,
        })
    }
}

impl Generator for Traditional {
    fn generate<'s>(&self, work: &Generation<'s>) -> Result<Target<'s>> {
        let words = work.tree().words();
        let words: Vec<_> = words.into_iter().filter(|word| !word.text().is_empty()).collect();
        let freedoms: Vec<_> = words.iter().map(|&word| self.freedom(word)).collect();
        let mut texts: Vec<String> = words.iter().map(|word| word.text().into()).collect();

        // The tables know 一只 as a count, but not every number before it.
        for (at, word) in words.iter().enumerate().filter(|(_, word)| word.text() == "只") {
            if word.label() == "q" && freedoms[at] == Freedom::All {
                texts[at] = "隻".into();
            }
        }
        let (mut at, mut open_quotes) = (0, 0);
        for run in freedoms.chunk_by(|a, b| (*a, *b) == (Freedom::All, Freedom::All)) {
            self.convert(&mut texts[at..at + run.len()], run[0], &mut open_quotes);
            at += run.len();
        }

        let mut texts = texts.iter();
        work.map_words(|word| match (!word.text().is_empty()).then(|| texts.next()).flatten() {
            Some(text) if text != word.text() => work.add(work.revise(word).text(text)),
            _ => Ok(word),
        })
    }
}

impl Traditional {
    fn freedom(&self, word: Target<'_>) -> Freedom {
        let text = word.text();
        let is_simplified = |character: &str| {
            self.script.always_changes(character)
                && self.variants.convert(&self.script.convert(character)) != character
        };
        // Converting 台積電 again would give 臺積電.
        let is_traditional = || {
            (word.feature(features::TRADITIONAL).is_some() || text.contains(is_only_traditional))
                && !text.matches(|_| true).any(is_simplified)
        };
        match word.feature(features::TERM) {
            _ if word.feature(keys::PROTECTED).is_some() || is_traditional() => Freedom::None,
            Some(_) => Freedom::Script,
            None => Freedom::All,
        }
    }

    fn convert(&self, texts: &mut [String], freedom: Freedom, open_quotes: &mut usize) {
        if freedom == Freedom::None {
            return;
        }
        self.script.convert_words(texts);
        if let Some(vocabulary) = self.vocabulary.as_ref().filter(|_| freedom == Freedom::All) {
            vocabulary.convert_words(texts);
        }
        for text in texts {
            *text = self.variants.convert(text);
            if self.corner_quotes && !text.contains(|c: char| c.is_ascii_alphabetic()) {
                *text = text.chars().map(|c| corner(c, open_quotes)).collect();
            }
        }
    }
}

/// `open` counts single quotes, since ’ without one is an apostrophe.
fn corner(c: char, open: &mut usize) -> char {
    match c {
        '“' => '「',
        '”' => '」',
        '‘' => {
            *open += 1;
            '『'
        }
        '’' if *open > 0 => {
            *open -= 1;
            '』'
        }
        _ => c,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use weiyi_testkit::{Sentence, generator};

    /// Words are apart by spaces. `word/feature` has that feature, which is its label too.
    #[track_caller]
    fn check(options: &str, words: &str, expected: &str) {
        let mut sentence = Sentence::new(&"字".repeat(words.len()));
        for word in words.split(' ') {
            let (text, feature) = word.split_once('/').unwrap_or((word, "x"));
            sentence = sentence.with("字", feature).feature(feature, text).translated(&[text]);
        }
        assert_eq!(
            sentence.generate(&generator::<Traditional>(options).unwrap()).unwrap(),
            expected
        );
    }

    #[test]
    fn phrases_choose_among_characters() {
        check("", "头发 发展 里面 公里 后来 皇后", "頭髮 發展 裡面 公里 後來 皇后");
        check("", "面条 干净 干部 著名 看着", "麵條 乾淨 幹部 著名 看著");
        check("", "一 只 猫 只 有 3 只/q", "一 隻 貓 只 有 3 隻");
        check("", "皇 后来 回头 发现", "皇 後來 回頭 發現");
    }

    #[test]
    fn options() {
        check("", "“ 软件 ‘ 里 ’ ” don’t ’", "「 軟件 『 裡 』 」 don’t ’");
        check("variants = 'hong-kong'\ncorner-quotes = false", "“ 里面 看着 ”", "“ 裏面 看着 ”");
        check("taiwan-vocabulary = true", "软件 鼠标 软件/term", "軟體 滑鼠 軟件");
    }

    #[test]
    fn protected_and_traditional_words_stay() {
        check("", "头发/protected 台積電/term 裏面/term 台北/traditional", "头发 台積電 裏面 台北");
        check("", "云端库/traditional 著作权/term 用戶群/term", "雲端庫 著作權 用戶群");
    }
}
