//! Along a direction, each candidate's score is a line. The upper envelope says which is best where.

use super::list::highest;

/// From `step` on, the candidate `to` is the best in place of `from`.
#[derive(Clone, Copy)]
pub struct Turn {
    pub step: f64,
    pub from: usize,
    pub to: usize,
}

pub struct Lines<'a> {
    pub heights: &'a [f32],
    pub slopes: &'a [f32],
}

impl Lines<'_> {
    /// The best candidate at the step `low`, and each turn from there to `high`, in order.
    ///
    /// Few lines reach the envelope, so splitting at crossings is far quicker than sorting them all.
    pub fn envelope(&self, low: f64, high: f64) -> (usize, Vec<Turn>) {
        let lines = self.heights.iter().zip(self.slopes);
        let [first, last] = [low, high]
            .map(|step| highest(lines.clone().map(|(height, slope)| height + step as f32 * slope)));
        let mut turns = Vec::new();
        if self.slopes[first] < self.slopes[last] {
            self.split(first, last, &Vec::from_iter(0..self.heights.len()), &mut turns);
        }
        (first, turns)
    }

    fn split(&self, from: usize, to: usize, lines: &[usize], turns: &mut Vec<Turn>) {
        let (lowest, steepest) = (self.slopes[from], self.slopes[to]);
        let step =
            (self.at(from, 0.0) - self.at(to, 0.0)) / (f64::from(steepest) - f64::from(lowest));
        let crossing = self.at(from, step);
        let above: Vec<_> = (lines.iter().copied())
            .filter(|&line| self.at(line, step) > crossing)
            .filter(|&line| lowest < self.slopes[line] && self.slopes[line] < steepest)
            .collect();
        let higher = |a, b| if self.at(b, step) > self.at(a, step) { b } else { a };
        match above.iter().copied().reduce(higher) {
            Some(top) => {
                self.split(from, top, &above, turns);
                self.split(top, to, &above, turns);
            }
            // Rounding must not put a turn before the one that leads to it.
            None => {
                let step = turns.last().map_or(step, |last| step.max(last.step));
                turns.push(Turn { step, from, to });
            }
        }
    }

    fn at(&self, line: usize, step: f64) -> f64 {
        f64::from(self.heights[line]) + step * f64::from(self.slopes[line])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_envelope_is_the_highest_line_everywhere() {
        let mut rng = fastrand::Rng::with_seed(3);
        for _ in 0..500 {
            // Whole numbers make parallel, equal and concurrent lines common.
            let count = rng.usize(1..20);
            let [heights, slopes] =
                [(); 2].map(|()| Vec::from_iter((0..count).map(|_| f32::from(rng.i8(-6..6)))));
            let lines = Lines { heights: &heights, slopes: &slopes };
            let (first, turns) = lines.envelope(-3.0, 2.0);
            for _ in 0..50 {
                let step = 5.0 * rng.f64() - 3.0;
                let found = turns.iter().rfind(|turn| turn.step < step).map_or(first, |t| t.to);
                let expected = highest((0..count).map(|line| lines.at(line, step) as f32));
                assert_eq!(found, expected, "{heights:?} {slopes:?} at {step}");
            }
        }
    }
}
