//! Text in every form that users save reads as the clean file does.

use encoding_rs::{BIG5, GB18030, WINDOWS_1252};
use std::io::Read;
use weiyi_support::text::{Encoding, Lines, MAX_LINE_BYTES, encoding_for};

fn read(bytes: impl Read) -> Result<Vec<String>, String> {
    Lines::new(bytes, "in.txt", None).collect::<Result<_, _>>().map_err(|e| e.to_string())
}

fn encode(text: &str, encoding: &'static Encoding) -> Vec<u8> {
    let (bytes, _, lossy) = encoding.encode(text);
    assert!(!lossy, "{text}");
    bytes.into_owned()
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[track_caller]
fn check(bytes: &[u8], text: &str) {
    assert_eq!(read(bytes), Ok(text.lines().map(String::from).collect()));
}

#[test]
fn one_short_line_tells_its_encoding() {
    for text in [
        "你好\n",
        "学习\n",
        "谢谢\n",
        "目录\n",
        "猫\n",
        "状态\n",
        "联通\n",
        "天气很冷。\n",
        "𠮷先生来了\n",
        "下载App\n",
        "繁體也可以\n",
    ] {
        check(text.as_bytes(), text);
        check(&encode(text, GB18030), text);
        check(&utf16(text, u16::to_le_bytes), text);
        check(&utf16(text, u16::to_be_bytes), text);
    }
    for text in ["你好\n", "謝謝\n", "天氣很冷。\n", "請按Enter鍵\n", "臺灣\n"] {
        check(&encode(text, BIG5), text);
    }
    for text in ["The café isn’t open.\n", "“Fine,” he said – £5.\n"] {
        check(text.as_bytes(), text);
        check(&encode(text, WINDOWS_1252), text);
        check(&utf16(text, u16::to_le_bytes), text);
    }
    check(&utf16("天气很冷。", u16::to_le_bytes), "天气很冷。");
}

#[test]
fn utf8_of_other_scripts_is_not_taken_for_chinese() {
    for text in [
        "α\n",
        "да\n",
        "café\n",
        "25°\n",
        "×\n",
        "°\n",
        "שלום\n",
        "a\0b\n",
        "中\0文\x01\n",
        "\u{FFFD}\n",
    ] {
        check(text.as_bytes(), text);
    }
}

#[test]
fn marks_and_line_endings() {
    check("\u{FEFF}一\r\n\r\n二".as_bytes(), "一\n\n二\n");
    check("一\r\r二\r".as_bytes(), "一\n\n二\n");
    check("一\n\u{FEFF}二\n".as_bytes(), "一\n二\n");
    check("一\r二\r\n三\n".as_bytes(), "一\n二\n三\n");
    check("一\n二\r三\n".as_bytes(), "一\n二\r三\n");
    check(&utf16("\u{FEFF}一\r\n二", u16::to_le_bytes), "一\n二\n");
    check(&utf16("\u{FEFF}一\r\n二", u16::to_be_bytes), "一\n二\n");
    check(b"", "");
    check(b"\xEF\xBB\xBF", "");
}

#[test]
fn chinese_may_first_appear_late() {
    let text = "plain text\n".repeat(20_000) + "最后一行是中文。\n";
    check(&encode(&text, GB18030), &text);
}

#[test]
fn a_named_encoding_is_obeyed() {
    let bytes = encode("的", GB18030);
    let mut lines = Lines::new(&bytes[..], "in.txt", encoding_for("Big5"));
    assert_eq!(lines.next().unwrap().unwrap(), "腔");
}

#[test]
fn errors_name_the_file_and_line() {
    let damaged = ["第一行很好\n第二行".as_bytes(), b"\xFF", "坏了\n".as_bytes()].concat();
    assert!(read(&damaged[..]).unwrap_err().starts_with("in.txt:2: this line is not valid UTF-8"));
    let endless = b"short\n".chain(std::io::repeat(b'a'));
    assert!(read(endless).unwrap_err().starts_with("in.txt:2: this line is longer"));
    assert_eq!(read(std::io::repeat(b'a').take(MAX_LINE_BYTES as u64)).unwrap().len(), 1);
}

#[test]
fn binary_data_is_refused() {
    assert!(read(&b"%PDF-1.7\n"[..]).unwrap_err().starts_with("in.txt: this is a PDF"));
    assert!(read(std::io::repeat(0)).unwrap_err().contains("binary data"));
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..50 {
        let noise: Vec<u8> = (0..rng.usize(200..5000)).map(|_| rng.u8(..)).collect();
        assert!(read(&noise[..]).unwrap_err().contains("binary data"));
    }
}

/// Hands out its bytes a few at a time, as a pipe may.
struct Trickle<'a>(&'a [u8], fastrand::Rng);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let count = self.1.usize(1..9);
        self.0.read(&mut buffer[..count])
    }
}

#[test]
fn the_result_does_not_depend_on_how_the_bytes_arrive() {
    let text = "title\r\n我們明天去看他。\r\n\r\nok 好的\r\n";
    let marked = format!("\u{FEFF}{text}");
    let forms = [
        text.as_bytes().to_vec(),
        marked.as_bytes().to_vec(),
        encode(text, GB18030),
        encode(text, BIG5),
        utf16(text, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
    ];
    for (form, bytes) in forms.iter().enumerate() {
        for seed in 0..100 {
            let lines = read(Trickle(bytes, fastrand::Rng::with_seed(seed))).unwrap();
            assert_eq!(lines, text.lines().collect::<Vec<_>>(), "form {form}, seed {seed}");
        }
    }
}

#[test]
fn any_bytes_give_lines_or_an_error() {
    let alphabet = b"\0\n\ra \x80\xA4\xB0\xC3\xE4\xEF\xBB\xBF\xFE\xFF";
    let mut rng = fastrand::Rng::with_seed(4);
    for seed in 0..3000 {
        let bytes: Vec<u8> =
            (0..rng.usize(..20)).map(|_| alphabet[rng.usize(..alphabet.len())]).collect();
        match read(Trickle(&bytes, fastrand::Rng::with_seed(seed))) {
            Ok(lines) => assert!(lines.iter().all(|line| !line.contains('\n'))),
            Err(message) => assert!(message.starts_with("in.txt"), "{message}"),
        }
    }
}
