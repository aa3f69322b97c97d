//! HowNet's description language, as the feature structure of §4.3.2.

use super::hierarchy::Hierarchy;
use super::tree::Places;

/// Matching takes time by the square of this. No sense of HowNet has half as many.
const MAX_DESCRIPTORS: usize = 32;
/// The marks of Table 4.1 that may stand before a value. They combine, as in `^$`.
const SYMBOLS: [char; 11] = ['#', '%', '$', '*', '+', '&', '@', '?', '!', '^', '~'];

#[derive(Default)]
pub struct Definition {
    /// Whether it stands in braces.
    pub is_function_word: bool,
    pub first: Value,
    pub others: Vec<Value>,
    /// Such as `content=letter|信件`, sorted by role.
    pub roles: Vec<Feature>,
    /// Such as `#occupation|职位`, sorted by symbol.
    pub symbols: Vec<Feature>,
}

pub struct Feature {
    pub attribute: Box<str>,
    pub values: Vec<Value>,
}

/// A sememe, or a specific word.
#[derive(Default)]
pub struct Value {
    /// A specific word keeps its parentheses.
    pub name: Box<str>,
    pub places: Places,
}

impl Value {
    pub fn is_specific_word(&self) -> bool {
        self.name.starts_with('(')
    }

    pub fn english(&self) -> &str {
        english(&self.name)
    }
}

impl Definition {
    /// HowNet has slips such as a missing bar or bracket, so any text is given some reading.
    pub fn parse(text: &str, hierarchy: &Hierarchy) -> Self {
        let is_function_word = text.starts_with('{');
        let value = |text: &str, is_specific: bool| {
            let name = text.trim_matches(['(', ')', ' ']);
            if is_specific || text.starts_with('(') {
                return Value { name: format!("({name})").into(), places: Places::new() };
            }
            let places = hierarchy.places(name.trim_start_matches(SYMBOLS), is_function_word);
            Value { name: name.into(), places }
        };
        let mut definition = Definition { is_function_word, ..Definition::default() };
        let descriptors = text.split([',', '，']).map(|descriptor| {
            descriptor.trim_matches(|c: char| c.is_whitespace() || "{}[]".contains(c))
        });
        // `location=<>` leaves its role open.
        let filled = descriptors.filter(|text| !text.is_empty() && !text.ends_with("<>"));
        for (index, descriptor) in filled.take(MAX_DESCRIPTORS).enumerate() {
            let bare = descriptor.trim_start_matches(SYMBOLS);
            let symbol = &descriptor[..descriptor.len() - bare.len()];
            if index == 0 {
                definition.first = value(descriptor, false);
            } else if !symbol.is_empty() {
                add(&mut definition.symbols, symbol, value(bare, false));
            } else if let Some((role, filler)) = descriptor.split_once('=') {
                let name = english(role.trim_start_matches('(').trim());
                add(&mut definition.roles, name, value(filler.trim(), role.starts_with('(')));
            } else {
                definition.others.push(value(descriptor, false));
            }
        }
        definition
    }

    pub fn values(&self) -> impl Iterator<Item = &Value> {
        let features = self.roles.iter().chain(&self.symbols);
        let plain = [&self.first].into_iter().chain(&self.others);
        plain.chain(features.flat_map(|feature| &feature.values))
    }
}

fn add(features: &mut Vec<Feature>, attribute: &str, value: Value) {
    match features.binary_search_by_key(&attribute, |feature| &feature.attribute) {
        Ok(at) => features[at].values.push(value),
        Err(at) => {
            features.insert(at, Feature { attribute: attribute.into(), values: vec![value] })
        }
    }
}

fn english(name: &str) -> &str {
    name.split_once('|').map_or(name, |halves| halves.0)
}
