//! Layer 2: simple unknown words, by role HMMs over the word graph (Liu 2004 §3.4).
//!
//! Roles are given to atoms, whatever the rough path made of them, so a name may be a word itself
//! or hold one (the thesis's X and Y). It may also start or end inside a word, as in 有关天培 and
//! 邓颖超生前. That word has role U or V: it is split, and what is left of it becomes the name's
//! context and joins the graph.

use super::Layers;
use super::characters::Evidence;
use super::rough::Rough;
use crate::Tag;
use crate::cost::{Cost, NAT, NEVER, STEP};
use crate::graph::{Edge, Graph, Origin, stretches};
use crate::line::{Line, PerAtom, SHORT, WINDOW};
use crate::model::perfect::prefetch;
use crate::model::{Context, Entry, Match, Source, Tables};
use crate::roles::{EMISSION_OFFSET, Kind, Level, MAX_ATOMS, MAX_BASE, Piece, Role, Search, bits};
use crate::user::UserMatches;
use std::hint::select_unpredictable;
use std::ops::Range;

/// A word is dropped if its best path is this much dearer than the rough one.
const HOPELESS: Cost = 3 * NAT;
/// Or if another kind of word explains the same atoms this much better.
const RIVAL: Cost = 5 * NAT;
/// The least that a known name costs more as the start of a longer one.
const LONGER_NAME: Cost = 3 * NAT;

/// What the layers below have found.
#[derive(Clone, Copy)]
pub(crate) struct Below<'a> {
    pub tables: &'a Tables<'a>,
    pub line: &'a Line,
    pub evidence: &'a Evidence,
    pub rough: &'a Rough,
    pub users: &'a UserMatches,
}

#[derive(Default)]
pub(crate) struct Unknown {
    /// From inside an unknown word at each vertex, the least that the rest of the line can cost.
    outlook: Vec<Cost>,
    /// From last to first.
    starts: PerAtom<u16>,
    search: Search,
    /// Each with the cost of the best path through it.
    candidates: Vec<(Cost, Edge)>,
    /// Whether the graph has a way to each vertex, and a way from it.
    is_connected: Vec<[bool; 2]>,
    added: Vec<Edge>,
    allowed: Option<(Layers, u64)>,
}

impl Unknown {
    pub fn add_words(&mut self, below: Below, layers: Layers, n: usize, graph: &mut Graph) {
        let known = self.allowed.filter(|known| known.0 == layers);
        let find = || (layers, Level::Simple.mask(|kind, _| layers.has(kind.layer())));
        let (_, allowed) = *self.allowed.insert(known.unwrap_or_else(find));
        if allowed == 0 {
            return;
        }
        self.candidates.clear();
        let limit = below.rough.backward(0) + HOPELESS;
        let count = self.find_starts(below, limit);
        for &start in &self.starts.0[..count] {
            for atom in &below.line.atoms[start.into()..][..3] {
                prefetch(&below.tables.emissions, atom.symbol.into());
            }
        }
        for at in (0..count).rev() {
            let start = usize::from(self.starts.0[at]);
            self.search_from(below, start, allowed, limit);
            self.collect(below, start, limit);
        }
        self.candidates.retain(|candidate| !below.users.is_banned(candidate.1.span()));
        if !self.candidates.is_empty() {
            self.pass_up(below, n, graph);
        }
    }

    /// Lists the atoms where a word could start and still be within `limit`, if each of its atoms
    /// took its cheapest role. That rules out most of any text.
    fn find_starts(
        &mut self,
        Below { tables, line, evidence, rough, .. }: Below,
        limit: Cost,
    ) -> usize {
        let (length, symbols) = (line.len(), &*tables.symbols);
        self.outlook.clear();
        self.outlook.resize(length + SHORT + 1, NEVER);
        let (outlook, starts) = (&mut self.outlook[..], &mut self.starts.0);
        let (mut count, mut inside) = (0, NEVER);
        let atoms =
            line.atoms[..length].iter().zip(&line.found[..length]).zip(&evidence.labels[..length]);
        for (at, (((atom, &found), labels), (before, after))) in
            atoms.zip(rough.around_atoms()).enumerate().rev()
        {
            let least = symbols[usize::from(atom.symbol)].least;
            let [first, middle, last] = std::array::from_fn(|label| {
                Cost::from(least[label]) * STEP + Cost::from(labels[label])
            });
            let mut best = first + inside;
            for end in
                bits((Match::which_are(found, Source::Name) & !1).into()).map(|last| at + last + 1)
            {
                let name = found[end - at - 1].cost() + evidence.opens[at] + evidence.middles[end];
                best = best.min(name + LONGER_NAME + outlook[end]);
            }
            starts[count % WINDOW] = at as u16;
            count += usize::from(before + best <= limit);
            inside =
                select_unpredictable(atom.is_spaced(), NEVER, (middle + inside).min(last + after));
            outlook[at] = inside;
        }
        count
    }

