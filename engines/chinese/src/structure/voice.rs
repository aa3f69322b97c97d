//! The words that move an agent or an object before the verb: 被, 由 and 把.

use super::obliques::{Obliques, joins_verb};
use super::queries::{dependent_mut, has_role, is_person, length, syllables};
use weiyi_chinese::features;
use weiyi_phrase::Phrase;

/// The longest object that 把 brings forward.
const SHORT_OBJECT: usize = 8;

/// Gives each agent its coverb, and returns the marker of a passive that has no agent.
///
/// A verb's row says with `zh-passive` that it takes another marker than 被, or none: 会议举行. With
/// `zh-passed` it gives another verb for the whole: 受伤.
pub fn passive<'s>(clause: &mut Phrase<'s>, agents: &mut [Phrase<'s>]) -> &'s str {
    let is_agentless = agents.is_empty() && !clause.get("voice").is_empty();
    if let Some(verb) = clause.feature("zh-passed").filter(|_| is_agentless) {
        clause.set("says", verb);
        return "";
    }
    let is_marked = clause.text().starts_with(['被', '受', '由', '遭', '获', '得']);
    let is_personal = clause.find("subject").is_some_and(is_person);
    let marker = match clause.feature("zh-passive") {
        _ if is_marked || clause.has("kind", "state") && clause.find("action").is_none() => "",
        Some("") if is_personal && clause.find("action").is_some() => "被",
        // 受到 takes no verb of one syllable.
        Some(marker) if !marker.is_empty() && syllables(clause) == 1 => "被",
        Some(marker) => marker,
        None => "被",
    };
    for agent in agents.iter_mut() {
        agent.set(
            "says",
            if marker.is_empty() || (clause.get("voice") == "implied" && marker == "被") {
                "由"
            } else {
                marker
            },
        );
    }
    if agents.is_empty() && clause.get("voice") == "passive" { marker } else { "" }
}

/// Turns the passive of a collocation round: "progress was made" is 取得了进展.
pub fn make_active(clause: &mut Phrase) {
    let is_cued = |word: &Phrase| word.feature(features::CUE).is_some();
    let has_agent = clause.dependents.iter().any(|own| own.get("coverb") == "by");
    if clause.get("voice") != "passive"
        || has_agent
        || !is_cued(clause)
        || has_role(clause, &["object"])
    {
        return;
    }
    if let Some(subject) =
        dependent_mut(clause, "subject").filter(|own| is_cued(own) && !is_person(own))
    {
        subject.role = "object";
        clause.set("voice", "");
    }
}

/// Some verbs change when they have no object: 赢得比赛, but 我们获胜.
pub fn fit_bare_verb(clause: &mut Phrase) {
    let is_bare = !has_role(clause, &["", "object", "action", "clause", "asked"])
        && clause.get("voice").is_empty();
    let is_governing =
        clause.dependents.iter().any(|own| clause.governed(own.get("coverb")) == Some(""));
    // The object of a relative clause stands outside it.
    if let Some(verb) = clause
        .feature("zh-alone")
        .filter(|_| is_bare && !is_governing && clause.role != "attribute")
    {
        clause.set("says", verb);
    }
}

/// The coverb that brings the object before the verb, if it goes there: 和她结婚, 把书放在桌子上.
pub fn object_coverb<'s>(clause: &Phrase<'s>, obliques: &Obliques) -> Option<&'s str> {
    let object = clause.find("object")?;
    let is_displaced =
        obliques.goals.first().is_some_and(joins_verb) && length(object) <= SHORT_OBJECT;
    let has_modal = clause.feature("modal").is_some();
    let disposal = if length(clause) > 12 && !has_modal { "将" } else { "把" };
    let own = clause.feature("prep").filter(|coverb| !coverb.is_empty());
    own.or((is_displaced && clause.feature("denied").is_none() && !clause.has("kind", "state"))
        .then_some(disposal))
}
