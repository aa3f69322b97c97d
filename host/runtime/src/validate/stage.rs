//! Stands in for a pipeline: fills a chart, runs one engine on it, and records what it did.

use bumpalo::Bump;
use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt::Write;
use std::path::Path;
use weiyi_abi::{Class, Draft, Feature, Node, Score, Span, WorkerBox, keys};
use weiyi_chart::{Duty, Maker, Services, Store, Turn, cut_sections, text_of};
use weiyi_support::manifest::{EngineInfo, Kind};

const OTHERS: Maker<'static> = Maker { step: 0, name: "others", weight: 0.0, weights: &[] };
const CHECKED: Maker<'static> = Maker { step: 1, name: "checked", ..OTHERS };
const WANTED: u32 = 4;
const LONGEST_WORD: usize = 4;
/// The most nodes of one sentence that a transferrer is tried on.
const MAX_TRANSFERS: usize = 500;
/// A section with this text is protected.
const PROTECTED: &str = "Excel";
const GLOSSES: [&str; 7] = ["the", "colour", "be", "New York", "", "an apple", "go"];

/// What the steps before the engine have done.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    /// Put every short run of sections on the chart, with translations.
    Words,
    /// The same, but no node has a translation.
    Untranslatable,
    /// Nothing.
    Bare,
}

/// An engine's worker, and those of the recognizers that run before it.
pub struct Cast<'a> {
    pub engine: &'a EngineInfo,
    pub progress: &'a Path,
    pub worker: WorkerBox,
    pub recognizers: Vec<WorkerBox>,
}

impl Cast<'_> {
    /// All that the engine made of a sentence, as text; or its fault.
    pub fn perform(&mut self, text: &str, setting: Setting) -> Result<String, String> {
        let (bump, mut sections) = (Bump::new(), Vec::new());
        cut_sections(text, &mut sections);
        if sections.is_empty() {
            return Ok(String::new());
        }
        let languages = [(keys::SOURCE_LANGUAGE, "zh"), (keys::TARGET_LANGUAGE, "en")].map(feature);
        let store = Store::new(&bump, text, &sections, &languages);
        let stage = Stage { store, setting, translations: RefCell::default() };
        let duties = stage.prepare(self.engine.kind, &mut self.recognizers)?;

        let mut record = String::new();
        for duty in duties {
            let effects = Turn::run(&mut self.worker, &stage.store, &stage, CHECKED, duty, WANTED)?;
            let _ = write!(record, "{:?}", effects.pruned);
            for node in effects.nodes {
                self.describe(node, &mut record)?;
                if let Duty::Generate(given) = duty {
                    let count = |tree| text_of(tree).matches(PROTECTED).count();
                    if count(node) < count(given) {
                        return Err(format!(
                            "changed {PROTECTED:?}; leave alone a word that has the feature `protected`"
                        ));
                    }
                }
            }
        }
        Ok(record)
    }

    fn describe(&self, node: &Node<'_>, record: &mut String) -> Result<(), String> {
        let Node { span, label, text, features, scores, .. } = node;
        let _ = write!(record, "({span:?} {label} {text} {features:?} {scores:?}");
        if node.step == CHECKED.step {
            if let Some(score) = scores.iter().find(|score| !self.engine.may_score(&score.name)) {
                return Err(format!(
                    "gave the score `{}`, which no pipeline can weight; add it to `SCORES`",
                    score.name
                ));
            }
            node.children.iter().try_for_each(|child| self.describe(child, record))?;
        }
        record.push(')');
        Ok(())
    }
}

struct Stage<'s> {
    store: Store<'s>,
    setting: Setting,
    translations: RefCell<HashMap<u32, &'s [&'s Node<'s>]>>,
}

