//! The Chinese-English pairs of each unit of a TMX file.

use super::TMX;
use super::{INHERITED, details, inline};
use crate::memory::{
    Description, Details, Element, LANGUAGE, MAX_SEGMENT_BYTES, Node, Record, Remark, Segment,
};
use crate::source::Peeked;
use crate::xml::{Part, Parts};
use crate::{Error, Pair, is_chinese, is_english};
use std::collections::BTreeSet;
use std::io::Read;

/// In either language. Each Chinese one is paired with each English one.
const MAX_VARIANTS: usize = 32;
const LANGUAGES_LISTED: usize = 50;

/// A `<tu>`, with the variants in our two languages that have text.
pub struct Unit {
    pub line: usize,
    pub is_mended: bool,
    details: Details,
    chinese: Vec<(Details, Segment)>,
    english: Vec<(Details, Segment)>,
}

/// An error ends them. The last is one if the file has languages, but no pairs.
pub struct Units<R> {
    parts: Parts<R>,
    header: Details,
    languages: BTreeSet<String>,
    has_pairs: bool,
    has_ended: bool,
}

impl Unit {
    pub fn is_whole(&self) -> bool {
        !self.chinese.is_empty() && !self.english.is_empty()
    }

    pub fn into_records(self) -> impl Iterator<Item = Record> {
        let width = self.english.len();
        (0..self.chinese.len() * width).map(move |at| {
            let (in_chinese, chinese) = self.chinese[at / width].clone();
            let (in_english, english) = self.english[at % width].clone();
            let description =
                Description { unit: self.details.clone(), sides: [in_chinese, in_english] };
            Record { segments: [chinese, english], description }
        })
    }

    /// Its records as plain text.
    pub fn into_pairs(self) -> impl Iterator<Item = Pair> {
        let line = self.line;
        self.into_records().map(move |record| {
            let [chinese, english] = record.segments.map(|segment| segment.text.trim().into());
            Pair { chinese, english, line }
        })
    }
}

impl<R: Read> Units<R> {
    pub fn new(file: Peeked<R>) -> Self {
        let (header, languages) = Default::default();
        Units {
            parts: Parts::new(file, &TMX),
            header,
            languages,
            has_pairs: false,
            has_ended: false,
        }
    }

    /// The notes and properties of the header, once a unit has been read.
    pub fn header(&self) -> &[Remark] {
        &self.header.remarks
    }

    /// The codes so far that are neither Chinese nor English.
    pub fn other_languages(&self) -> Vec<&str> {
        let codes = self.languages.iter().map(String::as_str);
        codes.filter(|code| !is_chinese(code) && !is_english(code)).collect()
    }

    fn read(&mut self) -> Result<Option<Unit>, Error> {
        while let Some(mut part) = self.parts.read()? {
            if part.element.name == "tu" {
                let line = Some(part.line);
                let unit = self.unit(part).map_err(|message| self.parts.error(line, message))?;
                self.has_pairs |= unit.is_whole();
                return Ok(Some(unit));
            }
            // The others describe the file, and not the memory.
            part.element.attributes.retain(|key, _| INHERITED.iter().any(|(own, _)| own == key));
            self.header = details::take(&mut part.element);
        }
        if self.has_pairs || self.languages.is_empty() {
            return Ok(None);
        }
        let languages = Vec::from_iter(self.languages.iter().map(String::as_str)).join(", ");
        let message = format!(
            "it has no Chinese-English pairs; its languages are {languages}; choose another file"
        );
        Err(self.parts.error(None, message))
    }

    fn unit(&mut self, Part { mut element, line, is_mended }: Part) -> Result<Unit, String> {
        let mut details = details::take(&mut element);
        self.inherit(&mut details);
        let mut unit = Unit { line, is_mended, details, chinese: Vec::new(), english: Vec::new() };
        for mut variant in children(element, "tuv") {
            let mut details = details::take(&mut variant);
            let code = details
                .attributes
                .get(LANGUAGE)
                .ok_or_else(|| TMX.invalid("a <tuv> has no language"))?;
            if self.languages.len() < LANGUAGES_LISTED && !self.languages.contains(code) {
                self.languages.insert(code.chars().take(35).collect());
            }
            let side = match () {
                () if is_chinese(code) => &mut unit.chinese,
                () if is_english(code) => &mut unit.english,
                () => continue,
            };
            // These say no more than a table does.
            if matches!(code.as_str(), "zh" | "en") {
                details.attributes.remove(LANGUAGE);
            }
            side.extend(segment(variant)?.map(|segment| (details, segment)));
            if side.len() > MAX_VARIANTS {
                return Err(format!(
                    "this unit is over the limit of {MAX_VARIANTS} variants in one language; split it"
                ));
            }
        }
        Ok(unit)
    }

    fn inherit(&self, unit: &mut Details) {
        for (key, usual) in INHERITED {
            let value =
                unit.attributes.remove(key).or_else(|| self.header.attributes.get(key).cloned());
            // A source in a third language is not kept, and so cannot be named.
            let is_kept = |value: &String| {
                !value.eq_ignore_ascii_case(usual)
                    && (key != "srclang" || is_chinese(value) || is_english(value))
            };
            unit.attributes.extend(value.filter(is_kept).map(|value| (key.into(), value)));
        }
    }
}

impl<R: Read> Iterator for Units<R> {
    type Item = Result<Unit, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let unit = if self.has_ended { None } else { self.read().transpose() };
        self.has_ended = !matches!(unit, Some(Ok(_)));
        unit
    }
}

fn children(parent: Element, name: &str) -> impl Iterator<Item = Element> {
    parent.content.into_iter().filter_map(move |node| match node {
        Node::Element(child) if child.name == name => Some(child),
        _ => None,
    })
}

/// That of a `<tuv>`, unless it has no text.
fn segment(variant: Element) -> Result<Option<Segment>, String> {
    let mut segments = children(variant, "seg");
    let Some(first) = segments.next() else { return Ok(None) };
    if segments.next().is_some() {
        return Err(TMX.invalid("a <tuv> has more than one <seg>"));
    }
    let segment = Segment::new(inline::conform(first.content));
    if segment.text.len() > MAX_SEGMENT_BYTES {
        let limit = MAX_SEGMENT_BYTES >> 20;
        return Err(format!("this unit has a segment over the limit of {limit} MiB; split it"));
    }
    Ok(Some(segment).filter(|segment| !segment.text.trim().is_empty()))
}
