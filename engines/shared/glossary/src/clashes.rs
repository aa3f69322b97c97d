//! Settles the rows that disagree about a term.

use crate::{Entry, Place, Role, Source, sorted};
use log::{Level, log, warn};
use std::collections::HashMap;
use weiyi_chinese::fold;
use weiyi_corpus::{Glossary, Status, Term};

/// How many clashes are warnings. `-v` shows the rest.
const REPORTED: usize = 20;
/// How many of a term's earlier rows a row is compared with, which keeps time linear.
const MAX_RIVALS: usize = 100;

/// The place of a row, and what to tell the user about it.
type Clash = (Place, String);

/// The sorted entries of the rows that stand in one direction, and the clashes there: two Chinese
/// terms may well share their English. What is forbidden everywhere has an empty key.
pub fn standing(glossaries: &[Glossary], source: Source, usual: Role) -> (Vec<Entry>, Vec<Clash>) {
    let rows = glossaries.iter().zip(0..).flat_map(|(glossary, number)| {
        glossary.terms.iter().zip(0..).map(move |(term, row)| (term, (number, row)))
    });
    let rows = rows.filter(|(term, _)| !source.translation(term).is_empty());
    let entries = rows.map(|(term, place)| Entry::new(source.side(term), place));
    let judge = Judge { glossaries, source, usual };

    let (mut kept, mut clashes) = (Vec::<Entry>::new(), Vec::new());
    let mut banned = HashMap::new();
    for entry in sorted(entries.collect(), |entry| entry) {
        let translation = || fold(source.translation(entry.term(glossaries)));
        if source.side(entry.term(glossaries)).is_empty() {
            banned.entry(translation()).or_insert(kept.len());
            kept.push(entry);
            continue;
        }
        let earlier = kept
            .iter()
            .rev()
            .take(MAX_RIVALS)
            .take_while(|it| it.head == entry.head && it.key == entry.key);
        let rivals = Vec::from_iter(earlier.filter(|other| judge.are_rivals(other, &entry)));
        let ban = (!banned.is_empty()).then(|| banned.get(&translation())).flatten();
        let (mut stands, mut clash) = (true, None);
        for other in ban.map(|&at| &kept[at]).into_iter().chain(rivals.into_iter().rev()) {
            let (survives, message) = judge.verdict(other, &entry);
            clash = if survives { clash.or(message) } else { message.or(clash) };
            stands = survives;
            if !stands {
                break;
            }
        }
        clashes.extend(clash.map(|message| (entry.place, message)));
        kept.extend(stands.then_some(entry));
    }
    (kept, clashes)
}

/// Warns of clashes, in the order of their rows.
pub fn report(mut clashes: Vec<Clash>) {
    clashes.sort();
    for (number, (_, message)) in clashes.iter().enumerate() {
        log!(if number < REPORTED { Level::Warn } else { Level::Info }, "{message}");
    }
    if clashes.len() > REPORTED {
        warn!("{} more terms clash; -v lists them", clashes.len() - REPORTED);
    }
}

struct Judge<'g> {
    glossaries: &'g [Glossary],
    source: Source,
    usual: Role,
}

impl Judge<'_> {
    /// Rows of one term stand side by side for different parts of speech.
    fn are_rivals(&self, one: &Entry, other: &Entry) -> bool {
        let rows = [one, other].map(|entry| entry.term(self.glossaries));
        let is_any_part =
            |row: &&Term| row.is_kept || row.parts.is_empty() || self.role(row) == Role::Forbidden;
        one.letters().eq(other.letters())
            && (rows.iter().any(is_any_part)
                || rows[0].parts.iter().any(|it| rows[1].parts.contains(it)))
    }

    fn role(&self, term: &Term) -> Role {
        self.source.role(term, self.usual)
    }

    /// Whether `entry` stands beside `other`, and the message if they clash. `other` is the earlier,
    /// unless it forbids its text everywhere.
    fn verdict(&self, other: &Entry, entry: &Entry) -> (bool, Option<String>) {
        let (rival, term) = (other.term(self.glossaries), entry.term(self.glossaries));
        let (theirs, ours) = (self.source.translation(rival), self.source.translation(term));
        let (roles, is_same) = ((self.role(rival), self.role(term)), fold(theirs) == fold(ours));
        let is_same_file = other.place.0 == entry.place.0;
        let is_alternative =
            |row: &Term| row.score.is_some() || row.status == Some(Status::Synonym);
        let is_meant = is_same_file && (is_alternative(rival) || is_alternative(term));
        let say = |here: &str, there: &str, outcome: &str| {
            let [location, rivals] = [entry, other].map(|it| it.location(self.glossaries));
            Some(format!(
                "{location}: `{}` {here} here, but {there} at {rivals}{outcome}",
                self.source.side(term)
            ))
        };
        let (is, as_theirs) = (|| format!("is `{ours}`"), || format!("`{theirs}`"));
        match roles {
            (Role::Forbidden, Role::Forbidden) => (!is_same, None),
            (Role::Forbidden, _) | (_, Role::Forbidden) if !is_same => (true, None),
            (Role::Forbidden, _) if entry.place < other.place => {
                (true, say(&is(), "that is forbidden", ", which holds for all other text"))
            }
            (Role::Forbidden, _) => {
                (false, say(&is(), "that is forbidden", ", which wins; remove one"))
            }
            (_, Role::Forbidden) => {
                (false, say(&format!("may not be `{ours}`"), "is so", ", which wins; remove one"))
            }
            (earlier, later) if is_same => (later < earlier, None),
            (Role::Locked, Role::Locked | Role::Preferred) if is_meant => (false, None),
            (Role::Locked, Role::Locked | Role::Preferred) => (
                false,
                say(
                    &is(),
                    &as_theirs(),
                    ", which wins; remove one, or give each its part of speech",
                ),
            ),
            (Role::Preferred, Role::Locked) => (
                true,
                say(
                    &format!("is locked to `{ours}`"),
                    &as_theirs(),
                    ", which gives way; remove one",
                ),
            ),
            (Role::Preferred, Role::Preferred) if !is_same_file => (
                true,
                say(&is(), &as_theirs(), ", which goes first; both compete, unless you remove one"),
            ),
            _ => (true, None),
        }
    }
}
