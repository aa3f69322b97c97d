//! The terms of the decoder's log-linear model.

use smallvec::SmallVec;
use std::ops::{AddAssign, Index, IndexMut};
use weiyi_engine::Chart;

macro_rules! scores {
    ($($score:ident $name:literal,)+) => {
        #[derive(Clone, Copy)]
        pub enum Score { $($score,)+ }

        /// The fixed scores' names in order, and then the pattern of those for engines.
        pub const NAMES: &[&str] = &[$($name,)+ "from-*"];
    };
}

// docs/decoder.md says what each one is.
scores! {
    Inverse "inverse",
    InverseLexical "inverse-lexical",
    Direct "direct",
    Lexical "lexical",
    Rare "rare",
    LanguageModel "language-model",
    Background "background",
    Unknown "unknown",
    Words "words",
    Phrases "phrases",
    Unsaid "unsaid",
    Split "split",
    Support "support",
    Novel "novel",
    Unattested "unattested",
    Confirmed "confirmed",
    Draft "draft",
    Agreed "agreed",
    Term "term",
    Distortion "distortion",
    Detour "detour",
    Crossing "crossing",
    Monotone "monotone",
    Swapped "swapped",
    Apart "apart",
    NextMonotone "next-monotone",
    NextSwapped "next-swapped",
    NextApart "next-apart",
}

const FIXED: usize = NAMES.len() - 1;
/// Those of an entry's four probabilities, in its order.
pub const OF_ENTRY: [Score; 4] =
    [Score::Inverse, Score::InverseLexical, Score::Direct, Score::Lexical];
/// By side and orientation.
pub const OF_REORDERING: [[Score; 3]; 2] = [
    [Score::Monotone, Score::Swapped, Score::Apart],
    [Score::NextMonotone, Score::NextSwapped, Score::NextApart],
];

#[derive(Clone, Default)]
pub struct Scores {
    fixed: [f32; FIXED],
    /// By the engine's place in [`Weights`].
    engines: SmallVec<[(u16, f32); 2]>,
}

impl Scores {
    pub fn add_for_engine(&mut self, engine: u16, value: f32) {
        match self.engines.iter_mut().find(|own| own.0 == engine) {
            Some(own) => own.1 += value,
            None => self.engines.push((engine, value)),
        }
    }
}

impl Index<Score> for Scores {
    type Output = f32;

    fn index(&self, score: Score) -> &f32 {
        &self.fixed[score as usize]
    }
}

impl IndexMut<Score> for Scores {
    fn index_mut(&mut self, score: Score) -> &mut f32 {
        &mut self.fixed[score as usize]
    }
}

impl AddAssign<&Scores> for Scores {
    fn add_assign(&mut self, other: &Scores) {
        self.fixed.iter_mut().zip(other.fixed).for_each(|(sum, value)| *sum += value);
        other.engines.iter().for_each(|&(engine, value)| self.add_for_engine(engine, value));
    }
}

/// The pipeline's weights, with one for each engine whose words have been met.
pub struct Weights<'s> {
    chart: Chart<'s>,
    fixed: [f32; FIXED],
    /// Its step's name, its score's, and its weight.
    engines: Vec<(&'s str, String, f32)>,
}

/// Past this, sums of weighted scores could overflow.
const MAX_WEIGHT: f64 = 1e15;

fn weight(chart: &Chart, name: &str) -> f32 {
    chart.weight(name).clamp(-MAX_WEIGHT, MAX_WEIGHT) as f32
}

impl<'s> Weights<'s> {
    pub fn new(chart: &Chart<'s>) -> Self {
        let fixed = std::array::from_fn(|at| weight(chart, NAMES[at]));
        Weights { chart: *chart, fixed, engines: Vec::new() }
    }

    pub fn engine(&mut self, step: &'s str) -> u16 {
        let known = self.engines.iter().position(|own| own.0 == step);
        known.unwrap_or_else(|| {
            let name = format!("from-{step}");
            let weight = weight(&self.chart, &name);
            self.engines.push((step, name, weight));
            self.engines.len() - 1
        }) as u16
    }

    pub fn of_fluency(&self, [own, background]: [f32; 2]) -> f32 {
        own * self[Score::LanguageModel] + background * self[Score::Background]
    }

    pub fn total(&self, scores: &Scores) -> f32 {
        let engines = scores.engines.iter().map(|&(at, value)| value * self.engines[at as usize].2);
        scores.fixed.iter().zip(self.fixed).map(|(a, b)| a * b).chain(engines).sum()
    }

    /// The scores that are not zero, by name.
    pub fn named<'a>(&'a self, scores: &'a Scores) -> impl Iterator<Item = (&'a str, f32)> {
        let engines =
            scores.engines.iter().map(|&(at, value)| (&*self.engines[at as usize].1, value));
        NAMES.iter().copied().zip(scores.fixed).chain(engines).filter(|own| own.1 != 0.0)
    }
}

impl Index<Score> for Weights<'_> {
    type Output = f32;

    fn index(&self, score: Score) -> &f32 {
        &self.fixed[score as usize]
    }
}
