//! Clauses: what goes before the verb and behind it, and the subject that Chinese drops.

use super::agreement::{Agreement, is_plural};
use super::modifiers::{govern, is_adverbial, locative};
use super::tense::{self, Tense, Time};
use super::verb_group::{self, Needs};
use super::{Writer, questions};
use weiyi_engine::Result;
use weiyi_phrase::{Line, Phrase};

const PARTICLES: [&str; 10] =
    ["up", "down", "off", "out", "away", "back", "on", "over", "in", "aside"];
/// The roles of a phrase that continues a clause, in which nothing else of the clause may follow.
const CONTINUATIONS: [&str; 7] = ["and", "conjunct", "comma", "sequel", "next", "tag", "mark"];

/// Whether an adverb stands before the verb, at the clause's start or at its end.
fn position<'s>(adverb: &Phrase<'s>) -> &'s str {
    match adverb.get("position") {
        "" if adverb.label == "s" || adverb.text().split(' ').count() > 2 => "end",
        position => position,
    }
}

impl<'w, 's> Writer<'w, 's> {
    pub(super) fn clause(
        &mut self,
        clause: &mut Phrase<'s>,
        line: &mut Line<'w, 's>,
    ) -> Result<()> {
        // With no subject, an embedded clause is a verb phrase.
        if let Some(form) = clause
            .feature("subjectless")
            .filter(|_| clause.find("subject").is_none() && clause.find("modal").is_none())
        {
            clause.set("form", form);
            clause.set("link", "");
        }
        let is_main = ["", "next"].contains(&clause.role)
            && clause.feature("form").is_none()
            && clause.feature("link").is_none();
        let asks = (clause.get("mood") == "question" || clause.role == "clause")
            && questions::asks(clause);
        let is_question = clause.get("mood") == "question" && (is_main || clause.role == "sequel");
        let mut tense = tense::of(clause, self.is_past && clause.role != "relative");
        if std::mem::take(&mut self.is_reported)
            && clause.role == "clause"
            && tense.time == Time::Present
        {
            tense.time = Time::Past;
        }
        let (subject, implied, form) = self.subject_of(clause, tense, is_question);
        let outer = self.subject.replace(subject);
        if form.is_empty() && (tense.time == Time::Past || is_main) {
            self.is_past = tense.time == Time::Past && !clause.has("kind", "say");
        }

        let link = match clause.get("link") {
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
        };
        line.add(link, &[])?;
        let asked = asks.then(|| questions::take_asked(clause)).flatten();
        self.all(clause.take("conjunction"), line)?;
        let starts = |own: &Phrase| {
            own.role == "front" || (own.role == "adverb" && position(own) == "front")
        };
        for front in clause.take_if(starts) {
            let needs_comma = front.role == "adverb" && front.text().len() > 6;
            self.adverbial(front, line)?;
            line.add(if needs_comma { "," } else { "" }, &[])?;
        }
        self.subject = Some(subject);
        let is_inverted = is_question && form.is_empty() && (asked.is_some() || !asks);
        self.all(asked, line)?;

        let text = self.verb_text(clause);
        let (modals, negated) = (clause.take("modal"), clause.find("not").is_some());
        if !modals.is_empty() {
            clause.set("scope", "modal");
        }
        let is_passive = clause.get("voice") == "passive";
        let needs = Needs { form, tense, subject, is_passive, operator: negated || is_inverted };
        let Some(word) = clause.word else { return Ok(()) };
        let mut group = verb_group::build(word, &text.0, &modals, &needs);

        if is_inverted && let Some(operator) = group.operator.take() {
            operator.write(line)?;
            // "Don't you" is said, and "do not you" is not.
            if asked_is_negative(clause) {
                self.all(clause.take("not"), line)?;
            }
        }
        for mut subject in clause.take("subject") {
            if !form.is_empty() && form != "imperative" {
                line.add(if form == "infinitive" { "for" } else { "" }, &[])?;
                subject.set("case", "object");
            }
            let (own, is_past) = (std::mem::replace(&mut self.subject, outer), self.is_past);
            line.nodes.push(self.write(subject)?);
            (self.subject, self.is_past) = (own, is_past);
        }
        line.add(implied, &[])?;

        let is_degree = |own: &Phrase| position(own) == "degree";
        let mut degrees = clause.take_if(|own| own.role == "adverb" && is_degree(own));
        let mut middle = clause.take_if(|own| {
            own.role == "not"
                || (own.is_before
                    && (own.role.is_empty() || (own.role == "adverb" && position(own) != "end")))
        });
        if group.operator.as_ref().is_some_and(|operator| operator.text == "do")
            || form == "infinitive"
        {
            let before_not = middle.iter().position(|own| own.role == "not").unwrap_or(0);
            self.all(
                middle.drain(..before_not + usize::from(form == "infinitive" && negated)),
                line,
            )?;
        }
        line.add(if form == "infinitive" { "to" } else { "" }, &[])?;
        group.operator.iter().try_for_each(|operator| operator.write(line))?;
        let manners: Vec<_> = middle.extract_if(.., |own| own.get("form") == "adverb").collect();
        self.all(middle, line)?;
        group.auxiliaries.iter().try_for_each(|verb| verb.write(line))?;
        self.all(manners, line)?;
        let is_copula = text.0 == "be" || !group.predicate.is_empty();
        if !is_copula {
            for mut degree in
                degrees.extract_if(.., |degree| degree.feature("adv") != Some("very much"))
            {
                degree.set("form", "of-verb");
                line.nodes.push(self.write(degree)?);
            }
        }
        group.main.iter().try_for_each(|verb| verb.write(line))?;
        if is_copula {
            self.all(degrees.drain(..), line)?;
        }
        line.add(&group.predicate, &[])?;

        self.objects(clause, &text.1, line)?;
        for mut degree in degrees {
            degree.set("form", "of-verb");
            line.nodes.push(self.write(degree)?);
        }
        self.drops_that = subject.person < 3 && clause.text() != "be";
        self.is_reported =
            tense.time == Time::Past && clause.has("kind", "say") && subject.is_animate();
        self.circumstances(clause, line)?;
        self.is_reported = false;
        self.continuations(clause, subject, tense, form, line)?;
        if !is_main && !["sequel", "front"].contains(&clause.role) {
            self.subject = outer.or(self.subject);
        }
        Ok(())
    }