    fn search_from(
        &mut self,
        Below { tables, line, evidence, rough, .. }: Below,
        start: usize,
        allowed: u64,
        limit: Cost,
    ) {
        let (model, emissions) = (&tables.automata[Level::Simple as usize], &*tables.emissions);
        let room = limit - rough.forward(start) - evidence.opens[start];
        let outlook = &self.outlook;
        let budget = |end: usize| {
            let closing =
                if end > start + 1 { evidence.closes[end] + rough.backward(end) } else { NEVER };
            room - closing.min(evidence.middles[end] + outlook[end])
        };
        self.search.restart();
        let mut taken = 0;
        while taken <= self.search.reach() {
            let at = start + taken;
            if self.search.is_live(taken) && (taken == 0 || outlook[at] < NEVER) {
                let emissions_of_atom = &emissions[usize::from(line.atoms[at].symbol)];
                let piece = Piece { atoms: 1, base: 0, emissions: emissions_of_atom, id: 0 };
                self.search.extend(model, taken, piece, allowed, budget(at + 1));
                for (found, atoms) in
                    line.found[at].iter().zip(1..).skip(1).filter(|(found, _)| found.source() != 0)
                {
                    let row = tables.entry(*found).rows[Level::Simple as usize] as usize;
                    let piece = Piece {
                        atoms,
                        base: found.cost().min(MAX_BASE) - EMISSION_OFFSET,
                        emissions: &emissions[row],
                        id: 0,
                    };
                    self.search.extend(model, taken, piece, allowed, budget(at + atoms));
                }
            }
            taken += 1;
        }
    }

    /// Takes the words that the search found: the best reading of each span as each class.
    fn collect(
        &mut self,
        Below { tables, line, evidence, rough, .. }: Below,
        start: usize,
        limit: Cost,
    ) {
        let (model, states) = (&tables.automata[Level::Simple as usize], Level::Simple.states());
        for atoms in 2..=self.search.reach().min(MAX_ATOMS) {
            let (end, first) = (start + atoms, self.candidates.len());
            let around = rough.forward(start) + evidence.cost(start..end) + rough.backward(end);
            let best =
                self.search.endings(model, atoms).map(|ending| ending.1).min().unwrap_or(NEVER);
            let budget = (limit - around).min(best + RIVAL);
            for (state, cost) in
                self.search.endings(model, atoms).filter(|ending| ending.1 <= budget)
            {
                let kind = states[state].0;
                if kind == Kind::Person
                    && tables.entry(line.found[end - 2][1]).flags & Entry::TITLE != 0
                {
                    continue;
                }
                let is_surname = |piece: &(u16, usize, usize)| {
                    matches!(states[piece.1].1, Role::Surname | Role::SecondSurname)
                };
                let surname = (kind == Kind::Person)
                    .then(|| self.search.trace(atoms, state).find(is_surname));
                let origin = Origin::Roles(surname.flatten().map_or(0, |piece| piece.2 as u8));
                let mut edge = Edge::unlisted(start..end, kind.tag(), cost, origin);
                edge.cost += evidence.cost(start..end);
                match self.candidates[first..]
                    .iter_mut()
                    .find(|twin| twin.1.context == edge.context)
                {
                    Some(twin) if around + cost < twin.0 => *twin = (around + cost, edge),
                    Some(_) => {}
                    None => self.candidates.push((around + cost, edge)),
                }
            }
        }
    }

    /// Adds the best candidates of each stretch to the graph, with the words that lead to them.
    fn pass_up(&mut self, Below { tables, line, rough, .. }: Below, n: usize, graph: &mut Graph) {
        self.is_connected.clear();
        self.is_connected.resize(line.len() + 1, [false; 2]);
        self.is_connected[line.len()] = [true; 2];
        graph.edges.iter().for_each(|edge| self.is_connected[edge.span().start] = [true; 2]);

        let mut rest = &mut self.candidates[..];
        while let Some(stretch) = { stretches(rest, |candidate| candidate.1.span()).next() } {
            let (rivals, later) = rest.split_at_mut(stretch.end);
            // A list of names with nothing between them is one stretch.
            let room = n + (rivals[rivals.len() - 1].1.span().start - rivals[0].1.span().start);
            if rivals.len() > room {
                // The words on either side take roles K and L.
                let context =
                    |edge: Option<Edge>| edge.map_or(Context::of(Tag::STOP), |edge| edge.context);
                for (total, edge) in rivals.iter_mut() {
                    *total += tables.pair_cost(
                        context(rough.edge_to(tables, line, edge.span().start)),
                        edge.context,
                    );
                    *total += tables.pair_cost(
                        edge.context,
                        context(rough.edge_from(tables, line, edge.span().end)),
                    );
                }
                rivals.sort_by_key(|candidate| candidate.0);
            }
            self.added.extend(rivals.iter().take(room).map(|candidate| candidate.1));
            rest = later;
        }
        // The words that lie across a new vertex are split: the best ways to it and from it join.
        for index in 0..self.added.len() {
            let Range { mut start, mut end } = self.added[index].span();
            while !std::mem::replace(&mut self.is_connected[start][0], true)
                && let Some(edge) = rough.edge_to(tables, line, start)
            {
                self.added.push(edge);
                start = edge.span().start;
            }
            while !std::mem::replace(&mut self.is_connected[end][1], true)
                && let Some(edge) = rough.edge_from(tables, line, end)
            {
                self.added.push(edge);
                end = edge.span().end;
            }
        }
        graph.insert(&mut self.added);
    }
}
