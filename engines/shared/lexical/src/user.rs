//! Users' word lists.

use crate::atoms::is_gap;
use crate::cost::{Cost, NAT, NEVER, cost_of};
use crate::graph::{Edge, Origin};
use crate::layers::tagger::guesses;
use crate::line::Line;
use crate::model::Tables;
use crate::{Error, Tag};
use std::collections::BTreeMap;
use std::path::PathBuf;
use weiyi_chinese::{fold_char, is_han, is_invisible};
use weiyi_lexicon::Lexicon;
use weiyi_support::text::Lines;

/// Shorter than the overlap of windows, so that none is cut.
const MAX_CHARACTERS: usize = 100;
/// More than this in one window are not all tried, since edges are numbered in 16 bits.
const MAX_MATCHES: usize = 30_000;
/// What the counts of jieba's own dictionary add up to.
const TOTAL_COUNT: f64 = 6e7;
/// A word without a count is as likely as a fairly common one.
const UNCOUNTED: Cost = 9 * NAT;

self_cell::self_cell! {
    struct Trie {
        owner: Vec<u8>,
        #[covariant]
        dependent: Lexicon,
    }
}

/// Words that the lexer keeps whole, from files in jieba's format or with tabs.
#[derive(Default)]
pub struct UserWords {
    /// A word's score is its position in `rows`.
    trie: Option<Trie>,
    rows: Vec<Row>,
}

#[derive(Debug, PartialEq)]
struct Row {
    count: Option<f64>,
    tag: Option<Tag>,
    /// The tag as it was written, unless both standards have a name for it.
    label: Option<String>,
}

impl UserWords {
    /// Reads the files in order. The last row for a word counts.
    pub fn read(paths: &[PathBuf]) -> Result<Self, Error> {
        let (mut keys, mut rows) = (BTreeMap::new(), Vec::new());
        for path in paths {
            let is_csv =
                path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("csv"));
            for (line, number) in Lines::open(path, None)?.zip(1..) {
                let refuse = |message| Error::Line { path: path.clone(), line: number, message };
                let line = line?;
                let line =
                    if is_csv { line.replace([',', ';'], "\t").replace('"', "") } else { line };
                let Some((word, row)) =
                    parse(&line, rows.is_empty() || number == 1).map_err(refuse)?
                else {
                    continue;
                };
                let mut key = String::new();
                word.split(char::is_whitespace)
                    .filter(|part| !part.is_empty())
                    .for_each(|part| push_key(&mut key, part, true));
                if key.len() > 1 && !key.contains('\0') {
                    keys.insert(key.split_off(1), (rows.len() as f32, String::new()));
                    rows.push(row);
                }
            }
        }
        if keys.is_empty() {
            return Ok(UserWords::default());
        }
        let too_many = || Error::File {
            path: paths[0].clone(),
            message: "the word lists are too large; keep them under 16 million rows".into(),
        };
        let bytes = weiyi_lexicon::compile(&keys)
            .ok()
            .filter(|_| rows.len() < 1 << 24)
            .ok_or_else(too_many)?;
        let trie = Trie::try_new(bytes, |bytes| Lexicon::new(bytes)).map_err(|_| too_many())?;
        Ok(UserWords { trie: Some(trie), rows })
    }
}

/// Script, width and case do not count, and any white space is one space.
fn push_key(key: &mut String, text: &str, is_spaced: bool) {
    key.extend(is_spaced.then_some(' '));
    key.extend(
        text.chars().filter(|&c| !is_invisible(c)).map(|c| fold_char(c).to_ascii_lowercase()),
    );
}

/// Reads `word [count] [tag]`. `None` for a blank row, a comment or a title row.
fn parse(line: &str, may_be_title: bool) -> Result<Option<(&str, Row)>, String> {
    let line = line.trim_matches(is_gap);
    let count_of = |field: &str| {
        let digits = weiyi_chinese::fold(field).replace(',', "");
        digits.parse().ok().filter(|_| digits.chars().all(|c| c.is_ascii_digit() || c == '.'))
    };
    let (mut word, mut count, mut tag) = (line, None, None);
    if let Some((first, rest)) = line.split_once('\t') {
        word = first.trim_matches(is_gap);
        for field in rest.split('\t').map(str::trim).filter(|field| !field.is_empty()) {
            match count_of(field) {
                Some(number) if count.is_none() => count = Some(number),
                None if tag.is_none() && is_tag_like(field) => tag = Some(field),
                _ if may_be_title && is_title(word) => return Ok(None),
                _ => {
                    return Err(format!(
                        "`{field}` is neither a count nor a tag; write a word, then perhaps a count, then perhaps a tag"
                    ));
                }
            }
        }
    } else {
        let split_last = |text| {
            str::rsplit_once(text, char::is_whitespace)
                .map(|(rest, last)| (str::trim_end(rest), last))
        };
        // The `learning` of `machine learning` is no tag.
        if let Some((rest, last)) = split_last(word).filter(|(_, last)| is_tag_like(last)) {
            let follows_count =
                split_last(rest).is_some_and(|(_, count)| count_of(count).is_some());
            let follows_han =
                rest.ends_with(is_han) && last.len() <= 4 && last.starts_with(char::is_lowercase);
            if follows_count || follows_han || Tag::from_jieba(last).is_some() {
                (word, tag) = (rest, Some(last));
            }
        }
        if let Some((rest, number)) =
            split_last(word).and_then(|(rest, last)| Some((rest, count_of(last)?)))
        {
            (word, count) = (rest, Some(number));
        }
    }
    if word.is_empty()
        || line.starts_with("# ")
        || line == "#"
        || may_be_title && is_title(word) && word != line
    {
        return Ok(None);
    }
    if word.chars().count() > MAX_CHARACTERS {
        return Err(format!(
            "this word is longer than the limit of {MAX_CHARACTERS} characters; write one word on each line"
        ));
    }
    let known = tag.and_then(|tag| if tag == "x" { Tag::parse(tag) } else { Tag::from_jieba(tag) });
    let label = tag.filter(|_| known.is_none()).map(String::from);
    Ok(Some((word, Row { count, tag: known.or(tag.map(|_| Tag::OTHER_NAME)), label })))
}

