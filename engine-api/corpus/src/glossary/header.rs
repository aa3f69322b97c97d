//! Finds a glossary's title and header.

use super::Status;
use super::marks::{is_among, is_keep, is_mark};
use crate::columns::{HEADER_WORDS, MAX_COLUMNS, MAX_TITLE_ROWS, QUALIFIERS};
use crate::is_han;
use crate::rows::Row;

/// What a header's cell calls its column.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Heading {
    Chinese,
    English,
    /// A side whose language is not said: `source`, `译文`.
    Side,
    Part,
    Keep,
    Status,
    /// A status, which each row has or lacks.
    Flag(Status),
    Score,
    Note,
    Other,
    Blank,
}

const CHINESE: &str =
    "zh|cn|zho|chi|chs|cht|chinese|中|中文|汉语|漢語|华语|華語|简体|簡體|繁体|繁體";
const ENGLISH: &str = "en|eng|english|英|英文|英语|英語";
const SIDE: &str = "term|terms|word|术语|術語|词条|詞條|词汇|詞彙|词语|源语言|目标语言|源|目标|译名|譯名|翻译|翻譯";
const FILLERS: &str = "name|string|language|prc|uk|名称|名稱|名|词|詞|全称";
const PART: &str = "pos|partofspeech|partsofspeech|wordclass|词性|詞性|词类|詞類";
const KEEP: &str = "donottranslate|donttranslate|keepasis|keepuntranslated|是否保留|是否不译";
const STATUS: &str = "status|termstatus|usagestatus|administrativestatus|normativeauthorization|状态|狀態|术语状态|術語狀態|使用状态|使用狀態";
const SCORE: &str = "score|confidence|得分|分数|分數|置信度";
const NOTE: &str = "note|notes|comment|comments|remark|remarks|definition|description|备注|備註|注释|註釋|说明|說明|定义|定義";
const TITLE_WORDS: [&str; 11] = [
    "glossar",
    "terminolog",
    "terms",
    "term list",
    "vocabulary",
    "术语",
    "術語",
    "词汇",
    "詞彙",
    "词表",
    "对照表",
];

/// Takes any title and header off the rows, and returns the header.
pub fn take(rows: &mut Vec<Row>, name: &str) -> Option<Vec<Heading>> {
    let top = &rows[..rows.len().min(MAX_TITLE_ROWS + 1)];
    let first_wide = top.iter().position(|row| row.filled().count() > 1)?;
    let header = headings(&top[first_wide]);
    // Without a header below it, a row of one cell may as well be a term to keep.
    let titles = match header {
        Some(_) => first_wide,
        None => usize::from(first_wide > 0 && is_a_title(&top[0])),
    };
    if titles == 0 && first_wide > 0 && top[0].filled().any(|cell| cell.contains(is_han)) {
        log::warn!(
            "{name}:{}: read as a term that stays untranslated; if it is, add a cell `DNT`, and if it is a title, remove it",
            top[0].line
        );
    }
    for title in rows.drain(..titles) {
        log::warn!(
            "{name}:{}: left out as a title; if it is a term to keep, move it down",
            title.line
        );
    }
    if header.is_some() {
        let line = rows.remove(0).line;
        log::info!("{name}:{line}: read as the header");
    }
    header
}

pub fn is_among_first(rows: &[Row]) -> bool {
    rows.iter().take(MAX_TITLE_ROWS + 1).any(|row| headings(row).is_some())
}

fn is_a_title(row: &Row) -> bool {
    row.filled().any(|cell| TITLE_WORDS.iter().any(|word| cell.to_lowercase().contains(word)))
}

fn headings(row: &Row) -> Option<Vec<Heading>> {
    let all: Vec<_> = row.cells.iter().take(MAX_COLUMNS).map(|cell| heading(cell)).collect();
    let count = |kinds: &[Heading]| all.iter().filter(|heading| kinds.contains(heading)).count();
    let sides = count(&[Heading::Chinese, Heading::English, Heading::Side]);
    // `Term, DNT` heads a list with one side.
    let is_header =
        sides >= 2 || (sides == 1 && count(&[Heading::Part, Heading::Keep, Heading::Status]) > 0);
    (is_header && !is_a_term(row, &all)).then_some(all)
}

/// `翻译, translation` or `中文, Chinese, n`: one heading in both languages, and no other.
fn is_a_term(row: &Row, headings: &[Heading]) -> bool {
    matches!(headings, [one, other, ..] if one == other)
        && row.cell(0).contains(is_han) != row.cell(1).contains(is_han)
        && row.cells.iter().skip(2).all(|cell| is_mark(cell))
}

fn heading(cell: &str) -> Heading {
    let cell = uncamelled(cell);
    if let Some(status) = Status::named(&cell)
        .filter(|it| matches!(it, Status::Locked | Status::Preferred | Status::Forbidden))
    {
        return Heading::Flag(status);
    }
    let letters: String = cell.chars().filter(|c| c.is_alphabetic()).collect();
    let words = words_of(&cell);
    let has = |list| words.iter().any(|word| is_among(word, list));
    match () {
        () if cell.is_empty() => Heading::Blank,
        () if is_among(&letters, PART) || has("词性|詞性") => Heading::Part,
        () if is_among(&letters, KEEP) || is_keep(&letters) || has("dnt") => Heading::Keep,
        () if is_among(&letters, STATUS) => Heading::Status,
        () if is_among(&letters, SCORE) => Heading::Score,
        () if is_among(&letters, NOTE) => Heading::Note,
        () if !words.iter().all(|word| is_known(word)) => Heading::Other,
        () if has(CHINESE) => Heading::Chinese,
        () if has(ENGLISH) => Heading::English,
        () if has(SIDE) || words.iter().any(|word| HEADER_WORDS.contains(word)) => Heading::Side,
        () => Heading::Other,
    }
}

/// In lower case, with `sourceString` as two words.
fn uncamelled(cell: &str) -> String {
    let mut spaced = String::new();
    for c in cell.chars() {
        if c.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(c);
    }
    spaced.to_lowercase()
}

/// Chinese has no spaces, so `中文术语` is cut after each word that is known.
fn words_of(cell: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for mut run in cell.split(|c: char| !c.is_alphabetic()) {
        while !run.is_empty() {
            let ends = run.char_indices().take(4).map(|(at, c)| at + c.len_utf8());
            let known = ends.filter(|&end| run.starts_with(is_han) && is_known(&run[..end])).last();
            let (word, rest) = run.split_at(known.unwrap_or(run.len()));
            words.push(word);
            run = rest;
        }
    }
    words
}

fn is_known(word: &str) -> bool {
    [CHINESE, ENGLISH, SIDE, FILLERS].iter().any(|list| is_among(word, list))
        || HEADER_WORDS.contains(&word)
        || QUALIFIERS.contains(&word)
}
