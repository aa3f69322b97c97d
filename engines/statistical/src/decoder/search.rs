//! Beam search from left to right in the target, with a stack for each count of covered units.
//!
//! A stack is filled by cube pruning (Huang and Chiang 2007). Hypotheses that have covered the same
//! units and ended alike form a group, and a group and a run that may follow it form a grid, whose
//! best corner is tried first.

use super::Decoder;
use super::choices::{Choice, Choices};
use super::scores::{OF_REORDERING, Score, Weights};
use super::spans::{Coverage, Spans, orientation};
use rustc_hash::FxHashMap;
use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;
use std::ops::Range;
use weiyi_fluency::{self as fluency, Context, Memo};

pub const NONE: u32 = u32::MAX;
/// How much of the gap between a cell's estimate and its true score is expected of the next in its row.
const CARRIED_SURPRISE: f32 = 0.5;

pub struct Problem<'p> {
    pub decoder: &'p Decoder,
    pub choices: &'p Choices<'p, 'p>,
    pub spans: &'p Spans,
    pub weights: &'p Weights<'p>,
    pub ends_sentence: bool,
}

#[derive(Clone, Copy)]
pub struct Hypothesis {
    pub coverage: Coverage,
    pub score: f32,
    /// The log probabilities of its choice's words.
    pub fluency: [f32; 2],
    pub previous: u32,
    pub choice: u32,
    pub run: u32,
    /// The next of those that it was recombined with, which are worse.
    pub rival: u32,
    /// Its number in the memo.
    context: u32,
}

/// A group of hypotheses, and a run that may follow them.
struct Grid {
    /// In [`Search::groups`], the best first.
    group: Range<u32>,
    run: u32,
    /// What the move costs.
    cost: f32,
    /// What the units that are left may score.
    future: f32,
}

struct Cell {
    promise: f32,
    grid: u32,
    /// In [`Search::groups`].
    row: u32,
    choice: u32,
}

#[derive(Default)]
pub struct Search {
    pub hypotheses: Vec<Hypothesis>,
    /// Those that cover everything, the best first.
    pub complete: Vec<u32>,
    /// The hypotheses of all finished stacks, group by group.
    groups: Vec<u32>,
    /// By the stack that they lead to.
    grids: Vec<Vec<Grid>>,
    cells: Vec<Cell>,
    /// The stack at hand, by all that a hypothesis's future depends on.
    stack: FxHashMap<(Coverage, u32, u32, [u8; 3]), u32>,
    memo: Memo,
}

impl Problem<'_> {
    /// The units of a hypothesis's last choice, and that choice.
    pub fn last(&self, hypothesis: &Hypothesis) -> (Range<usize>, Option<&Choice<'_, '_>>) {
        let choice = self.choices.all.get(hypothesis.choice as usize);
        (choice.map_or(0..0, |choice| choice.units.clone()), choice)
    }

    /// The reordering scores of following a hypothesis with a choice.
    pub fn reordering(&self, hypothesis: &Hypothesis, choice: &Choice) -> [(Score, f32); 2] {
        let (units, last) = self.last(hypothesis);
        let way = orientation(&units, &choice.units, hypothesis.coverage) as usize;
        [
            (OF_REORDERING[0][way], choice.reordering.log_probability(0, way)),
            (
                OF_REORDERING[1][way],
                last.map_or(0.0, |last| last.reordering.log_probability(1, way)),
            ),
        ]
    }
}

impl Search {
    /// Returns the language models' context after the best translation, which follows `context`.
    pub fn run(&mut self, problem: &Problem, context: Context) -> Option<Context> {
        let length = problem.choices.stretch.len();
        self.grids.iter_mut().for_each(Vec::clear);
        self.grids.resize_with(self.grids.len().max(length + 1), Vec::new);
        self.groups.clear();
        self.hypotheses.clear();
        let [previous, choice, run, rival] = [NONE; 4];
        let (score, fluency, context) = (0.0, [0.0; 2], self.memo.restart(context));
        self.hypotheses.push(Hypothesis {
            coverage: 0,
            score,
            fluency,
            previous,
            choice,
            run,
            rival,
            context,
        });
        self.groups.push(0);

        let mut first = 0;
        for covered in 0..length {
            self.lay_grids(problem, covered, first);
            first = self.groups.len();
            self.fill(problem, covered + 1);
        }
        let Search { hypotheses, complete, groups, memo, .. } = self;
        *complete = groups.split_off(first);
        let score = |at: u32| hypotheses[at as usize].score;
        complete.sort_by(|&a, &b| score(b).total_cmp(&score(a)).then(a.cmp(&b)));
        Some(memo.context(hypotheses[*complete.first()? as usize].context))
    }

