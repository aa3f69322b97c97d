//! The Chinese-English pairs of a TMX memory, as plain text.

use crate::source::has_extension;
use crate::{Pair, Problem, is_chinese, primary_subtag};
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};
use std::collections::BTreeSet;

/// Inline elements that hold the original file's markup, and not text.
const CODES: [&str; 5] = ["bpt", "ept", "it", "ph", "ut"];

#[derive(Default)]
struct Memory {
    units: Vec<Pair>,
    languages: BTreeSet<String>,
    /// The unit being read: its line, and each language's text.
    unit: (usize, Vec<(String, String)>),
    depth: usize,
    in_segment: bool,
    open_codes: usize,
}

/// Whether a file with this name and these first lines is a memory, and not a table.
pub fn is_tmx<'a>(name: &str, lines: impl Iterator<Item = &'a str>) -> bool {
    let first = lines.map(str::trim).find(|line| !line.is_empty());
    let opens = |line: &str| ["<?xml", "<tmx", "<!DOCTYPE tmx"].iter().any(|s| line.starts_with(s));
    has_extension(name, ".tmx") || first.is_some_and(|line| opens(line) && !line.contains('\t'))
}

pub fn pairs(xml: &str) -> Result<Vec<Pair>, Problem> {
    Ok(units(xml)?.into_iter().filter(is_whole).collect())
}

fn is_whole(unit: &Pair) -> bool {
    !unit.chinese.is_empty() && !unit.english.is_empty()
}

/// Every unit, with an empty side where it lacks a language.
pub fn units(xml: &str) -> Result<Vec<Pair>, Problem> {
    let mut reader = quick_xml::Reader::from_str(xml);
    let mut memory = Memory::default();
    let (mut line, mut counted) = (1, 0);
    loop {
        let position = (reader.buffer_position() as usize).min(xml.len());
        line += xml.as_bytes()[counted..position].iter().filter(|&&byte| byte == b'\n').count();
        counted = position;
        let outcome = match reader.read_event() {
            Ok(Event::Eof) if memory.depth == 0 => break,
            Ok(Event::Eof) => Err("the file ends too soon".into()),
            Ok(event) => memory.read(event, line),
            Err(error) => Err(error.to_string()),
        };
        outcome.map_err(|cause| {
            (Some(line), format!("this is not valid TMX: {cause}; export the memory again"))
        })?;
    }
    if !memory.units.iter().any(is_whole) && !memory.languages.is_empty() {
        let languages = Vec::from_iter(memory.languages).join(", ");
        let message = format!(
            "it has no Chinese-English pairs; its languages are {languages}; choose another file"
        );
        return Err((None, message));
    }
    Ok(memory.units)
}

impl Memory {
    fn read(&mut self, event: Event<'_>, line: usize) -> Result<(), String> {
        match event {
            Event::Start(element) => return self.open(&element, line),
            Event::End(element) => self.close(element.local_name().as_ref()),
            Event::Text(text) => self.push(&text),
            Event::CData(text) => self.push(&text),
            Event::GeneralRef(entity) if self.in_segment => self.push(&resolve(&entity)?),
            _ => {}
        }
        Ok(())
    }

    fn open(&mut self, element: &BytesStart<'_>, line: usize) -> Result<(), String> {
        match element.local_name().as_ref() {
            name if self.depth == 0 && name != "tmx" => {
                return Err(format!("its root is <{name}>"));
            }
            "tu" => self.unit = (line, Vec::new()),
            "tuv" => {
                let mut attributes = element.attributes().flatten();
                let language = attributes.find(|found| found.key.local_name().as_ref() == "lang");
                let language = language.ok_or("a <tuv> has no language")?.value.into_owned();
                self.languages.insert(language.clone());
                self.unit.1.push((language, String::new()));
            }
            "seg" => self.in_segment = true,
            name => self.open_codes += usize::from(CODES.contains(&name)),
        }
        self.depth += 1;
        Ok(())
    }

    fn close(&mut self, name: &str) {
        self.depth -= 1;
        match name {
            "seg" => self.in_segment = false,
            "tu" => {
                let (line, variants) = std::mem::take(&mut self.unit);
                let text_in = |is_wanted: fn(&str) -> bool| {
                    let texts = variants.iter().filter(|(language, _)| is_wanted(language));
                    texts
                        .map(|(_, text)| text.trim())
                        .find(|text| !text.is_empty())
                        .unwrap_or_default()
                        .to_owned()
                };
                let is_english = |code: &str| matches!(primary_subtag(code).as_str(), "en" | "eng");
                let (chinese, english) = (text_in(is_chinese), text_in(is_english));
                self.units.push(Pair { chinese, english, line });
            }
            _ => self.open_codes -= usize::from(CODES.contains(&name)),
        }
    }

    fn push(&mut self, piece: &str) {
        if let Some((_, text)) =
            self.unit.1.last_mut().filter(|_| self.in_segment && self.open_codes == 0)
        {
            text.push_str(piece);
        }
    }
}

/// Only XML's own entities. One that the file declares is never expanded or fetched.
fn resolve(entity: &BytesRef<'_>) -> Result<String, String> {
    let character = entity.resolve_char_ref().map_err(|error| error.to_string())?;
    let known =
        character.map(String::from).or_else(|| resolve_xml_entity(entity).map(String::from));
    known.ok_or_else(|| format!("the entity &{}; is not one of XML's own", &**entity))
}
