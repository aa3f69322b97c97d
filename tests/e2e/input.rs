//! Input as users bring it, and output as pipes take it.

use crate::user::User;
use encoding_rs::{BIG5, GB18030};
use std::io::{BufRead, BufReader, Read, Write};

const CLEAN: &str = "我們喜歡音樂。\n\n他們喜歡音樂。\n";

#[test]
fn every_form_of_a_file_gives_the_clean_result() {
    let user = User::new();
    let expected = user.run("translate", CLEAN).quiet();
    assert_eq!(expected, "We like music.\n\nThey like music.\n");

    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(unit).collect::<Vec<_>>()
    };
    let windows = format!("\u{FEFF}{}", CLEAN.replace('\n', "\r\n"));
    let forms = [
        GB18030.encode(CLEAN).0.into(),
        BIG5.encode(CLEAN).0.into(),
        utf16(&windows, u16::to_le_bytes),
        utf16(&windows, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        windows.clone().into_bytes(),
        CLEAN.trim_end().into(),
    ];
    for form in forms {
        assert_eq!(user.run("translate", &form).quiet(), expected);
        user.write("in.txt", &form);
        assert_eq!(user.run("translate in.txt", "").quiet(), expected);
    }
    assert_eq!(user.run("translate", "").quiet(), "");
}

#[test]
fn a_doubtful_encoding_is_reported_and_can_be_named() {
    let user = User::new();
    let bytes = GB18030.encode("班").0;
    user.run("translate", &bytes).warned(&["stdin: read as gb18030", "Big5"]);
    assert_eq!(user.run("translate -p zh-en-gloss --encoding gbk", &bytes).quiet(), "Team\n");
}

#[test]
fn layout_is_kept_and_no_word_crosses_it() {
    let user = User::new();
    assert_eq!(
        user.translate("", "  猫\t狗 \n \n鱼\u{2028}书"),
        "  Cat\tDog \n \nFish\u{2028}Book"
    );
    assert_eq!(user.translate("", "熊猫\n熊\n猫"), "Panda\nBear\nCat");
}

#[test]
fn what_is_not_text_is_refused_by_name() {
    let user = User::new();
    user.write("report.docx", b"PK\x03\x04\x14\0\0\0");
    user.run("translate report.docx", "")
        .refused(&["report.docx: this is a zip archive", "plain text"]);
    user.write("noise.bin", (0..=255).cycle().take(3000).collect::<Vec<u8>>());
    user.run("translate noise.bin", "").refused(&["noise.bin: this is binary data"]);
    user.run("translate missing.txt", "").refused(&["missing.txt: cannot read it"]);
    user.run("translate home", "").refused(&["home: this is a folder"]);
    user.run("translate 你好", "").refused(&["echo '你好' | weiyi translate"]);
}

#[test]
fn a_bad_line_is_named_and_leaves_no_half_written_file() {
    let user = User::new();
    user.write("in.txt", ["第一行没有问题。\n".as_bytes(), b"\xFF\n"].concat());
    let out = user.write("out.txt", "former");
    user.run("translate in.txt -o out.txt", "")
        .refused(&["in.txt:2: this line is not valid UTF-8"]);
    assert_eq!(std::fs::read_to_string(out).unwrap(), "former");
}

#[test]
fn output_goes_to_a_file_but_never_over_the_input() {
    let user = User::new();
    let input = user.write("in.txt", "猫");
    assert_eq!(user.run("translate in.txt -o out.txt", "").quiet(), "");
    assert_eq!(std::fs::read_to_string(user.path("out.txt")).unwrap(), "Cat\n");
    user.run("translate in.txt -o ./in.txt", "").refused(&["would replace the input"]);
    let mut redirected = user.command("translate -o in.txt");
    assert!(
        !redirected.stdin(std::fs::File::open(&input).unwrap()).output().unwrap().status.success()
    );
    user.run("translate in.txt -o no/out.txt", "").refused(&["no/out.txt: cannot write it"]);
    assert_eq!(std::fs::read_to_string(input).unwrap(), "猫");
}

#[test]
fn a_line_comes_out_when_it_goes_in() {
    let user = User::new();
    let mut child = user.command("translate --to en").spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    for (line, expected) in [("ok", "ok"), ("", ""), ("猫", "Cat"), ("狗", "Dog")] {
        writeln!(stdin, "{line}").unwrap();
        assert_eq!(lines.next().unwrap().unwrap(), expected);
    }
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_the_run_quietly_while_input_is_still_open() {
    let user = User::new();
    let mut child = user.command("translate").spawn().unwrap();
    drop(child.stdout.take());
    let mut stdin = child.stdin.take().unwrap();
    writeln!(stdin, "猫").unwrap();
    let mut messages = String::new();
    child.stderr.take().unwrap().read_to_string(&mut messages).unwrap();
    assert_eq!((child.wait().unwrap().code(), messages.as_str()), (Some(0), ""));
}

#[test]
fn a_very_long_line_loses_nothing_with_or_without_a_splitter() {
    let user = User::new();
    let line = "猫狗".repeat(10_000);
    for arguments in ["", "--set sentences.enabled=false"] {
        let output = user.translate(arguments, &line).to_lowercase();
        // The grammar is free to add words between them.
        let nouns = output.split(|c: char| !c.is_alphabetic());
        let nouns = nouns.map(|word| word.trim_end_matches('s'));
        let nouns: Vec<_> = nouns.filter(|word| ["cat", "dog"].contains(word)).collect();
        assert!(nouns == ["cat", "dog"].repeat(10_000), "{} nouns", nouns.len());
    }
}

#[test]
fn a_line_past_the_limit_is_refused_before_it_is_translated() {
    let outcome = User::new().run("translate", format!("猫\n{}", "字".repeat(3 << 20)));
    outcome.refused(&["stdin:2: this line is longer than the limit of 8 MiB"]);
    assert_eq!(outcome.out, "Cat\n");
}