    /// Groups the newest stack, which starts at `first`, and gives each group its grids.
    fn lay_grids(&mut self, problem: &Problem, covered: usize, first: usize) {
        let Search { hypotheses, groups, grids, .. } = self;
        let (spans, weights) = (problem.spans, problem.weights);
        let kind = |at: u32| {
            (hypotheses[at as usize].coverage, problem.last(&hypotheses[at as usize]).0.end)
        };
        let score = |at: u32| hypotheses[at as usize].score;
        groups[first..].sort_unstable_by(|&a, &b| {
            kind(a).cmp(&kind(b)).then(score(b).total_cmp(&score(a))).then(a.cmp(&b))
        });

        let mut start = first as u32;
        for members in groups[first..].chunk_by(|&a, &b| kind(a) == kind(b)) {
            let (group, (coverage, last_end)) =
                (start..start + members.len() as u32, kind(members[0]));
            start = group.end;
            spans.each_next(
                coverage,
                last_end,
                problem.decoder.options.distortion_limit,
                |at, run| {
                    let future = spans.future(coverage | run.set);
                    if future > f32::NEG_INFINITY {
                        let step = spans.move_to(run, coverage, last_end);
                        let cost = step.distortion * weights[Score::Distortion]
                            + step.detour * weights[Score::Detour]
                            + step.crossing * weights[Score::Crossing];
                        grids[covered + run.units.len()].push(Grid {
                            group: group.clone(),
                            run: at as u32,
                            cost,
                            future,
                        });
                    }
                },
            );
        }
    }

    /// Fills a stack, and appends it to the groups.
    fn fill(&mut self, problem: &Problem, covered: usize) {
        let grids = std::mem::take(&mut self.grids[covered]);
        let cell = |search: &Search, grid: u32, row: u32, choice: u32| {
            let (own, hypothesis) =
                (&grids[grid as usize], &search.hypotheses[search.groups[row as usize] as usize]);
            let promise = hypothesis.score
                + own.cost
                + own.future
                + problem.choices.all[choice as usize].estimate;
            Cell { promise, grid, row, choice }
        };
        let choices_of = |grid: &Grid| problem.spans.runs[grid.run as usize].choices.clone();
        let mut cells = std::mem::take(&mut self.cells);
        cells.clear();
        cells.extend(
            (0..)
                .zip(&grids)
                .map(|(at, grid)| cell(self, at, grid.group.start, choices_of(grid).start as u32)),
        );
        let mut cells = BinaryHeap::from(cells);

        self.stack.clear();
        for _ in 0..problem.decoder.options.pop_limit {
            let Some(Cell { grid: at, row, choice, .. }) = cells.pop() else { break };
            let (grid, choices) = (&grids[at as usize], choices_of(&grids[at as usize]));
            let hypothesis = self.extend(problem, self.groups[row as usize], grid, choice);
            // Each cell has one neighbour that leads to it, so none is queued twice.
            if choice as usize + 1 < choices.end {
                let surprise = hypothesis.score + grid.future - cell(self, at, row, choice).promise;
                let mut next = cell(self, at, row, choice + 1);
                next.promise += CARRIED_SURPRISE * surprise;
                cells.push(next);
            }
            if choice as usize == choices.start && row + 1 < grid.group.end {
                cells.push(cell(self, at, row + 1, choice));
            }
            self.recombine(hypothesis, problem.choices.all[choice as usize].reordering.0[1]);
        }
        self.groups.extend(self.stack.values());
        (self.cells, self.grids[covered]) = (cells.into_vec(), grids);
    }

    fn extend(&mut self, problem: &Problem, previous: u32, grid: &Grid, choice: u32) -> Hypothesis {
        let (before, own) =
            (&self.hypotheses[previous as usize], &problem.choices.all[choice as usize]);
        let coverage = before.coverage | problem.spans.runs[grid.run as usize].set;
        let (models, tokens) = (&problem.decoder.fluency, &problem.choices.ids[own.ids.clone()]);
        let (mut fluency, context) = self.memo.step(models, before.context, choice, tokens);
        if problem.ends_sentence && coverage == problem.spans.whole {
            let end = models.score(&mut self.memo.context(context), [&fluency::END]);
            fluency = [fluency[0] + end[0], fluency[1] + end[1]];
        }
        let reordering =
            problem.reordering(before, own).map(|(score, value)| value * problem.weights[score]);
        let score = before.score
            + grid.cost
            + own.fixed
            + problem.weights.of_fluency(fluency)
            + reordering[0]
            + reordering[1];
        Hypothesis {
            coverage,
            score,
            fluency,
            previous,
            choice,
            run: grid.run,
            rival: NONE,
            context,
        }
    }

    fn recombine(&mut self, mut new: Hypothesis, reordering: [u8; 3]) {
        let id = self.hypotheses.len() as u32;
        match self.stack.entry((new.coverage, new.context, new.run, reordering)) {
            Entry::Vacant(place) => _ = place.insert(id),
            Entry::Occupied(mut place) => {
                let old = &mut self.hypotheses[*place.get() as usize];
                new.rival = if new.score > old.score {
                    place.insert(id)
                } else {
                    std::mem::replace(&mut old.rival, id)
                };
            }
        }
        self.hypotheses.push(new);
    }
}

impl Ord for Cell {
    fn cmp(&self, other: &Self) -> Ordering {
        self.promise.total_cmp(&other.promise)
    }
}

impl PartialOrd for Cell {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Cell {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Cell {}
