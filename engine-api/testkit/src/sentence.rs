//! A chart filled by hand, or by the engines under test.

use crate::Tested;
use bumpalo::Bump;
use std::collections::BTreeMap;
use std::fmt;
use weiyi_abi::{Draft, Feature, Node, Score, Section, Span, keys};
use weiyi_chart::{Duty, Effects, Maker, Services, Store, Turn, cut_sections, text_of};
use weiyi_engine::__private::{AsGenerator, AsRecognizer, AsSelector, AsTransferrer};
use weiyi_engine::Result;
use weiyi_engine::anyhow::{Context, Error};

const MAKER: Maker<'static> = Maker { step: 0, name: "test", weight: 0.0, weights: &[] };
const WANTED: u32 = 10;

/// A node of a [`Sentence`]. It prints as `text/label`.
#[derive(Clone, Debug)]
pub struct Found {
    /// The text that it covers.
    pub text: String,
    /// Its label.
    pub label: String,
    /// The sections that it covers.
    pub span: Span,
    /// Its features.
    pub features: BTreeMap<String, String>,
    /// The sum of its own scores.
    pub score: f64,
    /// The texts of its children.
    pub children: Vec<String>,
    child_ids: Vec<u32>,
    translations: Vec<String>,
    pruned: bool,
}

impl fmt::Display for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.text, self.label)
    }
}

/// A sentence and the nodes on its chart.
#[derive(Clone)]
pub struct Sentence {
    text: String,
    sections: Vec<Section>,
    nodes: Vec<Found>,
    language: Option<String>,
}

impl Sentence {
    /// An empty chart.
    pub fn new(text: &str) -> Self {
        let mut sections = Vec::new();
        cut_sections(text, &mut sections);
        Sentence { text: text.into(), sections, nodes: Vec::new(), language: None }
    }

    /// Sets the source language, which engines read as a feature of the chart.
    pub fn in_language(mut self, language: &str) -> Self {
        self.language = Some(language.into());
        self
    }

    /// Adds a node over the first occurrence of `text` from the last node's end on, or failing
    /// that, anywhere.
    ///
    /// # Panics
    /// If no run of whole sections has that text.
    pub fn with(mut self, text: &str, label: &str) -> Self {
        let from = self.nodes.last().map_or(0, |node| node.span.end as usize);
        let mut starts = (from..self.sections.len()).chain(0..from);
        let span = starts.find_map(|start| {
            let at = self.sections[start].start as usize;
            let last = self.sections.iter().position(|s| s.end as usize == at + text.len())?;
            self.text[at..].starts_with(text).then(|| Span::from(start..last + 1))
        });
        self.nodes.push(Found {
            text: text.into(),
            label: label.into(),
            span: span.unwrap_or_else(|| panic!("`{text}` is not in `{}`", self.text)),
            features: BTreeMap::new(),
            score: 0.0,
            children: Vec::new(),
            child_ids: Vec::new(),
            translations: Vec::new(),
            pruned: false,
        });
        self
    }

    /// Sets a feature of the last node.
    pub fn feature(mut self, key: &str, value: &str) -> Self {
        self.last().features.insert(key.into(), value.into());
        self
    }

    /// Sets the score of the last node.
    pub fn score(mut self, score: f64) -> Self {
        self.last().score = score;
        self
    }

    /// Sets what an engine gets when it asks for the last node's translations. Each carries the
    /// node's features, and scores 1 less than the one before it.
    pub fn translated(mut self, translations: &[&str]) -> Self {
        self.last().translations = translations.iter().map(|&text| text.into()).collect();
        self
    }

    /// The nodes on the chart, oldest first.
    pub fn nodes(&self) -> Vec<Found> {
        self.nodes.iter().filter(|node| !node.pruned).cloned().collect()
    }

    /// Runs a recognizer, and returns the nodes that it added.
    pub fn recognize(&mut self, engine: &Tested<AsRecognizer>) -> Result<Vec<Found>> {
        let bump = Bump::new();
        let found: Vec<_> = if self.sections.is_empty() {
            Vec::new()
        } else {
            let effects = self.stage(&bump)?.run(engine, Duty::Recognize)?;
            effects.nodes.iter().map(|node| describe(node)).collect()
        };
        self.nodes.extend(found.iter().cloned());
        Ok(found)
    }

    /// Runs a selector, and returns the nodes that it left.
    pub fn select(&mut self, engine: &Tested<AsSelector>) -> Result<Vec<Found>> {
        let bump = Bump::new();
        let pruned = self.stage(&bump)?.run(engine, Duty::Select)?.pruned.to_vec();
        for id in pruned {
            self.nodes[id as usize].pruned = true;
        }
        Ok(self.nodes())
    }

