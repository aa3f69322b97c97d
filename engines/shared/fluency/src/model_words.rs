//! The words of the language model: English words, or Chinese characters.

use std::borrow::Cow;
use weiyi_chinese::{fold_char, narrow};
use weiyi_ngram::Model;
use weiyi_tokens::Language;

/// A token as the model is trained on it. A number stands for all of its shape, and a mark takes the
/// form that typography will give it.
pub fn plain(token: &str, language: Language) -> Cow<'_, str> {
    let mut chars = token.chars().map(narrow);
    let (Some(first), second) = (chars.next(), chars.next()) else { return token.into() };
    if first.is_ascii_digit() && token.chars().all(|c| !c.is_alphabetic()) {
        let is_year = token.chars().count() == 4 && token.chars().all(char::is_numeric);
        return match (first, second) {
            ('1', None) => "1",
            ('1' | '2', _) if is_year => "0000",
            _ => "0",
        }
        .into();
    }
    Cow::Borrowed(match (first, language) {
        _ if second.is_some() && token.contains('’') => return token.replace('’', "'").into(),
        _ if second.is_some() => token,
        ('“' | '”' | '「' | '」', _) | ('《' | '》', Language::English) => "\"",
        ('‘' | '’' | '『' | '』', _) => "'",
        (',' | '、', Language::English) => ",",
        ('.' | '。', Language::English) => ".",
        ('【', Language::English) => "[",
        ('】', Language::English) => "]",
        (',', Language::Chinese) => "，",
        ('.', Language::Chinese) => "。",
        ('?', Language::Chinese) => "？",
        ('!', Language::Chinese) => "！",
        (':', Language::Chinese) => "：",
        (';', Language::Chinese) => "；",
        ('(', Language::Chinese) => "（",
        (')', Language::Chinese) => "）",
        _ if token.starts_with(first) => token,
        _ => return first.to_string().into(),
    })
}

/// A word of a Chinese corpus as a translation should have it: in simplified script, with narrow
/// letters and digits and wide marks.
pub fn in_output_form(word: &str) -> String {
    /// Simplified text has these too, though they fold.
    const KEPT: &str = "著乾瞭藉徵覆么";
    if let [b',' | b'?' | b'!' | b':' | b';' | b'(' | b')' | b'.'] = word.as_bytes() {
        return plain(word, Language::Chinese).into();
    }
    word.chars()
        .map(|c| if c.is_alphanumeric() && !KEPT.contains(c) { fold_char(c) } else { c })
        .collect()
}

/// A token's id. Another tool's model may know the token as it is, or only in lower case.
pub fn id(model: &Model, token: &str, language: Language) -> u32 {
    let lower = || Some(token).filter(|text| text.contains(char::is_uppercase));
    (model.word(token))
        .or_else(|| model.word(&plain(token, language)))
        .or_else(|| model.word(&lower()?.to_lowercase()))
        .unwrap_or(Model::UNKNOWN)
}

#[cfg(test)]
mod tests {
    use super::*;
    use weiyi_tokens::tokens;

    #[test]
    fn numbers_and_marks_have_few_forms() {
        let all = |text, language| -> Vec<_> {
            tokens(text).map(|token| plain(token.text, language)).collect()
        };
        assert_eq!(
            all("1 in 1987，2.5％ 5G don’t。", Language::English).join(" "),
            "1 in 0000 , 0 % 5G don't ."
        );
        assert_eq!(all("“好”,有１２个.", Language::Chinese).join(" "), "\" 好 \" ， 有 0 个 。");
    }
}
