//! Takes control and invisible characters out of text.

/// Also trims it. Says whether there was anything to take out.
pub fn mend(text: &mut String) -> bool {
    let mut is_mended = false;
    if text.contains(|c| is_break(c) || is_invisible(c)) {
        let mut mended = String::with_capacity(text.len());
        for c in without_colour_codes(text.trim()).flat_map(str::chars) {
            // A joiner holds the parts of an emoji together.
            let joins_emoji = c == '\u{200D}'
                && mended.ends_with(|last: char| last >= '\u{2600}' && !last.is_alphabetic());
            if is_break(c) {
                mended.extend((!mended.ends_with(' ')).then_some(' '));
            } else if joins_emoji || !is_invisible(c) {
                mended.push(c);
            }
        }
        is_mended = mended != text.trim();
        *text = mended;
    }
    text.truncate(text.trim_end().len());
    text.drain(..text.len() - text.trim_start().len());
    is_mended
}

/// The pieces between a terminal's colour codes, which would leave `[32m` behind.
fn without_colour_codes(text: &str) -> impl Iterator<Item = &str> {
    let mut pieces = text.split('\x1B');
    pieces.next().into_iter().chain(pieces.map(|piece| {
        let code = piece.strip_prefix('[');
        let end = code.map(|code| code.trim_start_matches(|c| matches!(c, '0'..='9' | ';')));
        end.and_then(|end| end.strip_prefix('m')).unwrap_or(piece)
    }))
}

/// What parts words, and so must become a space.
fn is_break(c: char) -> bool {
    matches!(c, '\t'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Controls, the soft hyphen, characters of no width, and marks of writing direction.
fn is_invisible(c: char) -> bool {
    matches!(c, '\0'..='\x1F' | '\x7F'..='\u{9F}' | '\u{AD}' | '\u{200B}'..='\u{200F}'
        | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{206F}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}')
}