    /// The subject's agreement, a pronoun to stand for it if it is dropped, and the verb's form.
    fn subject_of(
        &mut self,
        clause: &Phrase<'s>,
        tense: Tense,
        is_question: bool,
    ) -> (Agreement, &'static str, &'s str) {
        let form = match clause.get("form") {
            "finite" | ""
                if clause.get("mood") == "imperative" && clause.find("modal").is_none() =>
            {
                "imperative"
            }
            "finite" | "adverb" => "",
            form => form,
        };
        let stray = self.stray_subject.take();
        if let Some(subject) = clause.find("subject") {
            let agreement = match (subject.get("agree"), clause.find("object")) {
                ("object", Some(object)) => Agreement::IT.in_number(is_plural(object)),
                ("antecedent", _) => {
                    Agreement::of(subject).in_number(clause.get("antecedent") == "plural")
                }
                _ if subject.text() == "oneself" => self.subject.unwrap_or(Agreement::YOU),
                _ => Agreement::of(subject),
            };
            return (agreement, "", form);
        }
        let is_shared = ["conjunct", "sequel"].contains(&clause.role)
            && clause.find("conjunction").is_none_or(|own| own.get("type") != "clausal");
        if clause.get("subject") == "none" {
            return (Agreement::IT, "", form);
        }
        if !form.is_empty() || (is_shared && !is_question) {
            let own = if form == "imperative" { None } else { self.subject };
            return (own.unwrap_or(Agreement::YOU), "", form);
        }
        if let Some(subject) = stray {
            return (subject, "", form);
        }

        let is_plain = tense.time == Time::Present && !tense.is_perfect && !tense.is_progressive;
        let is_described = clause.text().starts_with("be") && clause.find("complement").is_some();
        let is_thing = is_described
            || clause.text() == "be" && clause.find("object").is_some()
            || clause.get("voice") == "passive";
        let subject = match (self.subject, clause.find("modal")) {
            _ if ["rain", "snow"].contains(&clause.text()) => Agreement::IT,
            (Some(subject), _) if !is_question && (!is_described || subject.person == 3) => subject,
            _ if is_thing => Agreement::IT,
            (_, Some(modal))
                if is_question && modal.text() == "can" && clause.find("object").is_none() =>
            {
                Agreement::I
            }
            _ if is_question || clause.get("mood") == "condition" => Agreement::YOU,
            (_, Some(modal)) if modal.text() == "will" => Agreement::IT,
            (_, Some(_)) if self.work.sections().len() < 16 => Agreement::YOU,
            (_, Some(_)) => Agreement::WE,
            _ if is_plain && clause.role.is_empty() && !clause.has("kind", "state") => {
                return (Agreement::YOU, "", "imperative");
            }
            _ if self.is_heading
                && clause.role.is_empty()
                && self.work.sections().len() < 8
                && is_plain =>
            {
                return (Agreement::YOU, "", "imperative");
            }
            _ if self.work.sections().len() < 20 => Agreement::I,
            _ => Agreement::IT,
        };
        (subject, subject.pronoun(), form)
    }

