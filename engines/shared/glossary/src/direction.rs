//! A row as it reads from one language.

use weiyi_corpus::Part::{Noun, Verb};
use weiyi_corpus::{Status, Term};

/// The language that is translated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    /// Into English.
    Chinese,
    /// Into Chinese.
    English,
}

/// What a row asks, the most binding first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// Its translation must appear.
    Locked,
    /// It competes.
    Preferred,
    /// It competes, behind the preferred.
    Admitted,
    /// It must not appear.
    Forbidden,
}

impl Source {
    /// What is sought in the text.
    pub fn side(self, term: &Term) -> &str {
        if self == Source::Chinese { &term.chinese } else { spelling(term) }
    }

    /// What is written for it.
    pub fn translation(self, term: &Term) -> &str {
        if (self == Source::Chinese) != term.is_kept { spelling(term) } else { &term.chinese }
    }

    /// `usual` is the role of a row without a status.
    pub fn role(self, term: &Term, usual: Role) -> Role {
        match (term.status, self) {
            _ if term.is_kept => Role::Locked,
            (None | Some(Status::Synonym), _) => usual,
            (Some(Status::Locked), _) => Role::Locked,
            (Some(Status::Preferred), _) => Role::Preferred,
            (Some(Status::Admitted), _)
            | (Some(Status::ForbiddenChinese), Source::Chinese)
            | (Some(Status::ForbiddenEnglish), Source::English) => Role::Admitted,
            (Some(_), _) => Role::Forbidden,
        }
    }
}

/// The English side without the "to" that marks a verb, or the "a" that marks a noun.
pub fn spelling(term: &Term) -> &str {
    let marked = |mark, part| {
        term.english.strip_prefix(mark).filter(|rest| match term.parts[..] {
            [] => !term.is_kept && !rest.contains(char::is_uppercase),
            _ => term.parts.contains(&part),
        })
    };
    let is_idiom = |rest: &&str| {
        ["few", "little", "lot", "bit", "priori", "posteriori", "la"]
            .contains(&rest.split(' ').next().unwrap_or(rest))
    };
    let noun = || marked("a ", Noun).or(marked("an ", Noun)).filter(|rest| !is_idiom(rest));
    marked("to ", Verb).or_else(noun).unwrap_or(&term.english)
}
