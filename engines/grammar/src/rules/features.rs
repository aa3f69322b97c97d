//! Feature structures as bits. Each value of each feature has one, so a disjunction is several
//! bits, and unification is `&`.

use weiyi_engine::support::suggestion;

const WORDS: usize = 4;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bits(pub [u64; WORDS]);

/// Some values of one feature.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Field {
    word: usize,
    mask: u64,
}

impl Bits {
    pub fn get(&self, field: Field) -> Field {
        Field { mask: self.0[field.word % WORDS] & field.mask, ..field }
    }

    pub fn has(&self, field: Field) -> bool {
        !self.get(field).is_empty()
    }

    pub fn add(&mut self, field: Field) {
        self.0[field.word] |= field.mask;
    }

    pub fn remove(&mut self, field: Field) {
        self.0[field.word] &= !field.mask;
    }

    /// Gives a feature these values.
    pub fn set(&mut self, feature: Field, values: Field) {
        self.remove(feature);
        self.add(values);
    }

    /// Those of its bits that are in `kept`, and all of `added`.
    pub fn blend(&self, kept: &Bits, added: &Bits) -> Bits {
        Bits(std::array::from_fn(|at| self.0[at] & kept.0[at] | added.0[at]))
    }
}

impl Field {
    pub fn is_empty(self) -> bool {
        self.mask == 0
    }

    pub fn without(self, other: Field) -> Field {
        Field { mask: self.mask & !other.mask, ..self }
    }
}

pub struct Feature {
    pub name: String,
    values: Vec<String>,
    /// All its values.
    pub field: Field,
}

impl Feature {
    /// The values that it has among these, and no others.
    pub fn known<'a>(&self, values: impl Iterator<Item = &'a str>) -> Field {
        let places = values.filter_map(|value| self.values.iter().position(|known| known == value));
        let mask = places.fold(0, |mask, place| mask | 1 << place);
        Field { mask: mask << self.field.mask.trailing_zeros(), ..self.field }
    }

    /// The values of `a|b`.
    pub fn values(&self, written: &str) -> Result<Field, String> {
        match written.split('|').find(|value| self.known([*value].into_iter()).is_empty()) {
            None => Ok(self.known(written.split('|'))),
            Some(wrong) => {
                let cure = suggestion(wrong, self.values.iter().map(String::as_str));
                Err(format!("`{wrong}` is no value of `{}`; {cure}", self.name))
            }
        }
    }
}

#[derive(Default)]
pub struct Features {
    all: Vec<Feature>,
    /// The first value of each.
    pub defaults: Bits,
    /// How many bits of each word are taken.
    used: [usize; WORDS],
}

impl Features {
    pub fn declare(&mut self, name: &str, values: &[&str]) -> Result<(), String> {
        if self.find(name).is_some() || ["word", "length", "text"].contains(&name) {
            return Err(format!("there is a feature `{name}` already; choose another name"));
        }
        if values.is_empty() {
            return Err("list the feature's values, the default first".into());
        }
        let word =
            self.used.iter().position(|used| used + values.len() <= 64).ok_or_else(|| {
                format!(
                    "a feature has at most 64 values, and all together {}; merge some",
                    64 * WORDS
                )
            })?;
        let field = Field { word, mask: u64::MAX >> (64 - values.len()) << self.used[word] };
        self.defaults.add(Field { word, mask: 1 << self.used[word] });
        self.used[word] += values.len();
        let values = values.iter().map(|&value| value.into()).collect();
        self.all.push(Feature { name: name.into(), values, field });
        Ok(())
    }

    pub fn find(&self, name: &str) -> Option<&Feature> {
        self.all.iter().find(|feature| feature.name == name)
    }

    pub fn named(&self, name: &str) -> Result<&Feature, String> {
        self.find(name).ok_or_else(|| {
            let known = self.all.iter().map(|feature| feature.name.as_str());
            format!(
                "there is no feature `{name}`; {}",
                suggestion(name, known.chain(["word", "length"]))
            )
        })
    }

    /// The structure of a word that has these features. Unknown ones are ignored, and of two the last wins.
    pub fn of_word<'a>(&self, features: impl Iterator<Item = (&'a str, &'a str)>) -> Bits {
        let mut bits = self.defaults;
        for (feature, values) in
            features.filter_map(|(key, values)| Some((self.find(key)?, values)))
        {
            let values = feature.known(values.split(' '));
            if !values.is_empty() {
                bits.set(feature.field, values);
            }
        }
        bits
    }
}
