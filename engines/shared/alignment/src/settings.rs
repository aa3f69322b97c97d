//! The choices of an alignment.

use std::fmt;
use std::str::FromStr;

/// A way to align.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    /// An HMM in each direction, trained to agree, with priors from the dictionary.
    #[default]
    Joint,
}

impl Method {
    /// Every method, with its name.
    pub const ALL: [(Method, &str); 1] = [(Method::Joint, "joint")];
}

impl fmt::Display for Method {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(Method::ALL[*self as usize].1)
    }
}

impl FromStr for Method {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        named(&Method::ALL, name)
    }
}

fn named<T: Copy>(all: &[(T, &str)], name: &str) -> Result<T, String> {
    let names = || all.iter().map(|known| known.1).collect::<Vec<_>>().join(", ");
    let found = all.iter().find(|known| known.1 == name);
    found.map(|known| known.0).ok_or_else(|| format!("choose one of {}", names()))
}

/// How to align.
#[derive(Default)]
pub struct Settings {
    /// Which method runs.
    pub method: Method,
}
