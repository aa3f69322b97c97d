//! The tokenisers of mteval-v13a and Tercom, as sacreBLEU runs them. Their oddities are kept,
//! because published scores depend on them.

use xxhash_rust::xxh3::xxh3_64;

/// A word or character. Words are compared by a 64-bit hash.
pub type Token = u64;

/// sacreBLEU's `13a`.
pub fn western(line: &str) -> String {
    let line = unescape(&line.replace("<skipped>", "").replace("-\n", ""));
    split_numbers(&space_out(&format!(" {line} "), is_symbol))
}

/// sacreBLEU's `zh`.
pub fn chinese(line: &str) -> String {
    // The first range was meant to be U+20000 to U+2A6D6.
    let stands_alone = |c| {
        matches!(c, '\u{2001}'..='\u{2A6D}' | '\u{2E80}'..='\u{2FDF}' | '\u{2FF0}'..='\u{303F}'
            | '\u{3100}'..='\u{312F}' | '\u{31A0}'..='\u{31EF}' | '\u{3200}'..='\u{4DB5}'
            | '\u{4E00}'..='\u{9FBB}' | '\u{F900}'..='\u{FA2D}' | '\u{FA30}'..='\u{FA6A}'
            | '\u{FA70}'..='\u{FAD9}' | '\u{FE10}'..='\u{FE1F}' | '\u{FE30}'..='\u{FE4F}'
            | '\u{FF00}'..='\u{FFEF}')
    };
    split_numbers(&space_out(line.trim_matches(is_space), |c| is_symbol(c) || stands_alone(c)))
}

/// Tercom's, with `normalized` and `asian_support`.
pub fn tercom_asian(line: &str) -> String {
    let stands_alone = |c| {
        matches!(c, '\u{2E80}'..='\u{2EFF}' | '、' | '。' | '〈'..='】' | '〔'..='〟' | '・'
            | '\u{31C0}'..='\u{31EF}' | '\u{3200}'..='\u{4DBF}' | '\u{4E00}'..='\u{9FFF}'
            | '\u{F900}'..='\u{FAFF}' | '\u{FE30}'..='\u{FE4F}' | '｡'..='･'
            | '．' | '，' | '？' | '：' | '；' | '！' | '＂' | '（' | '）')
    };
    let line = unescape(&line.trim_end_matches(is_space).replace("\n-", "").replace('\n', " "));
    let line = space_out(&format!(" {line} "), is_symbol).replace("'s ", " 's ");
    words(&space_out(&split_numbers(&line), stands_alone)).collect::<Vec<_>>().join(" ")
}

/// The words of a tokenised line.
pub fn tokens(line: &str) -> Vec<Token> {
    words(line).map(|word| xxh3_64(word.as_bytes())).collect()
}

/// The characters of a line, without its white space.
pub fn characters(line: &str) -> Vec<Token> {
    line.chars().filter(|&c| !is_space(c)).map(Token::from).collect()
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(is_space).filter(|word| !word.is_empty())
}

/// White space as Python sees it.
fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{1C}'..='\u{1F}')
}

fn is_symbol(c: char) -> bool {
    c.is_ascii_punctuation() && !matches!(c, '\'' | ',' | '-' | '.')
}

fn unescape(line: &str) -> String {
    if !line.contains('&') {
        return line.into();
    }
    line.replace("&quot;", "\"").replace("&amp;", "&").replace("&lt;", "<").replace("&gt;", ">")
}

fn space_out(line: &str, stands_alone: impl Fn(char) -> bool) -> String {
    let mut spaced = String::with_capacity(2 * line.len());
    for c in line.chars() {
        if stands_alone(c) { spaced.extend([' ', c, ' ']) } else { spaced.push(c) }
    }
    spaced
}

/// Parts a point or comma from anything but a digit, and a hyphen from a digit before it.
fn split_numbers(line: &str) -> String {
    let is_point = |byte: u8| matches!(byte, b'.' | b',');
    let line = replace_pairs(line.as_bytes(), |a, b| {
        (is_point(b) && !a.is_ascii_digit()).then_some([a, b' ', b, b' '])
    });
    let line = replace_pairs(&line, |a, b| {
        (is_point(a) && !b.is_ascii_digit()).then_some([b' ', a, b' ', b])
    });
    let line = replace_pairs(&line, |a, b| {
        (b == b'-' && a.is_ascii_digit()).then_some([a, b' ', b, b' '])
    });
    String::from_utf8(line).expect("spaces went only beside ASCII")
}

/// From left to right and never overlapping, as a regular expression would.
fn replace_pairs(mut rest: &[u8], replace: impl Fn(u8, u8) -> Option<[u8; 4]>) -> Vec<u8> {
    let mut out = Vec::with_capacity(rest.len() + 32);
    while let Some((at, replacement)) =
        rest.windows(2).enumerate().find_map(|(at, pair)| Some((at, replace(pair[0], pair[1])?)))
    {
        out.extend_from_slice(&rest[..at]);
        out.extend_from_slice(&replacement);
        rest = &rest[at + 2..];
    }
    out.extend_from_slice(rest);
    out
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn check(tokenize: fn(&str) -> String, line: &str, expected: &str) {
        assert_eq!(words(&tokenize(line)).collect::<Vec<_>>().join(" "), expected);
    }

    #[test]
    fn western_keeps_numbers_and_hyphenated_words_whole() {
        check(western, "It's $1,200.50, or 3-4 x-rays.", "It's $ 1,200.50 , or 3 - 4 x-rays .");
        check(western, "&quot;a&amp;lt;b&quot; <skipped>", "\" a < b \"");
        check(western, "“é.é” 1999.", "“é . é” 1999 .");
        check(western, "a..5", "a . .5");
    }

    #[test]
    fn chinese_parts_characters_and_general_punctuation() {
        check(chinese, "他说“OK”，3.5%…", "他 说 “ OK ” ， 3.5 % …");
        check(chinese, "𠮷𠮷 1999.", "𠮷𠮷 1999.");
    }

    #[test]
    fn tercom_parts_a_possessive_only_before_a_space() {
        check(tercom_asian, "li's 猫“a”。li's,", "li 's 猫 “a” 。 li's ,");
        check(tercom_asian, "li's\u{3000}", "li 's");
    }
}
