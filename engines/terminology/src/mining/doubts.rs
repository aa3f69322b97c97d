//! The filter's rules for a parenthesis that only the classifier ties to its term.

use super::clues::Case;
use super::english::is_abbreviation;
use super::fullest;
use weiyi_chinese::is_han;
use weiyi_semantics::cedict;

/// Below this coverage, the dictionary does not explain a parenthesis.
pub const EXPLAINED: f32 = 0.5;
/// How the ICTPOS tags of words that only serve grammar start.
const GRAMMAR_TAGS: [char; 7] = ['c', 'f', 'm', 'p', 'r', 'u', 'y'];

const NAME_TAGS: [&str; 4] = ["nr", "ns", "nt", "nz"];

/// How far a term that starts at `start` may be what the English translates.
pub fn trust(case: &Case, start: usize, glosses: &[String]) -> f32 {
    let (context, coverage, english) = (case.context, case.coverage(start), fullest(glosses));
    let is_one_word = !english.contains(' ');
    let is_name =
        |gloss: &&String| gloss.starts_with(char::is_uppercase) && !is_abbreviation(gloss);
    let last_chinese = context.words.iter().rfind(|word| is_han(context.chars[word.chars.start]));
    let ends_with_grammar = last_chinese.is_some_and(|word| {
        word.tag.starts_with(GRAMMAR_TAGS) && case.strength_on(&word.chars, start) == 0.0
    });
    let is_common_word = || {
        let mut senses = cedict::glosses(&context.text(start..context.chars.len())).peekable();
        senses.peek().is_some() && !senses.any(|sense| sense.is_name())
    };
    let is_foreign = case.english.words.iter().any(|word| !word.is_known);
    let is_full_name =
        is_foreign && !is_one_word && case.english.words.iter().all(|word| word.is_capitalised);
    let mut own = context.words.iter().filter(|word| word.chars.end > start);
    let has_name = own.any(|word| NAME_TAGS.iter().any(|tag| word.tag.starts_with(tag)));
    match () {
        // 在处理器上（CPU）
        _ if ends_with_grammar && coverage < 1.0 => 0.5,
        // 内存（DDR4）
        _ if is_one_word && english.contains(|c: char| c.is_ascii_digit()) && coverage < 1.0 => 0.5,
        _ if coverage >= EXPLAINED => 1.0,
        // 编程语言（Java、Python）
        _ if coverage == 0.0 && glosses.iter().filter(is_name).count() > 1 => 0.4,
        // 系统（Debian）
        _ if is_one_word && is_foreign && is_common_word() => 0.4,
        // 一篇文章（Ann Kowalski）
        _ if coverage < 0.2 && is_full_name && !has_name => 0.6,
        // 神经网络（LeNet）
        _ if is_one_word && english.chars().skip(1).any(char::is_uppercase) => 0.7,
        _ => 1.0,
    }
}
