//! Cuts text into atoms, which no word divides: a character, a number, a Latin word, an address.

use crate::model::{fingerprint, word_hash};
use unicode_segmentation::UnicodeSegmentation;
use weiyi_chinese::{fold_char, is_han, is_invisible, narrow};

/// The symbols that stand for no one character.
pub(crate) mod shape {
    /// Before the first atom and after the last.
    pub const EDGE: u16 = 0;
    pub const RARE_HAN: u16 = 1;
    pub const RARE_MARK: u16 = 2;
    pub const LETTER: u16 = 3;
    pub const LETTERS: u16 = 4;
    pub const ADDRESS: u16 = 5;
    pub const ELLIPSIS: u16 = 6;
    pub const DASH: u16 = 7;
    pub const DIGIT: u16 = 8;
    pub const TWO_DIGITS: u16 = 9;
    /// Four digits that could be one.
    pub const YEAR: u16 = 10;
    pub const DIGITS: u16 = 11;
    pub const DECIMAL: u16 = 12;
    pub const PERCENTAGE: u16 = 13;
    /// A score, a clock time or a fraction.
    pub const RATIO: u16 = 14;
    pub const COUNT: u16 = 15;

    pub fn is_numeric(symbol: u16) -> bool {
        (DIGIT..=RATIO).contains(&symbol)
    }
}

/// In a key: white space comes before the atom, so no word of the lexicon continues into it.
pub(crate) const SPACED: u32 = 1 << 31;
/// In a key: the rest is a hash of the atom's text, and no symbol.
const SPELT: u32 = 1 << 30;

/// No address is longer, and the limit keeps time linear.
const MAX_MAILBOX_BYTES: usize = 64;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Atom {
    /// Offsets in bytes.
    pub start: u32,
    pub end: u32,
    /// What the lexicon looks up. Numbers go by their shape, so 1998年 teaches 2026年.
    pub key: u32,
    pub symbol: u16,
}

impl Atom {
    #[inline(always)]
    pub fn is_spaced(&self) -> bool {
        self.key & SPACED != 0
    }
}

/// Replaces `atoms` with the first `limit` of those of `text`. Says whether that was all of it.
pub(crate) fn cut(symbol_of: &[u16], text: &str, limit: usize, atoms: &mut Vec<Atom>) -> bool {
    atoms.clear();
    let (bytes, mut at, mut spaced) = (text.as_bytes(), 0, 0);
    while at < bytes.len() {
        // Nearly all text is characters of three bytes that the model knows.
        let count = atoms.len();
        for &[a, b, c] in bytes[at..].as_chunks().0.iter().take(limit - count) {
            let code = usize::from(a ^ 0xE0) << 12 | usize::from(b & 63) << 6 | usize::from(c & 63);
            let Some(&symbol @ 1..) = symbol_of.get(code) else { break };
            atoms.push(Atom { start: at as u32, end: at as u32 + 3, key: symbol.into(), symbol });
            at += 3;
        }
        if let Some(first) = atoms.get_mut(count) {
            first.key |= std::mem::take(&mut spaced);
        }
        if atoms.len() == limit {
            return at == bytes.len();
        }
        let Some(first) = text[at..].chars().next() else { break };
        if is_gap(first) {
            spaced |= if first.is_whitespace() { SPACED } else { 0 };
            at += first.len_utf8();
            continue;
        }
        // An accent or a variation selector belongs to the character before it.
        let last = atoms.last_mut().filter(|last| last.end as usize == at && !is_simple(first));
        if let Some(last) = last.filter(|last| last.symbol >= shape::COUNT) {
            last.end = last.start + cluster(&text[last.start as usize..]).len() as u32;
            if last.end as usize > at {
                at = last.end as usize;
                continue;
            }
        }
        let (length, symbol) = other_atom(symbol_of, &text[at..], first);
        let key = match symbol {
            shape::RARE_HAN..=shape::LETTERS => spelt_key(&text[at..at + length]),
            _ => symbol.into(),
        };
        atoms.push(Atom { start: at as u32, end: (at + length) as u32, key: key | spaced, symbol });
        (at, spaced) = (at + length, 0);
    }
    true
}

