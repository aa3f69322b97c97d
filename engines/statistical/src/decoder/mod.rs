//! The decoder: one search over its own phrases and every other engine's candidates.
//!
//! `units` cuts the sentence, `offers` and `choices` list what may translate each run of units,
//! `search` puts them in order, and `publish` and `transfer` carry the results over the chart.

mod choices;
mod draft;
mod nbest;
mod offers;
mod publish;
mod scores;
mod search;
mod spans;
mod transfer;
mod units;

use crate::table::Table;
use choices::Choices;
use draft::Draft;
use publish::Publisher;
use scores::Weights;
use search::Search;
use spans::Spans;
use std::path::PathBuf;
use units::Units;
use weiyi_candidates::Whole;
use weiyi_engine::anyhow::{Context, ensure};
use weiyi_engine::{Engine, Host, Recognition, Recognizer, Result, keys};
use weiyi_fluency::Fluency;
use weiyi_ngram::Model;
use weiyi_tokens::Language;

weiyi_engine::export! {
    /// Searches over learned phrases and all other engines' candidates, with a language model.
    ///
    /// `weiyi train` makes its models and its pipeline. Put it last, with `stop = "last"`, and list
    /// `decoded` as its first transferrer; those after that get the text that nothing else covers.
    /// docs/decoder.md describes its scores.
    recognizer "decoder" => Decoder,
}

weiyi_engine::options! {
    pub struct DecoderOptions {
        /// A phrase table, from `weiyi train` or `weiyi phrase-table import`.
        phrases: Option<PathBuf> = None,
        /// A language model, from `weiyi train` or `weiyi lm`, or an ARPA file.
        language_model: Option<PathBuf> = None,
        /// A second one, of other text, with a weight of its own.
        background: Option<PathBuf> = None,
        /// How many hypotheses are tried for each source word, up to 100,000. Time grows with it.
        pop_limit: usize = 150,
        /// How many translations of one stretch of the source are kept.
        choices: usize = 15,
        /// How many words may be left for later, unless the other engines' order says so too.
        distortion_limit: usize = 6,
    }
}

const MAX_POP_LIMIT: usize = 100_000;
/// How often a stretch is searched again because neighbouring choices spell something forbidden.
const MAX_RETRIES: usize = 12;

pub struct Decoder {
    table: Table,
    fluency: Fluency,
    options: DecoderOptions,
}

impl Engine for Decoder {
    type Options = DecoderOptions;
    const SCORES: &[&str] = scores::NAMES;

    fn new(options: DecoderOptions, _: &Host) -> Result<Self> {
        ensure!(
            (1..=MAX_POP_LIMIT).contains(&options.pop_limit),
            "`pop-limit` must be from 1 to {MAX_POP_LIMIT}"
        );
        ensure!(options.choices > 0, "`choices` must be at least 1");
        let path = |path: &Option<PathBuf>, name| {
            path.clone().with_context(|| {
                format!("it needs the option `{name}`; `weiyi train` makes the file")
            })
        };
        let table = Table::open(&path(&options.phrases, "phrases")?)?;
        let own = Model::open(&path(&options.language_model, "language-model")?)?;
        let background = options.background.as_deref().map(Model::open).transpose()?;
        let fluency = Fluency { own, background, language: table.target() };
        Ok(Decoder { table, fluency, options })
    }
}

impl Recognizer for Decoder {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        let target = self.table.target();
        ensure!(
            work.feature(keys::TARGET_LANGUAGE)
                .is_none_or(|code| Language::of_code(code) == target),
            "its phrase table translates into {}; train one for this direction",
            target.name()
        );
        let whole = Whole::newest(work);
        let units = Units::new(work, &self.table, whole);
        let draft = Draft::new(whole, &units, self);
        let mut weights = Weights::new(work);
        let mut publisher = Publisher::new(work, &units);
        let mut search = work.scratch::<Search>();

        let mut context = self.fluency.start();
        for stretch in units.stretches() {
            let is_last = stretch.end == units.all.len();
            let mut choices =
                Choices::new(self, work, &units, &draft, stretch.clone(), &mut weights)?;
            let (order, mut retries) = (draft.order(stretch.clone()), 0);
            let derivations = loop {
                let spans = Spans::new(&choices, &units.all[stretch.clone()], &order);
                let problem = search::Problem {
                    decoder: self,
                    choices: &choices,
                    spans: &spans,
                    weights: &weights,
                    ends_sentence: is_last,
                };
                let end = search
                    .run(&problem, context)
                    .context("it found no way through the sentence")?;
                let derivations =
                    nbest::list(&search, &problem, if is_last { work.wanted() } else { 1 });
                let may_offend = retries < MAX_RETRIES && !units.wishes.forbidden.is_empty();
                match may_offend
                    .then(|| choices.offenders(&derivations[0].choices, &units))
                    .flatten()
                {
                    // They take turns, since one may have no rival.
                    Some(offenders) => choices
                        .discourage(offenders[offenders.len() - 1 - retries % offenders.len()]),
                    None => {
                        context = end;
                        break derivations;
                    }
                }
                retries += 1;
            };
            publisher.add(&self.table, &choices, &weights, &derivations, is_last)?;
        }
        Ok(())
    }
}
