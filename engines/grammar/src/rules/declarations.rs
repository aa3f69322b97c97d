//! Features, categories, and how words and phrases enter the grammar.

use super::source::Line;
use super::{Category, CategoryId, Field, Grammar, Mother, Symbol, WordId, conditions};
use crate::template::{Item, Kind};
use weiyi_engine::support::{nearest, suggestion};

const MAX_CATEGORIES: usize = 256;

pub fn declare(grammar: &mut Grammar, line: &Line) -> Result<(), String> {
    // A list of features has its own `=`.
    let brackets = line.text.rfind(']').filter(|_| line.keyword == "word").unwrap_or(0);
    let at = line.text[brackets..].find('=').map_or(line.text.len(), |at| brackets + at);
    let (left, right) = (line.text[..at].trim(), line.text[at..].trim_start_matches('=').trim());
    let items: Vec<_> = right.split_whitespace().collect();
    if left.is_empty() || (items.is_empty() && !["category", "target"].contains(&line.keyword)) {
        return Err(format!("write `{} NAME = …`", line.keyword));
    }
    match line.keyword {
        "feature" => grammar.features.declare(left, &items)?,
        "category" => category(grammar, left, &items)?,
        "piece" => {
            for name in left.split_whitespace() {
                let category = grammar.category(name)?;
                grammar.categories[usize::from(category)].piece = weight(right)?;
            }
        }
        "skip" => {
            let weight = weight(right)?;
            grammar.skipped.extend(left.split_whitespace().map(|label| (label.into(), weight)));
        }
        "target" => {
            for key in left.split_whitespace() {
                grammar
                    .targets
                    .entry(key.into())
                    .or_default()
                    .extend(items.iter().map(|&value| value.into()));
            }
        }
        "word" => {
            let mother = lexical(grammar, left)?;
            grammar.categories[usize::from(mother.category)].is_lexical = true;
            for label in items {
                grammar.labels.entry(label.into()).or_default().push(mother.clone());
            }
        }
        "phrase" => drop(grammar.phrases.insert(left.into(), lexical(grammar, right)?)),
        _ => {
            let (name, features) = bracketed(right)?;
            let category = grammar.category(name)?;
            let tests = conditions::bracketed(grammar, category, features)?;
            grammar.slots.extend(
                left.split_whitespace()
                    .map(|slot| (slot.into(), Symbol { category, tests: tests.clone() })),
            );
        }
    }
    Ok(())
}

/// Declaring a category again gives it more features.
fn category(grammar: &mut Grammar, name: &str, features: &[&str]) -> Result<(), String> {
    if !is_category(name) || !name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-') {
        return Err(format!(
            "`{name}` cannot name a category; use a capital, then letters and digits"
        ));
    }
    if grammar.category(name).is_err() {
        if grammar.categories.len() == MAX_CATEGORIES {
            return Err(format!("a grammar has at most {MAX_CATEGORIES} categories; merge some"));
        }
        grammar.add_category(name);
    }
    let at = usize::from(grammar.category(name)?);
    for &feature in features {
        match feature {
            "word" => grammar.categories[at].has_word = true,
            _ => grammar.categories[at].bits.add(grammar.features.named(feature)?.field),
        }
    }
    Ok(())
}

/// `N[name=yes]`: a category that takes a word's own features, but for those given.
fn lexical(grammar: &Grammar, written: &str) -> Result<Mother, String> {
    let (name, features) = bracketed(written)?;
    let category = grammar.category(name)?;
    let Category { bits, has_word, .. } = grammar.categories[usize::from(category)];
    let mut mother =
        Mother { category, inherited: bits, word: has_word.then_some(0), ..Mother::default() };
    for (name, values) in assignments(features)? {
        mother.inherited.remove(grammar.feature_of(category, name)?);
        mother.fixed.add(grammar.features.named(name)?.values(values)?);
    }
    Ok(mother)
}

pub fn is_category(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_uppercase())
}