/// Whether a character is between words, and part of none.
pub fn is_gap(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}' | '\u{2060}' | '\u{FEFF}')
}

/// Whether a character is an atom by itself, so that it can have a symbol.
pub(crate) fn stands_alone(c: char) -> bool {
    let is_mark = (c.is_ascii() || matches!(c, '\u{A1}'..='\u{F7}' | '\u{2010}'..='\u{203B}'))
        || matches!(c, '\u{2100}'..='\u{22FF}' | '\u{2460}'..='\u{25FF}' | '\u{3001}'..='\u{301F}')
        || matches!(c, '・' | '！'..='､' | '￠'..='￦');
    let is_special = is_word_part(c) || is_gap(c) || c.is_control() || is_leader(c) || is_dash(c);
    c <= '\u{FFFF}' && (is_ideograph(c) || is_mark && !is_special)
}

fn is_ideograph(c: char) -> bool {
    is_han(fold_char(c)) || c == '々'
}

fn is_simple(c: char) -> bool {
    matches!(c, '\0'..='\x7F' | '\u{4E00}'..='\u{9FFF}' | '、' | '。' | '！'..='～' | '—' | '…' | '“' | '”')
}

fn is_digit(c: char) -> bool {
    narrow(c).is_ascii_digit()
}

fn is_word_part(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphanumeric();
    }
    is_digit(c) || !is_han(c) && c.is_alphabetic() && !is_ideograph(c)
}

fn is_leader(c: char) -> bool {
    matches!(c, '…' | '⋯')
}

fn is_dash(c: char) -> bool {
    matches!(c, '—' | '―' | '─')
}

/// The first grapheme cluster.
fn cluster(text: &str) -> &str {
    let mut characters = text.chars();
    match (characters.next(), characters.next()) {
        (Some(first), next) if is_simple(first) && next.is_none_or(is_simple) => {
            &text[..first.len_utf8()]
        }
        _ => text.graphemes(true).next().and_then(|all| all.split(is_gap).next()).unwrap_or(text),
    }
}

/// The length of the clusters at the start of `text` that each begin with such a character.
fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    // The last of some plain letters may have an accent.
    let plain =
        text.bytes().take_while(|&byte| byte.is_ascii_graphic() && belongs(byte.into())).count();
    let mut length = plain.saturating_sub(1);
    while text[length..].starts_with(&belongs) {
        length += cluster(&text[length..]).len();
    }
    length
}

/// The length and symbol of the atom that `text` starts with.
fn other_atom(symbol_of: &[u16], text: &str, first: char) -> (usize, u16) {
    if is_word_part(first) {
        return address(text).map_or_else(|| string(text), |length| (length, shape::ADDRESS));
    }
    let length = cluster(text).len();
    let repeats = |count| text.chars().take(count).filter(|&c| c == first).count() == count;
    if is_leader(first) || first == '.' && repeats(3) {
        return (run(text, |c| c == first), shape::ELLIPSIS);
    }
    if is_dash(first) || first == '-' && repeats(2) {
        return (run(text, |c| c == first), shape::DASH);
    }
    match symbol_of.get(fold_char(first) as usize) {
        Some(&symbol @ 1..) => (length, symbol),
        _ => (length, if is_ideograph(first) { shape::RARE_HAN } else { shape::RARE_MARK }),
    }
}

/// The length of a web or mail address.
fn address(text: &str) -> Option<usize> {
    let in_mailbox = |byte: &u8| byte.is_ascii_alphanumeric() || b"._+-".contains(byte);
    let head = text.bytes().take(MAX_MAILBOX_BYTES).take_while(in_mailbox).count();
    let length = match &text.as_bytes()[head..] {
        [b':', b'/', b'/', ..] => run(text, |c| c.is_ascii_graphic() && !"<>\"".contains(c)),
        _ if text.starts_with("www.") => run(text, |c| c.is_ascii_graphic() && !"<>\"".contains(c)),
        [b'@', next, ..] if next.is_ascii_alphanumeric() => {
            head + 1 + run(&text[head + 1..], |c| c.is_ascii_alphanumeric() || ".-".contains(c))
        }
        _ => return None,
    };
    Some(text[..length].trim_end_matches(|c| ".,;:!?')]}".contains(c)).len())
}

