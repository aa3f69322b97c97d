//! Chinese verbs have no tense. It comes from time words, then aspect marks, then the kind of verb.

use weiyi_phrase::Phrase;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Time {
    Past,
    #[default]
    Present,
    Future,
}

#[derive(Clone, Copy, Default)]
pub struct Tense {
    pub time: Time,
    pub is_perfect: bool,
    pub is_progressive: bool,
}

/// The value of a feature on a clause's adverbs and time phrases.
fn adverbial<'s>(clause: &Phrase<'s>, key: &str) -> Option<&'s str> {
    fn within<'s>(phrase: &Phrase<'s>, key: &str) -> Option<&'s str> {
        let is_date = key == "tense" && phrase.label == "date";
        let parts = phrase.dependents.iter().chain(&phrase.parts);
        let mut parts =
            parts.filter(|part| part.label != "v" && !["of", "owner"].contains(&part.role));
        phrase
            .feature(key)
            .or_else(|| parts.find_map(|part| within(part, key)))
            .or(is_date.then_some("dated"))
    }
    let adverbials = clause.dependents.iter().filter(|dependent| {
        dependent.label != "v"
            && ["adverb", "time", "front", "oblique", "not", "modal"].contains(&dependent.role)
    });
    adverbials.filter_map(|dependent| within(dependent, key)).min_by_key(|value| *value == "dated")
}

/// `was_past` says whether the sentence so far has told of the past.
pub fn of(clause: &Phrase, was_past: bool) -> Tense {
    let is_state = clause.has("kind", "state")
        || clause.text().split(' ').next() == Some("be") && !clause.has("kind", "done");
    // After 不, 了 marks a change of plan and no past event.
    let is_refused =
        clause.dependents.iter().any(|own| own.role == "not" || own.text() == "no longer")
            && !clause.has("aspect", "denied");
    let has = |aspect| {
        clause.has("aspect", aspect) && !(is_refused && ["done", "change"].contains(&aspect))
    };
    let stated = clause.feature("tense").or(adverbial(clause, "tense")).unwrap_or_default();
    let has_modal = clause.find("modal").is_some();
    let is_progressive =
        !is_state && (has("progressive") || (has("durative") && !clause.has("kind", "done")));
    // 还没 is "not yet", and 没 alone denies an event.
    let is_denied = has("denied");
    // 下雨了 tells of what has begun.
    if is_weather(clause) && (has("done") || has("change")) && stated.is_empty() && !was_past {
        return Tense { time: Time::Present, is_perfect: false, is_progressive: true };
    }
    // One 了 serves a whole series of verbs.
    let is_sequel = |own: &&Phrase| ["conjunct", "sequel", "purpose"].contains(&own.role);
    let ends_done = clause.dependents.iter().filter(is_sequel).any(|own| own.has("aspect", "done"));
    let wants_perfect =
        has("experience") || has("perfect") || adverbial(clause, "aspect") == Some("perfect");

    let time = match stated {
        "past" => Time::Past,
        "future" => Time::Future,
        "present" if !has("done") => Time::Present,
        _ if has_modal || wants_perfect || clause.get("mood") == "condition" => Time::Present,
        "dated" => Time::Past,
        _ if has("done")
            || is_denied
            || (has("change") && !is_state && clause.find("not").is_none()) =>
        {
            Time::Past
        }
        _ if (clause.get("shared-tense") == "past" || ends_done) && !is_state => Time::Past,
        _ if clause.get("shared-tense") == "when-past" || is_set_in_the_past(clause) => Time::Past,
        _ if is_state
            || is_progressive
            || clause.find("not").is_some()
            || adverbial(clause, "type") == Some("habit") =>
        {
            Time::Present
        }
        _ if clause.get("shared-tense") == "present" && clause.role == "conjunct" => Time::Present,
        _ if clause.has("kind", "done") || clause.has("kind", "say") || was_past => Time::Past,
        _ if clause.get("voice") == "passive" && clause.has("by", "marked") => Time::Past,
        _ => Time::Present,
    };
    let is_lasting = is_state
        && !has("experience")
        && clause.find("time").is_none()
        && adverbial(clause, "type") != Some("lasting");
    let is_perfect = wants_perfect && time == Time::Present && !has_modal && !is_lasting;
    Tense { time, is_perfect, is_progressive }
}

/// Whether a clause of time before this one tells of the past: when he came, I was out.
fn is_set_in_the_past(clause: &Phrase) -> bool {
    let mut times =
        clause.dependents.iter().filter(|own| own.role == "front" && own.get("type") == "time");
    times.any(|time| time.find("clause").is_some_and(|own| of(own, false).time == Time::Past))
}

pub fn is_weather(clause: &Phrase) -> bool {
    matches!(clause.text().split(' ').next(), Some("rain" | "snow"))
}
