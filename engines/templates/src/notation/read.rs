//! Reads one line. It allocates only for escapes, so a large file is checked quickly.

use super::{Evidence, FORMAT, Kind, Part, Template};
use std::borrow::Cow;
use weiyi_engine::support::suggestion;
use weiyi_tokens::Language;

/// Deeper than any parse, and shallow enough to recurse over.
const MAX_DEPTH: usize = 200;
const MAX_NODES: usize = 2000;
const ARROWS: [&str; 3] = ["⇔", "<=>", "⟺"];
const FIELDS: [&str; 6] = ["count", "of", "ruled", "agreed", "lexical", "bonus"];

#[derive(Clone, Debug, PartialEq)]
pub enum Line<'a> {
    /// Blank, a comment, or a format that this build reads.
    Nothing,
    To(Language),
    LanguageModel(Cow<'a, str>),
    Background(Cow<'a, str>),
    Template,
}

#[derive(Debug, PartialEq)]
pub struct Mistake {
    /// In characters, from 1.
    pub column: usize,
    pub message: String,
}

/// A template goes into `template`, whose memory is used again.
pub fn read_line<'a>(line: &'a str, template: &mut Template<'a>) -> Result<Line<'a>, Mistake> {
    let mut reader = Reader { line, rest: line.trim_start() };
    if reader.is_done() {
        return Ok(Line::Nothing);
    }
    if let Some(setting) = reader.setting()? {
        return Ok(setting);
    }
    let start = reader.rest;
    reader.side(&mut template.source)?;
    if !ARROWS.iter().any(|arrow| reader.take(arrow)) {
        return Err(
            reader.mistake("the source tree ends here; write `⇔` or `<=>`, then the target")
        );
    }
    reader.skip_space();
    reader.side(&mut template.target)?;
    check_slots(template).map_err(|message| Reader { line, rest: start }.mistake(message))?;
    template.evidence = reader.evidence()?;
    Ok(Line::Template)
}

/// Whether a label or a word must be in quotes to hold this character.
pub(super) fn is_special(c: char) -> bool {
    match c {
        '(' | ')' | ':' | '"' | '<' | '⇔' | '⟺' => true,
        _ => c.is_whitespace(),
    }
}

fn check_slots(template: &Template) -> Result<(), String> {
    if template.source[0].slot().is_some() {
        return Err("the source is only a slot; put it in a phrase, as in `np(n:1)`".into());
    }
    for number in template.source.iter().chain(&template.target).filter_map(Part::slot) {
        let count = |side: &[Part]| side.iter().filter(|part| part.slot() == Some(number)).count();
        let (ones, others) = (count(&template.source), count(&template.target));
        if (ones, others) != (1, 1) {
            return Err(format!(
                "the source has {ones} of the slot `:{number}`, and the target {others}; write it once on each side"
            ));
        }
    }
    Ok(())
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    line: &'a str,
    rest: &'a str,
}

impl<'a> Reader<'a> {
    fn mistake(&self, message: impl Into<String>) -> Mistake {
        let column = self.line[..self.line.len() - self.rest.len()].chars().count() + 1;
        let hint = match self.line.contains(['（', '）', '：']) {
            true => " (the notation's brackets and colons are the ASCII ones)",
            false => "",
        };
        Mistake { column, message: weiyi_console::printable(&message.into()) + hint }
    }

    fn is_done(&self) -> bool {
        self.rest.is_empty() || self.rest.starts_with('#')
    }

    fn skip_space(&mut self) {
        self.rest = self.rest.trim_start();
    }

    fn take(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    fn take_until(&mut self, is_end: impl Fn(char) -> bool) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(self.rest.find(is_end).unwrap_or(self.rest.len()));
        taken
    }

    /// A label, a word or a path. It is empty if there is none.
    fn text(&mut self, is_end: impl Fn(char) -> bool) -> Result<Cow<'a, str>, Mistake> {
        let start = *self;
        if !self.take("\"") {
            return Ok(self.take_until(is_end).into());
        }
        let mut text = Cow::from(self.take_until(|c| c == '"' || c == '\\'));
        while self.take("\\") {
            let mut chars = self.rest.chars();
            text.to_mut().extend(chars.next());
            self.rest = chars.as_str();
            text += self.take_until(|c| c == '"' || c == '\\');
        }
        let unclosed = r#"this quote is not closed; a quote that is a word is written "\"""#;
        self.take("\"").then_some(text).ok_or_else(|| start.mistake(unclosed))
    }

    /// A line such as `to en`. A template's first label is followed by a bracket instead.
    fn setting(&mut self) -> Result<Option<Line<'a>>, Mistake> {
        let mut ahead = *self;
        let name = ahead.take_until(is_special);
        ahead.skip_space();
        if ahead.rest.starts_with(['(', ':']) || name.is_empty() || name.contains('（') {
            return Ok(None);
        }
        let place = ahead;
        let value = ahead.text(char::is_whitespace)?;
        let line = match (name, &*value) {
            ("format", number) if number.parse().is_ok_and(|own| (1..=FORMAT).contains(&own)) => {
                Line::Nothing
            }
            ("format", _) => {
                return Err(
                    place.mistake(format!("this build reads format {FORMAT}; upgrade Weiyi"))
                );
            }
            ("to", code) if code.eq_ignore_ascii_case("en") || weiyi_corpus::is_chinese(code) => {
                Line::To(Language::of_code(code))
            }
            ("to", _) => return Err(place.mistake("write `to en` or `to zh`")),
            ("language-model" | "background", "") => return Err(place.mistake("name its file")),
            ("language-model", _) => Line::LanguageModel(value),
            ("background", _) => Line::Background(value),
            _ => {
                return Err(self.mistake(
                    "this is no template; write one as in `np(a:1 n(书)) ⇔ np(a:1 n(book))`, or start a comment with `#`",
                ));
            }
        };
        ahead.skip_space();
        let more = "the line goes on; put a path with spaces in quotes";
        ahead.is_done().then_some(Some(line)).ok_or_else(|| ahead.mistake(more))
    }

    fn side(&mut self, parts: &mut Vec<Part<'a>>) -> Result<(), Mistake> {
        parts.clear();
        self.node(parts, 0)
    }

    /// Reads a node and the space after it.
    fn node(&mut self, parts: &mut Vec<Part<'a>>, depth: usize) -> Result<(), Mistake> {
        let start = *self;
        if depth > MAX_DEPTH || parts.len() > MAX_NODES {
            return Err(self.mistake("this tree is too large for any sentence; split the template"));
        }
        let label = self.text(is_special)?;
        if label.is_empty() {
            return Err(start.mistake("a label is missing here; write `label(…)` or `label:1`"));
        }
        self.skip_space();
        let opening = *self;
        if self.take(":") {
            let number = self.take_until(|c| !c.is_ascii_digit()).parse().ok().filter(|&n| n > 0);
            let number = number.ok_or_else(|| opening.mistake("give the slot a number from 1"))?;
            parts.push(Part { label, kind: Kind::Slot(number) });
        } else if !self.take("(") {
            return Err(start.mistake("this has no bracket or slot; write a word as `label(word)`"));
        } else if let Some(word) = self.word()? {
            parts.push(Part { label, kind: Kind::Word(word) });
        } else {
            let (at, mut children) = (parts.len(), 0);
            parts.push(Part { label, kind: Kind::Phrase(0) });
            self.skip_space();
            while children == 0 || !self.take(")") {
                if self.rest.is_empty() || ARROWS.iter().any(|own| self.rest.starts_with(own)) {
                    return Err(opening.mistake("this bracket is not closed; add its `)`"));
                }
                self.node(parts, depth + 1)?;
                children += 1;
            }
            parts[at].kind = Kind::Phrase(children);
        }
        self.skip_space();
        Ok(())
    }

    /// What a bracket holds and its end, if that is only text, as in `v(draw up)`.
    fn word(&mut self) -> Result<Option<Cow<'a, str>>, Mistake> {
        let mut ahead = *self;
        ahead.skip_space();
        let word = match ahead.text(|c| matches!(c, '(' | ')' | ':' | '"' | '⇔'))? {
            Cow::Borrowed(word) => Cow::from(word.trim()),
            Cow::Owned(word) => word.trim().to_owned().into(),
        };
        ahead.skip_space();
        let is_word = !word.is_empty() && ahead.take(")");
        Ok(is_word.then(|| *self = ahead).map(|()| word))
    }

    fn evidence(&mut self) -> Result<Evidence, Mistake> {
        let mut evidence = Evidence::default();
        while !self.is_done() {
            let start = *self;
            let name = self.take_until(|c| c == '=' || c.is_whitespace());
            self.skip_space();
            if !self.take("=") {
                return Err(start.mistake(
                    "the target tree has ended; check its brackets, or start a comment with `#`",
                ));
            }
            self.skip_space();
            let (place, value) = (*self, self.take_until(|c| c == '#' || c.is_whitespace()));
            let count = || value.parse().map_err(|_| place.mistake("write a whole number from 0"));
            let score = || {
                let score = value.parse().ok().filter(|own: &f32| own.abs() <= 1e6);
                score.ok_or_else(|| place.mistake("write a number such as -0.5, up to a million"))
            };
            match name {
                "count" => evidence.count = count()?,
                "of" => evidence.of = count()?,
                "ruled" => evidence.ruled = count()?,
                "agreed" => evidence.agreed = count()?,
                "lexical" => evidence.lexical = score()?,
                "bonus" => evidence.bonus = score()?,
                _ => {
                    let hint = suggestion(name, FIELDS);
                    return Err(start.mistake(format!("there is no field `{name}`; {hint}")));
                }
            }
            self.skip_space();
        }
        // A count that was changed by hand may have outgrown the others.
        evidence.of = evidence.of.max(evidence.count).max(evidence.ruled);
        evidence.agreed = evidence.agreed.min(evidence.count).min(evidence.ruled);
        Ok(evidence)
    }
}