/// A number such as 3.14, 1,000 or 50%, or a word such as COVID-19, don't or 5G.
fn string(text: &str) -> (usize, u16) {
    let mut length = run(text, is_word_part);
    let mut is_number = text[..length].chars().all(is_digit);
    let mut symbol = match text[..length].chars().take(5).count() {
        1 if !is_number => shape::LETTER,
        _ if !is_number => shape::LETTERS,
        1 => shape::DIGIT,
        2 => shape::TWO_DIGITS,
        4 if text.starts_with(|c| matches!(narrow(c), '1' | '2')) => shape::YEAR,
        _ => shape::DIGITS,
    };
    while let Some(joint) = text[length..].chars().next().filter(|&c| !is_ideograph(c)) {
        let rest = &text[length + joint.len_utf8()..];
        if is_number && matches!(narrow(joint), '%' | '‰') {
            return (length + cluster(&text[length..]).len(), shape::PERCENTAGE);
        }
        if !".．·,:∶/／-－_'’&\u{AD}".contains(joint) {
            break;
        }
        let part = &rest[..run(rest, is_word_part)];
        let digits = part.chars().take_while(|&c| is_digit(c)).count();
        let joined = match joint {
            _ if part.is_empty() => break,
            '.' | '．' | '·' if is_number && digits > 0 => shape::DECIMAL,
            ',' if is_number && digits == 3 => shape::DIGITS,
            ':' | '∶' | '/' | '／' if is_number && digits > 0 => shape::RATIO,
            '-' | '－' | '_' | '\'' | '’' | '&' | '\u{AD}' if !is_number => shape::LETTERS,
            // A capital starts a new sentence, unless it is an initial.
            '.' if !is_number && (part.len() == 1 || !part.starts_with(char::is_uppercase)) => {
                shape::LETTERS
            }
            _ => break,
        };
        is_number &= part.chars().all(is_digit);
        symbol = if is_number { joined } else { shape::LETTERS };
        length += joint.len_utf8() + part.len();
    }
    (length, symbol)
}

fn spelt_key(text: &str) -> u32 {
    let characters = text.chars().filter(|&c| !is_invisible(c)).map(fold_char);
    fingerprint(word_hash(characters.map(|c| c.to_ascii_uppercase().into()))) & !SPACED | SPELT
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn check(text: &str, expected: &str) {
        let symbol_of: Vec<_> = (0..0x10000)
            .map(|code| char::from_u32(code).is_some_and(stands_alone) as u16 * shape::COUNT)
            .collect();
        let mut atoms = Vec::new();
        assert!(cut(&symbol_of, text, 100, &mut atoms));
        let shown = atoms.iter().map(|atom| &text[atom.start as usize..atom.end as usize]);
        assert_eq!(shown.collect::<Vec<_>>().join(" "), expected);
    }

    #[test]
    fn numbers_stay_whole() {
        check("涨3.5%至1,024.5点", "涨 3.5% 至 1,024.5 点");
        check("１２．５％，2:1，10:30:15", "１２．５％ ， 2:1 ， 10:30:15");
        check("1,2和3，456及2019-2020.", "1 , 2 和 3 ， 456 及 2019 - 2020 .");
    }

    #[test]
    fn latin_words_and_addresses_stay_whole() {
        check("用iPhone15测COVID-19吗don't", "用 iPhone15 测 COVID-19 吗 don't");
        check("Node.js和U.S.A完.End.Next", "Node.js 和 U.S.A 完 . End . Next");
        check("见https://a.cn/x?y=1。或li.si@a.cn.", "见 https://a.cn/x?y=1 。 或 li.si@a.cn .");
    }

    #[test]
    fn clusters_and_long_marks_stay_whole() {
        check("葛\u{E0100}𠮷cafe\u{301}👨‍👩‍👧🇨🇳🇬🇧", "葛\u{E0100} 𠮷 cafe\u{301} 👨‍👩‍👧 🇨🇳 🇬🇧");
        check("好……啊——哦...--", "好 …… 啊 —— 哦 ... --");
    }
}
