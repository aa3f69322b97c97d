//! Tells the encoding of unmarked text, often from a single line.
//!
//! General detectors weigh dozens of encodings and need more text than a streamed line gives. This
//! one decodes the sample as each of the few that Chinese and English come in, and asks which
//! reading looks most like language.

use encoding_rs::{BIG5, Encoding, GB18030, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// What a sample says about its file.
#[derive(Debug, PartialEq)]
pub enum Verdict {
    /// It is valid UTF-8, but too plain to rule out another encoding further on.
    Open,
    /// It is in this encoding. A `rival` reads nearly as well.
    Text { encoding: &'static Encoding, rival: Option<&'static Encoding> },
    /// It is not text.
    Binary,
}

/// What a file is, if it starts as a well-known kind that is not text.
pub fn binary_kind(head: &[u8]) -> Option<&'static str> {
    const KINDS: [(&[u8], &str); 9] = [
        (b"PK\x03\x04", "a zip archive or Office document"),
        (b"\xD0\xCF\x11\xE0", "an old Office document"),
        (b"%PDF-", "a PDF document"),
        (b"\x1F\x8B", "a gzip archive"),
        (b"\x7FELF", "a program or library"),
        (b"\x89PNG", "an image"),
        (b"\xFF\xD8\xFF", "an image"),
        (b"SQLite format 3\0", "a database"),
        (b"\xFF\xFE\0\0", "UTF-32"),
    ];
    KINDS.iter().find(|(magic, _)| head.starts_with(magic)).map(|&(_, kind)| kind)
}

/// Judges a sample, which may end in the middle of a character. UTF-16 is considered only
/// `at_start`, since it cannot follow lines of ASCII.
pub fn judge(sample: &[u8], at_start: bool) -> Verdict {
    let controls = sample.iter().filter(|&&b| is_control(char::from(b)) && b < 0x80).count();
    if controls == 0 && sample.is_ascii() {
        return Verdict::Open;
    }
    let few_controls = controls <= 2 || controls * 10 < sample.len();
    let (wide, narrow, errors) = count_utf8(sample);
    if few_controls && wide > 0 && errors * 4 <= wide + narrow {
        return Verdict::Text { encoding: UTF_8, rival: None };
    }

    let mut encodings = Vec::new();
    if few_controls || errors == 0 && controls * 2 < sample.len() {
        encodings.extend([UTF_8, GB18030, BIG5, WINDOWS_1252]);
    }
    let is_utf8_line = errors == 0 && matches!(sample, [.., 1..=0xFF, b'\n']);
    if at_start
        && !is_utf8_line
        && (sample.contains(&0) || errors > 0 && sample.len().is_multiple_of(2))
    {
        encodings.extend([UTF_16LE, UTF_16BE]);
    }
    let mut readings: Vec<_> =
        encodings.into_iter().map(|e| (plausibility(sample, e), e)).collect();
    readings.sort_by(|a, b| b.0.total_cmp(&a.0));
    match readings[..] {
        [(_, best), ..] if best == UTF_8 && errors == 0 => Verdict::Open,
        [(score, encoding), (next, rival), ..] if score > 0.0 => {
            let close = (score - next < 0.25).then_some(rival);
            let is_also_utf8 = errors == 0 && controls == 0;
            Verdict::Text { encoding, rival: if is_also_utf8 { Some(UTF_8) } else { close } }
        }
        _ if errors == 0 && controls * 2 < sample.len() => Verdict::Open,
        // Text in some other encoding, or damaged: the first bad line will be reported.
        _ if controls == 0 => Verdict::Text { encoding: UTF_8, rival: None },
        _ => Verdict::Binary,
    }
}

/// Counts characters of three or more bytes, characters of two, and invalid sequences.
fn count_utf8(sample: &[u8]) -> (usize, usize, usize) {
    let text = decode(sample, UTF_8);
    let count = |test: fn(char) -> bool| text.chars().filter(|&c| test(c)).count();
    let errors = count(|c| c == '\u{FFFD}');
    if std::str::from_utf8(sample).is_ok() {
        return (count(|c| c.len_utf8() > 2), count(|c| c.len_utf8() == 2), 0);
    }
    (count(|c| c.len_utf8() > 2) - errors, count(|c| c.len_utf8() == 2), errors)
}

