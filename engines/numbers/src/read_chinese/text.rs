//! Looks for words at the edges of text. Lists of words are apart by spaces.

pub fn starts_with_any(text: &str, words: &str) -> bool {
    strip_any(text, words).is_some()
}

pub fn ends_with_any(text: &str, words: &str) -> bool {
    words.split(' ').any(|word| text.ends_with(word))
}

/// What follows the first of `words` that `text` starts with.
pub fn strip_any<'a>(text: &'a str, words: &str) -> Option<&'a str> {
    words.split(' ').find_map(|word| text.strip_prefix(word))
}

/// The meaning of the first entry whose words `text` starts with, and what follows.
pub fn look_up<'a, T: Copy>(text: &'a str, table: &[(&str, T)]) -> Option<(T, &'a str)> {
    table.iter().find_map(|&(words, meaning)| Some((meaning, strip_any(text, words)?)))
}

pub fn after_range_mark(text: &str) -> Option<&str> {
    let rest = strip_any(text.trim_start_matches(' '), "到 至 - ~ 〜 —— — – ―")?;
    Some(rest.trim_start_matches(' '))
}

/// Whether a phrase can end before `text`, so that its last character starts no other word.
pub fn is_boundary(text: &str) -> bool {
    !text.starts_with(char::is_alphanumeric)
        || starts_with_any(text, "的 了 吧 啊 吗 呢 呀 就 都 也 是 和 到 至 左右 以 而 但")
}
