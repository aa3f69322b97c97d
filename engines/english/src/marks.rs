//! The English form of each mark, and the side that it clings to.

use weiyi_chinese::narrow;

/// How a word sits between its neighbours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cling {
    Neither,
    /// No space before it: a comma, a closing bracket.
    Left,
    /// No space after it: an opening bracket, a currency sign.
    Right,
    /// No space on either side: a slash, a hyphen.
    Both,
}

impl Cling {
    pub fn left(self) -> bool {
        matches!(self, Cling::Left | Cling::Both)
    }

    pub fn right(self) -> bool {
        matches!(self, Cling::Right | Cling::Both)
    }
}

/// A mark in English. `None` for any other character, and for straight quotes, whose side depends
/// on those before them.
pub fn english(mark: char) -> Option<(&'static str, Cling)> {
    Some(match narrow(mark) {
        ',' | '、' | '､' | '﹐' | '﹑' => (",", Cling::Left),
        '.' | '。' | '｡' | '﹒' => (".", Cling::Left),
        ';' | '﹔' => (";", Cling::Left),
        ':' | '︰' | '∶' | '﹕' => (":", Cling::Left),
        '!' | '﹗' => ("!", Cling::Left),
        '?' | '﹖' => ("?", Cling::Left),
        '…' | '⋯' => ("...", Cling::Left),
        '%' => ("%", Cling::Left),
        '‰' => ("‰", Cling::Left),
        '°' => ("°", Cling::Left),
        '℃' => ("°C", Cling::Left),
        '(' | '〔' | '﹙' => ("(", Cling::Right),
        ')' | '〕' | '﹚' => (")", Cling::Left),
        '[' | '【' | '〖' => ("[", Cling::Right),
        ']' | '】' | '〗' => ("]", Cling::Left),
        '{' => ("{", Cling::Right),
        '}' => ("}", Cling::Left),
        '“' | '「' | '《' | '｢' | '﹁' => ("\"", Cling::Right),
        '”' | '」' | '》' | '｣' | '﹂' => ("\"", Cling::Left),
        '‘' | '『' | '〈' | '﹃' => ("'", Cling::Right),
        '’' | '』' | '〉' | '﹄' => ("'", Cling::Left),
        '$' => ("$", Cling::Right),
        '¥' | '￥' => ("¥", Cling::Right),
        '£' | '￡' => ("£", Cling::Right),
        '€' => ("€", Cling::Right),
        '@' => ("@", Cling::Right),
        '/' => ("/", Cling::Both),
        '-' | '‐' => ("-", Cling::Both),
        '—' | '―' | '–' | '─' => ("—", Cling::Neither),
        '・' | '‧' => ("·", Cling::Neither),
        _ => return None,
    })
}

/// The curly form of an English quote.
pub fn curl(mark: &str, cling: Cling) -> &str {
    match (mark, cling) {
        ("\"", Cling::Right) => "“",
        ("\"", _) => "”",
        ("'", Cling::Right) => "‘",
        ("'", _) => "’",
        _ => mark,
    }
}
