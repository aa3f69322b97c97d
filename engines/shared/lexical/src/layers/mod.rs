//! The five layers of Liu 2004 §3.2.2, and what serves them.

pub(crate) mod characters;
pub(crate) mod classes;
pub(crate) mod morphology;
pub(crate) mod nested;
mod paths;
pub(crate) mod rough;
pub(crate) mod tagger;
pub(crate) mod unknown;

use std::fmt;
use std::str::FromStr;
use weiyi_support::suggestion;

/// A part of the cascade that can be switched off. The rough paths of layer 1 always run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layer {
    /// In layer 1: reduplication, affixes and separable verbs.
    Morphology,
    /// In layer 2: numbers and times.
    Numbers,
    /// In layer 2: Chinese, Japanese and transliterated persons.
    Persons,
    /// In layer 2: Chinese and transliterated places.
    Places,
    /// In layer 2: other names, and new words.
    Others,
    /// In layer 3: places of several words.
    NestedPlaces,
    /// In layer 3: organisations.
    Organisations,
    /// Layer 4. Without it, words are chosen by their own probabilities.
    Classes,
    /// Layer 5. Without it, each word gets its commonest tag.
    Tagger,
    /// The character model's evidence, which only a trained model has.
    Characters,
}

const NAMES: [(Layer, &str); 10] = [
    (Layer::Morphology, "morphology"),
    (Layer::Numbers, "numbers"),
    (Layer::Persons, "persons"),
    (Layer::Places, "places"),
    (Layer::Others, "others"),
    (Layer::NestedPlaces, "nested-places"),
    (Layer::Organisations, "organisations"),
    (Layer::Classes, "classes"),
    (Layer::Tagger, "tagger"),
    (Layer::Characters, "characters"),
];

impl FromStr for Layer {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let found = NAMES.iter().find(|known| known.1 == name).map(|known| known.0);
        found.ok_or_else(|| {
            format!("there is no layer `{name}`; {}", suggestion(name, NAMES.map(|known| known.1)))
        })
    }
}

impl fmt::Display for Layer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(NAMES[*self as usize].1)
    }
}

/// The layers that run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layers(u16);

impl Layers {
    /// The whole cascade.
    pub const ALL: Layers = Layers((1 << NAMES.len()) - 1);
    /// Layer 1 alone.
    pub const FAST: Layers = Layers(1 << Layer::Morphology as u16);

    /// These, less some.
    pub fn without(self, layers: &[Layer]) -> Self {
        Layers(layers.iter().fold(self.0, |on, &layer| on & !(1 << layer as u16)))
    }

    /// Whether one runs.
    #[inline]
    pub fn has(self, layer: Layer) -> bool {
        self.0 & 1 << layer as u16 != 0
    }

    /// Whether the rough path is the last word on where words end.
    pub fn ends_with_rough_path(self) -> bool {
        self.without(&[Layer::Morphology, Layer::Tagger, Layer::Characters]).0 == 0
    }
}
