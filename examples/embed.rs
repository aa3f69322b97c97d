//! Weiyi inside another program: `cargo run --release --example embed -- 我们喜欢音乐。`

use std::io::{self, Write};
use weiyi::{Environment, Helper, LiveTranslator, Request};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // First of all, because Weiyi starts this program again to run a plugin that may crash.
    let helper = Helper::enter();
    let mut environment = weiyi::environment()?;
    environment.helper = helper;
    translate(&environment, std::env::args().skip(1), &mut io::stdout())
}

/// Prints each text's translation, and the engine behind each word.
fn translate(
    environment: &Environment,
    texts: impl Iterator<Item = String>,
    out: &mut impl Write,
) -> Result<(), Box<dyn std::error::Error>> {
    let live = LiveTranslator::new("zh-en", &["beam.width=4".into()], environment)?;
    // From here on, a new plugin or an edited pipeline takes over once it has passed its tests.
    let _watch = live.watch(|swap| eprintln!("{swap:?}"))?;

    // Clone `live` into as many threads as you like, and give each its own worker.
    let mut worker = live.current().worker();
    for text in texts {
        let translator = live.current();
        if !worker.serves(&translator) {
            worker = translator.worker();
        }
        let translation = worker.translate(&text, Request::default().details(true));
        writeln!(out, "{}", translation.text())?;
        for word in &translation.candidates[0].words {
            let (source, target) = (word.source.clone(), word.target.clone());
            writeln!(
                out,
                "  {} → {} ({})",
                &text[source],
                &translation.text()[target],
                word.engine
            )?;
        }
    }
    Ok(())
}

#[test]
fn translates_and_names_the_engines() {
    let home = tempfile::tempdir().unwrap();
    let mut environment = Environment::new(home.path());
    environment.stock = weiyi::stock().unwrap();
    let mut out = Vec::new();
    translate(&environment, ["猫".into()].into_iter(), &mut out).unwrap();
    assert_eq!(String::from_utf8(out).unwrap(), "Cat\n  猫 → Cat (core-dictionary)\n");
}
