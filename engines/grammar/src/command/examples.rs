//! Runs each rule's examples: the rule must be in the tree, and the translation as it says.

use super::{Arguments, print};
use crate::forest::RULE;
use crate::rules::source::{NONE, Source};
use std::path::Path;
use weiyi_console::output::Output;
use weiyi_engine::anyhow::ensure;
use weiyi_engine::support::extension::Tree;
use weiyi_engine::{Command, Result};

pub fn is_file(grammar: &Path) -> bool {
    grammar.to_string_lossy().contains(['/', '.']) || grammar.is_file()
}

pub(super) fn run(
    grammar: &Path,
    arguments: &Arguments,
    command: &Command,
    mut output: Output,
) -> Result<()> {
    let name = grammar.to_string_lossy();
    let source = match is_file(grammar) {
        true => Source::of_examples(grammar)?,
        false => Source::read(&name, &[])?,
    };
    ensure!(name != NONE, "the grammar `{NONE}` has no examples");
    let (mut count, mut failures) = (0, 0);
    for rule in &source.rules {
        let name = &rule.title.text;
        if rule.all("example").next().is_none() {
            failures += 1;
            output.write(format!("{}: `{name}` has no example\n", rule.title.place()))?;
        }
        for line in rule.all("example") {
            let (text, expected) = line.text.split_once("=>").unwrap_or((&line.text, ""));
            let (text, expected) = (text.trim(), expected.trim());
            let found = arguments.analyse(command, text)?;
            let fault = match () {
                () if !found.trees.iter().any(|tree| uses(tree, name)) => {
                    format!("does not use `{name}`, and gives")
                }
                () if found.translation != expected => {
                    format!("should give {expected:?}, but gives")
                }
                () => String::new(),
            };
            count += 1;
            if !fault.is_empty() {
                failures += 1;
                let tree = print::trees(&found.trees, arguments);
                output.write(format!(
                    "{}: {text} {fault} {:?}\n  {tree}\n",
                    line.place(),
                    found.translation
                ))?;
            }
        }
    }
    output.finish()?;
    ensure!(failures == 0, "{failures} of the checks failed, in {} rules", source.rules.len());
    command.summarise(format!("{count} examples of {} rules passed.", source.rules.len()));
    Ok(())
}

fn uses(tree: &Tree, rule: &str) -> bool {
    tree.features.get(RULE).is_some_and(|own| own == rule)
        || tree.children.iter().any(|child| uses(child, rule))
}
