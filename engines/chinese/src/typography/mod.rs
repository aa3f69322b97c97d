//! Spacing and punctuation.

mod marks;
mod quotes;
mod spacing;
mod stops;
mod token;

#[cfg(test)]
mod tests;

use token::Token;
use weiyi_engine::{Engine, Generation, Generator, Host, Result, Target, keys};

weiyi_engine::export! {
    /// Gives Chinese its punctuation and spacing. Only `traditional` should follow it.
    ///
    /// Protected words and a glossary's terms keep their text, and ASCII that stood together in the
    /// source stays as it was.
    generator "chinese-typography" => Typography,
}

/// On the root of a tree: a space parts Han from Latin text, as in a memory that it follows.
const SPACED: &str = "spaced";

struct Typography;

impl Engine for Typography {
    type Options = ();

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Typography)
    }
}

impl Generator for Typography {
    fn generate<'s>(&self, work: &Generation<'s>) -> Result<Target<'s>> {
        let mut tokens = Token::all(work);
        marks::find_code(&mut tokens);
        marks::widen(&mut tokens);
        quotes::pair(&mut tokens);
        stops::drop_doubled(&mut tokens);
        stops::place_at_quotes(&mut tokens);
        spacing::space(&mut tokens, work.tree().feature(SPACED).is_some());

        // A mark may have changed places with its neighbour, so tokens go by their order.
        let mut tokens = tokens.iter();
        work.map_words(|place| match (!place.text().is_empty()).then(|| tokens.next()).flatten() {
            Some(token) => {
                let mut word = work.revise(token.word);
                work.add(word.text(token.text).feature(keys::SPACE, token.space))
            }
            None => Ok(place),
        })
    }
}
