//! A selector prunes nodes from a sentence's chart. This one rules out false words: in a text
//! about riding, 马上 is "on the horse" and not "at once".

use weiyi_engine::{Engine, Host, Result, Selection, Selector};

weiyi_engine::export! {
    /// Prunes the words in a list, so that their characters are read in another way.
    selector "my-selector" => FalseWords,
}

weiyi_engine::options! {
    pub struct Options {
        /// The words to prune.
        words: Vec<String> = vec!["马上".into()],
    }
}

struct FalseWords(Options);

impl Engine for FalseWords {
    type Options = Options;

    fn new(options: Options, _: &Host) -> Result<Self> {
        Ok(FalseWords(options))
    }
}

impl Selector for FalseWords {
    fn select(&self, work: &Selection) -> Result<()> {
        for node in work.nodes() {
            if self.0.words.iter().any(|word| word == node.text()) {
                work.prune(node);
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use weiyi_testkit::{Sentence, selector};

    #[test]
    fn leaves_the_other_reading() {
        let mut sentence = Sentence::new("马上").with("马上", "d").with("马", "n").with("上", "f");
        let left = sentence.select(&selector::<FalseWords>("").unwrap()).unwrap();
        assert_eq!(left.iter().map(ToString::to_string).collect::<Vec<_>>(), ["马/n", "上/f"]);
    }
}
