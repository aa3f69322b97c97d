//! Reads a corpus's lines.

use super::{Corpus, Sentence, Token};
use crate::atoms::is_gap;
use crate::{Error, Standard, Tag};
use log::Level;
use rustc_hash::FxHashMap;
use std::path::Path;
use weiyi_chinese::is_han;

/// Past this share of words with a fault, the file is not in the format at all.
const MAX_FAULTY: f64 = 0.05;

/// One fault in more words than this is not worth a warning.
const SLIP_RATE: usize = 100_000;

/// `[word/tag]group`, in which all but the word may be missing.
#[derive(Debug, PartialEq)]
struct Field<'a> {
    opens: bool,
    word: &'a str,
    tag: Option<&'a str>,
    closes: Option<&'a str>,
}

/// One kind of fault: how often, and the first.
#[derive(Default)]
struct Faults(usize, Option<(usize, String)>);

impl Faults {
    fn note(&mut self, line: usize, text: &str) {
        self.0 += 1;
        self.1.get_or_insert_with(|| (line, text.chars().take(30).collect()));
    }
}

impl Corpus {
    /// Reads the lines of the file at `path`. A few faulty ones are skipped, with a warning.
    pub fn parse<'a>(
        path: &Path,
        lines: impl Iterator<Item = &'a str> + Clone,
    ) -> Result<Self, Error> {
        let fields = |line: &'a str| line.split(is_gap).filter(|field| !field.is_empty());
        let mut names: FxHashMap<Option<&str>, usize> = FxHashMap::default();
        lines
            .clone()
            .flat_map(fields)
            .for_each(|field| *names.entry(split(field).tag).or_default() += 1);
        let total: usize = names.values().sum();
        if total == 0 {
            return Err(Error::File {
                path: path.into(),
                message: "it has no words; check the path".into(),
            });
        }
        let is_tagged = names.get(&None).copied().unwrap_or(0) * 2 < total;
        if let Some(message) =
            (!is_tagged).then(|| other_format(lines.clone().flat_map(fields), total)).flatten()
        {
            return Err(Error::File { path: path.into(), message: message.into() });
        }
        let is_ict = |name: &str| Tag::from_pku(name).is_none() && Tag::parse(name).is_some();
        // The 2003 edition of the corpus has some of ICTPOS's names, and its `nrf` is a surname.
        let is_2003 = names.contains_key(&Some("nrg"));
        let ict: usize =
            names.iter().filter(|(name, _)| name.is_some_and(is_ict)).map(|named| named.1).sum();
        let standard = if ict * 100 > total && !is_2003 { Standard::Ict } else { Standard::Pku };
        let tags: FxHashMap<_, _> =
            names.keys().flatten().map(|&name| (name, read_tag(name, standard, is_2003))).collect();

        let mut corpus = Corpus { standard: is_tagged.then_some(standard), ..Corpus::default() };
        let [mut skipped, mut guessed, mut unpaired] = <[Faults; 3]>::default();
        let mut lost = 0;
        'lines: for (line, number) in lines.zip(1..) {
            let (mut sentence, mut opened) = (Sentence::default(), Vec::new());
            for text in fields(line).skip_while(|field| is_line_number(field)) {
                let bare = Field { opens: false, word: text, tag: None, closes: None };
                let field = if is_tagged { split(text) } else { bare };
                let tag = match field.tag.and_then(|name| tags[name]) {
                    Some((tag, is_exact)) => {
                        if !is_exact {
                            guessed.note(number, text);
                        }
                        tag
                    }
                    None if is_tagged => {
                        skipped.note(number, text);
                        lost += fields(line).count();
                        continue 'lines;
                    }
                    None => Tag::NOUN,
                };
                opened.extend(field.opens.then_some(sentence.tokens.len()));
                sentence.tokens.push(Token { word: corpus.intern(field.word), tag, surname: 0 });
                match field.closes.map(|name| (opened.pop(), name)) {
                    Some((Some(start), name)) => sentence.add_group(start, name),
                    Some((None, _)) => unpaired.note(number, text),
                    None => {}
                }
            }
            if !opened.is_empty() {
                unpaired.note(number, "[");
            }
            corpus.lines.extend(Some(sentence).filter(|sentence| !sentence.tokens.is_empty()));
        }

        if let (Some((line, text)), true) = (
            &skipped.1,
            skipped.0 > 1 && lost as f64 > total as f64 * MAX_FAULTY || corpus.lines.is_empty(),
        ) {
            let message = format!(
                "`{text}` has no PKU or ICTPOS tag, and {} lines have such a word; write each word as in `中国/ns`",
                skipped.0
            );
            return Err(Error::Line { path: path.into(), line: *line, message });
        }
        let remarks = [
            (skipped, "has no PKU or ICTPOS tag, so its line is skipped"),
            (guessed, "has an unknown tag, which is read by its first letters"),
            (unpaired, "has a bracket with no partner, which is ignored"),
        ];
        for (Faults(count, first), remark) in remarks {
            // A large corpus always has a few slips.
            let level = if count * SLIP_RATE < total { Level::Info } else { Level::Warn };
            if let Some((line, text)) = first {
                log::log!(level, "{}:{line}: `{text}` {remark} ({count} in all)", path.display());
            }
        }
        Ok(corpus)
    }
}

