//! Constraints, and the conditions of weights and transfers.

use super::declarations::assignments;
use super::{CategoryId, Field, Grammar, WordId};
use weiyi_engine::support::suggestion;

/// A fact about one child. With `holds` false, its opposite.
#[derive(Clone, Debug)]
pub enum Test {
    /// Its feature unifies with these values.
    Feature {
        feature: Field,
        values: Field,
        holds: bool,
    },
    Word {
        words: Vec<WordId>,
        holds: bool,
    },
    /// It has more sections than this.
    Longer {
        than: u32,
        holds: bool,
    },
}

#[derive(Clone, Debug)]
pub enum Condition {
    Child(usize, Test),
    /// Two children's values of a feature unify.
    Agree {
        children: [usize; 2],
        feature: Field,
        holds: bool,
    },
    /// The second child starts with the whole text of the first.
    Repeats {
        children: [usize; 2],
        holds: bool,
    },
    /// The phrase stands next to one of these words, or with `edge` to a mark or to nothing.
    Beside {
        is_after: bool,
        words: Vec<WordId>,
        edge: bool,
        holds: bool,
    },
    /// Whether this form of the rule has an optional child.
    Settled(bool),
    /// About the features of a child that it lacks. As a constraint it asks nothing.
    Absent(bool),
}

/// A rule's children by name, each with its position and category unless it is left out.
pub type Children<'a> = [(&'a str, Option<(usize, CategoryId)>)];

pub fn child(children: &Children, name: &str) -> Result<Option<(usize, CategoryId)>, String> {
    let mut named = children.iter().filter(|child| child.0 == name);
    match (named.next(), named.next()) {
        (Some(child), None) => Ok(child.1),
        (Some(_), _) => {
            Err(format!("two children are called `{name}`; name each, as in `{name}:first`"))
        }
        _ => {
            let cure = suggestion(name, children.iter().map(|child| child.0));
            Err(format!("the rule has no child `{name}`; {cure}"))
        }
    }
}

/// The tests of `[a=b, c!=d]`.
pub fn bracketed(
    grammar: &mut Grammar,
    category: CategoryId,
    features: &str,
) -> Result<Vec<Test>, String> {
    let tests = assignments(features)?.into_iter().map(|(name, values)| {
        test(grammar, category, name.trim_end_matches('!').trim(), !name.ends_with('!'), values)
    });
    tests.collect()
}

fn test(
    grammar: &mut Grammar,
    category: CategoryId,
    name: &str,
    holds: bool,
    values: &str,
) -> Result<Test, String> {
    if name == "word" {
        grammar.require_word(category)?;
        return Ok(Test::Word { words: grammar.intern(values)?, holds });
    }
    let feature = grammar.feature_of(category, name)?;
    Ok(Test::Feature { feature, values: grammar.features.named(name)?.values(values)?, holds })
}

/// Conditions that are joined by `and`.
pub fn all(
    grammar: &mut Grammar,
    children: &Children,
    text: &str,
) -> Result<Vec<Condition>, String> {
    let words: Vec<_> = text.split_whitespace().collect();
    let mut conditions = Vec::new();
    let mut rest = &words[..];
    loop {
        let length =
            if rest.first().is_some_and(|first| ["has", "no"].contains(first)) { 2 } else { 3 };
        let (own, after) = rest.split_at(length.min(rest.len()));
        conditions.push(one(grammar, children, own)?);
        match after {
            [] => return Ok(conditions),
            ["and", after @ ..] => rest = after,
            [other, ..] => {
                return Err(format!("`{other}` follows a condition; join conditions with `and`"));
            }
        }
    }
}

fn one(grammar: &mut Grammar, children: &Children, words: &[&str]) -> Result<Condition, String> {
    let malformed = || {
        format!(
            "`{}` is no condition; write one such as `NP.class = human`, with spaces",
            words.join(" ")
        )
    };
    let (left, operator, right) = match *words {
        ["has", name] => return Ok(Condition::Settled(child(children, name)?.is_some())),
        ["no", name] => return Ok(Condition::Settled(child(children, name)?.is_none())),
        [left, operator @ ("=" | "!=" | ">" | "<"), right] => (left, operator, right),
        _ => return Err(malformed()),
    };
    let (holds, compares) = (operator == "=", ["<", ">"].contains(&operator));
    if let ("next" | "previous", false) = (left, compares) {
        let (edge, words) = (right.split('|').any(|word| word == "edge"), grammar.intern(right)?);
        return Ok(Condition::Beside { is_after: left == "next", words, edge, holds });
    }

    let (name, feature) =
        left.split_once('.').filter(|own| compares == (own.1 == "length")).ok_or_else(malformed)?;
    let Some((at, category)) = child(children, name)? else {
        return Ok(Condition::Absent(operator == "!="));
    };
    if compares {
        let length: u32 =
            right.parse().map_err(|_| format!("`{right}` is no length; write a whole number"))?;
        let (than, holds) =
            if operator == ">" { (length, true) } else { (length.saturating_sub(1), false) };
        return Ok(Condition::Child(at, Test::Longer { than, holds }));
    }
    let Some(other) = right.strip_suffix(feature).and_then(|other| other.strip_suffix('.')) else {
        return Ok(Condition::Child(at, test(grammar, category, feature, holds, right)?));
    };
    let Some((other, other_category)) = child(children, other)? else {
        return Ok(Condition::Absent(!holds));
    };
    if feature == "text" {
        return Ok(Condition::Repeats { children: [at, other], holds });
    }
    grammar.feature_of(other_category, feature)?;
    Ok(Condition::Agree {
        children: [at, other],
        feature: grammar.feature_of(category, feature)?,
        holds,
    })
}
