//! A generator rewrites the translation once it has been chosen. This one spells it the British way.

use weiyi_engine::{Engine, Generation, Generator, Host, Result, Target, keys};

weiyi_engine::export! {
    /// Turns American spellings into British ones.
    generator "my-generator" => Spelling,
}

const SPELLINGS: &[(&str, &str)] =
    &[("behavior", "behaviour"), ("center", "centre"), ("color", "colour"), ("gray", "grey")];

struct Spelling;

impl Engine for Spelling {
    type Options = ();

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Spelling)
    }
}

impl Generator for Spelling {
    fn generate<'s>(&self, work: &Generation<'s>) -> Result<Target<'s>> {
        work.map_words(|word| {
            // One "word" may be a phrase, such as "data center".
            let text = word.text().split(' ').map(british).collect::<Vec<_>>().join(" ");
            // Addresses, code and locked terms are protected, and must stay as they are.
            if text == word.text() || word.feature(keys::PROTECTED).is_some() {
                return Ok(word);
            }
            work.add(work.revise(word).text(&text))
        })
    }
}

fn british(word: &str) -> &str {
    SPELLINGS.iter().find(|(american, _)| *american == word).map_or(word, |spelling| spelling.1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use weiyi_testkit::{Sentence, generator};

    #[test]
    fn respells_all_but_protected_words() {
        let sentence = Sentence::new("灰色color")
            .with("灰色", "n")
            .translated(&["dark gray"])
            .with("color", "nx")
            .feature(keys::PROTECTED, "color")
            .translated(&["color"]);
        let engine = generator::<Spelling>("").unwrap();
        assert_eq!(sentence.generate(&engine).unwrap(), "dark grey color");
    }
}