    /// The verb's text, and a particle that goes behind a pronoun: turn it off.
    fn verb_text(&self, clause: &Phrase<'s>) -> (String, String) {
        let text = self.resolve(clause.text());
        // Make him happy.
        if text == "be" && clause.get("copula") == "dropped" && clause.find("complement").is_some()
        {
            return Default::default();
        }
        let is_pronoun =
            clause.find("object").is_some_and(|object| object.feature("person").is_some());
        match text.split_once(' ') {
            Some((verb, particle))
                if is_pronoun
                    && PARTICLES[..6].contains(&particle)
                    && clause.feature("prep").is_none() =>
            {
                (verb.into(), particle.into())
            }
            _ => (text, String::new()),
        }
    }

    fn objects(
        &mut self,
        clause: &mut Phrase<'s>,
        particle: &str,
        line: &mut Line<'w, 's>,
    ) -> Result<()> {
        self.all(
            clause.take_if(|own| ["twin", "twin-link"].contains(&own.role)).into_iter().map(
                |mut twin| {
                    twin.suggest(
                        "form",
                        if clause.get("voice") == "passive" {
                            "participle"
                        } else {
                            clause.get("form")
                        },
                    );
                    if twin.role == "twin" {
                        twin.role = "conjunct";
                    }
                    twin
                },
            ),
            line,
        )?;
        let mut obliques = clause.take("oblique");
        for oblique in &mut obliques {
            let heads = [Some(&*clause), clause.find("object"), clause.find("complement")];
            heads.into_iter().rev().flatten().for_each(|head| govern(oblique, head));
        }
        // A phrase whose preposition the verb drops is its direct object.
        self.all(
            obliques
                .extract_if(.., |oblique| oblique.feature("says") == Some(""))
                .collect::<Vec<_>>(),
            line,
        )?;

        let is_copula = clause.text() == "be";
        let is_introduced = is_copula
            || ["have", "become", "buy", "need", "want", "make"].contains(&clause.text())
            || clause.has("aspect", "done");
        let mut preposition = clause.get("prep");
        for mut object in clause.take_if(|own| ["indirect", "moved"].contains(&own.role)) {
            object.suggest("case", "object");
            if object.role == "moved" && clause.find("object").is_none() {
                line.add(std::mem::take(&mut preposition), &[])?;
            }
            line.nodes.push(self.write(object)?);
        }
        let slots = clause.take_if(|own| !own.is_before && own.role.is_empty());
        self.all(slots, line)?;
        for mut object in clause.take("object") {
            if is_adverbial(&object) && ["to", "at", "in"].contains(&preposition) {
                preposition = "";
            }
            if object.label == "f" && !preposition.is_empty() && object.get("type") == "locative" {
                object.set("says", "");
            }
            line.add(std::mem::take(&mut preposition), &[])?;
            object.suggest("case", if is_copula && object.label != "r" { "" } else { "object" });
            object.suggest("given", if is_introduced { "no" } else { "" });
            if is_copula
                && self.subject.is_some_and(|subject| subject.is_plural)
                && clause.role != "subject"
            {
                object.suggest("shared-number", "plural");
            }
            line.nodes.push(self.write(object)?);
        }
        line.add(
            if clause.get("gap") == "object"
                || clause.get("voice") == "passive" && preposition != "by"
            {
                preposition
            } else {
                ""
            },
            &[],
        )?;
        line.add(particle, &[])?;
        line.add(clause.get("tail"), &[])?;
        self.all(clause.take("particle"), line)?;
        self.all(clause.take("complement"), line)?;

        let mut governed: Vec<_> = obliques
            .extract_if(.., |oblique| oblique.feature("says").is_some() || !oblique.is_before)
            .collect();
        governed.sort_by_key(|oblique| oblique.is_before);
        self.all(governed, line)?;
        self.all(clause.take("action"), line)?;
        self.all(obliques.into_iter().rev(), line)
    }

