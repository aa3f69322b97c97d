//! Sets weights in a pipeline's text, and leaves every other byte as it is.

use std::ops::Range;
use toml::de::{DeTable, DeValue};
use toml::{Spanned, Table, Value};
use weiyi_runtime::Slot;

/// Weights that would make a longer line get one each.
const LINE_WIDTH: usize = 100;

/// What is to change in one step, which may be nothing.
pub struct Change<'a> {
    pub name: &'a str,
    pub engine: &'a str,
    pub slot: Slot,
    pub weight: Option<f64>,
    pub weights: Vec<(&'a str, f64)>,
}

type Item<'t> = Spanned<DeValue<'t>>;

/// `changes` has every step of the pipeline. `None` if the text is no pipeline.
pub fn set_weights(text: &str, changes: &[Change<'_>]) -> Option<String> {
    let document = DeTable::parse(text).ok()?.into_inner();
    let newline = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let mut editor = Editor { text, newline, edits: Vec::new() };
    let mut appendix = String::new();
    for (slot, key) in [(Slot::Analysis, "analysis"), (Slot::Transfer, "transfer")] {
        let array = document.get(key);
        let tables = array.and_then(|array| array.get_ref().as_array()).map_or(&[][..], |all| all);
        let elsewhere = |name: &str| changes.iter().any(|own| own.name == name && own.slot != slot);
        let names = step_names(tables, elsewhere)?;

        let changed = changes.iter().filter(|own| own.weight.is_some() || !own.weights.is_empty());
        for change in changed.filter(|change| change.slot == slot) {
            match (names.iter().position(|name| name == change.name), array) {
                (Some(place), _) => editor.change_step(&tables[place], change)?,
                (_, Some(array)) if !text[array.span()].starts_with("[[") => {
                    let table = format!("{{ {} }}, ", change.new_table().join(", "));
                    editor.insert(array.span().start + 1, table);
                }
                _ => {
                    let lines = change.new_table().join(newline);
                    appendix += &format!("{newline}[[{key}]]{newline}{lines}{newline}");
                }
            }
        }
    }
    let mut text = editor.finish();
    if !appendix.is_empty() && !text.ends_with('\n') {
        text += newline;
    }
    Some(text + &appendix)
}

/// A step's `name`, or else its engine's, numbered if that is taken.
fn step_names(tables: &[Item<'_>], elsewhere: impl Fn(&str) -> bool) -> Option<Vec<String>> {
    let mut names = Vec::new();
    for table in tables {
        let string = |key| table.get_ref().get(key)?.get_ref().as_str();
        let name = string("name").map(String::from).or_else(|| {
            let engine = string("use")?;
            let numbered = (2..).map(|number| format!("{engine}-{number}"));
            let mut options = std::iter::once(engine.to_owned()).chain(numbered);
            options.find(|name| !names.contains(name) && !elsewhere(name))
        });
        names.push(name?);
    }
    Some(names)
}

impl Change<'_> {
    fn new_table(&self) -> Vec<String> {
        // A transferrer that only a list mentions is no step yet, and needs its `use`.
        let is_listed = self.slot == Slot::Transfer && self.name == self.engine;
        let name = pair(if is_listed { "use" } else { "name" }, self.name);
        let weight = self.weight.map(|weight| pair("weight", weight));
        let weights = self.weights.iter().map(|&(score, value)| pair(score, value));
        [name].into_iter().chain(weight).chain(weights_key(weights.collect())).collect()
    }
}

/// `key = value`, with the key quoted if it must be.
fn pair(key: &str, value: impl Into<Value>) -> String {
    Table::from_iter([(key.to_owned(), value.into())]).to_string().trim_end().into()
}

/// The lines that give a step these `weights`.
fn weights_key(pairs: Vec<String>) -> Vec<String> {
    let line = format!("weights = {{ {} }}", pairs.join(", "));
    if pairs.is_empty() || line.len() > LINE_WIDTH { dotted(&pairs) } else { vec![line] }
}

fn dotted(pairs: &[String]) -> Vec<String> {
    pairs.iter().map(|pair| format!("weights.{pair}")).collect()
}

struct Editor<'t> {
    text: &'t str,
    newline: &'t str,
    edits: Vec<(Range<usize>, String)>,
}

