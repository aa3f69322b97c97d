//! Layer 3: places and organisations made of words, among them those of layer 2 (Liu 2004 §3.4).

use super::Layers;
use crate::cost::{Cost, NAT, NEVER};
use crate::graph::{Edge, Graph, Origin};
use crate::line::Line;
use crate::model::{Entry, Match, Tables};
use crate::roles::{EMISSION_OFFSET, Level, Piece, Search};

/// A name is dropped if it is this much dearer than its words apart.
const HOPELESS: Cost = 2 * NAT;

#[derive(Default)]
pub(crate) struct Nested {
    /// Whether words that can be in a name lead from each vertex to one that can end it.
    leads_on: Vec<bool>,
    /// The first edge at each vertex where a name may start, from last to first.
    starts: Vec<usize>,
    search: Search,
}

impl Nested {
    pub fn add_names(&mut self, tables: &Tables, line: &Line, layers: Layers, graph: &mut Graph) {
        let allowed = Level::Nested.mask(|kind, _| layers.has(kind.layer()));
        if allowed == 0 {
            return;
        }
        self.leads_on.clear();
        self.leads_on.resize(line.len() + 1, false);
        self.starts.clear();
        for (index, edge) in graph.edges.iter().enumerate().rev() {
            let (span, has) = (edge.span(), |flag| edge.flags & flag != 0);
            let goes_on = self.leads_on[span.end];
            let leads_on = has(Entry::ENDS_NESTED_NAME) | has(Entry::IN_NESTED_NAME) & goes_on;
            self.leads_on[span.start] |= leads_on & !line.atoms[span.start].is_spaced();
            if has(Entry::STARTS_NESTED_NAME) & goes_on {
                let before =
                    graph.edges[..index].iter().rev().take_while(|other| other.start == edge.start);
                self.starts.push(index - before.count());
            }
        }
        self.starts.dedup();
        while let Some(first) = self.starts.pop() {
            self.search_from(tables, graph, first, allowed);
            self.collect(tables, graph, first);
        }
    }

    fn search_from(&mut self, tables: &Tables, graph: &Graph, first: usize, allowed: u64) {
        let model = &tables.automata[Level::Nested as usize];
        let start = graph.edges[first].span().start;
        self.search.restart();
        for (edge, id) in graph.edges[first..graph.first_nested].iter().zip(0..=u16::MAX) {
            let (span, taken) = (edge.span(), edge.span().start - start);
            if taken > self.search.reach() {
                break;
            }
            if self.search.is_live(taken) && (taken == 0 || self.leads_on[span.start]) {
                // An unknown word takes its class's roles, and brings its own price (§3.5.1).
                let row = match edge.found {
                    Match::NONE => model.tag_rows[edge.context.tag.index()],
                    found => tables.entry(found).rows[Level::Nested as usize],
                };
                let (base, emissions) =
                    (edge.cost - EMISSION_OFFSET, &tables.emissions[row as usize]);
                self.search.extend(
                    model,
                    taken,
                    Piece { atoms: span.len(), base, emissions, id },
                    allowed,
                    NEVER,
                );
            }
        }
    }

    fn collect(&self, tables: &Tables, graph: &mut Graph, first: usize) {
        let model = &tables.automata[Level::Nested as usize];
        let start = graph.edges[first].span().start;
        for atoms in 2..=self.search.reach() {
            for (state, cost) in self.search.endings(model, atoms) {
                let known = graph.parts.len();
                graph.parts.extend(
                    self.search.trace(atoms, state).map(|(id, ..)| first as u32 + u32::from(id)),
                );
                graph.parts[known..].reverse();
                let parts = graph.parts[known..].iter().map(|&part| &graph.edges[part as usize]);
                let (apart, prior) = parts.fold((0, 0), |sums, part| {
                    (sums.0 + part.cost, sums.1 + Cost::from(part.prior))
                });
                match u16::try_from(known) {
                    Ok(place) if cost <= apart + HOPELESS => {
                        let origin = Origin::Nested((graph.parts.len() - known) as u8, place);
                        let tag = Level::Nested.states()[state].0.tag();
                        let edge =
                            Edge::unlisted(start..start + atoms, tag, prior + cost - apart, origin);
                        graph.edges.push(Edge { cost, ..edge });
                    }
                    _ => graph.parts.truncate(known),
                }
            }
        }
    }
}