fn is_tag_like(field: &str) -> bool {
    field.starts_with(|c: char| c.is_ascii_alphabetic())
        && field.chars().all(|c| c.is_ascii_alphanumeric() || "_-".contains(c))
}

fn is_title(word: &str) -> bool {
    ["word", "words", "term", "词", "词语", "词条", "词汇", "单词", "术语"]
        .contains(&&*weiyi_chinese::fold(word).to_lowercase())
}

/// The user's words in one line.
#[derive(Default)]
pub(crate) struct UserMatches {
    key: String,
    /// Where each atom starts and ends in `key`.
    places: Vec<(usize, usize)>,
    rows: Vec<usize>,
    /// The spans of words with a count of 0, which are to be split.
    pub banned: Vec<std::ops::Range<usize>>,
}

impl UserMatches {
    /// Adds an edge for each that starts and ends with an atom, so never inside an English word.
    pub fn find(
        &mut self,
        words: &UserWords,
        tables: &Tables,
        line: &Line,
        text: &str,
        edges: &mut Vec<Edge>,
    ) {
        self.banned.clear();
        let Some(trie) = &words.trie else { return };
        self.key.clear();
        self.places.clear();
        self.rows.clear();
        for (at, atom) in line.atoms[..line.len()].iter().enumerate() {
            let start = self.key.len() + usize::from(atom.is_spaced());
            push_key(&mut self.key, &text[line.bytes(at..at + 1)], atom.is_spaced());
            self.places.push((start, self.key.len()));
        }
        for (start, &(offset, _)) in self.places.iter().enumerate() {
            for (length, entry) in trie.borrow_dependent().prefixes(&self.key[offset..]) {
                let Ok(last) =
                    self.places.binary_search_by_key(&(offset + length), |place| place.1)
                else {
                    continue;
                };
                let (span, row) = (start..last + 1, &words.rows[entry.score as usize]);
                if row.count == Some(0.0) {
                    self.banned.push(span);
                } else if self.rows.len() < MAX_MATCHES && !span.is_empty() {
                    edges.push(row.edge(tables, line, span, Origin::User(self.rows.len() as u16)));
                    self.rows.push(entry.score as usize);
                }
            }
        }
    }

    pub fn label<'w>(&self, words: &'w UserWords, index: u16) -> Option<&'w str> {
        words.rows[self.rows[usize::from(index)]].label.as_deref()
    }
}

impl Row {
    fn edge(
        &self,
        tables: &Tables,
        line: &Line,
        span: std::ops::Range<usize>,
        origin: Origin,
    ) -> Edge {
        let cost = self.count.map_or(UNCOUNTED, |count| cost_of(count / TOTAL_COUNT).max(0));
        let guess = || match line.atoms[span.end - 1].symbol < crate::atoms::shape::COUNT {
            true => Tag::OTHER_NAME,
            false => {
                guesses(tables, line, span.clone())
                    .min_by_key(|guess| guess.1)
                    .unwrap_or((Tag::NOUN, NEVER))
                    .0
            }
        };
        match (self.tag, line.entry_at(span.clone())) {
            (None, Some(found)) => {
                Edge { prior: cost as i16, origin, ..Edge::listed(tables, span, found, cost) }
            }
            (tag, _) => Edge::unlisted(span.clone(), tag.unwrap_or_else(guess), cost, origin),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn check(line: &str, expected: (&str, Option<f64>, &str)) {
        let (word, row) = parse(line, false).unwrap().unwrap();
        let tag = row.label.as_deref().or(row.tag.map(Tag::ict)).unwrap_or("");
        assert_eq!((word, row.count, tag), expected);
    }

    #[test]
    fn counts_and_tags_are_optional() {
        check("云计算", ("云计算", None, ""));
        check("云计算 5", ("云计算", Some(5.0), ""));
        check("凯特琳 nrt", ("凯特琳", None, "nrf"));
        check(" 创新办  3 brand ", ("创新办", Some(3.0), "brand"));
        check("创新办\u{3000}３", ("创新办", Some(3.0), ""));
    }

    #[test]
    fn words_may_hold_spaces() {
        check("machine learning", ("machine learning", None, ""));
        check("New York 20 ns", ("New York", Some(20.0), "ns"));
        check("Wi-Fi 路由器 n", ("Wi-Fi 路由器", None, "n"));
        check("维生素 C", ("维生素 C", None, ""));
        check("Windows 10\tnz", ("Windows 10", None, "nz"));
    }

    #[test]
    fn other_rows_are_skipped_or_refused() {
        assert_eq!(parse("  ", false), Ok(None));
        assert_eq!(parse("# 我的词", false), Ok(None));
        assert_eq!(parse("词语\t词频\t词性", true), Ok(None));
        assert!(parse("云计算\t很多", true).unwrap_err().contains("`很多` is neither"));
        assert!(parse(&"长".repeat(101), false).unwrap_err().contains("limit of 100"));
    }
}
