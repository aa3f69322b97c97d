//! Runs the cascade over a line.

use crate::graph::{Edge, Graph, Origin};
use crate::layers::characters::Evidence;
use crate::layers::classes::Classes;
use crate::layers::nested::Nested;
use crate::layers::rough::Rough;
use crate::layers::tagger::{COLUMNS, Tagger, weigh};
use crate::layers::unknown::{Below, Unknown};
use crate::layers::{Layer, Layers, morphology};
use crate::line::Line;
use crate::model::Tables;
use crate::user::{UserMatches, UserWords};
use crate::{Model, Tag};

/// The end of a window is analysed again as the start of the next, so that no word is cut.
const OVERLAP: usize = 128;

/// The most readings that a layer can pass up.
pub const MAX_PATHS: usize = 64;

/// How to analyse.
pub struct Settings {
    /// Which layers run.
    pub layers: Layers,
    /// How many readings of an ambiguous stretch each layer passes up. From 1 to [`MAX_PATHS`].
    pub paths: usize,
    /// Words that win over the model's.
    pub words: UserWords,
}

impl Default for Settings {
    fn default() -> Self {
        Settings { layers: Layers::ALL, paths: 8, words: UserWords::default() }
    }
}

/// One thread's memory. Keep it from line to line.
#[derive(Default)]
pub struct Analyzer {
    pub(crate) line: Line,
    pub(crate) evidence: Evidence,
    pub(crate) rough: Rough,
    pub(crate) graph: Graph,
    pub(crate) tagger: Tagger,
    pub(crate) users: UserMatches,
    unknown: Unknown,
    nested: Nested,
    pub(crate) classes: Classes,
    /// The edges of the best path, and the same with nested names in parts.
    pub(crate) path: Vec<u32>,
    pub(crate) words: Vec<u32>,
}

/// The result for a line, or for about a thousand characters of a longer one.
#[derive(Clone, Copy)]
pub struct Analysis<'a> {
    pub(crate) tables: &'a Tables<'a>,
    pub(crate) settings: &'a Settings,
    pub(crate) state: &'a Analyzer,
    /// The line from where this part starts, and that place.
    pub(crate) text: &'a str,
    pub(crate) offset: usize,
    /// The vertex where it ends.
    pub(crate) end: usize,
}

impl Analyzer {
    /// Analyses a line of less than 4 GiB, and shows `visit` each part of it in order.
    pub fn analyze(
        &mut self,
        model: &Model,
        settings: &Settings,
        line: &str,
        mut visit: impl FnMut(&Analysis),
    ) {
        let tables = model.tables();
        self.each_window(tables, settings, line, |state, text, offset, limit| {
            state.choose_words(tables, settings);
            state.tag(tables, settings.layers.has(Layer::Tagger));
            let ends = state.path.iter().map(|&edge| state.graph.edges[edge as usize].span().end);
            let end = if limit == state.line.len() { limit } else { first_from(ends, limit) };
            visit(&Analysis { tables, settings, state, text, offset, end });
            end
        });
    }

    /// Gives the start and end in bytes of each word of the rough path. It is quicker than
    /// [`analyze`](Self::analyze) with [`Layers::FAST`], and finds the same words.
    pub fn cut_roughly(
        &mut self,
        model: &Model,
        settings: &Settings,
        line: &str,
        mut visit: impl FnMut(usize, usize),
    ) {
        self.each_window(model.tables(), settings, line, |state, _, offset, limit| {
            let mut start = 0;
            for end in state.rough.best_path() {
                let bytes = state.line.bytes(start..end);
                visit(offset + bytes.start, offset + bytes.end);
                start = end;
                if end >= limit {
                    break;
                }
            }
            start
        });
    }

    /// Finds each window's rough path. `finish` gets its text, its offset and how many atoms to take,
    /// and returns how many it took.
    #[inline]
    fn each_window(
        &mut self,
        tables: &Tables,
        settings: &Settings,
        line: &str,
        mut finish: impl FnMut(&mut Self, &str, usize, usize) -> usize,
    ) {
        let mut offset = 0;
        loop {
            let text = &line[offset..];
            let is_last = self.line.read(tables, text);
            if self.line.len() == 0 {
                return;
            }
            match settings.layers.has(Layer::Characters) && !tables.character_weights.is_empty() {
                true => self.evidence.weigh(tables, &self.line),
                false => self.evidence.clear(&self.line),
            }
            self.find_rough_path(tables, settings, text);
            let taken =
                finish(self, text, offset, self.line.len() - if is_last { 0 } else { OVERLAP });
            if is_last {
                return;
            }
            offset += self.line.atoms[taken].start as usize;
        }
    }

