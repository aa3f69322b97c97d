//! Commas and end marks: how many, and on which side of a closing quote.

use super::token::{Token, previous};

fn is_pause(mark: &str) -> bool {
    matches!(mark, "，" | "、" | "；" | "：")
}

fn is_end(mark: &str) -> bool {
    matches!(mark, "。" | "？" | "！" | "？！" | "……")
}

fn is_closing(mark: &str) -> bool {
    matches!(mark, "”" | "’")
}

/// Of two marks in a row the stronger stays. A question may be exclaimed too.
pub fn drop_doubled(tokens: &mut [Token<'_>]) {
    let mut last: Option<usize> = None;
    for at in 0..tokens.len() {
        let (before, mark) = (last.map_or("", |last| tokens[last].mark()), tokens[at].mark());
        let is_stop = |mark| is_pause(mark) || is_end(mark);
        let dropped = match (before, mark) {
            _ if !is_stop(before) || !is_stop(mark) => None,
            ("？", "！") | ("！", "？") | ("……", "？" | "！") | (_, "……") => None,
            ("。", "？" | "！" | "？！") => last,
            // The full stop was an abbreviation's.
            ("。", _) if is_pause(mark) => last,
            _ if is_pause(before) && is_end(mark) => last,
            _ => Some(at),
        };
        if let Some(dropped) = dropped {
            tokens[dropped].text = "";
        }
        last = if tokens[at].text.is_empty() { last } else { Some(at) };
    }
}

/// A quotation that stands on its own holds its full stop: 他说：“好。” One that is part of the
/// sentence leaves commas and full stops outside: 他称之为“奇迹”。
pub fn place_at_quotes(tokens: &mut [Token<'_>]) {
    // For each open quote, the mark before it. The start of the sentence counts as an end mark.
    let mut open = Vec::new();
    let mut moved = None;
    for at in 0..tokens.len() {
        let is_opening = matches!(tokens[at].mark(), "“" | "‘");
        if !(is_opening || is_closing(tokens[at].mark())) || moved == Some(at) {
            continue;
        }
        let before = previous(tokens, at);
        let inside = before.map_or("。", |before| tokens[before].mark());
        if is_opening {
            open.push(inside);
            continue;
        }
        let (Some(lead), Some(before)) = (open.pop(), before) else { continue };
        let after = (at + 1..tokens.len()).find(|&after| !tokens[after].text.is_empty());
        let outside = after.map_or("", |after| tokens[after].mark());
        let stands_alone = matches!(lead, "：" | "，") || is_end(lead);
        match (inside, after) {
            ("，" | "。", Some(_)) if is_end(outside) || is_pause(outside) => {
                let is_whole = stands_alone && (inside, outside) == ("。", "。");
                tokens[after.filter(|_| is_whole).unwrap_or(before)].text = "";
            }
            (_, Some(after)) if is_end(inside) && outside == "。" => tokens[after].text = "",
            ("，" | "。", _) if !stands_alone => tokens.swap(before, at),
            (_, Some(after)) if lead == "：" && outside == "。" => {
                tokens.swap(at, after);
                moved = Some(after);
            }
            _ => {}
        }
    }
}
