//! The order of a clause: setting, subject, time, adverbs and coverbs, and only then the verb.

use super::aspect::Aspect;
use super::obliques::Obliques;
use super::queries::{dependent_mut, has_role, length, lift_trailing, said};
use super::{Writer, adverbs, conjunctions, determiners, voice};
use weiyi_engine::Result;
use weiyi_phrase::{Line, Phrase};

/// The longest subject that needs no comma behind it.
const SHORT_SUBJECT: usize = 16;

impl<'w, 's> Writer<'w, 's> {
    pub(super) fn clause(self, clause: &mut Phrase<'s>, line: &mut Line<'w, 's>) -> Result<()> {
        voice::make_active(clause);
        adverbs::deny_object(clause);
        adverbs::recast(clause);
        conjunctions::fit(clause);
        determiners::fit_object(clause);
        silence_empty_subject(clause);
        voice::fit_bare_verb(clause);
        adverbs::fit_result(clause);
        let aspect = Aspect::of(clause);
        let degree = degree(clause);
        let mut obliques = Obliques::take(clause);
        let passive = voice::passive(clause, &mut obliques.agents);
        let summary = adverbs::summary(clause);
        let is_placed = |own: &Phrase| own.role == "manner" && own.text().starts_with('在');
        let has_coverb = !obliques.coverbs.is_empty() || clause.dependents.iter().any(is_placed);
        let aspect_adverb = aspect.adverb(clause, has_coverb);

        self.opening(clause, &mut obliques, line)?;
        line.add(summary, &[])?;
        let (adverbs, negation) = adverbs::take(clause, aspect);
        self.all(adverbs, line)?;
        line.add(negation, &[])?;
        line.add(aspect_adverb, &[])?;
        self.all(obliques.coverbs.drain(..), line)?;
        self.all(clause.take("manner"), line)?;
        line.add(passive, &[])?;
        self.all(obliques.agents.drain(..), line)?;
        self.fronted_object(clause, &mut obliques, line)?;
        line.add(degree, &[])?;
        self.predicate(clause, line)?;
        self.complements(clause, aspect, obliques, line)?;
        self.continuations(clause, aspect, line)
    }

    /// The setting, the subject and the time.
    fn opening(
        self,
        clause: &mut Phrase<'s>,
        obliques: &mut Obliques<'s>,
        line: &mut Line<'w, 's>,
    ) -> Result<()> {
        self.all(clause.take("front"), line)?;
        let mut conditions = clause.take("condition");
        obliques.trailing.extend(conditions.iter_mut().flat_map(lift_trailing));
        self.each_between(["", "，"], conditions, line)?;
        self.each_between(["", "，"], std::mem::take(&mut obliques.scenes), line)?;
        for subject in clause.take("subject") {
            let is_set_off = length(&subject) > SHORT_SUBJECT || subject.find("trailing").is_some();
            self.each_between(["", if is_set_off { "，" } else { "" }], vec![subject], line)?;
        }
        // English goes from the hour to the day, and Chinese the other way.
        self.all(clause.take("time").into_iter().rev(), line)?;
        self.all(obliques.times.drain(..), line)
    }

    /// An object that its coverb brings forward, and what a dictionary's phrase puts before its verb.
    fn fronted_object(
        self,
        clause: &mut Phrase<'s>,
        obliques: &mut Obliques<'s>,
        line: &mut Line<'w, 's>,
    ) -> Result<()> {
        let mut fronted = clause.take_if(|own| own.is_before && own.role.is_empty());
        if let Some(coverb) = voice::object_coverb(clause, obliques) {
            line.add(coverb, &[])?;
            fronted.splice(..0, clause.take("object"));
        }
        obliques.trailing.extend(fronted.iter_mut().flat_map(lift_trailing));
        self.all(fronted, line)
    }

    fn predicate(self, clause: &mut Phrase<'s>, line: &mut Line<'w, 's>) -> Result<()> {
        let text = said(clause);
        match clause.label {
            "p" => self.coverb(clause, line),
            // A classifying adjective is no verb: 是非法的.
            "b" => {
                line.add("是", &[])?;
                self.head(clause, text, line)?;
                line.add(if text.ends_with('的') { "" } else { "的" }, &[])
            }
            _ => self.head(clause, text, line),
        }
    }
}

/// The "it" of the weather stands for nothing.
fn silence_empty_subject(clause: &mut Phrase) {
    let is_impersonal = clause.feature("zh-impersonal").is_some();
    let subject = dependent_mut(clause, "subject").filter(|own| ["它", "这"].contains(&own.text()));
    if let Some(subject) = subject.filter(|_| is_impersonal) {
        subject.set("says", "");
    }
}

/// 很, without which a bare adjective would suggest a comparison.
fn degree(clause: &Phrase) -> &'static str {
    let is_graded = |own: &Phrase| match own.role {
        "adverb" => own.feature("zh-outer").is_none() && own.feature("zh-aspect").is_none(),
        "oblique" => own.text() == "比" || own.text() == "不如" || own.get("tail") == "一样",
        role => ["not", "conjunct", "prefix", "manner"].contains(&role),
    };
    let is_plain = clause.label == "a"
        && clause.get("mood").is_empty()
        && clause.feature("zh-absolute").or(clause.feature("zh-change")).is_none()
        && !clause.dependents.iter().any(is_graded)
        && !(has_role(clause, &["after"])
            && clause.text().chars().count() > 1
            && clause.feature("zh-graded").is_none());
    let is_graded_within = clause.text().starts_with(['不', '无', '很', '更', '最', '太', '令'])
        || clause.text().chars().count() > 3;
    if is_plain && !is_graded_within { "很" } else { "" }
}
