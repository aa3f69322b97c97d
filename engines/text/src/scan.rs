//! Finds the spans that must reach the output unchanged. Every search is bounded or consumes what
//! it reads, so time is linear.

use std::ops::Range;
use weiyi_chinese::{is_han, narrow};
use weiyi_engine::{Chart, Class};

/// What a span is. Its name is the node's label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Url,
    Email,
    Placeholder,
    Markup,
    Version,
    Emoji,
    Latin,
}

impl Kind {
    pub const ALL: [Kind; 7] = [
        Kind::Url,
        Kind::Email,
        Kind::Placeholder,
        Kind::Markup,
        Kind::Version,
        Kind::Emoji,
        Kind::Latin,
    ];

    pub fn label(self) -> &'static str {
        ["url", "email", "placeholder", "markup", "version", "emoji", "latin"][self as usize]
    }
}

/// The spans of a sentence or paragraph, in order and without overlap.
pub fn scan(chart: &Chart<'_>) -> Vec<(Kind, Range<usize>)> {
    let sections = chart.sections();
    let text = chart.text(chart.span());
    let offset = |section: usize| (sections[section].start - sections[0].start) as usize;
    let mut spans: Vec<(Kind, Range<usize>)> = Vec::new();
    let mut at = 0;
    while at < sections.len() {
        let class = sections[at].class;
        let (kind, length) = match class {
            Class::Han => (None, 1),
            Class::Emoji => (Some(Kind::Emoji), 1),
            _ => {
                let (before, rest) = text.split_at(offset(at));
                as_scheme(rest, match_at(rest, before, class))
            }
        };
        // A match that ends inside a section takes the rest of it.
        let end = (at + 1..sections.len())
            .find(|&next| offset(next) >= offset(at) + length)
            .unwrap_or(sections.len());
        match (kind, spans.last_mut()) {
            (None, _) => {}
            (Some(Kind::Emoji), Some((Kind::Emoji, last))) if last.end == at => last.end = end,
            (Some(Kind::Latin), Some((Kind::Latin, last)))
                if last.end == at && class == Class::Letters =>
            {
                last.end = end
            }
            (Some(kind), _) => spans.push((kind, at..end)),
        }
        at = end;
    }
    spans
}

/// What `text` starts with, and its length in bytes. With no kind, how much can be skipped.
fn match_at(text: &str, before: &str, class: Class) -> (Option<Kind>, usize) {
    let found = |kind, length: Option<usize>| length.map(|length| (Some(kind), length));
    if class == Class::Mark {
        let after_number = before.ends_with(|c: char| c.is_ascii_digit());
        let placeholder = placeholder(text).filter(|_| !(after_number && text.starts_with('%')));
        return found(Kind::Placeholder, placeholder)
            .or_else(|| found(Kind::Markup, markup(text).or_else(|| markdown(text, before))))
            .or_else(|| found(Kind::Latin, marked_token(text, before)))
            .unwrap_or((None, 1));
    }
    found(Kind::Url, url(text)).or_else(|| found(Kind::Email, email(text))).unwrap_or_else(|| {
        let token = &text[..token(text)];
        let numbers =
            token.trim_start_matches(['v', 'V']).split(['-', '+']).next().unwrap_or_default();
        if numbers.split('.').count() > 2 && numbers.split('.').all(|n| n.parse::<u32>().is_ok()) {
            (Some(Kind::Version), token.len())
        } else {
            (token.contains(char::is_alphabetic).then_some(Kind::Latin), token.len())
        }
    })
}

/// A token or a placeholder before `://` starts an address: `s3://bucket`, `$scheme://host`.
fn as_scheme(text: &str, (kind, length): (Option<Kind>, usize)) -> (Option<Kind>, usize) {
    let is_scheme = matches!(kind, Some(Kind::Latin | Kind::Placeholder))
        && text.get(length..).is_some_and(|rest| rest.starts_with("://"));
    if is_scheme { (Some(Kind::Url), address_end(text, length + 3)) } else { (kind, length) }
}

/// The length of the longest prefix of at most `limit` bytes whose characters pass `test`.
fn run(text: &str, limit: usize, test: impl Fn(char) -> bool) -> usize {
    text.char_indices().find(|&(at, c)| at >= limit || !test(c)).map_or(text.len(), |(at, _)| at)
}

fn url(text: &str) -> Option<usize> {
    let scheme = run(text, 16, |c| c.is_ascii_alphabetic());
    let start = match &text[scheme..] {
        rest if scheme > 1 && rest.starts_with("://") => scheme + 3,
        rest if text[..scheme].eq_ignore_ascii_case("www") && rest.starts_with('.') => 4,
        _ => return None,
    };
    // A scheme may stand alone. `www.` may not, and then loses its full stop.
    Some(address_end(text, start)).filter(|&end| end >= start)
}