impl<'s> Stage<'s> {
    /// Fills the chart, and returns what the engine is to do.
    fn prepare(&self, kind: Kind, recognizers: &mut [WorkerBox]) -> Result<Vec<Duty<'s>>, String> {
        let whole = self.store.chart().span();
        let words = if self.setting == Setting::Bare { Vec::new() } else { self.words()? };
        self.store.update_chart(&words, &mut []);
        let singles = || words.iter().filter(|word| word.span.range().len() == 1);
        Ok(match kind {
            Kind::Recognizer => vec![Duty::Recognize],
            Kind::Selector => vec![Duty::Select],
            Kind::Transferrer => {
                let children: Vec<_> = singles().map(|word| word.id).collect();
                let root = Draft { children: children[..].into(), ..Draft::new(whole, "S") };
                let mut groups = vec![words.clone(), vec![self.store.add_source(OTHERS, &root)?]];
                for worker in recognizers {
                    let found =
                        Turn::run(worker, &self.store, self, OTHERS, Duty::Recognize, WANTED);
                    groups.extend(found.map(|effects| effects.nodes.to_vec()));
                }
                self.store.update_chart(&groups[1..].concat(), &mut []);
                let sample = |group: Vec<_>| {
                    let stride = 1 + group.len() / MAX_TRANSFERS;
                    group.into_iter().step_by(stride)
                };
                groups.into_iter().flat_map(sample).map(Duty::Transfer).collect()
            }
            Kind::Generator => {
                let best =
                    singles().filter_map(|word| self.translations(CHECKED.step, word, 1).first());
                let children: Vec<_> = best.map(|word| word.id).collect();
                let tree = Draft { children: children[..].into(), ..Draft::new(whole, "S") };
                vec![Duty::Generate(self.store.add_target(OTHERS, &tree, None)?)]
            }
        })
    }

    /// A node for each section, and for each short run of Han characters.
    fn words(&self) -> Result<Vec<&'s Node<'s>>, String> {
        let chart = self.store.chart();
        let mut words = Vec::new();
        for (start, section) in chart.sections.iter().enumerate() {
            let run = chart.sections[start..].iter().take(LONGEST_WORD);
            for length in 1..=run.take_while(|next| next.class == Class::Han).count().max(1) {
                let span = Span::from(start..start + length);
                let label = match section.class {
                    Class::Han => ["n", "v", "a"][start % 3],
                    Class::Digits => "m",
                    Class::Letters => "nx",
                    Class::Emoji | Class::Mark => "w",
                };
                let value = -(((7 * start + 3 * length) % 11) as f64);
                let scores = [Score { name: "probability".into(), value }];
                let protection = (chart.text_of(span) == PROTECTED)
                    .then(|| feature((keys::PROTECTED, PROTECTED)));
                let (scores, features) = (scores[..].into(), protection.as_slice().into());
                words.push(
                    self.store.add_source(
                        OTHERS,
                        &Draft { scores, features, ..Draft::new(span, label) },
                    )?,
                );
            }
        }
        Ok(words)
    }
}

impl<'s> Services<'s> for Stage<'s> {
    /// Two made-up glosses for Han text, and a copy of any other.
    fn translations(&self, _: u32, node: &'s Node<'s>, limit: u32) -> &'s [&'s Node<'s>] {
        let invent = || {
            let at = node.span.start as usize;
            let texts = match self.store.chart().sections[at].class {
                _ if self.setting == Setting::Untranslatable => Vec::new(),
                Class::Han => vec![GLOSSES[at % GLOSSES.len()], "other"],
                _ => vec![node.text.as_str()],
            };
            let word = |text: &&str| {
                let draft = Draft {
                    text: (*text).into(),
                    features: node.features,
                    ..Draft::new(node.span, &node.label)
                };
                self.store.add_target(OTHERS, &draft, Some(node)).ok()
            };
            &*self.store.bump().alloc_slice_copy(&texts.iter().filter_map(word).collect::<Vec<_>>())
        };
        let all = *self.translations.borrow_mut().entry(node.id).or_insert_with(invent);
        &all[..all.len().min(limit as usize)]
    }
}

fn feature((key, value): (&'static str, &'static str)) -> Feature<'static> {
    Feature { key: key.into(), value: value.into() }
}
