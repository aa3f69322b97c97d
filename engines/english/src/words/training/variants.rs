//! Copies of a treebank's sentences in the other shapes that the tagger will meet.

use crate::words::casing::Casing;
use crate::words::tag::Tag;
use crate::words::treebank::{Sentence, Token};

/// One sentence in so many is also learnt in Title Case, and one in twice as many in capitals.
const HEADLINE_RARITY: u32 = 6;

pub fn variants(sentence: &Sentence, rng: &mut fastrand::Rng) -> impl Iterator<Item = Sentence> {
    let casing = match rng.u32(..2 * HEADLINE_RARITY) {
        0 | 1 => Some(Casing::Title),
        2 => Some(Casing::Capitals),
        _ => None,
    };
    let headline = casing.map(|casing| {
        sentence
            .iter()
            .map(|token| Token { text: casing.apply(token.word()), ..token.clone() })
            .collect()
    });
    [recut(sentence), headline].into_iter().flatten()
}

/// The sentence with our tokens, if they differ: "cannot" is one, and "anti-war" is three.
pub fn recut(sentence: &Sentence) -> Option<Sentence> {
    let is_letters = |text: &str| !text.is_empty() && text.chars().all(char::is_alphabetic);
    let (mut tokens, mut differs) = (Sentence::new(), false);
    for token in sentence {
        let host = tokens.last_mut().filter(|last| is_letters(&last.text) && !token.spaced);
        let halves = token.text.split_once('-').filter(|&(a, b)| is_letters(a) && is_letters(b));
        match (host, halves) {
            (Some(host), _) if is_letters(&token.text) => host.text += &token.text,
            (_, Some((prefix, rest))) => {
                let part = |text: &str, tag, spaced| Token {
                    text: text.into(),
                    tag,
                    spaced,
                    lemma: text.into(),
                };
                let first = if token.tag == Tag::Nnp { Tag::Nnp } else { Tag::Afx };
                tokens.push(part(prefix, first, token.spaced));
                tokens.extend([part("-", Tag::Hyph, false), part(rest, token.tag, false)]);
            }
            _ => {
                tokens.push(token.clone());
                continue;
            }
        }
        differs = true;
    }
    differs.then_some(tokens)
}
