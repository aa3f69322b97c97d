//! Two files that translate each other line for line.

use crate::{Folder, clean, drain, encoded, gzip, numbered, written};
use weiyi_corpus::{Cause, Corpus, Error, Tally};

fn read(one: impl AsRef<[u8]>, other: impl AsRef<[u8]>) -> Result<(String, Tally), Error> {
    let folder = Folder::new();
    Ok(drain(&mut Corpus::open_parallel(&folder.file("one", one), &folder.file("other", other))?))
}

#[test]
fn they_may_come_in_either_order_and_any_encoding() {
    let english = written(|_, en| en.into());
    for (chinese, english) in encoded(&written(|zh, _| zh.into())).iter().zip(encoded(&english)) {
        assert_eq!(read(chinese, &english).unwrap().0, clean());
        assert_eq!(read(gzip(&english), chinese).unwrap().0, clean());
    }
    let (text, _) = read("咖啡馆开门了。", b"The caf\xE9 is open.").unwrap();
    assert_eq!(text, "咖啡馆开门了。\tThe café is open.\n");
}

#[test]
fn nothing_inside_a_line_shifts_the_rest() {
    let chinese = "一\r只猫\n两\u{2028}只狗\n\n坏\n\n三条鱼\n\n\n";
    let english = ["one\u{85}cat\r\ntwo\x0C\tdogs\n\n".as_bytes(), b"\xFF\xFF\nlost\nthree fish"];
    let (text, tally) = read(chinese, english.concat()).unwrap();
    assert_eq!(text, "一 只猫\tone cat\n两 只狗\ttwo dogs\n三条鱼\tthree fish\n");
    let causes = [Cause::Blank, Cause::Undecodable, Cause::EmptySide];
    assert_eq!(causes.map(|cause| tally.first_lines(cause)), [[3], [4], [5]]);
}

#[test]
fn english_with_nuls_is_not_taken_for_utf16() {
    let rows = numbered(500);
    let (chinese, english): (Vec<_>, Vec<_>) =
        rows.lines().filter_map(|row| row.split_once('\t')).unzip();
    assert!(read(chinese.join("\n"), english.join("\0\n")).unwrap().0 == rows);
}

#[test]
fn different_lengths_are_refused_at_once_with_both_counts() {
    let error = read("猫\n狗\n鱼\n", "cat\ndog\n").unwrap_err().to_string();
    assert!(
        error.contains("one: it has 3 lines, but") && error.contains("other has 2;"),
        "{error}"
    );
}

#[cfg(unix)]
#[test]
fn a_pipe_of_another_length_is_refused_at_its_end() {
    use std::io::Write;
    use std::os::fd::AsRawFd;

    let (reader, mut writer) = std::io::pipe().unwrap();
    writer.write_all(b"cat\ndog\nfish\n").unwrap();
    let pipe = std::path::PathBuf::from(format!("/dev/fd/{}", reader.as_raw_fd()));
    assert!(!weiyi_corpus::is_one_language(&pipe).unwrap());
    drop(writer);

    let folder = Folder::new();
    let mut corpus = Corpus::open_parallel(&folder.file("a.zh", "猫\n"), &pipe).unwrap();
    assert_eq!(corpus.next().unwrap().unwrap().english, "cat");
    let error = corpus.next().unwrap().unwrap_err().to_string();
    assert!(error.contains("it has 1 line, but") && error.contains("has 3;"), "{error}");
    assert!(corpus.next().is_none());
}
