//! The recognizer `templates`: the search of Liu 2004 §6.5, with the rules as one more template at
//! every node.
//!
//! `draft` reads the rules' work off the chart, and `ways` lists what may translate each node: a
//! template is filled in at a `site`, and scored by its evidence and its `change`. `search` and `nbest`
//! choose, and `transfer` writes the result.

mod change;
mod draft;
mod nbest;
mod reader;
mod scores;
mod search;
mod site;
mod transfer;
mod ways;

use crate::library::Library;
use draft::Draft;
use nbest::Derivation;
use reader::Reader;
use scores::{NAMES, Scores};
use search::Problem;
use std::path::PathBuf;
use std::sync::Once;
use ways::Finder;
use weiyi_engine::anyhow::ensure;
use weiyi_engine::support::extension::{Note, Paths};
use weiyi_engine::{Engine, Host, Recognition, Recognizer, Result, keys, log};
use weiyi_fluency::Fluency;
use weiyi_ngram::Model;
use weiyi_tokens::Language;

weiyi_engine::export! {
    /// Improves the best translation so far by templates, learned or written.
    ///
    /// `weiyi templates extract` makes its files, and without one it does nothing. Put it after
    /// `soft-fail`, with `templated` as its transferrer. docs/templates.md describes its scores.
    recognizer "templates" => Templates,
}

weiyi_engine::options! {
    pub struct TemplatesOptions {
        /// Files of templates. One for the other direction is left aside.
        files: Vec<PathBuf> = Vec::new(),
        /// A language model, in place of the one that the files name.
        language_model: Option<PathBuf> = None,
        /// A second one, of other text, likewise.
        background: Option<PathBuf> = None,
        /// How many templates are tried at each node, up to 1,000.
        choices: usize = 10,
        /// What scores this far below the best is dropped: a template before the language models see
        /// it, and a partial translation afterwards.
        margin: f64 = 10.0,
        /// How many partial translations of a node go on, up to 100.
        beam: usize = 4,
        /// Whether it adds to n-best lists. A decoder after it needs only its best.
        nbest: bool = true,
    }
}

const MAX_CHOICES: usize = 1000;
const MAX_BEAM: usize = 100;
const LANGUAGES: [Language; 2] = [Language::Chinese, Language::English];

pub struct Templates {
    libraries: Vec<Library>,
    /// By the target's place in [`LANGUAGES`].
    fluency: [Option<Fluency>; 2],
    options: TemplatesOptions,
    warning: Once,
}

impl Engine for Templates {
    type Options = TemplatesOptions;
    const SCORES: &[&str] = &NAMES;

    fn new(options: TemplatesOptions, host: &Host) -> Result<Self> {
        ensure!(
            (1..=MAX_CHOICES).contains(&options.choices),
            "`choices` must be from 1 to {MAX_CHOICES}"
        );
        ensure!((1..=MAX_BEAM).contains(&options.beam), "`beam` must be from 1 to {MAX_BEAM}");
        ensure!(options.margin >= 0.0, "`margin` must be 0 or more");
        let cache = host.call::<Paths>(&())?.map(|paths| paths.home.join("cache/templates"));
        let libraries: Vec<_> = options
            .files
            .iter()
            .map(|path| Library::open(path, cache.as_deref()))
            .collect::<Result<_>>()?;
        let [chinese, english] =
            LANGUAGES.map(|language| open_models(&options, &libraries, language));
        Ok(Templates { fluency: [chinese?, english?], libraries, options, warning: Once::new() })
    }
}

fn suited(libraries: &[Library], target: Language) -> Vec<&Library> {
    libraries.iter().filter(|own| own.target.is_none_or(|own| own == target)).collect()
}

fn open_models(
    options: &TemplatesOptions,
    libraries: &[Library],
    language: Language,
) -> Result<Option<Fluency>> {
    let libraries = suited(libraries, language);
    let open = |option: &Option<PathBuf>, at: usize| {
        let named = libraries.iter().find_map(|own| own.models[at].as_deref());
        option.as_deref().or(named).filter(|_| !libraries.is_empty()).map(Model::open).transpose()
    };
    let (own, background) = (open(&options.language_model, 0)?, open(&options.background, 1)?);
    ensure!(own.is_some() || background.is_none(), "`background` needs a `language-model` too");
    Ok(own.map(|own| Fluency { own, background, language }))
}

impl Recognizer for Templates {
    fn recognize(&self, work: &Recognition) -> Result<()> {
        if self.libraries.is_empty() {
            return Ok(());
        }
        let language =
            work.feature(keys::TARGET_LANGUAGE).map_or(Language::English, Language::of_code);
        let libraries = suited(&self.libraries, language);
        if libraries.is_empty() {
            let name = language.name();
            self.warning.call_once(|| log::warn!("no file of templates translates into {name}"));
            return Ok(());
        }
        let Some(draft) = Draft::new(work, language) else { return Ok(()) };
        let (weights, TemplatesOptions { choices, margin, .. }) =
            (&Scores::weights(work), &self.options);
        let ways = Finder {
            draft: &draft,
            libraries: &libraries,
            language,
            weights,
            choices: *choices,
            margin: *margin,
        }
        .all();
        if ways.iter().flatten().all(|way| way.template.is_none()) {
            return Ok(());
        }
        let mut reader = Reader::new(self.fluency[usize::from(language == LANGUAGES[1])].as_ref());
        let problem = Problem { draft: &draft, ways: &ways, weights };
        let wanted = if self.options.nbest { work.wanted() } else { 1 };
        let lattice = problem.search(self.options.beam, *margin, wanted > 1, &mut reader);
        publish(work, &problem, &nbest::list(&problem, &lattice, wanted), &mut reader)
    }
}

/// Adds a node for each translation. The best is the newest, which a decoder takes for its draft.
fn publish(
    work: &Recognition,
    problem: &Problem,
    derivations: &[Derivation],
    reader: &mut Reader,
) -> Result<()> {
    let draft = problem.draft;
    let mut start = reader.read_sentence(draft.words.iter().map(|word| word.target.text()));
    start.0.iter_mut().for_each(|value| *value = -*value);
    let mut all = Vec::new();
    for derivation in derivations {
        let mut scores =
            reader.read_sentence(derivation.words.iter().map(|item| problem.text(item)));
        scores.add_all(&start);
        derivation.ways.iter().for_each(|(_, way)| scores.add_all(&way.scores));
        // Neither a tie nor rounding may let the number wanted change which is best.
        let total = scores.weighted(problem.weights);
        if all.first().is_none_or(|&(best, _, _)| total < best - 1e-6) {
            all.push((total, scores, derivation));
        }
    }
    for (_, scores, derivation) in all.iter().rev() {
        let words = transfer::encode(&derivation.words);
        let mut node = work.node(work.span(), draft.node.label());
        for (name, value) in NAMES.into_iter().zip(scores.0).filter(|own| own.1 != 0.0) {
            node.score(name, value);
        }
        work.add(node.children([draft.node]).feature(transfer::WORDS, &words))?;
    }
    for (node, way) in derivations.iter().take(1).flat_map(|best| &best.ways) {
        if let Some((library, ready)) = way.template {
            let words = &draft.sources[draft.tree.nodes()[*node].words.clone()];
            let sections = words[0].0.range().start..words[words.len() - 1].0.range().end;
            let text = format!("{}: {}", work.text(sections), library.notation(ready));
            work.call::<Note>(&Note { text })?;
        }
    }
    Ok(())
}
