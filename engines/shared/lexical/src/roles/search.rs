//! Viterbi's search for the roles of an unknown word, over the word graph and from one start.

use super::{MAX_STATES, START, bits};
use crate::cost::{Cost, NO_STEPS, STEP};
use crate::model::{Automaton, Emissions};

/// No unknown word has more atoms, and the limit keeps time linear.
pub(crate) const MAX_ATOMS: usize = 31;

/// A character or a word that may take a role.
#[derive(Clone, Copy)]
pub(crate) struct Piece<'a> {
    pub atoms: usize,
    /// Added to each of its emissions.
    pub base: Cost,
    pub emissions: &'a Emissions,
    /// Whatever the caller wants back from [`Search::trace`].
    pub id: u16,
}

#[derive(Clone, Copy, Default)]
struct Token {
    cost: Cost,
    /// The last piece, its length, and the state before it.
    id: u16,
    atoms: u8,
    from: u8,
}

/// The best way to each state, after each number of atoms.
pub(crate) struct Search {
    live: [u64; MAX_ATOMS + 1],
    tokens: Box<[[Token; MAX_STATES]; MAX_ATOMS + 1]>,
    reach: usize,
}

impl Default for Search {
    fn default() -> Self {
        let tokens = Box::new([[Token::default(); MAX_STATES]; MAX_ATOMS + 1]);
        Search { live: [0; MAX_ATOMS + 1], tokens, reach: 0 }
    }
}

impl Search {
    pub fn restart(&mut self) {
        self.live = [0; MAX_ATOMS + 1];
        (self.live[0], self.reach) = (1 << START, 0);
    }

    /// The most atoms that any path has taken.
    #[inline]
    pub fn reach(&self) -> usize {
        self.reach
    }

    #[inline]
    pub fn is_live(&self, at: usize) -> bool {
        self.live.get(at).is_some_and(|&states| states != 0)
    }

    /// Extends the paths that have taken `at` atoms, into the `allowed` states and within `budget`.
    #[inline]
    pub fn extend(
        &mut self,
        model: &Automaton,
        at: usize,
        piece: Piece,
        allowed: u64,
        budget: Cost,
    ) {
        let (end, allowed) = (at + piece.atoms, allowed & piece.emissions.states);
        if end > MAX_ATOMS {
            return;
        }
        let mut reached = self.live[end];
        for from in bits(self.live[at]) {
            let so_far = self.tokens[at][from].cost + piece.base;
            for state in bits(model.successors[from] & allowed) {
                let steps =
                    Cost::from(model.steps[from][state]) + Cost::from(piece.emissions.steps[state]);
                let (cost, kept) = (so_far + steps * STEP, &mut self.tokens[end][state]);
                let improves =
                    (cost <= budget) & ((reached >> state & 1 == 0) | (cost < kept.cost));
                let token =
                    Token { cost, id: piece.id, atoms: piece.atoms as u8, from: from as u8 };
                *kept = std::hint::select_unpredictable(improves, token, *kept);
                reached |= u64::from(improves) << state;
            }
        }
        self.live[end] = reached;
        self.reach = if reached != 0 { self.reach.max(end) } else { self.reach };
    }

    /// The states in which a word of `atoms` can end, each with its whole cost: that of its kind,
    /// its pattern and its parts (§3.5).
    #[inline]
    pub fn endings<'a>(
        &'a self,
        model: &'a Automaton,
        atoms: usize,
    ) -> impl Iterator<Item = (usize, Cost)> + 'a {
        bits(self.live[atoms]).filter(|&state| model.ends[state] != NO_STEPS).map(move |state| {
            (state, self.tokens[atoms][state].cost + Cost::from(model.ends[state]) * STEP)
        })
    }

    /// The pieces of such a word from last to first: each one's id, state and end.
    pub fn trace(
        &self,
        mut atoms: usize,
        mut state: usize,
    ) -> impl Iterator<Item = (u16, usize, usize)> {
        std::iter::from_fn(move || {
            let token = (atoms > 0).then(|| self.tokens[atoms][state])?;
            let piece = (token.id, state, atoms);
            (atoms, state) = (atoms - usize::from(token.atoms), token.from.into());
            Some(piece)
        })
    }
}
