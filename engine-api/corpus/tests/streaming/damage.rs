//! Files that are damaged as a whole, or at random.

use crate::{Folder, gzip, numbered, read};
use weiyi_corpus::Corpus;

#[test]
fn what_cannot_be_read_is_an_error_that_names_the_cause() {
    let truncated = |rows| {
        let whole = gzip(numbered(rows));
        whole[..whole.len() - 20].to_vec()
    };
    let folder = Folder::new();
    for (bytes, expected) in [
        (truncated(10), "a.tsv: the gzip data is damaged"),
        (truncated(30_000), "a.tsv: the gzip data is damaged"),
        (b"PK\x03\x04\n".into(), "a.tsv: this is a zip archive"),
        (b"\xFD7zXZ\0\0".into(), "a.tsv: this is an xz archive"),
        (b"<tmx><body>".into(), "a.tsv:1: this is not valid TMX"),
    ] {
        let corpus = Corpus::open(&folder.file("a.tsv", bytes));
        let error = corpus.and_then(Iterator::collect::<Result<Vec<_>, _>>).unwrap_err();
        assert!(error.to_string().contains(expected), "expected {expected:?} in {error}");
    }
}

#[test]
fn random_damage_spares_the_other_rows_and_every_row_is_counted() {
    const DIRT: &[u8] = b"\0\x01\t\r\"\",;|< \x80\xE4\xFF";
    const ROWS: usize = 30;
    let mut rng = fastrand::Rng::with_seed(11);
    let rows = numbered(ROWS);
    for (name, delimiter) in [("a.tsv", "\t"), ("a.csv", ","), ("a.txt", " ||| ")].repeat(100) {
        let (mut bytes, mut spared) = (Vec::new(), Vec::new());
        for row in rows.lines() {
            let mut line = row.replace('\t', delimiter).into_bytes();
            if rng.u8(..10) < 6 {
                for _ in 0..rng.usize(1..4) {
                    line.insert(rng.usize(..=line.len()), DIRT[rng.usize(..DIRT.len())]);
                }
            } else {
                spared.push(row);
            }
            bytes.extend(line.iter().chain(b"\n"));
        }
        let (text, tally) = read(name, &bytes);
        let file = String::from_utf8_lossy(&bytes);
        assert!(spared.iter().all(|row| text.lines().any(|kept| kept == *row)), "{file}");
        assert!(text.lines().all(|row| row.matches(char::is_control).eq(["\t"])), "{file}");
        assert_eq!(tally.kept(), text.lines().count());
        // Two stray quotes may make one row of two lines.
        if name != "a.csv" {
            assert_eq!(tally.kept() + tally.skipped(), ROWS, "{file}");
        }
    }
}