/// Where an address ends whose host starts at `start`.
fn address_end(text: &str, start: usize) -> usize {
    let mut end = start;
    let (mut open_brackets, mut has_han) = (0, false);
    while let Some(c) = text[end..].chars().next() {
        match c {
            '(' | '[' => open_brackets += 1,
            ')' | ']' if open_brackets == 0 => break,
            ')' | ']' => open_brackets -= 1,
            '<' | '>' | '"' | '`' => break,
            _ if c.is_ascii_graphic() || (c.is_alphabetic() && !is_han(c)) => {}
            _ => {
                // Chinese follows an address without a space, so it is part of one only where a
                // page name or value is expected, or where the address goes on behind it.
                let name = run(&text[end..], 90, is_han);
                let (head, tail) = (&text[..end], &text[end + name..]);
                let expected =
                    ["=", "#", "/wiki/", "/item/"].iter().any(|marker| head.ends_with(marker));
                let goes_on = tail.starts_with('/')
                    || tail.strip_prefix('.').is_some_and(|rest| {
                        rest.starts_with(|c: char| {
                            c.is_ascii_lowercase() || (end == start && is_han(c))
                        })
                    });
                let goes_on = head.ends_with(['/', '-', '_', '.']) && (goes_on || has_han);
                if name == 0 || !(expected || goes_on) {
                    break;
                }
                (end, has_han) = (end + name, true);
                continue;
            }
        }
        end += c.len_utf8();
    }
    text[..end].trim_end_matches(['.', ',', ';', ':', '!', '?', '\'', '(', '[', '*']).len()
}

fn email(text: &str) -> Option<usize> {
    let local = run(text, 64, |c| c.is_ascii_alphanumeric() || "._%+-".contains(c));
    let domain = text[local..].strip_prefix('@')?;
    let domain = domain[..run(domain, 255, |c| c.is_ascii_alphanumeric() || ".-".contains(c))]
        .trim_end_matches(['.', '-']);
    (local > 0 && domain.contains('.')).then_some(local + 1 + domain.len())
}

/// `{name}`, `{{name}}`, `${name}`, `$NAME`, `%s`, `%2$d`, `%(name)s`, `%1`, `\n`, or code in
/// backquotes.
fn placeholder(text: &str) -> Option<usize> {
    let is_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let (first, rest) = text.split_at_checked(1)?;
    let length = match first {
        "{" => return braces(text),
        "$" | "%" | "#" if rest.starts_with('{') => braces(rest)?,
        "$" if rest.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') => {
            run(rest, 128, is_name)
        }
        "%" => format_specifier(rest)?,
        "\\" if rest.starts_with(['n', 't', 'r']) => 1,
        "`" => {
            let code = run(rest, 256, |c| c != '`');
            (code > 0 && rest[code..].starts_with('`')).then_some(code + 1)?
        }
        _ => return None,
    };
    Some(1 + length)
}

fn braces(text: &str) -> Option<usize> {
    let depth = run(text, 3, |c| c == '{');
    let inside = &text[depth..][..run(&text[depth..], 128, |c| c != '{' && c != '}')];
    let end = depth + inside.len();
    // A Chinese name is a placeholder; Chinese prose in braces is prose.
    let is_name = inside.chars().count() <= 8
        && inside.trim().chars().all(|c| c.is_alphanumeric() || c == '_');
    (run(&text[end..], depth, |c| c == '}') == depth && (inside.is_ascii() || is_name))
        .then_some(end + depth)
}

/// What follows the `%` of a `printf` or Qt placeholder.
fn format_specifier(text: &str) -> Option<usize> {
    let name = match text.strip_prefix('(') {
        Some(rest) => 2 + rest[..run(rest, 64, |c| c.is_ascii_graphic())].find(')')?,
        None => 0,
    };
    let flags = name + run(&text[name..], 12, |c| c.is_ascii_digit() || "$-+#.*lh".contains(c));
    if text[flags..].starts_with(|c| "sdifuxXoeEgGcpvrq@".contains(c)) {
        return Some(flags + 1);
    }
    Some(run(text, 2, |c| c.is_ascii_digit())).filter(|&digits| digits > 0)
}

