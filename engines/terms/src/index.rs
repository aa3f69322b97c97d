//! The terms of one direction, sorted for search.

use crate::english;
use crate::key::{cased_letters, key};
use weiyi_chinese::{fold, is_han};
use weiyi_corpus::Term;
use weiyi_engine::log::{Level, log, warn};
use weiyi_inflection::Form;

/// How many clashes are warnings. `-v` shows the rest.
const REPORTED_CLASHES: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    Chinese,
    English,
}

/// One glossary.
pub struct File {
    pub name: String,
    pub terms: Vec<Term>,
}

/// One spelling of a term.
pub struct Entry {
    /// The key's first bytes, which settle most comparisons without following a pointer.
    head: u64,
    key: Box<str>,
    file: u32,
    row: u32,
    pub form: Option<Form>,
    /// The spelling, if it has capitals that the text must have too.
    pub capitals: Option<Box<str>>,
}

pub struct Index {
    /// By key, then in the order of the files and their rows.
    pub entries: Vec<Entry>,
    /// For each file, whether it is in traditional script.
    traditional: Vec<bool>,
}

impl Source {
    pub fn side(self, term: &Term) -> &str {
        if self == Source::Chinese { &term.chinese } else { english::spelling(term) }
    }

    pub fn other_side(self, term: &Term) -> &str {
        if self == Source::Chinese { english::spelling(term) } else { &term.chinese }
    }
}

impl Entry {
    fn new(spelling: &str, (file, row): (u32, u32), form: Option<Form>) -> Self {
        // Chinese is careless of case: T恤, t恤.
        let has_capitals = spelling.contains(char::is_uppercase) && !spelling.contains(is_han);
        let capitals = has_capitals.then(|| spelling.into());
        let key = key(spelling);
        let head =
            key.bytes().chain([0; 8]).take(8).fold(0, |head, byte| head << 8 | u64::from(byte));
        Entry { head, key: key.into(), file, row, form, capitals }
    }

    pub fn term<'f>(&self, files: &'f [File]) -> &'f Term {
        &files[self.file as usize].terms[self.row as usize]
    }

    fn place(&self, files: &[File]) -> String {
        format!("{}:{}", files[self.file as usize].name, self.term(files).line)
    }

    fn letters(&self) -> impl Iterator<Item = char> {
        cased_letters(self.capitals.as_deref().unwrap_or_default())
    }
}

impl Index {
    /// Warns of the clashes in this direction. Two Chinese terms may well share their English.
    pub fn new(files: &[File], source: Source) -> Self {
        let rows = files.iter().zip(0..).flat_map(|(file, number)| {
            file.terms.iter().zip(0..).map(move |(term, row)| (term, (number, row)))
        });
        let plain = rows.map(|(term, place)| Entry::new(source.side(term), place, None));
        let mut entries = without_clashes(sorted(plain.collect()), files, source);
        if source == Source::English {
            // In the order in which they lie in memory.
            let mut places: Vec<_> = entries.iter().map(|entry| (entry.file, entry.row)).collect();
            places.sort_unstable();
            for place @ (file, row) in places {
                let forms = english::forms(&files[file as usize].terms[row as usize]).into_iter();
                entries.extend(forms.map(|(form, text)| Entry::new(&text, place, Some(form))));
            }
            entries = sorted(entries);
        }
        Index { entries, traditional: files.iter().map(is_traditional).collect() }
    }

    pub fn is_traditional(&self, entry: &Entry) -> bool {
        self.traditional[entry.file as usize]
    }
}

/// Narrows sorted entries to those whose key starts with `prefix`. Those that have no more than
/// that come back apart too.
pub fn starting_with<'e>(entries: &'e [Entry], prefix: &str) -> (&'e [Entry], &'e [Entry]) {
    let rest = &entries[entries.partition_point(|entry| *entry.key < *prefix)..];
    if !rest.first().is_some_and(|entry| entry.key.starts_with(prefix)) {
        return (&[], &[]);
    }
    let all = &rest[..rest.partition_point(|entry| entry.key.starts_with(prefix))];
    (all, &all[..all.partition_point(|entry| entry.key.len() == prefix.len())])
}

fn sorted(mut entries: Vec<Entry>) -> Vec<Entry> {
    entries.sort_by(|a, b| (a.head, &a.key, a.file, a.row).cmp(&(b.head, &b.key, b.file, b.row)));
    entries
}

/// Rows of one term stand side by side only for different parts of speech.
fn without_clashes<'f>(entries: Vec<Entry>, files: &'f [File], source: Source) -> Vec<Entry> {
    let (mut kept, mut clashes) = (Vec::<Entry>::with_capacity(entries.len()), Vec::new());
    let translation =
        |term: &'f Term| if term.is_kept { source.side(term) } else { source.other_side(term) };
    for entry in entries {
        let term = entry.term(files);
        let shares_a_part = |other: &Term| {
            [term, other].iter().any(|row| row.is_kept || row.parts.is_empty())
                || term.parts.iter().any(|part| other.parts.contains(part))
        };
        let earlier = kept
            .iter()
            .rev()
            .take_while(|other| other.head == entry.head && other.key == entry.key);
        let rivals = earlier.filter(|other| {
            other.letters().eq(entry.letters()) && shares_a_part(other.term(files))
        });
        let Some(winner) = rivals.last() else {
            kept.push(entry);
            continue;
        };
        let (won, lost) = (translation(winner.term(files)), translation(term));
        if fold(won) != fold(lost) {
            let (here, there, text) = (entry.place(files), winner.place(files), source.side(term));
            let message = format!(
                "{here}: `{text}` is `{lost}` here, but `{won}` at {there}, which wins; remove one, or give each its part of speech"
            );
            clashes.push(((entry.file, entry.row), message));
        }
    }

    clashes.sort();
    for (number, (_, message)) in clashes.iter().enumerate() {
        log!(if number < REPORTED_CLASHES { Level::Warn } else { Level::Info }, "{message}");
    }
    if clashes.len() > REPORTED_CLASHES {
        warn!("{} more terms clash; -v lists them", clashes.len() - REPORTED_CLASHES);
    }
    kept
}

/// Most traditional terms have a character that shows it, and hardly any simplified one does.
fn is_traditional(file: &File) -> bool {
    let chinese = || file.terms.iter().filter(|term| term.chinese.contains(is_han));
    let shows_it = |c| is_han(c) && weiyi_chinese::fold_char(c) != c && !"著乾".contains(c);
    2 * chinese().filter(|term| term.chinese.contains(shows_it)).count() > chinese().count()
}
