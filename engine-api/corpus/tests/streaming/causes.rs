//! Each kind of bad row is skipped or mended, and counted.

use crate::{Folder, clean, drain, numbered, read};
use weiyi_corpus::{Cause, Corpus, open_lines};
use weiyi_support::text::MAX_LINE_BYTES;

fn bad_rows() -> Vec<(Vec<u8>, Cause)> {
    let long = |chinese: usize, words| format!("{}\t{}", "好".repeat(chinese), "so ".repeat(words));
    vec![
        (" \t ".into(), Cause::Blank),
        ("狗\t".into(), Cause::EmptySide),
        ("\u{200B}\tdog".into(), Cause::EmptySide),
        ("狗 dog".into(), Cause::MissingColumn),
        ("狗\tdog\thound".into(), Cause::TooManyColumns),
        (b"\xFF\xFE bad\tbytes".into(), Cause::Undecodable),
        (b"\xE7\x8B".into(), Cause::Undecodable),
        ("狗\u{FFFD}\tdog".into(), Cause::Undecodable),
        ("没有翻译\t没有翻译".into(), Cause::Untranslated),
        ("Bonjour\tHello".into(), Cause::NotChinese),
        ("私は毎日学校へ行きます。\tI go to school every day.".into(), Cause::NotChinese),
        ("나는 학생입니다.\tI am a student.".into(), Cause::NotChinese),
        ("我是学生。\tЯ студент.".into(), Cause::NotEnglish),
        ("我是学生。\t我是一个 IT 学生。".into(), Cause::NotEnglish),
        ("猫在桌子上。\tLe chat est sur la table.".into(), Cause::NotEnglish),
        ("房子很大。\tDas Haus ist groß.".into(), Cause::NotEnglish),
        (long(150, 101).into(), Cause::SideTooLong),
        (long(201, 90).into(), Cause::SideTooLong),
        (format!("网址\t{}", "w".repeat(2001)).into(), Cause::SideTooLong),
        (long(2, 30).into(), Cause::LengthRatio),
        (long(40, 2).into(), Cause::LengthRatio),
    ]
}

#[test]
fn a_bad_row_costs_only_itself_wherever_it_stands() {
    for (row, cause) in bad_rows() {
        let bytes = [&row, &b"\n"[..], clean().as_bytes(), &row].concat();
        let (text, tally) = read("a.tsv", bytes);
        let row = String::from_utf8_lossy(&row);
        assert_eq!(text, clean(), "{row}");
        assert_eq!((tally.first_lines(cause), tally.skipped()), (&[1, 6][..], 2), "{row}");
    }
}

#[test]
fn a_few_good_rows_are_found_under_a_thousand_bad_ones() {
    let rows = bad_rows();
    let mut bytes = Vec::new();
    for (row, _) in rows.iter().cycle().take(1000) {
        bytes.extend(row.iter().chain(b"\n"));
    }
    let (text, tally) = read("a.tsv", [bytes, clean().into()].concat());
    assert_eq!((text, tally.kept(), tally.skipped()), (clean(), 4, 1000));
}

#[test]
fn odd_but_good_rows_are_kept_as_they_are() {
    let rows = "用 std::fs::read_to_string(path).unwrap() 读\tRead with std::fs::read_to_string\n\
        甲 ||| 乙 <s> &amp;\tA ||| B <s> &amp;\n\
        \"他没有说完\t\"He did not finish\n\
        这个字念 dao。\tThe character 道 is read as dao.\n\
        寿司写作すし。\tSushi is written すし.\n\
        角 α 和 β\tAngles α and β\n\
        他读了《悲惨世界》。\tHe read the novel Les Misérables à la mode.\n\
        中华人民共和国\tPRC\n\
        塞翁失马\tA loss may well turn out to be a blessing in disguise.\n\
        一家人 👨\u{200D}👩\u{200D}👧\tA family\n";
    let (text, tally) = read("a.tsv", rows);
    assert_eq!((text.as_str(), tally.lines()), (rows, vec![]));
}