impl Sentence {
    /// Other brackets hold idioms and titles, whose words stand as they are.
    fn add_group(&mut self, start: usize, name: &str) {
        let tag =
            [Tag::PLACE, Tag::ORGANISATION].into_iter().find(|tag| name.starts_with(tag.ict()));
        if let Some(tag) = tag.filter(|_| self.tokens.len() > start + 1) {
            self.groups.truncate(self.groups.partition_point(|inner| inner.0.start < start));
            self.groups.push((start..self.tokens.len(), tag));
        }
    }
}

/// What is wrong with a file that only seems to hold bare words.
fn other_format<'a>(
    fields: impl Iterator<Item = &'a str> + Clone,
    total: usize,
) -> Option<&'static str> {
    let share = |test: &dyn Fn(&str) -> bool| {
        fields.clone().filter(|field| test(field)).count() as f64 / total as f64
    };
    let is_label = |field: &str| {
        ["B", "I", "M", "E", "S", "O"].contains(&field.split('-').next().unwrap_or(field))
    };
    let is_tagged = |field: &str| {
        field.rsplit_once('_').is_some_and(|(word, tag)| word.contains(is_han) && tag.is_ascii())
    };
    match () {
        _ if share(&is_label) > 0.3 => Some(
            "it has a label for each character; write a sentence on each line, with spaces between its words",
        ),
        _ if share(&is_tagged) > 0.5 => {
            Some("its tags follow `_`; write each word as in `中国/ns`")
        }
        _ if share(&|field| field.chars().filter(|&c| is_han(c)).count() > 4) > 0.5 => {
            Some("it does not seem to be cut into words; put spaces between them")
        }
        _ => None,
    }
}

/// The tag, and whether that is its very name.
fn read_tag(name: &str, standard: Standard, is_2003: bool) -> Option<(Tag, bool)> {
    let exactly = |name: &str| match (standard, name) {
        (_, "nrf" | "nrg") if is_2003 => Some(Tag::PERSON),
        (Standard::Ict, _) => Tag::parse(name),
        (Standard::Pku, _) => Tag::from_pku(name).or_else(|| Tag::parse(name)),
    };
    let shortened = || (1..name.len()).rev().find_map(|length| exactly(&name[..length]));
    exactly(name)
        .or_else(|| Tag::from_jieba(name))
        .map(|tag| (tag, true))
        .or_else(|| Some((shortened()?, false)))
}