    pub(crate) fn find_rough_path(&mut self, tables: &Tables, settings: &Settings, text: &str) {
        self.rough.extras.clear();
        if settings.layers.has(Layer::Morphology) {
            morphology::derive(tables, &self.line, &mut self.rough.extras);
        }
        self.users.find(&settings.words, tables, &self.line, text, &mut self.rough.extras);
        if !self.users.banned.is_empty() {
            self.users.banned.iter().for_each(|span| self.line.forget(span.clone()));
            self.rough.extras.retain(|edge| !self.users.is_banned(edge.span()));
        }
        self.rough.search(tables, &self.line, &self.evidence);
    }

    /// Layers 2 to 4.
    pub(crate) fn choose_words(&mut self, tables: &Tables, settings: &Settings) {
        let Analyzer { line, evidence, rough, graph, path, words, .. } = self;
        let (layers, paths) = (settings.layers, settings.paths.clamp(1, MAX_PATHS));
        graph.clear();
        if layers.ends_with_rough_path() {
            let starts = std::iter::once(0).chain(rough.best_path());
            graph.edges.extend(starts.filter_map(|start| rough.edge_from(tables, line, start)));
            graph.first_nested = graph.edges.len();
            path.clear();
            path.extend(0..graph.edges.len() as u32);
        } else {
            rough.keep_best_paths(tables, line, paths, graph);
            self.unknown.add_words(
                Below { tables, line, evidence, rough, users: &self.users },
                layers,
                paths,
                graph,
            );
            self.nested.add_names(tables, line, layers, graph);
            if !self.users.banned.is_empty() {
                let is_allowed = |name: &Edge| !self.users.is_banned(name.span());
                let names: Vec<_> =
                    graph.edges.drain(graph.first_nested..).filter(is_allowed).collect();
                graph.edges.extend(names);
            }
            self.classes.choose(
                layers.has(Layer::Classes).then_some(tables),
                graph,
                line.len(),
                path,
            );
        }
        words.clear();
        for &index in path.iter() {
            match graph.parts_of(&graph.edges[index as usize]) {
                Some(parts) => words.extend(parts),
                None => words.push(index),
            }
        }
    }

    fn tag(&mut self, tables: &Tables, in_context: bool) {
        if in_context {
            self.tagger.prepare(
                tables,
                &self.line,
                &self.graph,
                &self.words,
                !tables.tag_weights.is_empty(),
            );
            match &*tables.tag_weights {
                [] => self.tagger.choose(&tables.transitions, |_| [0_i8; COLUMNS]),
                weights => self.tagger.choose(&tables.transitions, |word| weigh(weights, word)),
            }
        } else {
            self.tagger.skip(&self.graph, &self.words);
        }
        if self.rough.extras.iter().any(|edge| matches!(edge.origin, Origin::Separated(_))) {
            self.tag_separated_verbs();
        }
    }

    /// Whatever else they can be, the halves are a verb and its object.
    fn tag_separated_verbs(&mut self) {
        for tail in 0..self.words.len() {
            if let Some(head) = self.head_of(tail) {
                let tags = &mut self.tagger.tags;
                tags[head] = if tags[head].major() == b'v' { tags[head] } else { Tag::VERB };
                tags[tail] = if tags[tail].major() == b'n' { tags[tail] } else { Tag::of("ng") };
            }
        }
    }

    #[inline]
    pub(crate) fn edge(&self, word: usize) -> &Edge {
        &self.graph.edges[self.words[word] as usize]
    }

    /// The first half of the separable verb that a word is the second half of.
    pub(crate) fn head_of(&self, tail: usize) -> Option<usize> {
        let Origin::Separated(distance) = self.edge(tail).origin else { return None };
        let start = self.edge(tail).span().start - usize::from(distance);
        let head = (0..tail).rev().find(|&word| self.edge(word).span().start <= start)?;
        // Only what can modify the object may come between.
        let between = self.tagger.tags[head + 1..tail].iter();
        let fits = between
            .zip(0..)
            .all(|(tag, at)| b"umqrat".contains(&tag.major()) || at == 0 && tag.major() == b'v');
        (fits && self.edge(head).span() == (start..start + 1)).then_some(head)
    }
}

fn first_from(mut ends: impl Iterator<Item = usize>, limit: usize) -> usize {
    ends.find(|&end| end >= limit).unwrap_or(limit)
}