/// A tag or an entity.
fn markup(text: &str) -> Option<usize> {
    if let Some(rest) = text.strip_prefix('&') {
        let name = run(rest, 32, |c| c.is_ascii_alphanumeric() || c == '#');
        return (name > 1 && rest[name..].starts_with(';')).then_some(name + 2);
    }
    let rest = text.strip_prefix('<')?;
    let inside = &rest[..run(rest, 2048, |c| c != '<' && c != '>')];
    let named = inside.trim_start_matches('/');
    let is_tag =
        named.starts_with(|c: char| c.is_ascii_alphabetic()) || named.parse::<u8>().is_ok();
    // Outside its attributes' values a tag is ASCII, unlike `a<b且c>d`.
    let bare_is_ascii = inside.split(['"', '\'']).step_by(2).all(str::is_ascii);
    (is_tag && bare_is_ascii && rest[inside.len()..].starts_with('>')).then_some(inside.len() + 2)
}

/// The stars around stressed words, or the marks that start a heading or a quotation.
fn markdown(text: &str, before: &str) -> Option<usize> {
    /// How far away a run's partner is sought, in bytes.
    const REACH: usize = 600;
    let lead = run(text, 6, |c| c == '#' || c == '>');
    if lead > 0 {
        return (before.is_empty() && text[lead..].starts_with(' ')).then_some(lead);
    }
    let (stars, rest) = text.split_at(run(text, 3, |c| c == '*'));
    // Not a bullet, and no product such as 3*4.
    let is_text = |c: char| !c.is_whitespace() && c != '*' && !c.is_ascii_digit();
    let opens =
        rest.starts_with(is_text) && rest[..rest.floor_char_boundary(REACH)].contains(stars);
    let near = &before[before.ceil_char_boundary(before.len().saturating_sub(REACH))..];
    let closes = before.ends_with(is_text)
        && near.split('*').skip(1).any(|after| after.starts_with(is_text));
    (stars.len() > 1 || (stars.len() == 1 && (opens || closes))).then_some(stars.len())
}

/// Whether markup parts its text as a line break or a table's cell does.
pub fn is_break(markup: &str) -> bool {
    const BLOCKS: &str = "br hr p div li ul ol td th tr table h1 h2 h3 h4 h5 h6 dt dd option";
    let name =
        markup.trim_start_matches(['<', '/']).split(|c: char| !c.is_ascii_alphanumeric()).next();
    markup.starts_with('&')
        || BLOCKS.split(' ').any(|block| name.is_some_and(|name| name.eq_ignore_ascii_case(block)))
}

/// A token whose first marks are part of it: `.NET`, `--help`, `./run.sh`, `/usr/bin`, `°C`.
fn marked_token(text: &str, before: &str) -> Option<usize> {
    let (marks, rest) = text.split_at(run(text, 3, |c| "./-~°".contains(c)));
    if !rest.starts_with(|c: char| c.is_ascii_alphabetic()) {
        return None;
    }
    let word = &rest[..token(rest)];
    let after_han = before.ends_with(is_han);
    let belongs = match marks {
        "°" => word.len() == 1,
        _ if !after_han && before.ends_with(|c: char| !c.is_whitespace()) => false,
        "--" | "./" | "../" | "~/" => true,
        // After Chinese, one mark may be punctuation: 好.Next, 中文/English.
        "." => word.starts_with(char::is_lowercase) || word == "NET",
        "/" => !after_han || word.contains('/'),
        "-" => !after_han,
        _ => false,
    };
    belongs.then_some(marks.len() + word.len())
}

/// Letters and digits with the marks that join them: `COVID-19`, `3.5mm`, `C++`, `a/b.txt`.
fn token(text: &str) -> usize {
    let is_part =
        |c: char| (c.is_alphanumeric() && !is_han(c)) || ('\u{300}'..='\u{36F}').contains(&c);
    let mut end = run(text, usize::MAX, is_part);
    loop {
        let rest = &text[end..];
        let joint =
            if rest.starts_with(":\\") { 2 } else { run(rest, 1, |c| ".-_/\\'’&+@".contains(c)) };
        // A Windows path may have Chinese names, where more of it follows.
        let name = run(&rest[joint..], 255, char::is_alphanumeric);
        let in_path =
            rest[..joint].ends_with('\\') && rest[joint + name..].starts_with(['\\', '.']);
        let next = if in_path { name } else { run(&rest[joint..], usize::MAX, is_part) };
        // An address may follow a word closely: `see/https://…`.
        if joint == 0 || next == 0 || rest[joint + next..].starts_with("://") {
            break;
        }
        end += joint + next;
    }
    let (token, rest) = text.split_at(end);
    if token.ends_with(char::is_alphabetic) {
        return end
            + ["++", "#"]
                .iter()
                .find(|tail| rest.starts_with(**tail))
                .map_or(0, |tail| tail.len());
    }
    // In RMB3.5亿 the digits belong to the amount.
    let word = token.trim_end_matches(|c| narrow(c).is_ascii_digit() || c == '.');
    if !word.is_empty() && rest.starts_with(['万', '萬', '亿', '億', '%', '％']) {
        word.len()
    } else {
        end.max(1)
    }
}
