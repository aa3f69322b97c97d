//! For each check of `weiyi engine check`, engines that fail it and no other.

use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::time::Duration;
use weiyi_engine::anyhow::ensure;
use weiyi_engine::support::manifest::OptionInfo;
use weiyi_engine::{Class, Engine, Generation, Generator, Host, Options, Recognition, Recognizer};
use weiyi_engine::{Result, Target, toml};

weiyi_engine::export! {
    /// Has a name that no override can spell.
    recognizer "dotted.name" => Unsound<0>,
    /// Cannot start.
    recognizer "stillborn" => Unsound<1>,
    /// Takes any option.
    recognizer "lenient" => Lenient,
    /// Adds a node past the end of a question.
    recognizer "overreaching" => Unsound<2>,
    /// Gives a score that it has not declared.
    recognizer "secretive" => Unsound<3>,
    /// Counts on there being a node.
    recognizer "presuming" => Unsound<4>,
    /// Aborts on a NUL.
    recognizer "squeamish" => Unsound<5>,
    /// Has a buffer of a fixed size.
    recognizer "cramped" => Unsound<6>,
    /// Numbers its calls.
    recognizer "counting" => Unsound<7>,
    /// Keeps its work where another thread overwrites it.
    recognizer "racing" => Unsound<8>,
    /// Lower-cases protected words too.
    generator "heedless" => Unsound<9>,
}

struct Unsound<const FAULT: u8>(AtomicUsize);

impl<const FAULT: u8> Engine for Unsound<FAULT> {
    type Options = ();
    const SCORES: &[&str] = &["known"];

    fn new((): (), _: &Host) -> Result<Self> {
        ensure!(FAULT != 1, "its model is missing");
        Ok(Unsound(AtomicUsize::new(0)))
    }
}

impl<const FAULT: u8> Recognizer for Unsound<FAULT> {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        let (length, text) = (work.sections().len(), work.text(work.span()));
        let (mut end, mut name, mut value) = (1, "known", 0);
        match FAULT {
            2 if text.contains("？”") && length < 100 => end = length + 1,
            3 if work.sections()[0].class == Class::Letters && length > 9 => name = "unknown",
            4 => value = work.nodes().next().unwrap().id(),
            5 if text.contains('\0') => std::process::abort(),
            6 => value = [0; 1000][length],
            7 => value = self.0.fetch_add(1, SeqCst),
            8 => {
                self.0.store(length, SeqCst);
                std::thread::sleep(Duration::from_millis(2));
                value = self.0.load(SeqCst);
            }
            _ => {}
        }
        work.add(work.node(0..end, "x").score(name, value as f64)).map(drop)
    }
}

impl Generator for Unsound<9> {
    fn generate<'s>(&self, work: &Generation<'s>) -> Result<Target<'s>> {
        if work.sections().len() > 100 {
            return Ok(work.tree());
        }
        work.map_words(|word| {
            let text = word.text().to_lowercase();
            work.add(work.revise(word).text(&text))
        })
    }
}

#[derive(Default)]
struct Lenient;

impl Options for Lenient {
    fn describe() -> Vec<OptionInfo> {
        Vec::new()
    }

    fn set(&mut self, _: &str, _: toml::Value) -> Result<()> {
        Ok(())
    }

    fn parse(_: &str) -> Result<Self> {
        Ok(Lenient)
    }
}

impl Engine for Lenient {
    type Options = Lenient;

    fn new(options: Lenient, _: &Host) -> Result<Self> {
        Ok(options)
    }
}

impl Recognizer for Lenient {
    fn recognize(&self, _: &Recognition) -> Result<()> {
        Ok(())
    }
}
