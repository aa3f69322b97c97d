//! A word as the user writes it, perhaps with a tag or the number of a sense.

use weiyi_chinese::is_han;
use weiyi_semantics::{Class, Word};

pub struct Operand<'a> {
    pub word: Word<'a>,
    /// From 1.
    pub sense: Option<usize>,
}

impl<'a> Operand<'a> {
    /// Only a Chinese word takes a mark, so `km/h` and `C#7` stay whole.
    pub fn parse(text: &'a str) -> Self {
        let marked =
            |mark| text.rsplit_once(mark).filter(|(word, _): &(&str, _)| word.contains(is_han));
        if let Some((word, Ok(number))) = marked('#').map(|(word, number)| (word, number.parse())) {
            return Operand { word: Word::new(word), sense: Some(number) };
        }
        let word = match marked('/') {
            Some((text, tag)) if is_tag(tag) => Word { text, class: Some(Class::of_tag(tag)) },
            _ => Word::new(text),
        };
        Operand { word, sense: None }
    }
}

fn is_tag(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_lowercase())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric())
}