    /// What stands furthest from the verb in Chinese does so in English, on the other side.
    fn circumstances(&mut self, clause: &mut Phrase<'s>, line: &mut Line<'w, 's>) -> Result<()> {
        for role in ["adverb", "time"] {
            let (before, after): (Vec<_>, Vec<_>) =
                clause.take(role).into_iter().partition(|own| own.is_before);
            after
                .into_iter()
                .chain(before.into_iter().rev())
                .try_for_each(|own| self.adverbial(own, line))?;
        }
        let rest = clause.take_if(|own| !CONTINUATIONS.contains(&own.role));
        self.all(rest, line)
    }

    fn adverbial(&mut self, phrase: Phrase<'s>, line: &mut Line<'w, 's>) -> Result<()> {
        if phrase.role == "time" || ["t", "date", "time"].contains(&phrase.label) {
            line.add(
                if super::nouns::is_noun(phrase.label) { locative(&phrase) } else { "" },
                &[],
            )?;
        }
        line.nodes.push(self.write(phrase)?);
        Ok(())
    }

    /// Writes the verbs and clauses that are chained to this one. The last gets "and" unless it has
    /// a conjunction, or a mark other than a comma stands before it.
    fn continuations(
        &mut self,
        clause: &mut Phrase<'s>,
        subject: Agreement,
        tense: Tense,
        form: &'s str,
        line: &mut Line<'w, 's>,
    ) -> Result<()> {
        let is_link = |own: &Phrase| ["conjunct", "sequel", "next"].contains(&own.role);
        let is_under_modal =
            tense.time == Time::Future || tense.is_progressive || clause.has("scope", "modal");
        let mut rest = std::mem::take(&mut clause.dependents).into_iter();
        let (mut joint, mut is_first) = ("", true);
        while let Some(mut part) = rest.next() {
            if is_link(&part) {
                let has_own = part.find("conjunction").is_some()
                    || part.find("front").is_some_and(|own| own.label == "c");
                let is_last = !rest.as_slice().iter().any(is_link);
                let is_plain = part.get("mood").is_empty() && part.label == "v";
                if part.role == "sequel" && joint == "comma" && is_last && !has_own && is_first {
                    let comma = line.nodes.pop();
                    comma.into_iter().try_for_each(|comma| line.put(comma, "", &[]))?;
                }
                is_first = false;
                line.add(
                    match joint {
                        _ if part.feature("starts").is_some() => "",
                        "" if !is_last => ",",
                        "" | "comma"
                            if is_last && !has_own && (is_plain || part.role != "next") =>
                        {
                            "and"
                        }
                        _ => "",
                    },
                    &[],
                )?;
                if part.role != "next" {
                    self.subject =
                        Some(subject).filter(|_| part.role == "conjunct").or(self.subject);
                    let is_bare = part.find("modal").is_none()
                        && part.feature("aspect").is_none()
                        && part.find("not").is_none();
                    let own_form = if form == "infinitive"
                        || (form.is_empty() && is_under_modal && is_bare && !has_own)
                    {
                        "bare"
                    } else {
                        form
                    };
                    part.suggest(
                        "form",
                        if tense.is_progressive && own_form == "bare" { "ing" } else { own_form },
                    );
                    part.suggest(
                        "shared-tense",
                        if tense.time == Time::Past || tense.is_perfect {
                            "past"
                        } else {
                            "present"
                        },
                    );
                }
            }
            joint = if is_link(&part) { "" } else { part.role };
            line.nodes.push(self.write(part)?);
        }
        Ok(())
    }
}

fn asked_is_negative(clause: &Phrase) -> bool {
    clause.find("not").is_some_and(|not| not.text() == "not")
}
