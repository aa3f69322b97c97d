//! 的 and the dot of a name: what joins a dependent to its noun.

use super::queries::{has_class, said, syllables};
use weiyi_chinese::is_han;
use weiyi_phrase::Phrase;

/// The joint of each dependent that stands before a noun. Of several 的, the dispensable ones go.
pub fn of<'s>(dependents: &[Phrase<'s>], noun: &Phrase<'s>) -> Vec<&'s str> {
    let mut joints: Vec<_> = dependents.iter().map(|own| joint(own, noun)).collect();
    let is_nested = noun.role == "attribute" || noun.feature("in-attribute").is_some();
    for (at, dependent) in dependents.iter().enumerate().rev() {
        let has_later = joints[at + 1..].contains(&"的");
        let has_earlier = joints[..at].contains(&"的");
        let is_light = dependent
            .dependents
            .iter()
            .all(|own| own.text() == "最" || own.get("type") == "definite");
        let is_dispensable = match (dependent.role, dependent.label) {
            ("owner", "rz") => {
                has_later || dependents.get(at + 1).is_some_and(|next| next.text().ends_with('的'))
            }
            ("owner", _) => {
                has_later && dependents.get(at + 1).is_some_and(|next| next.label != "n")
            }
            ("modifier", "a") => {
                is_light
                    && syllables(dependent) <= 2
                    && syllables(noun) > 1
                    && (has_earlier || has_later || is_nested)
            }
            ("attribute", "n" | "ns" | "nt" | "nz") => {
                has_later || (is_nested && syllables(noun) > 1)
            }
            _ => false,
        };
        if is_dispensable {
            joints[at] = "";
        }
    }
    joints
}

fn joint<'s>(dependent: &Phrase<'s>, noun: &Phrase<'s>) -> &'s str {
    let (text, is_alone) = (said(dependent), dependent.dependents.is_empty());
    let is_close = dependent.get("type") == "owner"
        && (has_class(noun, &["kin"]) || noun.feature("zh-close").is_some());
    match (dependent.role, dependent.feature("joint")) {
        ("modifier" | "attribute", Some(joint)) => joint,
        _ if text.ends_with('的') && dependent.dependents.iter().all(|own| own.is_before) => "",
        ("attribute", _) => "的",
        ("owner", _) if !is_close && !text.is_empty() => "的",
        ("modifier", _) if dependent.label == "a" && !(is_alone && is_fused(dependent, noun)) => {
            "的"
        }
        ("modifier", _) if dependent.label == "v" => "的",
        ("given", _) if text.contains(is_han) && noun.text().contains(is_han) => "·",
        ("given", _) if dependent.label == "nr" && text.contains(is_han) => "·",
        _ => "",
    }
}

/// Whether an adjective makes a compound with its noun: 新书, 重要作用.
fn is_fused(adjective: &Phrase, noun: &Phrase) -> bool {
    match syllables(adjective) {
        1 => true,
        2 => syllables(noun) == 2 && noun.has("class", "abstract"),
        _ => false,
    }
}

/// The noun that "what he said" needs as an object: 他说的话.
pub fn missing_noun<'s>(clause: &Phrase<'s>) -> &'s str {
    match clause.feature("headless").is_some() && clause.role == "object" {
        true => clause.feature("zh-thing").unwrap_or("东西"),
        false => "",
    }
}
