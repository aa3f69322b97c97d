//! The choices of an alignment, and their names.

use crate::{Symmetrisation, Thesaurus, liu};
use std::fmt;
use std::str::FromStr;

/// A way to align.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    /// An HMM in each direction, trained to agree, with priors from the dictionary.
    #[default]
    Joint,
    /// Dictionary, thesaurus, and then mutual information: see [`liu`].
    Liu,
    /// IBM Model 1 in each direction.
    Model1,
    /// The HMM in each direction.
    Hmm,
    /// The anchored HMM of [`crate::IncrementalAligner`].
    Anchored,
}

/// Gives an enum `ALL`, `Display` and `FromStr`.
macro_rules! named {
    ($kind:ident { $($value:ident => $name:literal,)* }) => {
        impl $kind {
            /// Every value.
            pub const ALL: &[$kind] = &[$($kind::$value),*];
        }

        impl fmt::Display for $kind {
            fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
                out.pad(match self { $($kind::$value => $name),* })
            }
        }

        impl FromStr for $kind {
            type Err = String;

            fn from_str(name: &str) -> Result<Self, String> {
                match name {
                    $($name => Ok($kind::$value),)*
                    _ => Err(format!("choose one of {}", [$($name),*].join(", "))),
                }
            }
        }
    };
}

named!(Method {
    Joint => "joint",
    Liu => "liu",
    Model1 => "model1",
    Hmm => "hmm",
    Anchored => "anchored",
});

named!(Symmetrisation {
    GrowDiagFinalAnd => "grow-diag-final-and",
    GrowDiagFinal => "grow-diag-final",
    GrowDiag => "grow-diag",
    Intersection => "intersection",
    Union => "union",
    Forward => "forward",
    Reverse => "reverse",
});

/// How to align.
pub struct Settings {
    /// Which method runs.
    pub method: Method,
    /// For the methods with two directions. Without one, the joint method weighs their posteriors
    /// and the others take grow-diag-final-and.
    pub symmetrisation: Option<Symmetrisation>,
    /// For the joint method: link more of the function words. The links are less precise, and give
    /// better phrases.
    pub is_dense: bool,
    /// For Liu's method, which skips its second stage without one.
    pub thesaurus: Option<Thesaurus>,
    /// For Liu's method.
    pub dictionary: liu::Dictionary,
    /// For Liu's method: the t-score that a link by mutual information must pass.
    pub threshold: f32,
}

impl Default for Settings {
    fn default() -> Self {
        Settings {
            method: Method::default(),
            symmetrisation: None,
            is_dense: false,
            thesaurus: None,
            dictionary: liu::Dictionary::default(),
            threshold: liu::THRESHOLD,
        }
    }
}
