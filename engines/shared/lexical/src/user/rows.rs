//! Reads the rows of a word list, as people write them.

use crate::atoms::is_gap;
use crate::{Error, Tag};
use std::path::Path;
use weiyi_chinese::{fold, is_han};
use weiyi_support::text::Lines;

/// Shorter than the overlap of windows, so that none is cut.
const MAX_CHARACTERS: usize = 100;

/// What the cells of a title row say.
const TITLES: &str = "word words term name chinese zh count freq frequency pos tag \
    词 词语 词条 词汇 单词 术语 名称 中文 关键词 词频 频率 词性";
/// A caption and titles may take this many rows.
const HEAD_ROWS: usize = 3;

#[derive(Debug, Default, PartialEq)]
pub(super) struct Row {
    pub count: Option<f64>,
    pub tag: Option<Tag>,
    /// The tag as it was written, unless both standards have a name for it.
    pub label: Option<String>,
}

/// Gives `add` each word with the rest of its row.
pub(super) fn read(path: &Path, mut add: impl FnMut(&str, Row)) -> Result<(), Error> {
    let is_csv = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("csv"));
    let (mut rows, mut words, mut doubtful) = (0, 0, Vec::new());
    for (line, number) in Lines::open(path, None)?.zip(1..) {
        let cells = cells(&line?, is_csv);
        rows += usize::from(!cells.is_empty());
        let is_title_row = || cells.len() > 1 && cells.iter().any(|cell| is_title(cell));
        match (!cells.is_empty()).then(|| parse(&cells)) {
            None => {}
            Some(Ok((_, Row { count: None, label: Some(_), .. })) | Err(_))
                if rows <= HEAD_ROWS && is_title_row() => {}
            Some(Ok((word, row))) => {
                doubtful.extend(holds_fields(word).then(|| (number, word.to_owned())));
                add(word, row);
                words += 1;
            }
            Some(Err(message)) => {
                return Err(Error::Line { path: path.into(), line: number, message });
            }
        }
    }
    if words == 0 {
        log::warn!("{}: it lists no words", path.display());
    }
    if let Some((line, word)) = doubtful.first() {
        let (path, count) = (path.display(), doubtful.len());
        log::warn!(
            "{path}:{line}: `{word}` is read as one word ({count} such rows); if it is not, put tabs between its word, count and tag"
        );
    }
    Ok(())
}

/// The cells that are not empty. A blank row and a comment have none.
fn cells(line: &str, is_csv: bool) -> Vec<String> {
    let line = line.trim_matches(is_gap);
    let line = line.split_once(" # ").map_or(line, |parts| parts.0);
    if line == "#" || line.starts_with("# ") {
        return Vec::new();
    }
    // In any file, 云端盒子,200,n has its fields apart by commas.
    let has_fields = |mark| {
        line.split_once(mark).is_some_and(|(word, rest)| {
            word.ends_with(is_han)
                && rest
                    .split(mark)
                    .map(str::trim)
                    .all(|cell| count_of(cell).is_some() || known_tag(cell).is_some())
        })
    };
    let cells: Vec<String> = if is_csv && !line.contains('\t') {
        let delimiter = if line.contains(';') && !line.contains(',') { b';' } else { b',' };
        let reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .delimiter(delimiter)
            .from_reader(line.as_bytes());
        reader
            .into_records()
            .flatten()
            .flat_map(|record| Vec::from_iter(record.iter().map(String::from)))
            .collect()
    } else {
        line.split([',', '，', ';', '/'].into_iter().find(|&mark| has_fields(mark)).unwrap_or('\t'))
            .map(String::from)
            .collect()
    };
    let mut cells: Vec<_> = cells
        .iter()
        .map(|cell| unquoted(cell.trim_matches(is_gap)).to_owned())
        .filter(|cell| !cell.is_empty())
        .collect();
    // jieba's own format has only spaces.
    if let [only] = &cells[..]
        && !is_csv
    {
        cells = cut_at_spaces(only).into_iter().map(String::from).collect();
    }
    cells
}

/// Takes a count and a tag off the end, in either order. The `learning` of `machine learning` is no tag.
fn cut_at_spaces(row: &str) -> Vec<&str> {
    let split_last = |text| {
        str::rsplit_once(text, char::is_whitespace).map(|(rest, last)| (str::trim_end(rest), last))
    };
    let Some((rest, last)) = split_last(row) else { return vec![row] };
    let is_plainly_tag = |word: &str, field: &str| match word.ends_with(is_han) {
        true => {
            field.len() <= 4 && field.bytes().all(|byte| byte.is_ascii_lowercase())
                || field.len() > 1 && known_tag(field).is_some()
        }
        false => {
            known_tag(field).is_some()
                && (field.starts_with('n') || ["v", "vn", "eng"].contains(&field))
        }
    };
    match split_last(rest) {
        Some((word, count)) if count_of(count).is_some() && is_label(last) => {
            vec![word, count, last]
        }
        Some((word, tag)) if count_of(last).is_some() && is_plainly_tag(word, tag) => {
            vec![word, last, tag]
        }
        _ if count_of(last).is_some() || is_plainly_tag(rest, last) => vec![rest, last],
        _ if row.split_whitespace().all(is_title) => row.split_whitespace().collect(),
        _ => vec![row],
    }
}

