//! What the cells beside a term may say.

use super::{Status, Term};
use crate::is_han;

/// A part of speech.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// A common noun.
    Noun,
    /// A verb.
    Verb,
    /// An adjective.
    Adjective,
    /// An adverb.
    Adverb,
    /// A proper name.
    Name,
}

impl Part {
    /// What TBX calls it, which a table may too.
    pub fn name(self) -> &'static str {
        ["noun", "verb", "adjective", "adverb", "properNoun"][self as usize]
    }
}

/// The spellings of each part. Some say nothing that translation can use.
const PARTS: [(Option<Part>, &str); 6] = [
    (Some(Part::Noun), "n|nn|nns|vn|np|noun|common noun|noun phrase|名|名词|名詞|名词短语"),
    (Some(Part::Verb), "v|vb|vt|vi|vp|verb|phrasal verb|verb phrase|动|動|动词|動詞|动词短语"),
    (Some(Part::Adjective), "a|adj|jj|adjective|形|形容词|形容詞"),
    (Some(Part::Adverb), "d|adv|rb|adverb|副|副词|副詞"),
    (
        Some(Part::Name),
        "nz|nr|ns|nt|nnp|propn|name|proper|proper noun|propernoun|proper name|专名|專名|专有名词|專有名詞|人名|地名",
    ),
    (None, "-|—|?|other|phrase|abbr|abbreviation|acronym|其他|短语|短語|词组|詞組|缩写|縮寫"),
];
const KEEP: [&str; 14] = [
    "dnt",
    "do not translate",
    "don't translate",
    "do-not-translate",
    "notranslate",
    "no translate",
    "untranslated",
    "不译",
    "不譯",
    "不翻译",
    "不翻譯",
    "勿译",
    "勿譯",
    "保留原文",
];
/// Marks that a glossary might also have as terms.
const KEEP_OR_TERM: [&str; 2] = ["keep", "保留"];
const YES: &str = "yes|y|true|1|x|✓|✔|√|是";
const NO: &str = "no|n|false|0|-|否";

pub fn is_among(word: &str, list: &str) -> bool {
    list.split('|').any(|known| known.eq_ignore_ascii_case(word))
}

fn is_one_of(cell: &str, marks: &[&str]) -> bool {
    marks.iter().any(|mark| mark.eq_ignore_ascii_case(cell))
}

pub fn is_keep(cell: &str) -> bool {
    is_one_of(cell, &KEEP) || is_one_of(cell, &KEEP_OR_TERM)
}

/// Whether a cell is a mark in place of a translation: `iPhone, keep`, but not `保持, keep`.
pub fn stands_for_a_side(cell: &str, other: &str) -> bool {
    !other.is_empty()
        && (is_one_of(cell, &KEEP)
            || (is_one_of(cell, &KEEP_OR_TERM) && cell.contains(is_han) == other.contains(is_han)))
}

pub fn number(cell: &str) -> Option<f64> {
    cell.parse().ok().filter(|number: &f64| number.is_finite())
}

/// A whole number may be an id, or the end of a term that a comma cut.
pub fn is_score(cell: &str) -> bool {
    cell.contains('.') && number(cell).is_some()
}

pub fn is_mark(cell: &str) -> bool {
    read(cell, &mut Term::default()).is_ok()
}

/// Gives a term what a cell such as `n./v., preferred` says.
pub fn read(cell: &str, term: &mut Term) -> Result<(), String> {
    if is_score(cell) {
        term.score = number(cell);
        return Ok(());
    }
    let marks = cell.split(['/', ',', ';', '.', '&', '|', '、', '，', '；']).map(str::trim);
    for mark in marks.filter(|mark| !mark.is_empty() && !cell.eq_ignore_ascii_case("n/a")) {
        if let Some((part, _)) = PARTS.iter().find(|(_, spellings)| is_among(mark, spellings)) {
            term.parts.extend(part.filter(|part| !term.parts.contains(part)));
        } else if let Some(status) = Status::named(mark) {
            status.give_to(term)?;
        } else if is_keep(mark) {
            term.is_kept = true;
        } else if !Status::is_of_workflow(mark) {
            return Err(format!(
                "{} is neither a part of speech (n, v, adj, adv, name), a status (locked, preferred, \
                 forbidden) nor `keep`; for notes, add a header that names every column, and in a .csv \
                 file quote a term that holds a comma",
                quoted(cell)
            ));
        }
    }
    Ok(())
}

/// A cell under a header such as `DNT`.
pub fn read_yes_or_no(cell: &str, question: &str) -> Result<bool, String> {
    match is_among(cell, YES) || is_keep(cell) {
        false if !is_among(cell, NO) => {
            Err(format!("{} does not say whether to {question}; write `yes` or `no`", quoted(cell)))
        }
        is_so => Ok(is_so),
    }
}

/// As much of a cell as a message repeats.
pub fn quoted(cell: &str) -> String {
    format!("{:?}", String::from_iter(cell.chars().take(40)))
}
