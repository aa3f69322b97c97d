//! The runs of units that have choices, which may follow which, and what a move costs.

use super::choices::Choices;
use super::units::{BRACKETS, Unit};
use crate::table::Orientation;
use std::ops::Range;

/// Longer jumps cost no more.
const MAX_DISTORTION: usize = 12;
const MAX_DETOUR: u32 = 4;

/// A set of a stretch's units.
pub type Coverage = u128;

/// The units before `end`.
fn below(end: usize) -> Coverage {
    Coverage::MAX.checked_shr(Coverage::BITS - end as u32).unwrap_or(0)
}

fn between(start: usize, end: usize) -> Coverage {
    below(end) & !below(start)
}

/// A run of units with its choices.
pub struct Run {
    pub units: Range<usize>,
    pub set: Coverage,
    pub choices: Range<usize>,
    /// The units that the draft puts before it.
    earlier: Coverage,
    /// The first uncovered unit must be here or later, or the run would jump a wall.
    floor: usize,
}

/// How a run is reached. Each is zero or less.
pub struct Move {
    pub distortion: f32,
    pub detour: f32,
    pub crossing: f32,
}

pub struct Spans {
    /// By start, then end.
    pub runs: Vec<Run>,
    pub whole: Coverage,
    length: usize,
    /// Where the runs that start at each unit begin.
    starts: Vec<usize>,
    /// The units in the draft's order.
    drafted: Vec<usize>,
    /// For each unit, the runs in which the draft puts it first.
    led_by: Vec<Vec<usize>>,
    marks: Coverage,
    /// Each pair of brackets or quotes with what it holds, the inner before the outer.
    enclosures: Vec<Range<usize>>,
    /// The best sum of estimates over each range of units, by start and end.
    futures: Vec<f32>,
}

impl Spans {
    /// `order` is each unit's place in the draft.
    pub fn new(choices: &Choices, units: &[Unit], order: &[usize]) -> Self {
        let length = units.len();
        let mut drafted = vec![0; length];
        order.iter().enumerate().for_each(|(unit, &place)| drafted[place] = unit);
        let mut before = vec![0];
        drafted.iter().enumerate().for_each(|(place, unit)| before.push(before[place] | 1 << unit));

        let (mut runs, mut led_by, mut done) = (Vec::new(), vec![Vec::new(); length], 0);
        for own in choices.all.chunk_by(|a, b| a.units == b.units) {
            let Range { start, end } = own[0].units;
            let place = order[start..end].iter().copied().min().unwrap_or_default();
            let wall = units[..end].iter().rposition(|unit| unit.is_wall);
            let floor = wall.map_or(0, |wall| start.min(wall + 1));
            led_by[drafted[place]].push(runs.len());
            let (set, choices) = (between(start, end), done..done + own.len());
            runs.push(Run { units: start..end, set, choices, earlier: before[place], floor });
            done += own.len();
        }
        let starts: Vec<_> =
            (0..=length).map(|at| runs.partition_point(|run| run.units.start < at)).collect();

        let width = length + 1;
        let mut futures = vec![f32::NEG_INFINITY; width * width];
        for start in (0..=length).rev() {
            futures[start * width + start] = 0.0;
            for run in runs[starts[start]..].iter().take_while(|run| run.units.start == start) {
                let estimate = choices.all[run.choices.start].estimate;
                for end in run.units.end..=length {
                    let total = estimate + futures[run.units.end * width + end];
                    futures[start * width + end] = futures[start * width + end].max(total);
                }
            }
        }
        let marks = (0..length).filter(|&at| units[at].is_mark).fold(0, |set, at| set | 1 << at);
        Spans {
            runs,
            whole: below(length),
            length,
            starts,
            drafted,
            led_by,
            marks,
            enclosures: enclosures(units),
            futures,
        }
    }

