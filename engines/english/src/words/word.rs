//! A token as the tagger sees it, whether it comes from a chart or from a treebank.

use super::contractions;

#[derive(Clone, Copy, Debug)]
pub struct Word<'t> {
    /// Empty for a protected span, which stands for some noun.
    pub text: &'t str,
    /// Whether white space, or the sentence's start, comes before it.
    pub spaced: bool,
}

/// Each word's key, which is the same for all ways to write it. The strings are reused.
#[derive(Default)]
pub struct Keys {
    keys: Vec<String>,
    length: usize,
}

impl Keys {
    pub fn set(&mut self, words: &[Word]) {
        self.length = words.len();
        self.keys.resize_with(self.keys.len().max(words.len()), String::new);
        for (key, word) in self.keys.iter_mut().zip(words) {
            key.clear();
            // At a sentence's end an abbreviation comes without its full stop.
            let bare =
                word.text.strip_suffix('.').filter(|bare| bare.ends_with(char::is_alphabetic));
            for c in bare.unwrap_or(word.text).chars() {
                match c {
                    'A'..='Z' | 'a'..='z' => key.push(c.to_ascii_lowercase()),
                    '0'..='9' => key.push('0'),
                    '’' | '‘' | '`' | '´' => key.push('\''),
                    '“' | '”' => key.push('"'),
                    '—' | '―' => key.push_str("--"),
                    '–' | '‐' | '‑' => key.push('-'),
                    '…' => key.push_str("..."),
                    '£' | '€' | '¥' | '₹' | '₩' => key.push('$'),
                    _ => key.extend(weiyi_chinese::narrow(c).to_lowercase()),
                }
            }
        }
        contractions::respell_negations(&mut self.keys[..self.length]);
    }

    pub fn all(&self) -> &[String] {
        &self.keys[..self.length]
    }
}
