//! The terms of one direction, sorted for search.

use crate::english;
use crate::spellings::{self, Lines};
use weiyi_chinese::is_han;
use weiyi_corpus::Glossary;
use weiyi_glossary::{Entry, Role, Source, report, sorted, standing};
use weiyi_inflection::Form;

/// A term as a text may have it.
pub struct Spelling {
    pub entry: Entry,
    pub form: Option<Form>,
    pub role: Role,
}

pub struct Index {
    pub source: Source,
    /// By key, then in the order of the files and their rows.
    pub spellings: Vec<Spelling>,
    /// What is forbidden everywhere, in all its forms.
    pub banned: String,
    /// For each file, whether it is in traditional script.
    traditional: Vec<bool>,
}

impl Index {
    /// Warns of the clashes in this direction. `usual` is the role of a row without a status.
    pub fn new(files: &[Glossary], source: Source, usual: Role) -> Self {
        let (entries, clashes) = standing(files, source, usual);
        report(clashes);
        let (mut all, mut banned) = (Vec::with_capacity(entries.len()), Lines::default());
        for entry in entries {
            let term = entry.term(files);
            if source.side(term).is_empty() {
                spellings::add_banned(term, source, &mut banned);
            } else {
                all.push(Spelling { entry, form: None, role: source.role(term, usual) });
            }
        }
        if source == Source::English {
            // In the order in which they lie in memory.
            let mut rows: Vec<_> = all.iter().map(|it| (it.entry.place, it.role)).collect();
            rows.sort_unstable();
            for (place @ (file, row), role) in rows {
                let forms = english::forms(&files[file as usize].terms[row as usize]).into_iter();
                all.extend(forms.map(|(form, text)| Spelling {
                    entry: Entry::new(&text, place),
                    form: Some(form),
                    role,
                }));
            }
            all = sorted(all, |it| &it.entry);
        }
        let traditional = files.iter().map(is_traditional).collect();
        Index { source, spellings: all, banned: banned.text, traditional }
    }

    pub fn is_traditional(&self, entry: &Entry) -> bool {
        self.traditional[entry.place.0 as usize]
    }
}

/// Narrows sorted spellings to those whose key starts with `prefix`. Those that have no more than
/// that come back apart too.
pub fn starting_with<'e>(all: &'e [Spelling], prefix: &str) -> (&'e [Spelling], &'e [Spelling]) {
    let rest = &all[all.partition_point(|it| *it.entry.key < *prefix)..];
    if !rest.first().is_some_and(|it| it.entry.key.starts_with(prefix)) {
        return (&[], &[]);
    }
    let all = &rest[..rest.partition_point(|it| it.entry.key.starts_with(prefix))];
    (all, &all[..all.partition_point(|it| it.entry.key.len() == prefix.len())])
}

/// Most traditional terms have a character that shows it, and hardly any simplified one does.
fn is_traditional(file: &Glossary) -> bool {
    let chinese = || file.terms.iter().filter(|term| term.chinese.contains(is_han));
    let shows_it = |c| is_han(c) && weiyi_chinese::fold_char(c) != c && !"著乾".contains(c);
    2 * chinese().filter(|term| term.chinese.contains(shows_it)).count() > chinese().count()
}
