//! Tokenised text.

/// The words of a line, cut where other readers of ARPA files cut them: at ASCII white space.
pub fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split([' ', '\t', '\n', '\r', '\x0B', '\x0C', '\0']).filter(|word| !word.is_empty())
}
