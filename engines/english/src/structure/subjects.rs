//! A clause's subject, and the one that Chinese drops.

use super::Writer;
use super::agreement::{Agreement, is_plural};
use super::tense::{Tense, Time, is_weather};
use weiyi_phrase::Phrase;

/// In sections. A shorter sentence is taken for speech, whose dropped subject is its speaker.
const SPEECH: usize = 18;

pub struct Subject<'s> {
    pub agreement: Agreement,
    /// The pronoun that stands for it, if it is dropped and English needs one.
    pub implied: &'static str,
    /// The verb's form; empty for a finite one.
    pub form: &'s str,
}

impl<'s> Writer<'_, 's> {
    pub(super) fn subject_of(
        &mut self,
        clause: &Phrase<'s>,
        tense: Tense,
        is_question: bool,
    ) -> Subject<'s> {
        let form = match clause.get("form") {
            "finite" | ""
                if clause.get("mood") == "imperative" && clause.find("modal").is_none() =>
            {
                "imperative"
            }
            "finite" | "adverb" => "",
            form => form,
        };
        let unsaid = |agreement| Subject { agreement, implied: "", form };
        let stray = self.stray_subject.take();
        if let Some(subject) = clause.find("subject") {
            return unsaid(match (subject.get("agree"), clause.find("object")) {
                ("object", Some(object)) => Agreement::IT.in_number(is_plural(object)),
                ("antecedent", _) => {
                    Agreement::of(subject).in_number(clause.get("antecedent") == "plural")
                }
                _ if subject.text() == "oneself" => self.subject.unwrap_or(Agreement::YOU),
                _ => Agreement::of(subject),
            });
        }
        let is_shared = ["conjunct", "sequel"].contains(&clause.role)
            && clause.find("conjunction").is_none_or(|own| own.get("type") != "clausal");
        match stray {
            _ if clause.get("subject") == "none" => unsaid(Agreement::IT),
            _ if form == "imperative" => unsaid(Agreement::YOU),
            _ if !form.is_empty() || (is_shared && !is_question) => {
                unsaid(self.subject.unwrap_or(Agreement::YOU))
            }
            Some(subject) => unsaid(subject),
            None => match self.guess(clause, tense, is_question) {
                Some(agreement) => Subject { agreement, implied: agreement.pronoun(), form },
                None if is_command(clause) => {
                    Subject { form: "imperative", ..unsaid(Agreement::YOU) }
                }
                // Loading, on a screen.
                None if tense.is_progressive => Subject { form: "ing", ..unsaid(Agreement::IT) },
                None => unsaid(Agreement::IT),
            },
        }
    }

    /// Who a clause with no subject is about. With no sign of that, none is made up.
    fn guess(&self, clause: &Phrase<'s>, tense: Tense, is_question: bool) -> Option<Agreement> {
        let is_speech = self.work.sections().len() < SPEECH;
        let is_described = clause.text().starts_with("be") && clause.find("complement").is_some();
        let is_thing = is_described
            || clause.get("voice") == "passive"
            || (clause.text() == "be" && clause.find("object").is_some());
        // 他到家以后就睡了.
        let earlier = clause.find("front").and_then(|front| front.find("clause")?.find("subject"));
        let known = earlier.map(Agreement::of).or(self.subject);
        Some(match (known, clause.find("modal").map(Phrase::text)) {
            _ if is_weather(clause) => Agreement::IT,
            (Some(subject), _) if !is_question && (!is_described || subject.person == 3) => subject,
            _ if is_thing => Agreement::IT,
            (_, Some("can")) if is_question && clause.find("object").is_none() => Agreement::I,
            _ if is_question || clause.get("mood") == "condition" => Agreement::YOU,
            (_, Some("will")) => Agreement::IT,
            (_, Some(_)) if is_speech => Agreement::YOU,
            (_, Some(_)) => Agreement::WE,
            _ if !clause.role.is_empty() => Agreement::IT,
            _ if is_command(clause)
                || (self.is_heading
                    && tense.time == Time::Present
                    && clause.find("not").is_none()) =>
            {
                return None;
            }
            _ if is_speech => Agreement::I,
            _ if ["hope", "believe", "think", "thank"].contains(&clause.text()) => Agreement::WE,
            _ => return None,
        })
    }
}

/// Whether a clause with no subject tells someone to act: nothing in it says that it happened.
fn is_command(clause: &Phrase) -> bool {
    let is_timed = |own: &Phrase| own.feature("tense").is_some() || own.feature("aspect").is_some();
    clause.role.is_empty()
        && !clause.has("kind", "state")
        && !is_timed(clause)
        && !clause.dependents.iter().any(|own| own.label != "v" && is_timed(own))
}