/// `NAME[…]` as its two parts.
pub fn bracketed(written: &str) -> Result<(&str, &str), String> {
    match written.split_once('[') {
        Some((name, rest)) => {
            Ok((name, rest.strip_suffix(']').ok_or("a `[` is never closed; add `]`")?))
        }
        None => Ok((written, "")),
    }
}

/// The pairs of `a=b, c=d`.
pub fn assignments(features: &str) -> Result<Vec<(&str, &str)>, String> {
    let pairs = features.split(',').filter(|feature| !feature.trim().is_empty()).map(|feature| {
        let (name, value) =
            feature.split_once('=').ok_or(format!("write `{}=VALUE`", feature.trim()))?;
        Ok((name.trim(), value.trim()))
    });
    pairs.collect()
}

pub fn weight(text: &str) -> Result<f32, String> {
    let weight = text.trim().parse().ok().filter(|weight: &f32| weight.abs() <= 1000.0);
    weight.ok_or_else(|| {
        format!("`{text}` is no weight; write a number from -1000 to 1000, such as -0.5")
    })
}

impl Grammar {
    /// Catches a misspelt feature in a transfer, if the grammar declares any.
    pub(super) fn check_targets(&self, items: &[Item]) -> Result<(), String> {
        for item in items.iter().filter(|_| !self.targets.is_empty()) {
            for (key, value) in item.features().filter(|feature| !feature.0.starts_with("with-")) {
                let Some(values) = self.targets.get(key) else {
                    let cure = nearest(key, self.targets.keys().map(String::as_str));
                    let cure = cure.map_or(format!("declare `target {key}`"), |near| {
                        format!("did you mean `{near}`?")
                    });
                    return Err(format!("no generator reads `{key}`; {cure}"));
                };
                if !values.is_empty() && !values.iter().any(|known| known == value) {
                    let cure = suggestion(value, values.iter().map(String::as_str));
                    return Err(format!("`{value}` is no value of `{key}`; {cure}"));
                }
            }
            if let Kind::Group(items) = &item.kind {
                self.check_targets(items)?;
            }
        }
        Ok(())
    }

    pub(super) fn add_category(&mut self, name: &str) -> &mut Category {
        let at = self.categories.len();
        self.categories.push(Category { name: name.into(), ..Category::default() });
        &mut self.categories[at]
    }

    pub(super) fn category(&self, name: &str) -> Result<CategoryId, String> {
        let names = self.categories.iter().map(|category| category.name.as_str());
        let found = names.clone().position(|known| known == name).filter(|&at| at > 0);
        found.map(|at| at as CategoryId).ok_or_else(|| {
            format!("there is no category `{name}`; {}", suggestion(name, names.skip(1)))
        })
    }

    /// All the values of a feature that a category has.
    pub(super) fn feature_of(&self, category: CategoryId, name: &str) -> Result<Field, String> {
        let (field, category) =
            (self.features.named(name)?.field, &self.categories[usize::from(category)]);
        match category.bits.has(field) {
            true => Ok(field),
            false => Err(lacks(category, name)),
        }
    }

    pub(super) fn require_word(&self, category: CategoryId) -> Result<(), String> {
        let own = &self.categories[usize::from(category)];
        if own.has_word || category == super::LITERAL { Ok(()) } else { Err(lacks(own, "word")) }
    }

    /// The words of `a|b`, sorted. `_` stands for a space.
    pub(super) fn intern(&mut self, words: &str) -> Result<Vec<WordId>, String> {
        let mut ids = Vec::new();
        for word in words.split('|') {
            let next = WordId::try_from(self.words.len() + 1)
                .map_err(|_| "the rules name too many words; use a dictionary")?;
            if word.is_empty() {
                return Err(format!("`{words}` has an empty word; remove a `|`"));
            }
            ids.push(*self.words.entry(weiyi_entries::key(word).replace('_', " ")).or_insert(next));
        }
        ids.sort_unstable();
        ids.dedup();
        Ok(ids)
    }
}

fn lacks(category: &Category, feature: &str) -> String {
    let name = &category.name;
    format!("`{name}` has no feature `{feature}`; declare `category {name} = {feature}`")
}
