//! Layer 4: the best path under a bigram model of words and word classes (Liu 2004 §3.6).

use crate::Tag;
use crate::cost::{Cost, NEVER};
use crate::graph::Graph;
use crate::model::perfect::locate;
use crate::model::{Context, Tables, pair_hash};
use std::hint::select_unpredictable;

const NONE: u32 = u32::MAX;

/// Two edges that meet. Past the graph's edges stand the start of the line, then its end.
#[derive(Clone, Copy)]
struct Link {
    from: u32,
    to: u32,
    /// That of the second edge after the first.
    cost: Cost,
}

#[derive(Default)]
pub(crate) struct Classes {
    /// In the order of their vertices.
    links: Vec<Link>,
    /// Those where there is a choice. Every path takes the others, so their bigrams decide nothing.
    contested: Vec<(usize, [Context; 2])>,
    probes: Vec<(u64, usize)>,
    /// For each vertex an edge that ends there, and for each edge another with the same end.
    ending: Vec<u32>,
    also_ending: Vec<u32>,
    /// For each edge, the cost of the best path through it so far and that path's edge before.
    arrivals: Vec<(Cost, u32)>,
}

impl Classes {
    /// Replaces `path` with the edges of the best path to vertex `length`. Without `tables`, words
    /// count by their own costs alone.
    pub fn choose(
        &mut self,
        tables: Option<&Tables>,
        graph: &Graph,
        length: usize,
        path: &mut Vec<u32>,
    ) {
        self.link(graph, length);
        if let Some(tables) = tables {
            self.probes.clear();
            self.probes.extend(
                self.contested
                    .iter()
                    .map(|(_, pair)| (pair_hash(pair.map(|context| context.class)), 0)),
            );
            locate(&mut self.probes, &tables.pair_pilots, &tables.pairs);
            for (&(link, [before, after]), &(_, slot)) in self.contested.iter().zip(&self.probes) {
                self.links[link].cost += tables.pair_cost_at(slot, before, after);
            }
        }

        let (arrivals, start) = (&mut self.arrivals, graph.edges.len());
        arrivals.clear();
        arrivals.resize(start + 2, (NEVER, start as u32));
        arrivals[start].0 = 0;
        for link in &self.links {
            let (way, best) = (
                (arrivals[link.from as usize].0 + link.cost, link.from),
                &mut arrivals[link.to as usize],
            );
            *best = select_unpredictable(way.0 < best.0, way, *best);
        }
        path.clear();
        let mut last = arrivals[start + 1].1;
        while last as usize != start {
            path.push(last);
            last = arrivals[last as usize].1;
        }
        path.reverse();
    }

    fn link(&mut self, graph: &Graph, length: usize) {
        let Classes { links, contested, ending, also_ending, .. } = self;
        let (edges, stop) = (&graph.edges[..], Context::of(Tag::STOP));
        links.clear();
        contested.clear();
        also_ending.resize(edges.len() + 1, NONE);
        also_ending[edges.len()] = NONE;
        ending.clear();
        ending.resize(length + 2, NONE);
        ending[0] = edges.len() as u32;
        let mut arrive =
            |to: usize, span: [usize; 2], cost: Cost, context: Context, is_sole: bool| {
                let mut from = ending[span[0]];
                if is_sole && also_ending.get(from as usize) == Some(&NONE) {
                    links.push(Link { from, to: to as u32, cost });
                    from = NONE;
                }
                while let Some(&next) = also_ending.get(from as usize) {
                    contested.push((
                        links.len(),
                        [edges.get(from as usize).map_or(stop, |edge| edge.context), context],
                    ));
                    links.push(Link { from, to: to as u32, cost });
                    from = next;
                }
                if to < edges.len() {
                    also_ending[to] = std::mem::replace(&mut ending[span[1]], to as u32);
                }
            };
        let (mut nested, mut reach) = (graph.first_nested, 0);
        for (index, edge) in edges[..graph.first_nested].iter().enumerate() {
            while let Some(name) = edges.get(nested).filter(|name| name.start <= edge.start) {
                arrive(
                    nested,
                    [name.start.into(), name.end.into()],
                    name.cost,
                    name.context,
                    false,
                );
                (reach, nested) = (reach.max(name.end), nested + 1);
            }
            let is_sole = (reach <= edge.start)
                & edges.get(index + 1).is_none_or(|next| next.start != edge.start);
            arrive(index, [edge.start.into(), edge.end.into()], edge.cost, edge.context, is_sole);
            reach = reach.max(edge.end);
        }
        arrive(edges.len() + 1, [length, length + 1], 0, stop, false);
    }

    /// For each edge, how much dearer the best path through it is than the one that was chosen.
    pub fn doubts(&self) -> Vec<Cost> {
        let end = self.arrivals.len() - 1;
        let mut rests = vec![NEVER; end + 1];
        rests[end] = 0;
        for link in self.links.iter().rev() {
            rests[link.from as usize] =
                rests[link.from as usize].min(link.cost + rests[link.to as usize]);
        }
        rests
            .iter()
            .zip(&self.arrivals)
            .map(|(rest, arrival)| arrival.0 + rest - self.arrivals[end].0)
            .collect()
    }
}
