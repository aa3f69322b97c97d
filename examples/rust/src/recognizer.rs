//! A recognizer adds nodes to a sentence's chart. This one finds brand names, so that they are
//! spelt and not translated.

use weiyi_engine::{Engine, Host, Recognition, Recognizer, Result};

weiyi_engine::export! {
    /// Finds the names in a list.
    recognizer "my-recognizer" => Names,
}

weiyi_engine::options! {
    pub struct Options {
        /// The names to find.
        names: Vec<String> = vec!["红旗".into(), "长城".into()],
    }
}

const LONGEST_NAME: usize = 8;

struct Names(Options);

impl Engine for Names {
    type Options = Options;
    const SCORES: &[&str] = &["length"];

    fn new(options: Options, _: &Host) -> Result<Self> {
        Ok(Names(options))
    }
}

impl Recognizer for Names {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        // A section is a Han character, a run of digits or letters, an emoji or a mark.
        let sections = work.sections().len();
        for start in 0..sections {
            for end in start + 1..=sections.min(start + LONGEST_NAME) {
                if self.0.names.iter().any(|name| name == work.text(start..end)) {
                    // `pinyin` capitalises a node with this label.
                    work.add(work.node(start..end, "nz").score("length", (end - start) as f64))?;
                }
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use weiyi_testkit::{Sentence, recognizer};

    #[test]
    fn finds_the_listed_names() {
        let engine = recognizer::<Names>("names = ['大疆']").unwrap();
        let found = Sentence::new("大疆和红旗").recognize(&engine).unwrap();
        assert_eq!(found.iter().map(ToString::to_string).collect::<Vec<_>>(), ["大疆/nz"]);
    }
}