fn decode(sample: &[u8], encoding: &'static Encoding) -> String {
    let mut text = String::with_capacity(sample.len() * 3 + 16);
    let _ = encoding.new_decoder_without_bom_handling().decode_to_string(sample, &mut text, false);
    text
}

/// The mean plausibility of the characters that tell encodings apart. Text scores above zero.
fn plausibility(sample: &[u8], encoding: &'static Encoding) -> f64 {
    let chars: Vec<char> = decode(sample, encoding).chars().collect();
    let letter_at = |i: usize| chars.get(i).is_some_and(char::is_ascii_alphabetic);
    let (mut sum, mut count) = (0.0, 0_u32);
    for (i, &c) in chars.iter().enumerate() {
        let in_a_word = letter_at(i.wrapping_sub(1)) || letter_at(i + 1);
        sum += match c {
            '\u{FFFD}' => -6.0,
            _ if is_control(c) => -3.0,
            _ if c.is_ascii() && encoding.is_ascii_compatible() => continue,
            _ if c.is_ascii() => 2.0,
            // A few short Chinese words are valid UTF-8 too: 谢谢 in GBK is лл, and 猫 is è.
            '\u{A0}'..='\u{7FF}' if encoding == UTF_8 => match c {
                _ if in_a_word
                    || chars.get(i.wrapping_sub(1)).is_some_and(char::is_ascii_digit) =>
                {
                    3.0
                }
                '\u{A0}'..='¿' | '×' | '÷' | 'Α'..='ω' | 'Ё'..='ё' | 'א'..='ת' | 'ء'..='ي' => {
                    1.5
                }
                _ => 0.3,
            },
            _ if encoding == WINDOWS_1252 => {
                let among_ascii = [i.wrapping_sub(1), i + 1]
                    .iter()
                    .all(|&j| chars.get(j).is_none_or(char::is_ascii));
                match c {
                    'À'..='ÿ' | '‘'..='”' if in_a_word && among_ascii => 1.5,
                    _ if among_ascii => 0.5,
                    _ => -1.0,
                }
            }
            _ if COMMONEST.contains(c) => 2.0,
            '\u{4E00}'..='\u{9FFF}' if is_everyday_han(c, encoding) => 1.0,
            '\u{4E00}'..='\u{9FFF}' => 0.1,
            '\u{2010}'..='\u{2030}' | '\u{3000}'..='\u{3011}' | '！'..='～' | '·' => 1.0,
            _ => -1.0,
        };
        count += 1;
    }
    sum / f64::from(count.max(1))
}

fn is_control(c: char) -> bool {
    c.is_control() && !matches!(c, '\t'..='\r' | '\x1B')
}

/// GB2312 and Big5 each keep their everyday characters in a block of their own.
fn is_everyday_han(c: char, read_as: &'static Encoding) -> bool {
    let mut buffer = [0; 4];
    let text = &*c.encode_utf8(&mut buffer);
    let in_gb = || matches!(*GB18030.encode(text).0, [0xB0..=0xD7, 0xA1..=0xFE]);
    let in_big5 = || matches!(*BIG5.encode(text).0, [0xA4..=0xC6, _]);
    if read_as == BIG5 { in_big5() } else { in_gb() || in_big5() }
}

/// Characters and marks that nearly every Chinese sentence has some of, in both scripts.
const COMMONEST: &str = "，。、！？的一是不了在人有我他她你这這中大来來上国國个個到说說们們为為子和地\
    出道也时時年得就那要下以生会會自着著去之过過家学學对對可里裡后後小么麼心多天而能好都然没沒日于於\
    起还還发發成事只作当當想看文无無开開手十用主行方又如前所本见見经經面同三已老从從动動两兩长長知民\
    样樣现現分将將外但些与與高意进進把法此实實回二理美点點月明其种種全工己话話者向情部正名定女问問力\
    机機给給等很业業最间間新什打位因重被走电電四第门門相次东東政海口使教西再平真听聽世气氣信北少关關\
    内內加化由代产產入先山五太水万萬市体體别別总總才场場书書比住员員九性通目华華报報立张張难難数數件\
    安表原车車白应應路期叫常提感金何更反合放做系计計司利受光果亲親界及今京务務解各任至清物台谢謝请請\
    吗嗎买買吃习習朋友喜欢歡爱愛早晚语語";
