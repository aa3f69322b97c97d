//! A transferrer translates one node of the chart. This one knows what words mean in software.

use weiyi_engine::{Engine, Host, Result, Transfer, Transferrer};

weiyi_engine::export! {
    /// Translates software terms, and leaves other words to the next transferrer.
    transferrer "my-transferrer" => Terms,
}

const TERMS: &[(&str, &str)] = &[
    ("仓库", "repository"),
    ("漏洞", "vulnerability"),
    ("对象", "object"),
    ("目录", "directory"),
    ("循环", "loop"),
];

struct Terms;

impl Engine for Terms {
    type Options = ();

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Terms)
    }
}

impl Transferrer for Terms {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        for (chinese, english) in TERMS {
            if work.node().text() == *chinese {
                work.offer(work.word(english))?;
            }
        }
        // With nothing offered, the next transferrer is asked.
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use weiyi_testkit::{Sentence, transferrer};

    #[test]
    fn translates_a_term_and_declines_other_words() {
        let engine = transferrer::<Terms>("").unwrap();
        let sentence = Sentence::new("新仓库").with("新", "a").with("仓库", "n");
        assert_eq!(sentence.transfer(&engine, "仓库").unwrap(), ["repository"]);
        assert!(sentence.transfer(&engine, "新").unwrap().is_empty());
    }
}
