//! Cuts text into sections by Unicode's character classes.

use unicode_properties::{EmojiStatus, UnicodeEmoji};
use unicode_script::{Script, UnicodeScript};
use unicode_segmentation::UnicodeSegmentation;
use weiyi_abi::{Class, Section};

/// Replaces `sections` with those of `text`, which must be shorter than 4 GiB.
///
/// A section holds whole grapheme clusters, so accents, variation selectors and the parts of an
/// emoji stay with their base.
pub fn cut_sections(text: &str, sections: &mut Vec<Section>) {
    sections.clear();
    let mut at = 0;
    while let Some(first) = text[at..].chars().next() {
        if is_gap(first) {
            at += first.len_utf8();
            continue;
        }
        let cluster = first_cluster(&text[at..], first);
        let class = classify(cluster, first);
        let (start, end) = (at as u32, (at + cluster.len()) as u32);
        match sections.last_mut() {
            Some(last)
                if last.end == start
                    && last.class == class
                    && matches!(class, Class::Digits | Class::Letters) =>
            {
                last.end = end
            }
            _ => sections.push(Section { start, end, class }),
        }
        at += cluster.len();
    }
}

/// Whether a character ends a line in Unicode's sense.
pub fn is_line_break(c: char) -> bool {
    matches!(c, '\n'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Whether a character is white space within a line.
pub fn is_space(c: char) -> bool {
    c.is_whitespace() && !is_line_break(c)
}

fn is_gap(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}' | '\u{2060}' | '\u{FEFF}')
}

fn first_cluster(text: &str, first: char) -> &str {
    // Nearly all text is characters that never join, and the full rules are slow.
    let stands_alone =
        |c: char| matches!(c, '\0'..='\x7F' | '\u{4E00}'..='\u{9FFF}' | '、' | '。' | '！'..='～');
    let (head, rest) = text.split_at(first.len_utf8());
    if stands_alone(first) && rest.chars().next().is_none_or(stands_alone) {
        return head;
    }
    let cluster = text.graphemes(true).next().unwrap_or(head);
    // A prepended mark joins even a following space.
    cluster.split(is_gap).next().unwrap_or(head)
}

fn classify(cluster: &str, first: char) -> Class {
    let presented_as_emoji = || cluster.contains(['\u{FE0F}', '\u{20E3}']) && first.is_emoji_char();
    match first {
        '\u{4E00}'..='\u{9FFF}' => Class::Han,
        _ if cluster.len() > first.len_utf8() && presented_as_emoji() => Class::Emoji,
        '0'..='9' | '０'..='９' => Class::Digits,
        'a'..='z' | 'A'..='Z' => Class::Letters,
        '\0'..='\x7F' | '、' | '。' | '，' => Class::Mark,
        _ if first.script() == Script::Han => Class::Han,
        _ if first.is_alphabetic() => Class::Letters,
        _ if first >= '\u{2300}' && first.emoji_status() != EmojiStatus::NonEmoji => Class::Emoji,
        _ => Class::Mark,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check(text: &str, expected: &str) {
        let mut sections = Vec::new();
        cut_sections(text, &mut sections);
        let shown: Vec<_> =
            sections.iter().map(|s| format!("{}/{:?}", &text[s.bytes()], s.class)).collect();
        assert_eq!(shown.join(" "), expected);
    }

    #[test]
    fn classes() {
        check("买12本", "买/Han 12/Digits 本/Han");
        check("１２３ ＡＢ", "１２３/Digits ＡＢ/Letters");
        check("iPhone15，ok", "iPhone/Letters 15/Digits ，/Mark ok/Letters");
        check("𠮷〇", "𠮷/Han 〇/Han");
        check("3 4", "3/Digits 4/Digits");
        check("©a\0", "©/Mark a/Letters \0/Mark");
        check(" \u{3000}\u{200B}", "");
    }

    #[test]
    fn clusters_stay_whole() {
        check("cafe\u{301}s", "cafe\u{301}s/Letters");
        check("葛\u{E0100}城", "葛\u{E0100}/Han 城/Han");
        check("👨‍👩‍👧👍🏽", "👨‍👩‍👧/Emoji 👍🏽/Emoji");
        check("🇨🇳🇬🇧", "🇨🇳/Emoji 🇬🇧/Emoji");
        check("21️⃣☔", "2/Digits 1️⃣/Emoji ☔/Emoji");
    }

    #[test]
    fn sections_hold_everything_but_white_space() {
        let alphabet: Vec<char> =
            "中𠮷a9９ ，\n\t\u{301}\u{200D}\u{FE0F}\u{600}👍🇨\0".chars().collect();
        let mut rng = fastrand::Rng::with_seed(1);
        let mut sections = Vec::new();
        for _ in 0..2000 {
            let text: String =
                (0..rng.usize(..12)).map(|_| alphabet[rng.usize(..alphabet.len())]).collect();
            cut_sections(&text, &mut sections);
            let joined: String = sections.iter().map(|s| &text[s.bytes()]).collect();
            assert_eq!(joined, text.replace(is_gap, ""), "{text:?}");
        }
    }
}