    /// Runs a transferrer on the newest node with this text, and returns up to ten of its
    /// candidates, best first.
    pub fn transfer(&self, engine: &Tested<AsTransferrer>, text: &str) -> Result<Vec<String>> {
        Ok(self.candidates(engine, text)?.into_iter().map(|found| found.text).collect())
    }

    /// The same, with the label, the features and the own score of each candidate's root.
    pub fn candidates(&self, engine: &Tested<AsTransferrer>, text: &str) -> Result<Vec<Found>> {
        let bump = Bump::new();
        let stage = self.stage(&bump)?;
        let id = self.nodes.iter().rposition(|node| node.text == text);
        let node = id.and_then(|id| stage.store.source(id as u32));
        let node = node.with_context(|| format!("no node covers `{text}`"))?;
        let effects = stage.run(engine, Duty::Transfer(node))?;
        Ok(effects
            .nodes
            .iter()
            .map(|tree| Found { text: text_of(tree), ..describe(tree) })
            .collect())
    }

    /// Runs a generator on a phrase of each node's first translation, and returns the text.
    pub fn generate(&self, engine: &Tested<AsGenerator>) -> Result<String> {
        let bump = Bump::new();
        let stage = self.stage(&bump)?;
        let words: Vec<u32> =
            stage.translations.iter().filter_map(|t| Some(t.first()?.id)).collect();
        let phrase =
            Draft { children: words[..].into(), ..Draft::new(stage.store.chart().span(), "") };
        let tree = stage.store.add_target(MAKER, &phrase, None).map_err(Error::msg)?;
        Ok(text_of(stage.run(engine, Duty::Generate(tree))?.nodes[0]))
    }

    fn last(&mut self) -> &mut Found {
        self.nodes.last_mut().expect("add a node with `with` first")
    }

    fn stage<'s>(&'s self, bump: &'s Bump) -> Result<Stage<'s>> {
        let language = (self.language.iter())
            .map(|code| Feature { key: keys::SOURCE_LANGUAGE.into(), value: code[..].into() });
        let store =
            Store::new(bump, &self.text, &self.sections, bump.alloc_slice_fill_iter(language));
        let (mut live, mut translations) = (Vec::new(), Vec::new());
        for found in &self.nodes {
            let features: Vec<_> = (found.features.iter())
                .map(|(key, value)| Feature { key: key[..].into(), value: value[..].into() })
                .collect();
            let base =
                Draft { features: features[..].into(), ..Draft::new(found.span, &found.label) };
            let score = |value| [Score { name: "score".into(), value }];

            let (scores, children) = (score(found.score), found.child_ids[..].into());
            let node =
                store.add_source(MAKER, &Draft { scores: scores[..].into(), children, ..base });
            let node = node.map_err(Error::msg)?;
            live.extend((!found.pruned).then_some(node));

            let mut words = Vec::new();
            for (rank, text) in found.translations.iter().enumerate() {
                let scores = score(-(rank as f64));
                let word = Draft { text: text[..].into(), scores: scores[..].into(), ..base };
                words.push(store.add_target(MAKER, &word, Some(node)).map_err(Error::msg)?);
            }
            translations.push(&*bump.alloc_slice_copy(&words));
        }
        store.update_chart(&live, &mut []);
        Ok(Stage { store, translations })
    }
}

/// A [`Sentence`] in the form that engines read.
struct Stage<'s> {
    store: Store<'s>,
    translations: Vec<&'s [&'s Node<'s>]>,
}

impl<'s> Stage<'s> {
    fn run<R>(&self, engine: &Tested<R>, duty: Duty<'s>) -> Result<Effects<'s>> {
        let mut worker = engine.0.worker().into_result().map_err(Error::msg)?;
        Turn::run(&mut worker, &self.store, self, MAKER, duty, WANTED).map_err(Error::msg)
    }
}

impl<'s> Services<'s> for Stage<'s> {
    fn translations(&self, _: u32, node: &'s Node<'s>, limit: u32) -> &'s [&'s Node<'s>] {
        let all = self.translations.get(node.id as usize).copied().unwrap_or_default();
        &all[..all.len().min(limit as usize)]
    }
}

fn describe(node: &Node<'_>) -> Found {
    Found {
        text: node.text.to_string(),
        label: node.label.to_string(),
        span: node.span,
        features: node.features.iter().map(|f| (f.key.to_string(), f.value.to_string())).collect(),
        score: node.scores.iter().map(|score| score.value).sum(),
        children: node.children.iter().map(|child| child.text.to_string()).collect(),
        child_ids: node.children.iter().map(|child| child.id).collect(),
        translations: Vec::new(),
        pruned: false,
    }
}
