//! The units in which matches are counted: words, numbers, marks and Han characters.

use std::ops::Range;
use weiyi_tokens::{Key, tokens};

#[derive(Clone, Debug)]
pub struct Atom {
    pub bytes: Range<usize>,
    /// The same in any case, width and script.
    pub key: u64,
}

/// A name from code, such as `os.path` or `__init__`, is one atom.
pub fn atoms(text: &str) -> Vec<Atom> {
    let (mut all, mut key) = (Vec::new(), Key::default());
    let mut tokens = tokens(text).peekable();
    while let Some(token) = tokens.next() {
        let mut bytes = token.bytes.clone();
        let name_end = bytes.start + name_length(&text.as_bytes()[bytes.start..]);
        while let Some(next) = tokens.next_if(|next| next.bytes.start < name_end) {
            bytes.end = next.bytes.end;
        }
        key.text.clear();
        let own = if bytes == token.bytes { token.text } else { &text[bytes.clone()] };
        key.extend(if own == "。" { "." } else { own });
        all.push(Atom { bytes, key: Key::hash(&key.text) });
    }
    all
}

pub fn keys_of(text: &str) -> Vec<u64> {
    atoms(text).iter().map(|atom| atom.key).collect()
}

fn name_length(text: &[u8]) -> usize {
    let starts_name = |at| text.get(at).is_some_and(|&c: &u8| c.is_ascii_alphabetic() || c == b'_');
    let goes_on = |at: usize| match text[at] {
        b'.' => at > 0 && starts_name(at + 1),
        c => c.is_ascii_alphanumeric() || c == b'_',
    };
    (0..text.len()).take_while(|&at| goes_on(at)).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_from_code_stay_whole() {
        let text = "Call os.path.join() or __init__, in 3.5 天.";
        let cut: Vec<_> = atoms(text).into_iter().map(|atom| &text[atom.bytes]).collect();
        assert_eq!(cut.join(" "), "Call os.path.join ( ) or __init__ , in 3.5 天 .");
    }

    #[test]
    fn case_width_and_script_do_not_count() {
        assert_eq!(keys_of("ＰＣ電腦，Don’t"), keys_of("pc 电脑, don't"));
    }
}
