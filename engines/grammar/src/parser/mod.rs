//! A bottom-up chart parser over the other engines' words.

mod agenda;
mod items;
mod leaves;
mod publish;
mod search;

use crate::rules::Grammar;
use crate::rules::source::Source;
use agenda::Agenda;
use items::Items;
use std::path::PathBuf;
use weiyi_engine::anyhow::ensure;
use weiyi_engine::{Engine, Host, Recognition, Recognizer, Result};

weiyi_engine::export! {
    /// Parses the words on the chart by a unification grammar. Pair it with `rules`.
    ///
    /// A word's categories and features are those of its translations. It adds the trees of the best
    /// pieces that cover the sentence, with their close rivals packed in for selectors to settle.
    /// Scores: `rule`, each rule's weight; `piece`, the bonus of a piece's category.
    recognizer "parser" => Parser,
}

weiyi_engine::options! {
    pub struct ParserOptions {
        /// The stock rules to start from: `zh-en`, `en-zh` or `none`.
        grammar: String = "zh-en".into(),
        /// Your own rule files. A rule replaces an earlier one of the same name.
        rules: Vec<PathBuf> = Vec::new(),
        /// How many phrases of one category are kept over one span. At least 1.
        width: usize = 3,
        /// A phrase is dropped if it scores this much below the best words there, and 0.6 for each section.
        margin: f32 = 5.0,
        /// Analyses that score this near the best are left for the selectors. With 0 there are none.
        rivals: f32 = 2.0,
        /// What each piece of the sentence costs. Give `soft-fail` the same.
        cost: f32 = 6.0,
        /// The most steps for each section of a sentence. Past it, longer phrases are not tried.
        steps: usize = 20_000,
    }
}

pub struct Parser {
    grammar: Grammar,
    options: ParserOptions,
}

impl Engine for Parser {
    type Options = ParserOptions;
    const SCORES: &[&str] = &["rule", "piece"];

    fn new(options: ParserOptions, _: &Host) -> Result<Self> {
        ensure!(options.width > 0, "`width` must be at least 1");
        ensure!(
            options.margin >= 0.0 && options.rivals >= 0.0 && options.cost >= 0.0,
            "`margin`, `rivals` and `cost` must be zero or more"
        );
        let grammar = Grammar::compile(&Source::read(&options.grammar, &options.rules)?)?;
        Ok(Parser { grammar, options })
    }
}

impl Recognizer for Parser {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        let input = leaves::Input::new(&self.grammar, work);
        let (mut agenda, mut items) = (work.scratch::<Agenda>(), work.scratch::<Items>());
        agenda.set(&self.grammar, &input);
        let factor = work.weight("rule") as f32;
        let pieces =
            search::parse(&self.grammar, &self.options, &input, &agenda, &mut items, factor);
        publish::publish(&self.grammar, work, &input, &items, &pieces)
    }
}
