//! Tells opening quotes from closing ones.

use super::token::Token;

pub fn pair(tokens: &mut [Token<'_>]) {
    let last_of = |marks: [&str; 2]| tokens.iter().rposition(|token| marks.contains(&token.mark()));
    let (last_double, last_single) = (last_of(["\"", "”"]), last_of(["'", "’"]));
    let (mut in_double, mut in_single) = (false, false);
    for at in 0..tokens.len() {
        let before = at.checked_sub(1).map_or("", |before| tokens[before].text);
        let token = &mut tokens[at];
        let clings_left = at > 0 && token.is_copied && token.gap.is_empty();
        let after_number = token.touches() && before.ends_with(|c: char| c.is_ascii_digit());
        token.text = match token.mark() {
            "\"" if in_double => "”",
            // Alone, it marks inches, or closes what an earlier line opened.
            "\"" if Some(at) == last_double && clings_left => {
                if after_number {
                    continue;
                } else {
                    "”"
                }
            }
            "\"" => "“",
            "'" if in_single => "’",
            // One that follows a word is an apostrophe.
            "'" if Some(at) != last_single
                && !(clings_left && before.ends_with(char::is_alphanumeric)) =>
            {
                "‘"
            }
            "“" | "”" | "‘" | "’" => token.text,
            _ => continue,
        };
        match token.text {
            "“" | "”" => in_double = token.text == "“",
            _ => in_single = token.text == "‘",
        }
    }
}
