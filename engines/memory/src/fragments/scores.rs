//! What a fragment is judged by. Each score is already scaled, so that a weight of 1 suits it.

use crate::written::CARRIED;
use std::ops::{AddAssign, Index, IndexMut};
use weiyi_engine::Chart;

macro_rules! scores {
    (both { $($both:ident $name:literal $one:literal $other:literal)* }
     fragments { $($first:ident $first_name:literal $first_scale:literal)* }
     learned { $($second:ident $second_name:literal $second_scale:literal)* }) => {
        #[derive(Clone, Copy)]
        pub enum Score { $($both,)* $($first,)* $($second,)* }

        const NAMES: &[&str] = &[$($name,)* $($first_name,)* $($second_name,)*];
        pub const FRAGMENTS: Scales = Scales {
            names: &[$($name,)* $($first_name,)* CARRIED],
            values: [$($one,)* $($first_scale,)* $(0.0 * $second_scale,)*],
        };
        pub const LEARNED: Scales = Scales {
            names: &[$($name,)* $($second_name,)* CARRIED],
            values: [$($other,)* $(0.0 * $first_scale,)* $($second_scale,)*],
        };
    };
}

scores! {
    both {
        Share "share" 1.7 1.65
        Inverse "inverse" 0.2 0.1
        Rare "rare" 0.1 1.75
        Unlinked "unlinked" 0.35 0.1
        Covered "covered" 0.9 3.05
        Nouns "nouns" 0.75 1.15
        Verbs "verbs" 0.45 1.3
        Functions "functions" 0.65 0.1
        Untranslated "untranslated" 0.2 1.35
        Lost "lost" 0.5 0.75
        Unsaid "unsaid" 0.45 0.95
        Agreed "agreed" 0.25 0.45
        Scattered "scattered" 0.45 1.85
        Dropped "dropped" 0.2 0.1
        Length "length" 1.2 1.3
        Fluency "fluency" 1.8 6.4
    }
    fragments {
        Familiar "familiar" 1.1
        Foreign "foreign" 2.3
        Copied "copied" 0.8
    }
    learned {
        Latest "latest" 1.05
        Context "context" 1.0
        Capitals "capitals" 0.35
        Padded "padded" 0.6
        Disputed "disputed" 0.8
        Guessed "guessed" 0.25
        Risk "risk" 0.7
        Others "others" 0.4
        Phrases "phrases" 1.05
    }
}

/// One engine's scores.
pub struct Scales {
    pub names: &'static [&'static str],
    /// 0 for the other's.
    values: [f64; NAMES.len()],
}

#[derive(Clone, Copy)]
pub struct Scores([f64; NAMES.len()]);

impl Default for Scores {
    fn default() -> Self {
        Scores([0.0; NAMES.len()])
    }
}

impl Scores {
    /// The pipeline's weights, with the scales.
    pub fn weights(chart: &Chart, scales: &Scales) -> Self {
        Scores(std::array::from_fn(|at| scales.values[at] * chart.weight(NAMES[at])))
    }

    pub fn total(&self, weights: &Scores) -> f64 {
        self.0.iter().zip(weights.0).map(|(value, weight)| value * weight).sum()
    }

    /// As a node takes them.
    pub fn named(&self, scales: &Scales, carried: f64) -> Vec<(&'static str, f64)> {
        let values =
            self.0.iter().zip(scales.values).map(|(value, scale)| value * scale).chain([carried]);
        NAMES.iter().copied().chain([CARRIED]).zip(values).filter(|own| own.1 != 0.0).collect()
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
