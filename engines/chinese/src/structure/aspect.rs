//! The words that stand for English tense and aspect: 了, 过, 着, 已经, 正在, and 不 or 没有.

use super::queries::{has_role, length, said, syllables};
use weiyi_phrase::Phrase;

/// The longest clause that reads as speech, and so ends in 了 or takes 在 and 没.
const SPOKEN: usize = 9;

/// The ends of verbs that take no suffix.
const CLOSED: [char; 8] = ['了', '着', '过', '于', '为', '在', '是', '有'];

#[derive(Clone, Copy)]
pub struct Aspect {
    pub is_past: bool,
    pub is_perfect: bool,
    is_progressive: bool,
    /// Whether the verb tells of an event, and not of a state or a habit.
    is_event: bool,
    /// Whether the clause asserts it, as one under a modal or before a noun does not.
    pub is_asserted: bool,
    /// Whether it tells of something that has ever or never happened.
    is_experience: bool,
    is_spoken: bool,
    pub is_negated: bool,
}

impl Aspect {
    pub fn of(clause: &Phrase) -> Self {
        let adverb_marks =
            |aspect| clause.dependents.iter().any(|own| own.get("zh-aspect") == aspect);
        let is_verb = clause.label == "v" || clause.label.starts_with("VB");
        let is_state = clause.has("kind", "state") || !is_verb;
        let is_embedded =
            clause.get("finite") == "no" || ["attribute", "modifier"].contains(&clause.role);
        let (is_past, is_perfect) = (clause.has("tense", "past"), clause.has("aspect", "perfect"));
        let is_planned = clause.find("time").is_some_and(|time| time.has("tense", "future"));
        let is_asserted = !is_embedded && clause.find("modal").is_none();
        Aspect {
            is_past,
            is_perfect,
            is_progressive: clause.has("aspect", "progressive") && !is_state && !is_planned,
            is_event: !is_state && !adverb_marks("habit"),
            is_asserted,
            is_experience: is_verb
                && clause.text() != "是"
                && adverb_marks("experience")
                && (is_perfect || (is_past && is_asserted && !is_state)),
            is_spoken: length(clause) <= SPOKEN,
            is_negated: clause.find("not").is_some() || clause.feature("denied").is_some(),
        }
    }

    pub fn negation(self, clause: &Phrase) -> &'static str {
        let has_not_happened =
            self.is_perfect || self.is_progressive || (self.is_past && self.is_event);
        match clause.text() {
            _ if clause.get("mood") == "imperative" => "不要",
            "有" => "没",
            "是" => "不",
            _ if is_change(clause) && clause.find("modal").is_none() => "没",
            _ if !has_not_happened || clause.label == "a" => "不",
            _ if self.is_spoken && self.is_perfect => "没",
            _ => "没有",
        }
    }

    /// What stands before the verb and its coverbs.
    pub fn adverb(self, clause: &Phrase, has_coverb: bool) -> &'static str {
        let is_marked = |own: &Phrase| own.feature("zh-aspect").is_some();
        let is_lasting = self.is_perfect && self.is_asserted && !self.is_event;
        match () {
            () if self.is_negated || clause.dependents.iter().any(is_marked) => "",
            () if self.is_progressive && self.is_perfect => {
                if has_coverb {
                    "一直"
                } else {
                    "一直在"
                }
            }
            () if self.is_progressive && (is_posture(clause) || clause.has("kind", "say")) => "",
            () if self.is_progressive && has_coverb => {
                if self.is_asserted {
                    "正"
                } else {
                    ""
                }
            }
            () if self.is_progressive
                && (clause.asks()
                    || clause.get("mood") == "question"
                    || has_role(clause, &["adverb", "modal"])) =>
            {
                "在"
            }
            () if self.is_progressive => "正在",
            () if is_lasting && (clause.text() == "是" || clause.label == "a") => "一直",
            () if !self.is_perfect
                || !self.is_event
                || !self.is_asserted
                || clause.has("kind", "say") =>
            {
                ""
            }
            () if self.is_spoken => "已经",
            () if self.is_past => "",
            () => "已",
        }
    }

    /// What follows the verb. `is_last` says that no object or other complement does.
    pub fn suffix(self, clause: &Phrase, is_last: bool) -> &'static str {
        let is_verbal = |own: &Phrase| ["", "object"].contains(&own.role) && own.label == "v";
        let goes_on =
            has_role(clause, &["action", "clause"]) || clause.dependents.iter().any(is_verbal);
        let is_closed = said(clause).ends_with(CLOSED) && said(clause) != "通过";
        let is_done = (self.is_past || self.is_perfect)
            && (self.is_event || (clause.feature("lasted").is_some() && clause.label == "v"))
            && self.is_asserted
            && !self.is_negated
            && !self.is_progressive;
        match () {
            () if goes_on || is_closed || (clause.feature("says").is_some() && !is_last) => "",
            () if self.is_experience => "过",
            () if is_change(clause) && self.is_asserted && !self.is_negated => "了",
            () if self.is_progressive && is_posture(clause) => "着",
            () if !is_done || (clause.has("kind", "say") && clause.find("object").is_none()) => "",
            () if clause.find("purpose").is_some() && clause.text().ends_with(['去', '来']) => "",
            // Written Chinese seldom ends a clause in 了.
            () if is_last && !self.is_spoken && syllables(clause) > 1 => "",
            () if is_last && clause.feature("zh-place").is_some() && syllables(clause) > 1 => "",
            () => "了",
        }
    }
}

/// Some English adjectives are events in Chinese: 生病了, 没生病.
fn is_change(adjective: &Phrase) -> bool {
    adjective.feature("zh-change").is_some()
        && adjective.dependents.iter().all(|own| own.role != "adverb" || own.text() == "也")
}

/// A verb of holding still lasts with 着: 穿着, 站着.
fn is_posture(verb: &Phrase) -> bool {
    verb.get("zh-lasting") == "着"
}
