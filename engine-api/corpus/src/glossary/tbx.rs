//! Reads TBX: the `martif` of 2008, version 3 in both its styles, and TBX-Min.

use super::{MAX_TERMS, Status, Term, marks, on_one_line};
use crate::memory::{Element, Node};
use crate::source::{Peeked, has_extension};
use crate::xml::{self, Parts, Schema};
use crate::{Error, is_chinese, is_english, is_traditional};
use std::collections::BTreeSet;
use std::io::Read;

const TBX: Schema = Schema {
    name: "TBX",
    cure: "mend it, or export the glossary again",
    roots: &["tbx", "martif", "TBX"],
    parts: &["termEntry", "conceptEntry", "entry"],
    outer_only: &["termEntry", "conceptEntry"],
    inner_only: &["langSet", "langSec"],
    containers: &[],
    max_elements: 100_000,
};
const LANGUAGE_SECTIONS: [&str; 3] = ["langSet", "langSec", "langGroup"];
const TERM_SECTIONS: [&str; 4] = ["tig", "ntig", "termSec", "termGroup"];
const STATUSES: [&str; 4] =
    ["administrativeStatus", "normativeAuthorization", "usageStatus", "termStatus"];
/// Each Chinese term makes a row with each English one.
const MAX_SYNONYMS: usize = 50;
/// Every row of an entry repeats its notes.
const MAX_NOTE_BYTES: usize = 4000;
const LISTED_LANGUAGES: usize = 10;

pub fn is_tbx<R>(file: &Peeked<R>) -> bool {
    let head = xml::opening(file);
    let has_root =
        |root| head.contains(&format!("<{root} ")) || head.contains(&format!("<{root}>"));
    has_extension(&file.name, ".tbx") || head.starts_with('<') && TBX.roots.iter().any(has_root)
}

/// One language's term, and what is said of it.
struct Word {
    text: String,
    is_traditional: bool,
    marks: Term,
}

pub fn terms(file: Peeked<impl Read>) -> Result<Vec<Term>, Error> {
    let mut entries = Parts::new(file, &TBX);
    let (mut terms, mut languages, mut halves) = (Vec::new(), BTreeSet::new(), Vec::new());
    let mut bytes = 0;
    while let Some(xml::Part { element, line, .. }) = entries.read()? {
        let rows = rows(&element, line, &mut languages)
            .map_err(|cause| entries.error(Some(line), cause))?;
        halves.extend(rows.is_empty().then_some(line));
        bytes += rows
            .iter()
            .map(|it| it.chinese.len() + it.english.len() + it.note.len())
            .sum::<usize>();
        terms.extend(rows);
        if terms.len() > MAX_TERMS || bytes > crate::MAX_TEXT_BYTES {
            let message =
                format!("it has over {MAX_TERMS} pairs of terms, or 2 GiB of them; split it");
            return Err(entries.error(Some(line), message));
        }
    }
    let name = &entries.name;
    match halves[..] {
        [] if terms.is_empty() => log::warn!("{name}: there are no terms in it; export it again"),
        [] => {}
        _ if terms.is_empty() => {
            let found = Vec::from_iter(languages.into_iter().take(LISTED_LANGUAGES)).join(", ");
            let found = if found.is_empty() { "none" } else { &found };
            let message = format!(
                "no entry has both a Chinese and an English term (its languages: {found}); export it with `zh` and `en`"
            );
            return Err(entries.error(None, message));
        }
        [first, ref rest @ ..] => {
            let more = if rest.is_empty() {
                String::new()
            } else {
                format!("; so were {} more", rest.len())
            };
            log::warn!("{name}:{first}: left out, since it lacks Chinese or English{more}");
        }
    }
    Ok(terms)
}

/// The rows of one entry, the best first.
fn rows(
    entry: &Element,
    line: usize,
    languages: &mut BTreeSet<String>,
) -> Result<Vec<Term>, String> {
    let mut shared = Term { line, ..Term::default() };
    describe(entry, &mut shared);
    let (mut sides, mut count) = ([Vec::new(), Vec::new()], 0);
    for section in entry.children().filter(|it| LANGUAGE_SECTIONS.contains(&&*it.name)) {
        let code = section
            .attribute("xml:lang")
            .ok_or_else(|| TBX.invalid(&format!("a <{}> has no language", section.name)))?;
        languages.insert(code.chars().take(20).collect());
        let words = section.children().filter(|it| TERM_SECTIONS.contains(&&*it.name));
        let words = Vec::from_iter(words.filter_map(|it| word(it, code)));
        count += words.len();
        if is_chinese(code) || is_english(code) {
            describe(section, &mut shared);
            sides[usize::from(is_english(code))].extend(words);
        }
    }
    for words in &mut sides {
        if words.len() > MAX_SYNONYMS {
            return Err(format!(
                "this entry has over {MAX_SYNONYMS} terms in one language; split it"
            ));
        }
        words.sort_by_key(|word| (rank(word.marks.status), word.is_traditional));
    }

    let mut rows = Vec::new();
    match &sides {
        [chinese, english] if !chinese.is_empty() && !english.is_empty() => {
            for (one, other) in
                chinese.iter().flat_map(|one| english.iter().map(move |it| (one, it)))
            {
                let best = rows.first().map(|first: &Term| first.status);
                let status =
                    status_of([one, other].map(|it| it.marks.status.or(shared.status)), best);
                rows.push(row(&shared, [one, other], status));
            }
        }
        [chinese, english] => {
            for word in chinese.iter().chain(english) {
                let mut row = row(&shared, [word, word], None);
                // Beside other terms, it is deprecated only as a name of their concept.
                if count == 1 && word.marks.status.is_some_and(Status::forbids) {
                    (row.status, row.is_kept) = (Some(Status::Forbidden), false);
                    if chinese.is_empty() { &mut row.chinese } else { &mut row.english }.clear();
                    rows.push(row);
                } else if shared.is_kept || word.marks.is_kept {
                    rows.push(row);
                }
            }
        }
    }
    rows.iter().try_for_each(Term::check).map(|()| rows)
}

