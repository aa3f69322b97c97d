//! Compiles readings, the lists in `data/` and CC-CEDICT's names into one table.

mod cedict;
#[path = "../src/kind.rs"]
mod kind;
mod lists;
mod origins;

use kind::Kind;
use std::collections::BTreeMap;
use weiyi_chinese::fold;
use weiyi_sources::{Result, Sources, write_output};

#[derive(Default)]
struct Table(BTreeMap<String, (f32, String)>);

impl Table {
    /// The first text for a word stands.
    fn add(&mut self, kind: Kind, word: &str, text: &str) {
        self.0.entry(kind.key(&fold(word))).or_insert_with(|| (0.0, text.into()));
    }
}

fn main() -> Result<()> {
    let sources = Sources::locate()?;
    let (mut table, mut origins) = (Table::default(), origins::Origins::default());
    for row in lists::read()? {
        table.add(row.kind, &row.word, &row.text);
        if row.kind == Kind::Foreign {
            table.add(Kind::Latin, &row.text.to_lowercase(), "");
            origins.count(&row.word, true);
        }
    }
    cedict::add_names(&sources.cedict()?, &mut table, &mut origins);
    // Not folded: a traditional character may have a reading of its own.
    for (character, reading) in sources.readings()? {
        let entry = (origins.log_odds(character), toneless(&reading));
        table.0.insert(Kind::Reading.key(&character.to_string()), entry);
    }
    write_output("names.bin", &weiyi_lexicon::compile(&table.0)?)
}

fn toneless(pinyin: &str) -> String {
    pinyin.to_lowercase().replace("u:", "ü").replace(|c: char| !c.is_alphabetic(), "")
}
