//! Verbs and clauses that follow one another with only commas between them.

use super::Writer;
use super::subjects::Subject;
use super::tense::{Tense, Time};
use weiyi_engine::Result;
use weiyi_phrase::{Line, Phrase};

/// The roles of what continues a clause, and so follows all else in it.
pub const CONTINUATIONS: [&str; 7] = ["and", "conjunct", "comma", "sequel", "next", "tag", "mark"];

/// In sections.
const LONG_CLAUSE: usize = 18;

fn is_link(part: &Phrase) -> bool {
    ["conjunct", "sequel", "next"].contains(&part.role)
}

fn has_conjunction(part: &Phrase) -> bool {
    part.find("conjunction").is_some() || part.find("front").is_some_and(|own| own.label == "c")
}

impl<'w, 's> Writer<'w, 's> {
    /// The last link gets "and", unless it has a conjunction or another mark stands before it.
    pub(super) fn chain(
        &mut self,
        clause: &mut Phrase<'s>,
        subject: &Subject<'s>,
        tense: Tense,
        line: &mut Line<'w, 's>,
    ) -> Result<()> {
        let mut parts = std::mem::take(&mut clause.dependents).into_iter();
        let links = parts.as_slice().iter().filter(|part| is_link(part)).count();
        let (mut joint, mut left, mut start) = ("", links, clause.span().range().start);
        while let Some(mut part) = parts.next() {
            // Two verbs of one subject need no comma.
            let next = parts.as_slice().first();
            if part.role == "comma"
                && links == 1
                && next.is_some_and(|next| next.role == "sequel" && !has_conjunction(next))
            {
                part.word.into_iter().try_for_each(|comma| line.put(comma, "", &[]))?;
                joint = part.role;
                continue;
            }
            // Chinese runs on where English starts a new sentence.
            let is_long = part.span().range().start > start + LONG_CLAUSE;
            let is_free = |next: &Phrase| {
                next.role == "next" && next.find("subject").is_some() && !has_conjunction(next)
            };
            if part.role == "comma"
                && is_long
                && clause.role.is_empty()
                && next.is_some_and(is_free)
            {
                part.word.into_iter().try_for_each(|comma| line.put(comma, ".", &[]))?;
                (joint, start) = ("mark", part.span().range().end);
                continue;
            }
            if is_link(&part) {
                left -= 1;
                let is_statement = part.get("mood").is_empty() && part.label == "v";
                let takes_and =
                    left == 0 && !has_conjunction(&part) && (is_statement || part.role != "next");
                line.add(
                    match joint {
                        _ if part.feature("starts").is_some() => "",
                        "" if left > 0 => ",",
                        "" | "comma" if takes_and => "and",
                        _ => "",
                    },
                    &[],
                )?;
                if part.role == "conjunct" {
                    self.subject = Some(subject.agreement);
                }
                if part.role != "next" {
                    share(&mut part, clause, subject.form, tense);
                }
            }
            joint = if is_link(&part) { "" } else { part.role };
            line.nodes.push(self.write(part)?);
        }
        Ok(())
    }
}

/// Gives a verb the form and the tense of the one whose subject it shares.
fn share<'s>(part: &mut Phrase<'s>, first: &Phrase<'s>, form: &'s str, tense: Tense) {
    let is_plain = part.find("modal").is_none()
        && part.feature("aspect").is_none()
        && part.find("not").is_none();
    let is_governed = form.is_empty()
        && is_plain
        && part.find("conjunction").is_none_or(|own| own.text() == "and");
    part.suggest(
        "form",
        match form {
            "infinitive" => "bare",
            "imperative" if !is_plain || part.has("kind", "state") => "",
            _ if is_governed && (tense.time == Time::Future || first.has("scope", "modal")) => {
                "bare"
            }
            _ if is_governed && tense.is_progressive && part.role == "conjunct" => "ing",
            form => form,
        },
    );
    // He is tired but happy.
    let is_described =
        |clause: &Phrase| clause.text() == "be" && clause.get("predicate") == "adjective";
    if is_plain && is_described(first) && is_described(part) && part.find("adverb").is_none() {
        part.set("copula", "dropped");
    }
    part.suggest(
        "shared-tense",
        if tense.time == Time::Past || tense.is_perfect { "past" } else { "present" },
    );
}