fn row(shared: &Term, [chinese, english]: [&Word; 2], status: Option<Status>) -> Term {
    let mut row = Term {
        chinese: chinese.text.clone(),
        english: english.text.clone(),
        status,
        ..shared.clone()
    };
    for marks in [&chinese.marks, &english.marks] {
        row.is_kept |= marks.is_kept;
        row.add_note(&marks.note);
        if !marks.parts.is_empty() {
            row.parts = marks.parts.clone();
        }
    }
    row.is_kept =
        (row.is_kept || row.chinese == row.english) && !status.is_some_and(Status::forbids);
    row
}

fn rank(status: Option<Status>) -> u8 {
    match status {
        Some(Status::Locked) => 0,
        Some(Status::Preferred) => 1,
        None => 2,
        Some(Status::Synonym) => 3,
        Some(Status::Admitted) => 4,
        Some(_) => 5,
    }
}

/// That of a pair of terms. `best` is that of the entry's first pair, if this is a later one.
fn status_of(sides: [Option<Status>; 2], best: Option<Option<Status>>) -> Option<Status> {
    let has = |status| sides.contains(&Some(status));
    match sides.map(|side| side.is_some_and(Status::forbids)) {
        [true, true] => Some(Status::Forbidden),
        [true, false] => Some(Status::ForbiddenChinese),
        [false, true] => Some(Status::ForbiddenEnglish),
        _ if has(Status::Admitted) => Some(Status::Admitted),
        _ => match best {
            None => {
                [Status::Locked, Status::Preferred, Status::Synonym].into_iter().find(|&it| has(it))
            }
            Some(None | Some(Status::Synonym)) => Some(Status::Synonym),
            Some(_) if sides == [Some(Status::Preferred); 2] => Some(Status::Preferred),
            Some(_) => Some(Status::Admitted),
        },
    }
}

fn word(section: &Element, code: &str) -> Option<Word> {
    let group = section.children().find(|it| it.name == "termGrp").unwrap_or(section);
    let text = text_of(group.children().find(|it| it.name == "term")?);
    let mut marks = Term::default();
    describe(section, &mut marks);
    (!text.is_empty()).then(|| Word { text, is_traditional: is_traditional(code), marks })
}

/// Takes the data categories of one level. DCA names one by `type`, and DCT by its tag.
fn describe(level: &Element, term: &mut Term) {
    for child in level.children() {
        match child.attribute("type").filter(|_| child.name != "note").unwrap_or(&child.name) {
            "termGrp" | "termNoteGrp" | "descripGrp" | "noteGrp" => describe(child, term),
            "partOfSpeech" => {
                // Tools have lists of their own, and a part that is not known says nothing.
                let mut read = Term::default();
                if marks::read(&text_of(child), &mut read).is_ok() {
                    read.parts.retain(|part| !term.parts.contains(part));
                    term.parts.append(&mut read.parts);
                }
            }
            "termType" if text_of(child) == "synonym" => {
                _ = term.status.get_or_insert(Status::Synonym)
            }
            "Translation needed" => term.is_kept |= text_of(child).eq_ignore_ascii_case("no"),
            "note" | "definition" | "usageNote" if term.note.len() < MAX_NOTE_BYTES => {
                term.add_note(&text_of(child));
            }
            category if STATUSES.contains(&category) => {
                // Of two, the stricter counts.
                let strictness =
                    |it: &Status| (it.forbids(), *it == Status::Locked, *it != Status::Synonym);
                term.status = term
                    .status
                    .into_iter()
                    .chain(Status::named(&text_of(child)))
                    .max_by_key(strictness);
            }
            _ => {}
        }
    }
}

fn text_of(element: &Element) -> String {
    on_one_line(Node::all_text(&element.content)).trim().into()
}
