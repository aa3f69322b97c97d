//! Which marks are punctuation, and their Chinese forms.

use super::token::Token;

/// A full stop after one of these ends no sentence.
const ABBREVIATIONS: [&str; 12] =
    ["Inc", "Ltd", "Co", "Corp", "Mr", "Mrs", "Ms", "Dr", "St", "Jr", "No", "vs"];

/// Fixes the marks within `3.14`, `f(x)`, `J. Smith`, `[a](b)` and a list's `1.`.
pub fn find_code(tokens: &mut [Token<'_>]) {
    let mut start = 0;
    while start < tokens.len() {
        let end = start + 1 + tokens[start + 1..].iter().take_while(|it| it.touches()).count();
        fix_inner_marks(&mut tokens[start..end]);
        start = end;
    }

    let last_word = tokens.iter().rposition(Token::has_letters_or_digits).unwrap_or(0);
    let mut brackets = Vec::new();
    for at in 0..tokens.len() {
        let before = at.checked_sub(1).filter(|_| tokens[at].touches()).map(|at| tokens[at].text);
        let is_short = |word: &str| {
            (word.len() == 1 && word.starts_with(char::is_uppercase))
                || ABBREVIATIONS.contains(&word)
                || (at == 1 && word.bytes().all(|digit| digit.is_ascii_digit()))
        };
        let next = tokens.get(at + 1).map_or("", |next| next.text);
        let is_code = match tokens[at].text {
            "." => at < last_word && next != "." && before.is_some_and(is_short),
            "(" => {
                let is_call = next == ")" && before.is_some();
                brackets.push(tokens[at].is_fixed || is_call || before == Some("]"));
                brackets.last() == Some(&true)
            }
            ")" => brackets.pop() == Some(true),
            _ => false,
        };
        tokens[at].is_fixed |= is_code;
    }
}

/// In a run without spaces, the marks between its first word and its last.
fn fix_inner_marks(run: &mut [Token<'_>]) {
    let is_word = |token: &Token| token.has_letters_or_digits() && !token.text.starts_with('<');
    let (Some(first), Some(last)) = (run.iter().position(is_word), run.iter().rposition(is_word))
    else {
        return;
    };
    for token in &mut run[first..last] {
        token.is_fixed |= token.text.is_ascii() || matches!(token.text, "’" | "–");
    }
}

/// Gives all but quotes their Chinese form.
pub fn widen(tokens: &mut [Token<'_>]) {
    let mut at = 0;
    while at < tokens.len() {
        let run_of = |marks: &[char]| {
            let is_part = |it: &&Token| {
                !it.mark().is_empty() && it.mark().chars().all(|c| marks.contains(&c))
            };
            let run = tokens[at..].iter().take_while(is_part);
            (run.clone().count(), run.map(|token| token.text).collect::<String>())
        };
        let ((dots, dotted), (dashes, dashed)) =
            (run_of(&['.', '…', '⋯']), run_of(&['-', '—', '–', '―']));
        let is_spaced = |at: usize| tokens.get(at).is_some_and(|token| !token.gap.is_empty());
        let is_number = |at: usize| {
            tokens.get(at).is_some_and(|it| it.text.starts_with(|c: char| c.is_ascii_digit()))
        };
        let is_dash = match dashed.as_str() {
            "" => false,
            "-" | "–" => {
                let is_sum = at > 0 && is_number(at - 1) && is_number(at + 1);
                at > 0 && is_spaced(at) && is_spaced(at + 1) && !is_sum
            }
            // Not the start of a flag, or a rule across the page.
            "--" => is_spaced(at) == is_spaced(at + dashes) && dashes < tokens.len(),
            run => !run.is_ascii(),
        };
        let (count, text) = match () {
            () if dotted.len() >= 3 => (dots, "……"),
            () if is_dash => (dashes, "——"),
            () => (dashes.max(1), wide(tokens[at].mark()).unwrap_or_default()),
        };
        if !text.is_empty() {
            tokens[at..at + count].iter_mut().for_each(|token| token.text = "");
            tokens[at].text = text;
        }
        at += count;
    }
}

fn wide(mark: &str) -> Option<&'static str> {
    Some(match mark {
        "," => "，",
        "." | "．" => "。",
        "?" => "？",
        "!" => "！",
        "?!" | "!?" => "？！",
        ":" => "：",
        ";" => "；",
        "(" => "（",
        ")" => "）",
        _ => return None,
    })
}