fn parse(cells: &[String]) -> Result<(&str, Row), String> {
    let (word, mut row) = (&cells[0], Row::default());
    if word.chars().count() > MAX_CHARACTERS {
        return Err(format!(
            "this word is longer than the limit of {MAX_CHARACTERS} characters; write one word on each line"
        ));
    }
    for cell in &cells[1..] {
        match count_of(cell) {
            Some(count) if row.count.is_none() => row.count = Some(count),
            None if row.tag.is_none() && is_label(cell) => {
                row.tag = known_tag(cell).or(Some(Tag::OTHER_NAME));
                row.label = known_tag(cell).is_none().then(|| cell.clone());
            }
            _ => {
                return Err(format!(
                    "`{cell}` is neither a count nor a tag; write a word, then perhaps a count, then perhaps a tag in Latin letters"
                ));
            }
        }
    }
    Ok((word, row))
}

fn unquoted(cell: &str) -> &str {
    cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell)
}

fn is_title(cell: &str) -> bool {
    let cell = fold(cell).to_lowercase();
    TITLES.split_whitespace().any(|title| title == cell)
}

/// As a spreadsheet may write it, too: 1,200 or 1.2E+03.
fn count_of(cell: &str) -> Option<f64> {
    let digits = fold(cell).replace(|c: char| c == ',' || c.is_whitespace(), "");
    let is_plain = digits.replace("E+", "").chars().all(|c| c.is_ascii_digit() || c == '.');
    digits.parse().ok().filter(|_| is_plain)
}

fn known_tag(cell: &str) -> Option<Tag> {
    // jieba's `x` is any string, as ICTPOS's is.
    if cell == "x" { Tag::parse(cell) } else { Tag::from_jieba(cell) }
}

fn is_label(cell: &str) -> bool {
    cell.starts_with(|c: char| c.is_ascii_alphabetic())
        && cell.chars().all(|c| c.is_ascii_alphanumeric() || "_-".contains(c))
}

/// Chinese, a space and a number: that is seldom one word.
fn holds_fields(word: &str) -> bool {
    let mut parts = word.split_whitespace();
    parts.next().is_some_and(|first| first.ends_with(is_han))
        && parts.any(|part| count_of(part).is_some())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each row as `word|count|tag`.
    fn rows(name: &str, text: &str) -> Result<String, String> {
        let folder = tempfile::tempdir().unwrap();
        let (path, mut rows) = (folder.path().join(name), Vec::new());
        std::fs::write(&path, text).unwrap();
        let outcome = read(&path, |word, row| {
            let tag = row.label.as_deref().or(row.tag.map(Tag::ict)).unwrap_or("");
            rows.push(format!(
                "{word}|{}|{tag}",
                row.count.map_or(String::new(), |count| count.to_string())
            ));
        });
        outcome.map(|()| rows.join("\n")).map_err(|error| error.to_string())
    }

    #[track_caller]
    fn check(text: &str, expected: &str) {
        assert_eq!(rows("words.txt", text).unwrap(), expected);
    }

    #[test]
    fn counts_and_tags_are_optional() {
        check("云计算", "云计算||");
        check("凯特琳 nrt", "凯特琳||nrf");
        check(" 创新办  3 brand ", "创新办|3|brand");
        check("创新办\u{3000}３", "创新办|3|");
        check("术语 100 foo", "术语|100|foo");
    }

    #[test]
    fn other_tools_forms_are_read() {
        for row in [
            "云盒 n 200",
            "云盒,200,n",
            "云盒;200;n",
            "\"云盒\"\t2.00E+02\tn",
            "云盒\tn\t200",
            "云盒 200 n # 备注",
        ] {
            check(row, "云盒|200|n");
        }
        check("云盒/nz\n青云 ORG", "云盒||nz\n青云||nt");
        assert_eq!(
            rows("w.CSV", "name,freq,pos\n\"Li, Na\",\"1,200\",nr\n云盒;5").unwrap(),
            "Li, Na|1200|nr\n云盒|5|"
        );
    }

    #[test]
    fn words_may_hold_spaces() {
        for word in
            ["machine learning", "维生素 C", "Andrew Ng", "vitamin c", "是/否", "你好，世界"]
        {
            check(word, &format!("{word}||"));
        }
        check("New York 20 ns\nC++ n", "New York|20|ns\nC++||n");
        check("Wi-Fi 路由器 n", "Wi-Fi 路由器||n");
        check("Windows 10\tnz", "Windows 10||nz");
    }

    #[test]
    fn other_rows_are_skipped_or_refused() {
        check("  \n# 词\t说明\n词语\t词频\t词性\n云", "云||");
        check("术语\tn", "术语||n");
        check("词语 词频 词性\n云", "云||");
        assert!(rows("w", "云\n雨\t很多").unwrap_err().contains("w:2: `很多` is neither"));
        assert!(rows("w", &"长".repeat(101)).unwrap_err().contains("limit of 100"));
    }

    #[test]
    fn any_row_gives_a_word_that_it_holds_or_is_refused() {
        let pieces = ["云", "a", "n", " ", "\t", ",", "\"", "5", "#", "/", "\u{3000}", "，", ";"];
        let mut rng = fastrand::Rng::with_seed(3);
        for _ in 0..5000 {
            let line: String =
                (0..rng.usize(..9)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
            let cells = cells(&line, rng.bool());
            if let Some(Ok((word, _))) = (!cells.is_empty()).then(|| parse(&cells)) {
                assert!(!word.is_empty() && word.chars().all(|c| line.contains(c)), "{line:?}");
            }
        }
    }
}
