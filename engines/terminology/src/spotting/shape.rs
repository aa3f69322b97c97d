//! Which runs of words could be a term at all: a noun with its modifiers, and no mark.

use super::{Sentence, Words};
use weiyi_chinese::is_han;
use weiyi_tokens::Language;

/// The most words in a term.
pub const MAX_WORDS: usize = 7;

/// They count, compare or point, and name no kind of thing.
const ENGLISH_POINTERS: &str = "other another many much few several such same various different certain \
    own first second third last next previous former latter following including using given \
    corresponding respective aforementioned additional further numerous whole entire only \
    likely able due possible available above below most more less least being having \
    something anything nothing everything someone anyone everyone one lot kind sort etc et al";
const CHINESE_POINTERS: &str = "会 能 要 将 已 已经 也 都 还 就 很 更 最 较 仅 只 为 使 让 如 以 可以 可能 \
    应 应该 需要 必须 包括 进行 许多 一些 一个 一种 不同 相同 上述 以下 具有 存在 出现 导致 成为 作为";
const BEFORE_MODIFIERS: [&str; 4] = ["DT", "JJ", "POS", "PRP$"];
const CHINESE_GRAMMAR_TAGS: [&str; 10] = ["w", "u", "r", "p", "c", "e", "y", "vshi", "vyou", "mq"];

/// Where a word may stand in a term.
#[derive(Clone, Copy, Default)]
pub struct Places {
    pub first: bool,
    pub inner: bool,
    pub last: bool,
}

pub fn places(sentence: &Sentence) -> Vec<Places> {
    let of_word = |at: usize| {
        let (word, text) = (&sentence.words[at], sentence.written(&(at..at + 1)));
        let is_plain = text.starts_with(char::is_alphanumeric)
            && text.chars().all(|c| c.is_alphanumeric() || "-/+_'’".contains(c));
        let is_among = |list: &str| list.split(' ').any(|own| *own == *word.key);
        let tag = &*word.tag;
        let [first, inner, last] = match sentence.language {
            Language::English if tag == "POS" || text == "of" => [false, true, false],
            _ if !is_plain => [false; 3],
            Language::English if is_among(ENGLISH_POINTERS) => [false; 3],
            Language::English => match tag {
                "NN" | "NNS" | "NNP" | "NNPS" | "FW" => [true; 3],
                // Elsewhere the noun after it is its object.
                "VBG" => {
                    [at > 0 && BEFORE_MODIFIERS.contains(&&*sentence.words[at - 1].tag), true, true]
                }
                "JJ" | "VBN" | "AFX" => [true, true, false],
                "CD" => [false, true, false],
                _ => [false; 3],
            },
            Language::Chinese if is_among(CHINESE_POINTERS) => [false; 3],
            Language::Chinese => match tag {
                _ if CHINESE_GRAMMAR_TAGS.iter().any(|own| tag.starts_with(own)) => [false; 3],
                // 潜伏期 is tagged as a time.
                "t" if text.ends_with('期') => [true; 3],
                "t" => [false; 3],
                "m" => [text.starts_with(is_han), true, false],
                "d" | "f" | "h" => [true, true, false],
                _ => [true; 3],
            },
        };
        Places { first, inner, last }
    };
    (0..sentence.words.len()).map(of_word).collect()
}

pub fn fits(places: &[Places], words: &Words) -> bool {
    let own = &places[words.clone()];
    (1..=MAX_WORDS).contains(&own.len())
        && own[0].first
        && own[own.len() - 1].last
        && own.iter().all(|word| word.inner)
}

/// Every run that [`fits`], by start and then by end.
pub fn runs(places: &[Places]) -> impl Iterator<Item = Words> {
    let from =
        |start: usize| (start + 1..=places.len().min(start + MAX_WORDS)).map(move |end| start..end);
    (0..places.len()).flat_map(from).filter(|words| fits(places, words))
}
