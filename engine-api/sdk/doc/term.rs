use weiyi_engine::{Engine, Host, Result, Transfer, Transferrer};

weiyi_engine::options! {
    pub struct TermOptions {
        /// The Chinese term.
        chinese: String = "微译".into(),
        /// Its translation.
        english: String = "Weiyi".into(),
    }
}

struct Term(TermOptions);

impl Engine for Term {
    type Options = TermOptions;

    fn new(options: TermOptions, _: &Host) -> Result<Self> {
        Ok(Term(options))
    }
}

impl Transferrer for Term {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        if work.node().text() == self.0.chinese {
            work.offer(work.word(&self.0.english).score("trust", 1.0))?;
        }
        Ok(())
    }
}

weiyi_engine::export! {
    /// Translates one term, and leaves every other word to the next transferrer.
    transferrer "term" => Term,
}