    /// The best that the uncovered units can score. Minus infinity if no choices fit their gaps.
    pub fn future(&self, coverage: Coverage) -> f32 {
        let (mut open, mut sum) = (!coverage & self.whole, 0.0);
        while open != 0 {
            let start = open.trailing_zeros() as usize;
            let end = start + (open >> start).trailing_ones() as usize;
            sum += self.futures[start * (self.length + 1) + end];
            open &= !below(end);
        }
        sum
    }

    /// Visits the runs that may come next: those near the first gap or just after the last run, and
    /// those that the draft puts next.
    pub fn each_next(
        &self,
        coverage: Coverage,
        last_end: usize,
        limit: usize,
        mut visit: impl FnMut(usize, &Run),
    ) {
        let set_of = |own: &Range<usize>| between(own.start, own.end);
        // What has been opened is finished first.
        let is_open = |set: &Coverage| set & coverage != 0 && set & !coverage != 0;
        let within = self.enclosures.iter().map(set_of).find(is_open).unwrap_or(self.whole);
        let gap = (within & !coverage).trailing_zeros() as usize;
        let near = gap.saturating_add(limit).min(self.length - 1) + 1;
        let starts =
            (between(gap, near) | between(last_end, self.length.min(last_end + 1))) & !coverage;
        let mut try_run = |at: usize| {
            let run = &self.runs[at];
            let covered = coverage | run.set;
            let keeps = |own: &Range<usize>| {
                let (set, has) = (set_of(own), |unit: usize| covered >> unit & 1 == 1);
                set & run.set == 0 || (has(own.start) && (!has(own.end - 1) || set & !covered == 0))
            };
            if run.set & coverage == 0
                && run.set & within != 0
                && gap >= run.floor
                && self.enclosures.iter().all(keeps)
            {
                visit(at, run);
            }
        };
        let mut left = starts;
        while left != 0 {
            let start = left.trailing_zeros() as usize;
            left &= left - 1;
            (self.starts[start]..self.starts[start + 1]).for_each(&mut try_run);
        }
        if let Some(&next) = self.drafted.iter().find(|&unit| coverage >> unit & 1 == 0) {
            let is_far = |at: &&usize| starts >> self.runs[**at].units.start & 1 == 0;
            self.led_by[next].iter().filter(is_far).for_each(|&at| try_run(at));
        }
    }

    /// A jump that keeps to the draft's order is free.
    pub fn move_to(&self, run: &Run, coverage: Coverage, last_end: usize) -> Move {
        let detour = (run.earlier & !coverage).count_ones().min(MAX_DETOUR);
        if detour == 0 {
            return Move { distortion: 0.0, detour: 0.0, crossing: 0.0 };
        }
        let distortion = run.units.start.abs_diff(last_end).min(MAX_DISTORTION);
        let open = !coverage & below(run.units.start);
        // A mark that is left behind, or taken while words before it are.
        let crosses = open & self.marks != 0 || (open != 0 && run.set & self.marks != 0);
        Move {
            distortion: -(distortion as f32),
            detour: -(detour as f32),
            crossing: -f32::from(u8::from(crosses)),
        }
    }
}

fn enclosures(units: &[Unit]) -> Vec<Range<usize>> {
    let (mut open, mut all) = (Vec::<(usize, char)>::new(), Vec::new());
    for (at, mark) in units.iter().enumerate().filter_map(|(at, unit)| Some((at, unit.bracket?))) {
        if let Some(found) = open.iter().rposition(|own| own.1 == mark) {
            all.push(open[found].0..at + 1);
            open.truncate(found);
        } else {
            open.extend(BRACKETS.iter().find(|pair| pair[0] == mark).map(|pair| (at, pair[1])));
        }
    }
    all
}

/// Units that are covered already do not part two runs.
pub fn orientation(last: &Range<usize>, next: &Range<usize>, coverage: Coverage) -> Orientation {
    match next.start >= last.end {
        true if between(last.end, next.start) & !coverage == 0 => Orientation::Monotone,
        false if between(next.end, last.start) & !coverage == 0 => Orientation::Swapped,
        _ => Orientation::Apart,
    }
}
