//! Noun phrases: every modifier goes first, with 的 or a measure word where it needs one.

use super::Writer;
use super::prepositions::govern;
use weiyi_chinese::is_han;
use weiyi_engine::Result;
use weiyi_phrase::{Line, Phrase};

fn rank(dependent: &Phrase) -> u8 {
    match dependent.role {
        "title" => 0,
        "attribute" | "owner" => 1,
        "outer" => 2,
        "determiner" => 3,
        "number" => 4,
        _ => 5,
    }
}

/// What joins a dependent to its noun.
fn joint<'s>(dependent: &Phrase<'s>, noun: &Phrase<'s>) -> &'s str {
    let (text, is_alone) = (dependent.text(), dependent.dependents.is_empty());
    let is_close = noun.has("class", "kin") && dependent.get("type") == "owner";
    match (dependent.role, dependent.feature("joint")) {
        ("modifier" | "attribute", Some(joint)) => joint,
        _ if text.ends_with('的') => "",
        ("attribute", _) => "的",
        ("owner", _) if !is_close => "的",
        ("modifier", _) if dependent.label == "a" && !(is_alone && text.chars().count() == 1) => {
            "的"
        }
        ("modifier", _) if dependent.label == "v" => "的",
        ("given", _) if text.contains(is_han) && noun.text().contains(is_han) => "·",
        _ => "",
    }
}

/// Whether a measure word must follow a number or a determiner.
fn counts(word: &Phrase) -> bool {
    ["number", "ordinal", "several", "CD"].contains(&word.label)
        || ["counting", "article"].contains(&word.get("type"))
}

impl<'w, 's> Writer<'w, 's> {
    pub(super) fn noun(self, noun: &mut Phrase<'s>, line: &mut Line<'w, 's>) -> Result<()> {
        let mut before = noun.take_if(|dependent| dependent.is_before);
        before.sort_by_key(rank);
        let measure = match noun.feature("measure") {
            Some(measure) => measure,
            None if noun.has("count", "mass") => "种",
            None => "个",
        };
        let last_counting =
            before.iter().rposition(|word| word.role != "attribute" && counts(word));
        let has_number = before.iter().any(|word| word.role == "number" || word.label == "ordinal");
        for (at, mut dependent) in before.into_iter().enumerate() {
            if dependent.role == "attribute" || dependent.role == "oblique" {
                dependent
                    .suggest("use", if dependent.role == "attribute" { "attribute" } else { "" });
                govern(&mut dependent, noun);
            }
            let is_needless = has_number
                || (noun.role == "object"
                    && noun.feature("in-phrase").is_some()
                    && !measure.is_empty()
                    && noun.feature("counted").is_none());
            if dependent.get("type") == "article" && is_needless {
                dependent.word.into_iter().try_for_each(|word| line.put(word, "", &[]))?;
                continue;
            }
            let joint = joint(&dependent, noun);
            // 420万人 needs none.
            let is_large = dependent.text().ends_with(['万', '亿']) && noun.text() == "人";
            let measure = if Some(at) == last_counting && !is_large { measure } else { "" };
            line.nodes.push(self.write(dependent)?);
            line.add(measure, &[])?;
            line.add(joint, &[])?;
        }
        self.head(noun, noun.feature("says").unwrap_or(noun.text()), line)?;
        for mut dependent in std::mem::take(&mut noun.dependents) {
            line.add(if dependent.role == "trailing" { "，" } else { "" }, &[])?;
            dependent.suggest("in-phrase", noun.get("in-phrase"));
            line.nodes.push(self.write(dependent)?);
        }
        Ok(())
    }
}
