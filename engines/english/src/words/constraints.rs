//! The tags that a token's spelling leaves open. A treebank has too few of some tokens to teach it.

use super::tag::{Tag, TagSet};
use super::word::Word;
use weiyi_chinese::is_han;

const NEVER_OWNERS: [&str; 10] =
    ["it", "he", "she", "that", "there", "here", "what", "who", "where", "how"];
const QUOTE_MARKS: &str = "\"'`“”‘’„‚«»‹›「」『』＂＇";
/// With the tags of %, & and @.
const MARK_TAGS: [Tag; 16] = [
    Tag::Stop,
    Tag::Comma,
    Tag::Colon,
    Tag::Hyph,
    Tag::Nfp,
    Tag::Sym,
    Tag::Ls,
    Tag::Currency,
    Tag::OpenQuote,
    Tag::CloseQuote,
    Tag::OpenBracket,
    Tag::CloseBracket,
    Tag::Pos,
    Tag::Nn,
    Tag::Cc,
    Tag::In,
];

/// Replaces `allowed` with a set for each word. None is empty.
pub fn constrain(words: &[Word], keys: &[String], allowed: &mut Vec<TagSet>) {
    allowed.clear();
    let mut is_quoting = false;
    for (at, word) in words.iter().enumerate() {
        let before = at.checked_sub(1).map_or("", |before| &keys[before]);
        let after = keys.get(at + 1).map_or("", String::as_str);
        let spaced_after = words.get(at + 1).is_none_or(|next| next.spaced);
        let is_opening = !spaced_after && (word.spaced || ["(", "[", "\""].contains(&before));
        let joins_words = !word.spaced
            && !spaced_after
            && (before.ends_with(char::is_alphabetic) || after.starts_with(char::is_alphabetic));
        let tags: &[Tag] = match keys[at].as_str() {
            "" => &[Tag::Nn, Tag::Nnp],
            "-" if joins_words && word.text != "–" => &[Tag::Hyph],
            "'s" if before == "let" => &[Tag::Prp],
            "'s" if NEVER_OWNERS.contains(&before) => &[Tag::Vbz],
            "'s" => &[Tag::Pos, Tag::Vbz],
            "'d" if after == "better" => &[Tag::Vbd],
            "'d" => &[Tag::Md, Tag::Vbd],
            "'m" | "'re" => &[Tag::Vbp],
            "'ve" => &[Tag::Vbp, Tag::Vb],
            "'ll" | "cannot" => &[Tag::Md],
            "n't" => &[Tag::Rb],
            "'" if is_opening => {
                is_quoting = true;
                &[Tag::OpenQuote]
            }
            "'" if !word.spaced && before.ends_with('s') && !is_quoting => &[Tag::Pos],
            "'" if !word.spaced && before.ends_with('s') => &[Tag::Pos, Tag::CloseQuote],
            "'" if !word.spaced => {
                is_quoting = false;
                &[Tag::CloseQuote]
            }
            "\"" if word.text == "“" || (is_opening && word.text != "”") => &[Tag::OpenQuote],
            "\"" if word.text == "”" || (!word.spaced && spaced_after) => &[Tag::CloseQuote],
            "--" => &[Tag::Comma, Tag::Colon, Tag::Nfp],
            "$" => &[Tag::Currency],
            key if key.starts_with(is_han) => &[Tag::Nnp],
            key if !key.contains(char::is_alphanumeric) => &MARK_TAGS,
            _ => &[],
        };
        // GW marks the pieces of a mistyped word, which no grammar can use.
        let set = if tags.is_empty() { TagSet::ALL.without(&[Tag::Gw]) } else { TagSet::of(tags) };
        // A grammar replaces quote marks, so any other token that passed for one would be lost.
        allowed.push(if keys[at].chars().all(|c| QUOTE_MARKS.contains(c)) {
            set
        } else {
            set.without(&[Tag::OpenQuote, Tag::CloseQuote])
        });
    }
}
