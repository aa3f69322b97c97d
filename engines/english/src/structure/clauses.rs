//! Clauses: what goes before the subject, between it and the verb, and at the end.

use super::chains::CONTINUATIONS;
use super::modifiers::locative;
use super::subjects::Subject;
use super::tense::{self, Tense, Time};
use super::verb_group::{self, Needs, VerbGroup};
use super::{Writer, nouns, questions};
use weiyi_engine::Result;
use weiyi_phrase::{Line, Phrase};

/// Verbs whose clause needs no "that".
const PLAIN_VERBS: [&str; 5] = ["say", "think", "know", "hope", "tell"];
const PARTICLES: [&str; 6] = ["up", "down", "off", "out", "away", "back"];
/// In sections. A phrase before the subject that is shorter needs no comma, and may go last.
const SHORT_FRONT: usize = 7;

/// Whether an adverb stands before the verb, at the clause's start or at its end.
fn position<'s>(adverb: &Phrase<'s>) -> &'s str {
    match adverb.get("position") {
        "" if adverb.label == "s" || adverb.text().split(' ').count() > 2 => "end",
        position => position,
    }
}

/// With no subject, an embedded clause may be a verb phrase.
fn reduce(clause: &mut Phrase) {
    let is_bare = clause.find("subject").is_none() && clause.find("modal").is_none();
    if let Some(form) = clause.feature("subjectless").filter(|_| is_bare) {
        clause.set("form", form);
        clause.set("link", "");
    }
}

impl<'w, 's> Writer<'w, 's> {
    pub(super) fn clause(
        &mut self,
        clause: &mut Phrase<'s>,
        line: &mut Line<'w, 's>,
    ) -> Result<()> {
        reduce(clause);
        let is_main = ["", "next"].contains(&clause.role)
            && clause.feature("form").is_none()
            && clause.feature("link").is_none();
        let is_question = clause.get("mood") == "question" && (is_main || clause.role == "sequel");
        let asks = questions::settle(clause, is_question);
        let mut tense = tense::of(clause, self.is_past && clause.role != "relative");
        if std::mem::take(&mut self.is_reported)
            && clause.role == "clause"
            && tense.time == Time::Present
        {
            tense.time = Time::Past;
        }
        let subject = self.subject_of(clause, tense, is_question);
        let outer = self.subject.replace(subject.agreement);
        if subject.form.is_empty() && (tense.time == Time::Past || is_main) {
            self.is_past = tense.time == Time::Past && !clause.has("kind", "say");
        }
        clause.set(
            "verb-form",
            if subject.form == "infinitive" || clause.find("modal").is_some() {
                "bare"
            } else {
                subject.form
            },
        );
        clause.set("verb-tense", if tense.time == Time::Past { "past" } else { "present" });

        let asked = asks.then(|| questions::take_asked(clause)).flatten();
        self.opening(clause, asks, line)?;
        let is_inverted = is_question && subject.form.is_empty() && (asked.is_some() || !asks);
        self.all(asked, line)?;
        self.subject = Some(subject.agreement);
        let (verb, particle) = self.verb_text(clause);
        let mut group = verb_group_of(clause, &verb, &subject, tense, is_inverted);
        if let Some(operator) = group.operator.take_if(|_| is_inverted) {
            operator.write(line)?;
            self.all(clause.take("not"), line)?;
        }
        // "His" in a subject is no one whom the subject names.
        let (own, is_past) = (std::mem::replace(&mut self.subject, outer), self.is_past);
        self.subject_phrase(clause, &subject, line)?;
        (self.subject, self.is_past) = (own, is_past);

        let degrees = self.verbs(
            clause,
            &group,
            subject.form,
            verb == "be" || !group.predicate.is_empty(),
            line,
        )?;
        self.complements(clause, &particle, line)?;
        self.all(degrees, line)?;
        self.drops_that =
            verb != "be" && (subject.agreement.person < 3 || PLAIN_VERBS.contains(&&*verb));
        self.is_reported =
            tense.time == Time::Past && clause.has("kind", "say") && subject.agreement.is_animate();
        self.closing(clause, line)?;
        self.is_reported = false;
        self.chain(clause, &subject, tense, line)?;
        if !is_main && !["sequel", "front"].contains(&clause.role) {
            self.subject = outer.or(self.subject);
        }
        Ok(())
    }

    /// What links the clause to another, and the phrases before its subject.
    fn opening(
        &mut self,
        clause: &mut Phrase<'s>,
        asks: bool,
        line: &mut Line<'w, 's>,
    ) -> Result<()> {
        line.add(
            match clause.get("link") {
                "that" if asks => "",
                "that" if clause.get("mood") == "question" => "whether",
                "that"
                    if clause.role == "clause"
                        && self.drops_that
                        && clause.feature("set-off").is_none() =>
                {
                    ""
                }
                link => link,
            },
            &[],
        )?;
        self.all(clause.take("conjunction"), line)?;
        let starts = |own: &Phrase| {
            own.role == "front" || (own.role == "adverb" && position(own) == "front")
        };
        for mut front in clause.take_if(starts) {
            if front.get("type") == "time" && clause.get("verb-tense") == "past" {
                front
                    .dependents
                    .iter_mut()
                    .for_each(|own| own.suggest("shared-tense", "when-past"));
            }
            let needs_comma = front.role == "adverb" && front.text().len() > SHORT_FRONT;
            self.adverbial(front, line)?;
            line.add(if needs_comma { "," } else { "" }, &[])?;
        }
        Ok(())
    }