fn split(field: &str) -> Field<'_> {
    let is_name = |name: &str| {
        name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric())
    };
    let tagged =
        |text| str::rsplit_once(text, '/').filter(|(word, tag)| !word.is_empty() && is_name(tag));
    let closing =
        field.rsplit_once(']').map(|(inner, group)| (inner, group.trim_start_matches('/')));
    let closing = closing.filter(|&(inner, group)| is_name(group) && tagged(inner).is_some());
    let inner = closing.map_or(field, |closing| closing.0);
    let (word, tag) = tagged(inner).map_or((inner, None), |(word, tag)| (word, Some(tag)));
    // A reading may follow, as in 地{de5}.
    let word = word
        .split_once('{')
        .filter(|(word, rest)| !word.is_empty() && rest.ends_with('}'))
        .map_or(word, |parts| parts.0);
    let opened = word.strip_prefix('[').filter(|rest| !rest.is_empty());
    Field {
        opens: opened.is_some(),
        word: opened.unwrap_or(word),
        tag,
        closes: closing.map(|closing| closing.1),
    }
}

/// The 19980101-01-001-001/m that starts each line of the People's Daily.
fn is_line_number(field: &str) -> bool {
    let parts = field.strip_suffix("/m").unwrap_or(field).split('-');
    parts
        .map(|part| if part.bytes().all(|b| b.is_ascii_digit()) { part.len() } else { 0 })
        .eq([8, 2, 3, 3])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Result<Corpus, Error> {
        Corpus::parse("c.txt".as_ref(), text.lines())
    }

    #[test]
    fn brackets_and_slashes_can_be_words() {
        let field = |opens, word, tag, closes| Field { opens, word, tag, closes };
        assert_eq!(split("[中央/n"), field(true, "中央", Some("n"), None));
        assert_eq!(split("电台/n]nt"), field(false, "电台", Some("n"), Some("nt")));
        assert_eq!(split("电台/n]/nt"), field(false, "电台", Some("n"), Some("nt")));
        assert_eq!(split("[/w"), field(false, "[", Some("w"), None));
        assert_eq!(split("]/w"), field(false, "]", Some("w"), None));
        assert_eq!(split("//w"), field(false, "/", Some("w"), None));
        assert_eq!(split("1/2"), field(false, "1/2", None, None));
        assert_eq!(split("地{de5}/u"), field(false, "地", Some("u"), None));
    }

    #[test]
    fn line_numbers_and_blank_lines_are_dropped() {
        let corpus = parse("20200101-01-001-001/m  [海城/ns 电台/n]nt 开播/v\n\n").unwrap();
        assert_eq!((corpus.word_count(), corpus.standard), (3, Some(Standard::Pku)));
        assert_eq!(corpus.lines[0].groups, [(0..2, Tag::ORGANISATION)]);
    }

    #[test]
    fn another_tag_set_is_refused_by_line() {
        let error = parse("\n猫/NN 吃/VV\n鱼/NN").err().unwrap().to_string();
        assert!(error.starts_with("c.txt:2: `猫/NN` has no PKU or ICTPOS tag"), "{error}");
    }

    #[test]
    fn other_formats_do_not_pass_for_bare_words() {
        for (text, cause) in [
            ("我_r 来_v", "follow `_`"),
            ("我 S\n喜 B\n欢 E", "each character"),
            ("我们喜欢音乐。", "cut into words"),
        ] {
            assert!(parse(text).is_err_and(|error| error.to_string().contains(cause)), "{text}");
        }
    }

    #[test]
    fn any_text_is_read_or_refused() {
        let pieces =
            ["[", "]", "/", "n", "nt", "nr", "王", "𠮷", " ", " ", "\n", "{", "}", "/n ", "/nr "];
        let mut rng = fastrand::Rng::with_seed(11);
        for _ in 0..3000 {
            let text: String =
                (0..rng.usize(..24)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
            let Ok(mut corpus) = parse(&text) else { continue };
            corpus.convert();
            for line in &corpus.lines {
                assert!(
                    line.tokens.iter().all(|token| !corpus.written(token).is_empty()),
                    "{text:?}"
                );
                assert!(
                    line.groups.iter().all(|group| group.0.end <= line.tokens.len()),
                    "{text:?}"
                );
                assert!(
                    line.groups.windows(2).all(|pair| pair[0].0.end <= pair[1].0.start),
                    "{text:?}"
                );
            }
        }
    }
}
