//! A verb with its auxiliaries: modal, perfect, progressive, passive, and "do" where one is needed.

use super::INFLECT;
use super::agreement::Agreement;
use super::tense::{Tense, Time};
use weiyi_engine::{Result, Target};
use weiyi_phrase::{Line, Phrase};

/// Each modal, its past, and what stands for it where no modal can.
const MODALS: [[&str; 3]; 10] = [
    ["can", "could", "be able to"],
    ["could", "could", "be able to"],
    ["must", "had to", "have to"],
    ["should", "should", ""],
    ["had", "had", "have"],
    ["will", "would", ""],
    ["would", "would", ""],
    ["shall", "should", ""],
    ["may", "might", "possibly"],
    ["might", "might", "possibly"],
];

pub struct Verb<'s> {
    /// The word of the tree that it comes from, if any.
    word: Option<Target<'s>>,
    pub text: String,
    form: &'static str,
    /// The form of the verb after it.
    next: &'static str,
    /// Whether it can take "not", and go before the subject.
    is_operator: bool,
}

impl<'s> Verb<'s> {
    fn added(text: &str, next: &'static str) -> Self {
        Verb { word: None, text: text.into(), form: "", next, is_operator: true }
    }

    pub fn write(&self, line: &mut Line<'_, 's>) -> Result<()> {
        match self.word {
            Some(word) => line.put(word, &self.text, &[(INFLECT, self.form)]),
            None => line.add(&self.text, &[(INFLECT, self.form)]),
        }
    }
}

pub struct Needs<'a> {
    /// `infinitive`, `bare`, `ing`, `participle`, `imperative`, or empty for a finite verb.
    pub form: &'a str,
    pub tense: Tense,
    pub subject: Agreement,
    pub is_passive: bool,
    /// Whether it is negated or inverted.
    pub operator: bool,
}

pub struct VerbGroup<'s> {
    /// The first verb, if "not" and adverbs go after it.
    pub operator: Option<Verb<'s>>,
    pub auxiliaries: Vec<Verb<'s>>,
    pub main: Option<Verb<'s>>,
    /// What follows the "be" of a main verb such as "be interested".
    pub predicate: String,
}

fn modal(text: &str) -> Option<&'static [&'static str; 3]> {
    MODALS.iter().find(|modal| Some(modal[0]) == text.split(' ').next())
}

pub fn build<'s>(
    word: Option<Target<'s>>,
    text: &str,
    modals: &[Phrase<'s>],
    needs: &Needs,
) -> VerbGroup<'s> {
    let Needs { form, tense, .. } = *needs;
    let (is_finite, is_past) = (form.is_empty(), tense.time == Time::Past);
    let mut verbs = Vec::new();
    if tense.time == Time::Future && is_finite && modals.is_empty() && modal(text).is_none() {
        verbs.push(Verb { form: "modal", ..Verb::added("will", "") });
    }
    for own in modals {
        let mut verb = Verb { word: own.word, ..Verb::added(own.text(), "") };
        match modal(own.text()) {
            Some([present, past, _]) if is_finite && verbs.is_empty() => {
                verb.text = verb.text.replacen(present, if is_past { past } else { present }, 1);
                (verb.form, verb.is_operator) = ("modal", !verb.text.starts_with("had to"));
            }
            Some([present, _, other]) => {
                verb.text = verb.text.replacen(present, other, 1).trim().into();
                verb.form = if ["be", "have"].iter().any(|own| other.starts_with(own)) {
                    ""
                } else {
                    "modal"
                };
            }
            None => verb.is_operator = own.text().starts_with("be "),
        }
        push_split(&mut verbs, verb);
    }
    // The dictionary's "cannot find".
    let (text, denies) = text.strip_prefix("cannot ").map_or((text, false), |rest| (rest, true));
    if denies {
        let (can, rest) = if is_finite && verbs.is_empty() {
            (if is_past { "could" } else { "can" }, "not")
        } else {
            ("be", "unable to")
        };
        verbs.push(Verb { form: if can == "be" { "" } else { "modal" }, ..Verb::added(can, "") });
        verbs.push(Verb { form: "modal", is_operator: false, ..Verb::added(rest, "") });
    }
    let (is_be, is_modal) = (text == "be" || text.starts_with("be "), modal(text).is_some());
    let is_passive = needs.is_passive && !is_be && !is_modal;
    let auxiliaries = [
        (tense.is_perfect && is_finite && !is_modal && !denies, "have", "participle"),
        (tense.is_progressive && form != "ing" && !is_be && !is_modal, "be", "ing"),
        (is_passive && form != "participle", "be", "participle"),
    ];
    verbs.extend(
        auxiliaries.iter().filter(|own| own.0).map(|&(_, text, next)| Verb::added(text, next)),
    );

    let (text, predicate) = if is_be { ("be", text[2..].trim()) } else { (text, "") };
    verbs.push(Verb {
        word,
        text: text.into(),
        form: if is_modal { "modal" } else { "" },
        next: "",
        is_operator: is_be || is_modal,
    });
    let needs_do = (is_finite && !verbs[0].is_operator) || form == "imperative";
    if needs.operator && needs_do {
        if verbs[0].text.starts_with("had") {
            (verbs[0].text, verbs[0].form) = (verbs[0].text.replacen("had", "have", 1), "");
        }
        verbs.insert(0, Verb::added("do", ""));
    }

    let mut next = match form {
        "" => needs.subject.verb_form(is_past),
        "ing" => "ing",
        "participle" => "participle",
        _ => "",
    };
    for verb in verbs.iter_mut() {
        match verb.form {
            "modal" if !is_finite => {}
            "" => (verb.form, next) = (next, verb.next),
            _ => next = "",
        }
    }
    let has_operator = verbs[0].is_operator && (is_finite || verbs[0].text == "do");
    let operator = has_operator.then(|| verbs.remove(0));
    let main = verbs.pop();
    VerbGroup { operator, auxiliaries: verbs, main, predicate: predicate.into() }
}

/// Of "be able to" only "be" goes before a subject.
fn push_split<'s>(verbs: &mut Vec<Verb<'s>>, verb: Verb<'s>) {
    match verb.text.split_once(' ').filter(|_| verb.is_operator && verb.text != "had better") {
        Some((first, rest)) => {
            let rest = Verb { form: "modal", is_operator: false, ..Verb::added(rest, "") };
            verbs.extend([Verb { text: first.into(), ..verb }, rest]);
        }
        None => verbs.push(verb),
    }
}
