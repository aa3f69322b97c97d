//! Noun phrases: every modifier goes first, with 的 or a measure word where it needs one.

use super::prepositions::govern;
use super::queries::{dependent_mut, length, lift_trailing, pause, said};
use super::{Writer, determiners, joints};
use weiyi_engine::Result;
use weiyi_phrase::{Line, Phrase};

/// The longest clause that stays between 一个 and its noun.
const SHORT_ATTRIBUTE: usize = 12;

fn rank(dependent: &Phrase) -> u8 {
    match dependent.role {
        "owner" => 0,
        "title" => 1,
        "attribute"
            if ["v", "a"].contains(&dependent.label) && length(dependent) <= SHORT_ATTRIBUTE =>
        {
            3
        }
        "attribute" if dependent.feature("zh-inner").is_some() => 6,
        "attribute" => 2,
        "outer" => 4,
        "determiner" | "number" => 5,
        _ => 7,
    }
}

/// Takes out what stands before the noun, in order. 一个 leads a clause, and 这个 follows it.
fn take_modifiers<'s>(noun: &mut Phrase<'s>) -> Vec<Phrase<'s>> {
    let is_indefinite = noun
        .find("determiner")
        .is_none_or(|own| !["definite", "counting"].contains(&own.get("type")));
    let mut modifiers = noun.take_if(|dependent| dependent.is_before);
    modifiers.sort_by_key(|own| match rank(own) {
        3 if is_indefinite => 6,
        rank => rank,
    });
    modifiers.iter_mut().filter(|own| own.role == "oblique").for_each(|own| govern(own, noun));
    for own in modifiers.iter_mut().filter(|own| own.role == "attribute") {
        own.suggest("use", "attribute");
        govern(own, noun);
        if let Some(object) = dependent_mut(own, "object") {
            object.suggest("in-attribute", "yes");
        }
    }
    modifiers
}

impl<'w, 's> Writer<'w, 's> {
    pub(super) fn noun(self, noun: &mut Phrase<'s>, line: &mut Line<'w, 's>) -> Result<()> {
        determiners::fit(noun);
        determiners::count_conjuncts(noun);
        let mut modifiers = take_modifiers(noun);
        let trailing = modifiers.iter_mut().flat_map(lift_trailing).collect();
        let joints = joints::of(&modifiers, noun);
        let (count, last) =
            (modifiers.iter().rposition(determiners::counts), modifiers.len().checked_sub(1));
        for (at, (modifier, joint)) in modifiers.into_iter().zip(joints).enumerate() {
            let measure = if Some(at) == count {
                determiners::measure(&modifier, noun, count == last)
            } else {
                ""
            };
            line.nodes.push(self.write(modifier)?);
            line.add(measure, &[])?;
            line.add(joint, &[])?;
        }
        self.head(noun, said(noun), line)?;
        for mut dependent in std::mem::take(&mut noun.dependents) {
            line.add(pause(&dependent), &[])?;
            dependent.suggest("in-phrase", noun.get("in-phrase"));
            line.nodes.push(self.write(dependent)?);
        }
        self.afterthoughts(trailing, line)
    }
}