#[test]
fn controls_and_swapped_sides_are_mended() {
    let rows = "\0\0\0一\u{200B}只猫\x07\tone\rcat\u{AD}\n两只狗\ttwo\u{2028}\x1B[1;32mbig\x1B[0m \x0Cdogs\n\
        three\u{85}fish\t三条鱼\n";
    let (text, tally) = read("a.tsv", rows);
    assert_eq!(text, "一只猫\tone cat\n两只狗\ttwo big dogs\n三条鱼\tthree fish\n");
    assert_eq!(tally.first_lines(Cause::ControlCharacters), [1, 2, 3]);
    assert_eq!((tally.first_lines(Cause::Swapped), tally.skipped()), (&[3][..], 0));
}

#[test]
fn a_huge_line_is_passed_over() {
    let huge = "x".repeat(MAX_LINE_BYTES + 1);
    let (text, tally) = read("a.tsv", format!("{huge}\n{}狗\n", clean()));
    assert_eq!(text, clean());
    assert_eq!(tally.first_lines(Cause::LineTooLong), [1]);
    assert_eq!(tally.first_lines(Cause::MissingColumn), [6]);
}

#[test]
fn an_open_quote_costs_one_row_and_a_closed_one_may_span_lines() {
    let rows = "狗,\"dog\n鱼,fish\n鸟,\"bird\"\n\"第一行\n第二行\",\"line one\n\nline two\"\n\
        \"马,horse\n尺,a ruler of 12\"\n\"上\n下\",up and down\n牛,\"cow";
    let (text, tally) = read("a.csv", rows);
    let expected = "鱼\tfish\n鸟\tbird\n第一行 第二行\tline one line two\n\
        尺\ta ruler of 12\"\n上 下\tup and down\n";
    assert_eq!(text, expected);
    assert_eq!(tally.first_lines(Cause::UnclosedQuote), [1, 8, 12]);
    assert_eq!(tally.first_lines(Cause::ControlCharacters), [4, 10]);
}

#[test]
fn duplicates_are_found_across_files() {
    let folder = Folder::new();
    let mut first = Corpus::open(&folder.file("a.tsv", "猫\tcat\n猫 \tcat\n猫\tkitty\n")).unwrap();
    let (text, tally) = drain(&mut first);
    assert_eq!(text, "猫\tcat\n猫\tkitty\n");
    assert_eq!(tally.first_lines(Cause::Duplicate), [2]);

    let second = Corpus::open(&folder.file("b.csv", "dog,狗\nkitty,猫\n")).unwrap();
    let (text, tally) = drain(&mut second.after(first));
    assert_eq!((text.as_str(), tally.count(Cause::Duplicate)), ("狗\tdog\n", 1));
}

#[test]
fn the_tally_says_what_happened() {
    let messages = |rows: &str| {
        let (_, tally) = read("a.tsv", rows);
        tally.lines().join("\n").replace(tally.name(), "a.tsv")
    };
    assert_eq!(
        messages(&format!("{}{}猫\0\tcat\n", numbered(2), "狗\t\n".repeat(6))),
        "a.tsv: skipped 6 rows with an empty side (lines 3, 4, 5, 6, 7, …)\n\
         a.tsv: mended 1 row with control characters (line 9)"
    );
    assert!(messages("").starts_with("a.tsv: there are no rows"));
    assert!(messages("猫\n狗\n").contains("2 rows with one column"));
    assert!(messages("chat\tcat\n").contains("wrong language on the Chinese side"));
}

#[test]
fn text_in_one_language_loses_only_its_bad_lines() {
    let folder = Folder::new();
    let bytes = ["It’s\0 one.\r\n\n".as_bytes(), b"\xFF bad\n two\tcells "].concat();
    let mut lines = open_lines(&folder.file("a.gz", crate::gzip(bytes))).unwrap();
    assert_eq!(Vec::from_iter(lines.by_ref().map(Result::unwrap)), ["It’s one.", "two cells"]);
    assert_eq!(lines.tally().first_lines(Cause::Undecodable), [3]);
}
