//! The few spaces that Chinese keeps.

use super::token::Token;
use weiyi_chinese::is_han;

pub fn space(tokens: &mut [Token<'_>], parts_scripts: bool) {
    let mut previous: Option<usize> = None;
    // No word has come yet, so that `- `, `## ` or `1. ` is the line's layout.
    let mut is_layout = true;
    for at in 0..tokens.len() {
        if tokens[at].text.is_empty() {
            continue;
        }
        if let Some(last) = previous.replace(at) {
            let (before, token) = (&tokens[last], &tokens[at]);
            let is_plain = |token: &Token| token.is_copied && token.text == token.word.text();
            let stood_together =
                token.follows_copy && last + 1 == at && is_plain(before) && is_plain(token);
            is_layout &=
                before.is_copied && before.text.chars().all(|c| c.is_ascii() && !c.is_alphabetic());
            let is_bullet = last == 0 && matches!(before.text, "-" | "*" | "+");
            let ends_layout = is_layout
                && (is_bullet
                    || before.text.ends_with(['#', '>', '.']) && !before.text.starts_with('<'));
            tokens[at].space = match () {
                () if stood_together
                    && (token.gap.is_empty() || !is_wide(before) && !is_wide(token)) =>
                {
                    token.gap
                }
                () if ends_layout && before.has_gap_after => " ",
                () if would_fuse(before, token) => " ",
                () if parts_scripts && scripts_meet(before.text, token.text) => " ",
                () => "",
            };
        }
    }
}

fn scripts_meet(before: &str, after: &str) -> bool {
    let is_latin = |c: char| c.is_ascii_alphanumeric() || c == '_';
    before.ends_with(is_han) && after.starts_with(is_latin)
        || before.ends_with(is_latin) && after.starts_with(is_han)
}

/// Curly quotes and the like bring their own room.
fn is_wide(token: &Token<'_>) -> bool {
    !token.mark().is_ascii()
}

/// Whether both are Latin words or numbers, counting the marks of `C++`, `50%` and `$5`.
fn would_fuse(before: &Token<'_>, after: &Token<'_>) -> bool {
    let is_latin = |token: &Token, edge: Option<char>, marks: &str| {
        edge.is_some_and(|c| {
            (c.is_alphanumeric() && !is_han(c))
                || (marks.contains(c) && (token.is_fixed || token.has_letters_or_digits()))
        })
    };
    is_latin(before, before.text.chars().next_back(), "+#%./")
        && is_latin(after, after.text.chars().next(), "$./-@")
}
