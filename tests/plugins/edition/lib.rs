//! One engine that is built twice, as versions 1 and 2, and says which it is.

use std::path::Path;
use std::time::Duration;
use weiyi_engine::{Engine, Host, Recognition, Recognizer, Result, Transfer, Transferrer};

weiyi_engine::export! {
    /// Adds a node over the whole sentence.
    recognizer "whole" => Edition,
    /// Writes the node's text, and the number of its build.
    transferrer "edition" => Edition,
}

weiyi_engine::options! {
    pub struct EditionOptions {
        /// Written before the number.
        mark: String = "v".into(),
        /// On the text `wait`, make this file, and go on only when it is gone.
        gate: String = String::new(),
    }
}

struct Edition(EditionOptions);

impl Engine for Edition {
    type Options = EditionOptions;

    fn new(options: EditionOptions, _: &Host) -> Result<Self> {
        Ok(Edition(options))
    }
}

impl Recognizer for Edition {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        work.add(work.node(work.span(), "all")).map(drop)
    }
}

impl Transferrer for Edition {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        let text = work.node().text();
        if text == "wait" {
            std::fs::write(&self.0.gate, "")?;
            while Path::new(&self.0.gate).exists() {
                std::thread::sleep(Duration::from_millis(5));
            }
        }
        work.offer(work.word(&format!("{text} {}{}", self.0.mark, env!("CARGO_PKG_VERSION_MAJOR"))))
    }
}
