//! Cuts text into English words, numbers, marks and single Han characters.

use super::is_spelt;
use std::ops::Range;
use weiyi_chinese::is_invisible;

/// After these, `'s` is a verb and stays on its word.
const CONTRACTED: [&str; 11] =
    ["it", "that", "he", "she", "what", "there", "here", "who", "let", "where", "how"];
const ABBREVIATIONS: [&str; 14] =
    ["mr", "mrs", "ms", "dr", "st", "jr", "prof", "vs", "etc", "inc", "ltd", "co", "corp", "sen"];

/// A word, a number, a mark or a Han character.
pub struct Token<'a> {
    /// Where it stands in the text.
    pub bytes: Range<usize>,
    /// Quotes face their side, and dashes and ellipses have one form each.
    pub text: &'a str,
}

/// The tokens of a text, in order.
pub fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    let mut done = 0;
    std::iter::from_fn(move || {
        let is_seen = |c: char| !c.is_whitespace() && !is_invisible(c);
        let start = done + text[done..].find(is_seen)?;
        let (length, plain) = next(&text[..start], &text[start..])?;
        done = start + length;
        Some(Token { bytes: start..done, text: plain.unwrap_or(&text[start..done]) })
    })
}

/// The length of the token that `rest` starts with, and the form of a mark that has several.
fn next(before: &str, rest: &str) -> Option<(usize, Option<&'static str>)> {
    let first = rest.chars().next()?;
    let after = &rest[first.len_utf8()..];
    let run = |marks: &[char]| rest.len() - rest.trim_start_matches(marks).len();
    let is_open = |c: char| c.is_whitespace() || "([{—-“‘".contains(c);
    let opens = || {
        before.chars().next_back().is_none_or(is_open) && after.starts_with(|c| c != ' ')
            || before.ends_with([':', ',']) && after.starts_with(is_spelt)
    };
    let mark = |plain| (first.len_utf8(), Some(plain));
    Some(match first {
        _ if is_spelt(first) => (word(rest), None),
        '\'' | '’' if is_lone_s(after) => (first.len_utf8() + 1, Some("'s")),
        '"' => mark(if opens() { "“" } else { "”" }),
        '\'' => mark(if opens() { "‘" } else { "’" }),
        '-' if !(after.starts_with('-') || before.ends_with(' ') && after.starts_with(' ')) => {
            (1, None)
        }
        '–' if before.ends_with(is_spelt) && after.starts_with(is_spelt) => mark("-"),
        '-' | '–' | '—' | '―' => (run(&['-', '–', '—', '―']), Some("—")),
        '.' if !after.starts_with("..") => (1, None),
        '.' | '…' => (run(&['.', '…']), Some("…")),
        _ => (first.len_utf8(), None),
    })
}

fn is_lone_s(text: &str) -> bool {
    text.strip_prefix(['s', 'S']).is_some_and(|rest| !rest.starts_with(is_spelt))
}

/// The length of a word, with the marks inside `don't`, `3.5`, `U.S.` and `Mr.`
fn word(text: &str) -> usize {
    let is_digit = |c: char| c.is_ascii_digit();
    let is_among =
        |word: &str, list: &[&str]| list.iter().any(|own| own.eq_ignore_ascii_case(word));
    let is_initial = |pair: &&[u8]| matches!(pair, [letter, b'.'] if letter.is_ascii_alphabetic());
    let initials = text.as_bytes().chunks(2).take_while(is_initial).count();
    if initials > 1 {
        return 2 * initials;
    }
    let mut end = 0;
    loop {
        end += text[end..].find(|c| !is_spelt(c)).unwrap_or(text.len() - end);
        let (word, mut rest) = (&text[..end], text[end..].chars());
        let Some(mark) = rest.next() else { return end };
        let after = rest.as_str();
        let goes_on = match mark {
            '\'' | '’' if is_lone_s(after) => is_among(word, &CONTRACTED),
            '\'' | '’' => after.starts_with(|c: char| c.is_ascii_alphabetic()),
            '.' if is_among(word, &ABBREVIATIONS) && !after.is_empty() => return end + 1,
            '.' | ',' | ':' => word.ends_with(is_digit) && after.starts_with(is_digit),
            _ => false,
        };
        if !goes_on {
            return end;
        }
        end += mark.len_utf8();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_keep_their_inner_marks() {
        for (text, expected) in [
            ("It's Ann's, isn't it?", "It's Ann 's , isn't it ?"),
            ("Mr. Li paid $1,200.50 in the U.S.", "Mr. Li paid $ 1,200.50 in the U.S."),
            ("\"A well-kept one\" -- so... 'yes'", "“ A well - kept one ” — so … ‘ yes ’"),
            ("the boys' 5G - at 9:30", "the boys ’ 5G — at 9:30"),
            ("用iPhone拍了3张——好……", "用 iPhone 拍 了 3 张 — 好 …"),
        ] {
            assert_eq!(
                tokens(text).map(|token| token.text).collect::<Vec<_>>().join(" "),
                expected
            );
        }
    }

    #[test]
    fn every_visible_character_is_in_one_token() {
        let alphabet: Vec<char> = "as.S'’\"-–—… 1,:中é\u{200B}".chars().collect();
        let mut rng = fastrand::Rng::with_seed(6);
        let visible = |text: &str| text.replace([' ', '\u{200B}'], "");
        for _ in 0..3000 {
            let text: String = (0..rng.usize(..12)).filter_map(|_| rng.choice(&alphabet)).collect();
            let joined: String = tokens(&text).map(|token| &text[token.bytes]).collect();
            assert_eq!(joined, visible(&text), "{text:?}");
        }
    }
}
