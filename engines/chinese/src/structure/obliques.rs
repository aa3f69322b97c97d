//! Where a verb's prepositional phrases go: most before it, goals and amounts after it.

use super::prepositions::govern;
use super::queries::{is_amount, is_duration, is_person, is_place, is_time, length, lift_trailing};
use weiyi_phrase::Phrase;

/// Coverbs that join a verb from behind: 送给, 变成.
const SUFFIXES: [&str; 7] = ["", "于", "到", "为", "成", "给", "至"];
/// The ends of verbs that hold their direction already.
const ARRIVALS: [char; 8] = ['到', '去', '入', '往', '给', '回', '至', '向'];
/// The longest phrase of time or cause that stays between subject and verb.
const SHORT_SCENE: usize = 6;
/// The same for a phrase of place.
const SHORT_PLACE: usize = 11;

#[derive(Default)]
pub struct Obliques<'s> {
    /// Before the subject, each with a comma.
    pub scenes: Vec<Phrase<'s>>,
    pub times: Vec<Phrase<'s>>,
    pub coverbs: Vec<Phrase<'s>>,
    pub agents: Vec<Phrase<'s>>,
    /// After the verb.
    pub goals: Vec<Phrase<'s>>,
    /// After the clause, each behind a comma.
    pub trailing: Vec<Phrase<'s>>,
}

impl<'s> Obliques<'s> {
    pub fn take(clause: &mut Phrase<'s>) -> Self {
        let mut all = Obliques::default();
        // A duration takes the place behind the verb: 在北京住了三年.
        if clause.dependents.iter().any(tells_how_long) {
            clause.set("lasted", "yes");
        }
        for mut phrase in clause.take("oblique") {
            govern(&mut phrase, clause);
            if phrase.get("type") == "trailing" {
                phrase.role = "trailing";
                all.trailing.push(phrase);
            } else if let Some(coverb) = as_goal(&phrase, clause) {
                phrase.set("says", coverb);
                all.goals.push(phrase);
            } else {
                all.trailing.extend(lift_trailing(&mut phrase));
                // Chinese mirrors English: the phrase nearest the verb stays nearest.
                all.before_verb(&phrase, clause).insert(0, phrase);
            }
        }
        all
    }

    fn before_verb(&mut self, phrase: &Phrase, clause: &Phrase) -> &mut Vec<Phrase<'s>> {
        let can_lead = clause.find("subject").is_some() && clause.role != "attribute";
        let is_free = phrase.feature("says").is_none();
        match phrase.get("type") {
            _ if phrase.get("coverb") == "by" && !clause.get("voice").is_empty() => {
                &mut self.agents
            }
            "before" if can_lead && length(phrase) > SHORT_SCENE => &mut self.scenes,
            "locative" if can_lead && is_free && length(phrase) > SHORT_PLACE => &mut self.scenes,
            "before" => &mut self.times,
            "locative" if phrase.find("object").is_some_and(is_time) => &mut self.times,
            _ => &mut self.coverbs,
        }
    }
}

fn tells_how_long(phrase: &Phrase) -> bool {
    phrase.get("coverb") == "for" && phrase.find("object").is_some_and(is_duration)
}

/// The coverb that a phrase has behind the verb, if it goes there.
fn as_goal<'s>(phrase: &Phrase<'s>, clause: &Phrase<'s>) -> Option<&'s str> {
    let object = phrase.find("object")?;
    let has_object = clause.find("object").is_some();
    let has_arrived = clause.text().ends_with(ARRIVALS);
    let takes_place = clause.feature("zh-place").is_some() && clause.feature("lasted").is_none();
    match (phrase.feature("says"), phrase.get("coverb")) {
        _ if tells_how_long(phrase) => Some(""),
        (Some("为"), "for") => None,
        (Some("在"), _) if takes_place => Some("在"),
        (Some("给"), _) if is_place(object) => Some("到"),
        (Some(says), _) => SUFFIXES.contains(&says).then_some(says),
        (_, "there") if clause.governed("to") == Some("") && !has_object => Some(""),
        (_, "by") if is_amount(object) => Some(""),
        (_, "to") if is_amount(object) => Some(if has_arrived { "" } else { "至" }),
        (_, "to") if is_person(object) || clause.label != "v" => None,
        (_, "to") if has_object && !is_place(object) => None,
        (_, "to" | "into") if has_arrived => Some(""),
        (_, "of") => Some(""),
        _ if phrase.get("type") == "goal" => {
            Some(if phrase.get("coverb") == "to" { "到" } else { phrase.text() })
        }
        _ if phrase.get("type") == "locative" && !is_time(object) => {
            takes_place.then_some(phrase.text())
        }
        _ => None,
    }
}

/// Whether a goal's coverb joins the verb, so that no object or 了 may part the two.
pub fn joins_verb(goal: &Phrase) -> bool {
    !goal.get("says").is_empty()
}
