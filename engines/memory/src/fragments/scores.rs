//! What a fragment is judged by. Each score is already scaled, so that a weight of 1 suits it.

use std::ops::{AddAssign, Index, IndexMut};
use weiyi_engine::Chart;

macro_rules! scores {
    ($($variant:ident $name:literal $scale:literal)*) => {
        #[derive(Clone, Copy)]
        pub enum Score { $($variant),* }

        pub const NAMES: &[&str] = &[$($name),*, crate::written::CARRIED];
        const SCALES: &[f64] = &[$($scale),*];
    };
}

scores! {
    Share "share" 1.7
    Inverse "inverse" 0.2
    Rare "rare" 0.1
    Unlinked "unlinked" 0.35
    Covered "covered" 0.9
    Familiar "familiar" 1.1
    Foreign "foreign" 2.3
    Nouns "nouns" 0.75
    Verbs "verbs" 0.45
    Functions "functions" 0.65
    Untranslated "untranslated" 0.2
    Copied "copied" 0.8
    Lost "lost" 0.5
    Unsaid "unsaid" 0.45
    Agreed "agreed" 0.25
    Scattered "scattered" 0.45
    Dropped "dropped" 0.2
    Length "length" 1.2
    Fluency "fluency" 1.8
}

#[derive(Clone, Copy, Default)]
pub struct Scores([f64; SCALES.len()]);

impl Scores {
    /// The pipeline's weights, with the scales.
    pub fn weights(chart: &Chart) -> Self {
        Scores(std::array::from_fn(|at| SCALES[at] * chart.weight(NAMES[at])))
    }

    pub fn total(&self, weights: &Scores) -> f64 {
        self.0.iter().zip(weights.0).map(|(value, weight)| value * weight).sum()
    }

    /// As a node takes them.
    pub fn named(&self, carried: f64) -> Vec<(&'static str, f64)> {
        let values = self.0.iter().zip(SCALES).map(|(value, scale)| value * scale).chain([carried]);
        NAMES.iter().copied().zip(values).filter(|own| own.1 != 0.0).collect()
    }
}

impl Index<Score> for Scores {
    type Output = f64;

    fn index(&self, score: Score) -> &f64 {
        &self.0[score as usize]
    }
}

impl IndexMut<Score> for Scores {
    fn index_mut(&mut self, score: Score) -> &mut f64 {
        &mut self.0[score as usize]
    }
}

impl AddAssign<&Scores> for Scores {
    fn add_assign(&mut self, other: &Scores) {
        self.0.iter_mut().zip(other.0).for_each(|(own, other)| *own += other);
    }
}