    fn subject_phrase(
        &mut self,
        clause: &mut Phrase<'s>,
        subject: &Subject,
        line: &mut Line<'w, 's>,
    ) -> Result<()> {
        for mut own in clause.take("subject") {
            line.add(if subject.form == "infinitive" { "for" } else { "" }, &[])?;
            own.suggest(
                "case",
                if ["", "imperative"].contains(&subject.form) { "" } else { "object" },
            );
            line.nodes.push(self.write(own)?);
        }
        line.add(subject.implied, &[])
    }

    /// The verbs, with "not" and the adverbs among them. Returns the adverbs that follow the object.
    fn verbs(
        &mut self,
        clause: &mut Phrase<'s>,
        group: &VerbGroup<'s>,
        form: &str,
        is_copula: bool,
        line: &mut Line<'w, 's>,
    ) -> Result<Vec<Phrase<'s>>> {
        let mut degrees = clause.take_if(|own| own.role == "adverb" && position(own) == "degree");
        let mut middle = clause.take_if(|own| {
            own.role == "not"
                || (own.is_before
                    && (own.role.is_empty() || (own.role == "adverb" && position(own) != "end")))
        });
        // Still does not, and not to.
        if let Some(not) = middle.iter().position(|own| own.role == "not") {
            let has_do = group.operator.as_ref().is_some_and(|operator| operator.text == "do");
            let count = if form == "infinitive" {
                not + 1
            } else if has_do {
                not
            } else {
                0
            };
            self.all(middle.drain(..count), line)?;
        }
        line.add(if form == "infinitive" { "to" } else { "" }, &[])?;
        group.operator.iter().try_for_each(|operator| operator.write(line))?;
        let manners: Vec<_> = middle.extract_if(.., |own| own.get("form") == "adverb").collect();
        self.all(middle, line)?;
        group.auxiliaries.iter().try_for_each(|verb| verb.write(line))?;
        self.all(manners, line)?;

        degrees.iter_mut().filter(|_| !is_copula).for_each(|degree| degree.set("form", "of-verb"));
        let is_late =
            |degree: &mut Phrase| !is_copula && ["very much", "most"].contains(&degree.get("adv"));
        let late: Vec<_> = degrees.extract_if(.., is_late).collect();
        self.all(degrees.extract_if(.., |_| !is_copula).collect::<Vec<_>>(), line)?;
        group.main.iter().try_for_each(|verb| verb.write(line))?;
        self.all(degrees, line)?;
        line.add(&group.predicate, &[])?;
        Ok(late)
    }

    /// The verb's text, and a particle that goes behind a pronoun: turn it off.
    fn verb_text(&self, clause: &Phrase<'s>) -> (String, String) {
        let text = self.resolve(clause.text());
        // Make him happy.
        if clause.get("copula") == "dropped"
            && (text.starts_with("be ") || clause.find("complement").is_some() && text == "be")
        {
            return (String::new(), text[2..].trim().into());
        }
        let mut objects =
            clause.dependents.iter().filter(|own| ["object", "moved"].contains(&own.role));
        let is_pronoun = objects.any(|object| object.feature("person").is_some())
            && clause.feature("prep").is_none();
        match text.split_once(' ') {
            Some((verb, particle)) if is_pronoun && PARTICLES.contains(&particle) => {
                (verb.into(), particle.into())
            }
            _ => (text, String::new()),
        }
    }

    /// Adverbs, then times, then any clause that the verb takes.
    fn closing(&mut self, clause: &mut Phrase<'s>, line: &mut Line<'w, 's>) -> Result<()> {
        // He came to see us tonight.
        let is_short = |own: &Phrase| {
            own.role == "purpose" && own.label == "v" && own.span().range().len() < SHORT_FRONT
        };
        self.all(clause.take_if(is_short), line)?;
        for role in ["adverb", "time"] {
            let (before, after): (Vec<_>, Vec<_>) =
                clause.take(role).into_iter().partition(|own| own.is_before);
            after
                .into_iter()
                .chain(before.into_iter().rev())
                .try_for_each(|own| self.adverbial(own, line))?;
        }
        self.all(clause.take_if(|own| !CONTINUATIONS.contains(&own.role)), line)
    }

    fn adverbial(&mut self, phrase: Phrase<'s>, line: &mut Line<'w, 's>) -> Result<()> {
        let is_time = phrase.role == "time"
            || ["t", "date", "time"].contains(&phrase.label)
            || phrase.has("class", "time");
        line.add(
            if is_time && nouns::is_noun(phrase.label) { locative(&phrase) } else { "" },
            &[],
        )?;
        line.nodes.push(self.write(phrase)?);
        Ok(())
    }
}

fn verb_group_of<'s>(
    clause: &mut Phrase<'s>,
    verb: &str,
    subject: &Subject<'s>,
    tense: Tense,
    is_inverted: bool,
) -> VerbGroup<'s> {
    let modals = clause.take("modal");
    clause.suggest("scope", if modals.is_empty() { "" } else { "modal" });
    let needs = Needs {
        form: subject.form,
        tense: if subject.form == "imperative" { Tense::default() } else { tense },
        subject: subject.agreement,
        is_passive: clause.get("voice") == "passive",
        operator: is_inverted || clause.find("not").is_some(),
    };
    verb_group::build(clause.word, verb, &modals, &needs)
}