impl Editor<'_> {
    fn change_step(&mut self, step: &Item<'_>, change: &Change<'_>) -> Option<()> {
        let table = step.get_ref().as_table()?;
        let mut additions = Vec::new();
        additions.extend(change.weight.and_then(|weight| self.set(Some(table), "weight", weight)));
        let weights = table.get("weights");
        let known = weights.and_then(|weights| weights.get_ref().as_table());
        let new = change.weights.iter().filter_map(|&(score, value)| self.set(known, score, value));
        let new: Vec<_> = new.collect();
        match weights {
            None => additions.extend(weights_key(new)),
            Some(weights) if self.opens_with(weights, ['{', '[']) => self.add(weights, &new),
            Some(_) => additions.extend(dotted(&new)),
        }
        self.add(step, &additions);
        Some(())
    }

    /// Replaces a key's value, or returns the pair that is to be added.
    fn set(&mut self, table: Option<&DeTable<'_>>, key: &str, value: f64) -> Option<String> {
        let Some(old) = table.and_then(|table| table.get(key)) else {
            return Some(pair(key, value));
        };
        self.edits.push((old.span(), Value::from(value).to_string()));
        None
    }

    /// Adds pairs after the last one of a table that has braces or a header.
    fn add(&mut self, table: &Item<'_>, pairs: &[String]) {
        let last = self.end_of_values(table);
        for (place, pair) in pairs.iter().enumerate() {
            if self.opens_with(table, ['{']) {
                let comma = if last.is_some() || place > 0 { "," } else { "" };
                self.insert(last.unwrap_or(table.span().start + 1), format!("{comma} {pair}"));
            } else {
                let from = last.unwrap_or(table.span().end);
                let end =
                    self.text[from..].find(['\r', '\n']).map_or(self.text.len(), |at| from + at);
                self.insert(end, format!("{}{pair}", self.newline));
            }
        }
    }

    /// Where a table's last value ends. Tables under headers of their own do not count.
    fn end_of_values(&self, table: &Item<'_>) -> Option<usize> {
        let end = |value: &Item<'_>| match value.get_ref() {
            DeValue::Table(_) if self.opens_with(value, ['[']) => None,
            DeValue::Table(_) if !self.opens_with(value, ['{']) => self.end_of_values(value),
            DeValue::Array(items) if items.iter().any(|item| self.is_header(item)) => None,
            _ => Some(value.span().end),
        };
        table.get_ref().as_table()?.values().filter_map(end).max()
    }

    fn is_header(&self, item: &Item<'_>) -> bool {
        item.get_ref().is_table() && self.opens_with(item, ['['])
    }

    fn opens_with<const N: usize>(&self, item: &Item<'_>, brackets: [char; N]) -> bool {
        self.text[item.span()].starts_with(brackets)
    }

    fn insert(&mut self, at: usize, text: String) {
        self.edits.push((at..at, text));
    }

    fn finish(mut self) -> String {
        self.edits.sort_by_key(|(range, _)| range.start);
        let (mut edited, mut done) = (String::new(), 0);
        for (range, new) in &self.edits {
            edited.extend([&self.text[done..range.start], new]);
            done = range.end;
        }
        edited + &self.text[done..]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Gives the step `weight = -2`, and 0.5 and 3 for its scores `a` and `b c`.
    #[track_caller]
    fn check(name: &str, slot: Slot, text: &str, expected: &str) {
        let (engine, weights) = (name.trim_end_matches("-2"), vec![("a", 0.5), ("b c", 3.0)]);
        let changes = [Change { name, engine, slot, weight: Some(-2.0), weights }];
        let edited = set_weights(text, &changes).unwrap();
        assert_eq!(edited, expected);
        assert_eq!(set_weights(&edited, &changes).unwrap(), expected);
    }

    const NEW: &str = "weight = -2.0\nweights = { a = 0.5, \"b c\" = 3.0 }";

    #[test]
    fn a_step_that_the_file_lacks_gets_a_table() {
        let text = "extends = 'zh-en' # mine";
        check("x", Slot::Analysis, text, &format!("{text}\n\n[[analysis]]\nname = \"x\"\n{NEW}\n"));
        check("x", Slot::Transfer, text, &format!("{text}\n\n[[transfer]]\nuse = \"x\"\n{NEW}\n"));
        let table = format!("{{ use = \"x\", {} }}", NEW.replace('\n', ", "));
        check("x", Slot::Transfer, "transfer = []", &format!("transfer = [{table}, ]"));
    }

    #[test]
    fn weights_are_set_however_the_file_spells_them() {
        let check = |text: &str, expected: &str| {
            let (head, tail) =
                ("[[analysis]]\nuse = 'x'\n[[analysis]]\nuse = 'x'", "\n\n# Next\n[[test]]");
            let [text, expected] = [text, expected].map(|own| format!("{head}{own}{tail}"));
            check("x-2", Slot::Analysis, &text, &expected);
        };
        check(" # why", &format!(" # why\n{NEW}"));
        check("\ntransfer = [\n'y', # one\n]", &format!("\ntransfer = [\n'y', # one\n]\n{NEW}"));
        check("\n[analysis.options]\nk = 1", &format!("\n{NEW}\n[analysis.options]\nk = 1"));
        check(
            "\n[[analysis.options.k]]\nl = 1",
            &format!("\n{NEW}\n[[analysis.options.k]]\nl = 1"),
        );
        check(
            "\nweight = 1 # why\nweights = { z = 7, a = 1 }",
            "\nweight = -2.0 # why\nweights = { z = 7, a = 0.5, \"b c\" = 3.0 }",
        );
        check("\nweights = {}", "\nweights = { a = 0.5, \"b c\" = 3.0}\nweight = -2.0");
        check("\nweights.a = 1", "\nweights.a = 0.5\nweight = -2.0\nweights.\"b c\" = 3.0");
        check(
            "\n[analysis.weights]\na = 1 # why",
            "\nweight = -2.0\n[analysis.weights]\na = 0.5 # why\n\"b c\" = 3.0",
        );
    }

    #[test]
    fn line_endings_are_kept() {
        let text = "[[transfer]]\r\nuse = 'x'\r\n";
        check("x", Slot::Transfer, text, &format!("{text}{}\r\n", NEW.replace('\n', "\r\n")));
    }
}
