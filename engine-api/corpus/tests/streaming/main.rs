//! Training corpora and memories as dirty as real ones.

mod causes;
mod damage;
mod forms;
mod memory_tables;
mod parallel;
mod tmx_reading;
mod tmx_writing;

use flate2::{Compression, write::GzEncoder};
use std::io::Write;
use std::path::PathBuf;
use weiyi_corpus::memory::{BadRows, Record, Records};
use weiyi_corpus::{Corpus, Tally};

/// In traditional script, which GBK and Big5 both hold.
const PAIRS: [(&str, &str); 4] = [
    ("他說：今天天氣很好。", "\"Fine weather,\" he said."),
    ("我們明天去學校。", "We go to school tomorrow; all of us."),
    ("如果 a < b，就用 x | y。", "If a < b, use x | y."),
    ("這是我的書。", "This is my book."),
];

/// The pairs, one to a line.
fn written(row: impl Fn(&str, &str) -> String) -> String {
    PAIRS.iter().map(|(chinese, english)| row(chinese, english) + "\n").collect()
}

fn clean() -> String {
    written(|chinese, english| format!("{chinese}\t{english}"))
}

fn quoted(cell: &str) -> String {
    format!("\"{}\"", cell.replace('"', "\"\""))
}

/// Distinct good rows of TSV.
fn numbered(count: usize) -> String {
    (0..count).map(|n| format!("這是我的第{n}本書。\tThis is my book number {n}.\n")).collect()
}

fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

/// A text in every encoding, with and without a byte-order mark.
fn encoded(text: &str) -> Vec<Vec<u8>> {
    let mut forms = vec![
        encoding_rs::GBK.encode(text).0.into_owned(),
        encoding_rs::BIG5.encode(text).0.into_owned(),
    ];
    for text in [text.to_owned(), format!("\u{FEFF}{text}")] {
        forms.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        forms.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        forms.push(text.into_bytes());
    }
    forms
}

fn unit_of(chinese: &str, english: &str) -> String {
    format!(
        "<tu><tuv lang='zh'><seg>{chinese}</seg></tuv><tuv lang='en'><seg>{english}</seg></tuv></tu>"
    )
}

fn tmx_of(units: &str) -> String {
    format!("<tmx><body>{units}</body></tmx>")
}

/// A memory's records and its warnings, or its error.
fn records(name: &str, bytes: impl Into<Vec<u8>>) -> Result<(Vec<Record>, Vec<String>), String> {
    let read = Records::new(std::io::Cursor::new(bytes.into()), name.into(), BadRows::Refuse);
    let all =
        read.and_then(|mut read| Ok((read.by_ref().collect::<Result<_, _>>()?, read.warnings())));
    all.map_err(|error| error.to_string())
}

struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Folder(tempfile::tempdir().unwrap())
    }

    fn file(&self, name: &str, bytes: impl AsRef<[u8]>) -> PathBuf {
        let path = self.0.path().join(name);
        std::fs::write(&path, bytes).unwrap();
        path
    }
}

/// The pairs as TSV, and the tally.
fn drain(corpus: &mut Corpus) -> (String, Tally) {
    let pairs = corpus.map(Result::unwrap);
    let text = pairs.map(|pair| format!("{}\t{}\n", pair.chinese, pair.english)).collect();
    (text, corpus.tally().clone())
}

fn read(name: &str, bytes: impl AsRef<[u8]>) -> (String, Tally) {
    drain(&mut Corpus::open(&Folder::new().file(name, bytes)).unwrap())
}
