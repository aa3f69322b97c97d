//! One engine of each kind that fails in the way its `fault` option says.

use std::hint::black_box;
use weiyi_engine::anyhow::{anyhow, bail};
use weiyi_engine::{Chart, Engine, Host, Result, Target};
use weiyi_engine::{
    Generation, Generator, Recognition, Recognizer, Selection, Selector, Transfer, Transferrer,
};

weiyi_engine::export! {
    /// Adds a node over the whole sentence, then fails.
    recognizer "faulty-recognizer" => Faulty,
    /// Prunes every node, then fails.
    selector "faulty-selector" => Faulty,
    /// Offers a word, then fails.
    transferrer "faulty-transferrer" => Faulty,
    /// Rewrites every word, then fails.
    generator "faulty-generator" => Faulty,
}

weiyi_engine::options! {
    pub struct FaultyOptions {
        /// How to fail.
        fault: String = "panic".into(),
        /// Work properly, by doing nothing, in a sentence without this text.
        when: String = String::new(),
    }
}

#[derive(Debug)]
struct Unprintable;

impl std::fmt::Display for Unprintable {
    fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        panic!("while describing an error")
    }
}

struct Faulty(FaultyOptions);

impl Engine for Faulty {
    type Options = FaultyOptions;

    fn new(options: FaultyOptions, _: &Host) -> Result<Self> {
        assert!(options.fault != "start", "cannot even start");
        if options.fault == "abort-at-start" {
            std::process::abort();
        }
        Ok(Faulty(options))
    }
}

impl Drop for Faulty {
    fn drop(&mut self) {
        assert!(self.0.fault != "drop", "cannot let go");
    }
}

impl Faulty {
    fn applies(&self, chart: &Chart) -> bool {
        self.0.fault != "drop" && chart.text(chart.span()).contains(&self.0.when)
    }

    fn fail(&self) -> Result<()> {
        match self.0.fault.as_str() {
            "panic" => panic!("on purpose"),
            "error" => Err(anyhow!("the disk is on fire").context("cannot go on")),
            "unprintable" => Err(anyhow!(Unprintable)),
            "segfault" => segfault(),
            "abort" => std::process::abort(),
            "print" => {
                println!("a remark");
                bail!("printed")
            }
            "exit" => {
                println!("goodbye");
                std::process::exit(3)
            }
            "hang" => loop {
                std::hint::spin_loop();
            },
            // With an end, in case the limit that is under test does not hold.
            "hoard" => bail!(
                "hoarded {} MB",
                black_box(Vec::from_iter((0..1000).map(|_| vec![1_u8; 1 << 20]))).len()
            ),
            "quietly" | "silence" => Ok(()),
            other => bail!("unknown fault `{other}`"),
        }
    }
}

#[allow(unsafe_code)]
fn segfault() -> Result<()> {
    // SAFETY: none. The crash is the point.
    unsafe { std::ptr::dangling_mut::<u64>().write_volatile(0) };
    Ok(())
}

impl Recognizer for Faulty {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        if !self.applies(work) {
            return Ok(());
        }
        let whole = work.add(work.node(work.span(), "x").score("lure", 1000.0))?;
        let (mut first, outside, empty) =
            (work.node(0..1, "x"), work.node(0..usize::MAX, "x"), work.node(1..1, "x"));
        let impossible = match self.0.fault.as_str() {
            "outside" => &outside,
            "empty" => &empty,
            "child" => first.children([whole]),
            "score" => first.score("lure", f64::NAN),
            "greedy" => {
                let most = work.nodes().map(|node| work.translations(node, usize::MAX).len()).max();
                bail!("got at most {}", most.unwrap_or(0));
            }
            "deep" => {
                let mut node = whole;
                loop {
                    node = work.add(work.node(work.span(), "x").children([node]))?;
                }
            }
            "endless" => loop {
                work.add(&first)?;
            },
            _ => return self.fail(),
        };
        // Hiding the refusal must not hide the fault.
        let _ = work.add(impossible);
        Ok(())
    }
}

impl Selector for Faulty {
    fn select(&self, work: &Selection) -> Result<()> {
        if !self.applies(work) {
            return Ok(());
        }
        work.nodes().for_each(|node| work.prune(node));
        self.fail()
    }
}

impl Transferrer for Faulty {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        if !self.applies(work) {
            return Ok(());
        }
        match self.0.fault.as_str() {
            "twice" => work.offer(work.word(&work.node().text().repeat(2))),
            "best" => work
                .offer(work.word("WRONG"))
                .and_then(|()| work.offer(work.word(work.node().text()).score("rank", -1.0))),
            "newline" => work.offer(work.word("two\nlines")),
            "itself" => {
                work.translations(work.node(), 1).try_for_each(|own| work.offer(work.phrase([own])))
            }
            "doubling" => {
                let mut tree = work.add(work.word("again"))?;
                loop {
                    tree = work.add(work.phrase([tree, tree]))?;
                }
            }
            _ => work.offer(work.word("WRONG")).and_then(|()| self.fail()),
        }
    }
}

impl Generator for Faulty {
    fn generate<'s>(&self, work: &Generation<'s>) -> Result<Target<'s>> {
        if !self.applies(work) {
            return Ok(work.tree());
        }
        let text = if self.0.fault == "silence" { "" } else { "WRONG" };
        let tree = work.map_words(|word| work.add(work.revise(word).text(text)))?;
        self.fail().map(|()| tree)
    }
}
