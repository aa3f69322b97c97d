//! Streams the header and the units of a TMX file, each as a small tree.

use super::text::Text;
use crate::Error;
use crate::memory::{Attributes, Element, Node};
use crate::source::{self, Peeked, Whole};
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};
use std::io::{self, Read};

const MAX_DEPTH: usize = 32;
const MAX_UNIT_ELEMENTS: usize = 10_000;
const MAX_ATTRIBUTES: usize = 100;
/// How much of a name or a cause a message repeats.
const QUOTED_CHARACTERS: usize = 120;

/// A `<header>` or a `<tu>`.
pub struct Part {
    pub element: Element,
    pub line: usize,
    /// Whether it had characters that XML forbids.
    pub is_mended: bool,
}

pub struct Parts<R> {
    reader: quick_xml::Reader<Text<Whole<R>>>,
    buffer: Vec<u8>,
    tree: Tree,
    is_gzip: bool,
    pub name: String,
}

#[derive(Default)]
struct Tree {
    has_root: bool,
    /// How many elements are open around the parts.
    outer: usize,
    /// Those of the part that is being read.
    open: Vec<Element>,
    elements: usize,
    line: usize,
    is_mended: bool,
}

impl<R: Read> Parts<R> {
    pub fn new(file: Peeked<R>) -> Self {
        let (name, is_gzip, head) = (file.name.clone(), file.is_gzip, file.head.clone());
        let mut reader = quick_xml::Reader::from_reader(Text::new(file.whole(), &head, &name));
        reader.config_mut().expand_empty_elements = true;
        Parts { reader, buffer: Vec::new(), tree: Tree::default(), is_gzip, name }
    }

    pub fn read(&mut self) -> Result<Option<Part>, Error> {
        loop {
            let text = self.reader.get_mut();
            if self.tree.open.is_empty() {
                text.start_unit();
            }
            let line = text.line;
            self.buffer.clear();
            let outcome = match self.reader.read_event_into(&mut self.buffer) {
                Ok(Event::Eof) if self.tree.has_root && self.tree.outer == 0 => return Ok(None),
                Ok(event) => self.tree.take(&event, line),
                Err(quick_xml::Error::Io(cause)) => return Err(self.failure(&cause)),
                Err(error) => Err(invalid(&error.to_string())),
            };
            if let Some(part) = outcome.map_err(|message| self.error(Some(line), message))? {
                return Ok(Some(part));
            }
        }
    }

    fn failure(&self, cause: &io::Error) -> Error {
        let text = self.reader.get_ref();
        let cause = io::Error::new(cause.kind(), cause.to_string());
        match &text.fault {
            Some(fault) => self.error(Some(text.line), fault.clone()),
            None => source::failure(self.name.clone(), cause, self.is_gzip),
        }
    }

    pub fn error(&self, line: Option<usize>, message: String) -> Error {
        Error::Content { name: self.name.clone(), line, message }
    }
}

impl Tree {
    /// Gives the part that the event completes, if any.
    fn take(&mut self, event: &Event<'_>, line: usize) -> Result<Option<Part>, String> {
        match event {
            Event::Start(start) => self.open(start, line)?,
            Event::End(_) => return Ok(self.close()),
            Event::Text(text) => self.push(text)?,
            Event::CData(text) => self.push(text)?,
            Event::GeneralRef(name) => self.push(resolve(name)?.encode_utf8(&mut [0; 4]))?,
            Event::Eof if self.has_root => return Err(invalid("the file ends too soon")),
            Event::Eof => return Err(invalid("it has no <tmx>")),
            _ => {}
        }
        Ok(None)
    }

    fn open(&mut self, start: &BytesStart<'_>, line: usize) -> Result<(), String> {
        let name = start.local_name().into_inner();
        if self.outer + self.open.len() == MAX_DEPTH {
            return Err(format!(
                "elements are nested over the limit of {MAX_DEPTH} deep; close some"
            ));
        }
        match (name, self.outer, self.open.len()) {
            (_, 0, _) if self.has_root => return Err(invalid("more follows </tmx>")),
            ("tmx", 0, _) => self.has_root = true,
            (_, 0, _) => return Err(invalid(&format!("its root is <{name}>"))),
            ("header" | "tu", _, 0) => {
                (self.line, self.elements, self.is_mended) = (line, 0, false)
            }
            ("tu", ..) | ("tuv" | "seg", _, 0) => {
                return Err(invalid(&format!("this <{name}> is out of its place")));
            }
            _ => {}
        }
        if self.open.is_empty() && !matches!(name, "header" | "tu") {
            self.outer += 1;
            return Ok(());
        }
        self.elements += 1;
        if self.elements > MAX_UNIT_ELEMENTS {
            return Err(format!(
                "this unit is over the limit of {MAX_UNIT_ELEMENTS} elements; split it"
            ));
        }
        let attributes = self.attributes(start)?;
        let mut name = name.to_owned();
        remove_forbidden(&mut name);
        self.open.push(Element { name, attributes, content: Vec::new() });
        Ok(())
    }

    fn attributes(&mut self, start: &BytesStart<'_>) -> Result<Attributes, String> {
        let mut attributes = Attributes::new();
        for (count, attribute) in start.attributes().enumerate() {
            if count == MAX_ATTRIBUTES {
                return Err(format!(
                    "this is over the limit of {MAX_ATTRIBUTES} attributes; remove some"
                ));
            }
            let attribute = attribute.map_err(|error| invalid(&error.to_string()))?;
            let (mut key, mut value) = (attribute.key.0.to_owned(), unescape(&attribute.value)?);
            self.is_mended |= remove_forbidden(&mut key) | remove_forbidden(&mut value);
            attributes.insert(key, value);
        }
        // Before TMX 1.3 it had no prefix.
        if let Some(code) = attributes.remove("lang") {
            attributes.entry("xml:lang".into()).or_insert(code);
        }
        Ok(attributes)
    }

    fn close(&mut self) -> Option<Part> {
        let Some(element) = self.open.pop() else {
            self.outer -= 1;
            return None;
        };
        match self.open.last_mut() {
            Some(parent) => parent.content.push(Node::Element(element)),
            None => return Some(Part { element, line: self.line, is_mended: self.is_mended }),
        }
        None
    }

    fn push(&mut self, text: &str) -> Result<(), String> {
        match self.open.last_mut() {
            Some(parent) if matches!(&*parent.name, "header" | "tu" | "tuv") => {}
            Some(parent) => {
                let mut text = text.to_owned();
                self.is_mended |= remove_forbidden(&mut text);
                Node::push_text(&mut parent.content, text);
            }
            None if self.outer == 0 && text.contains(|c| c > ' ') => {
                return Err(invalid("there is text outside <tmx>"));
            }
            None => {}
        }
        Ok(())
    }
}

/// The message for a file that breaks the rules of XML or TMX.
pub fn invalid(cause: &str) -> String {
    let cause = String::from_iter(cause.chars().take(QUOTED_CHARACTERS)).replace('\n', " ");
    format!("this is not valid TMX: {cause}; mend it, or export the memory again")
}

/// Only XML's own entities. One that the file declares is never expanded or fetched.
fn resolve(name: &str) -> Result<char, String> {
    let character = match (name.strip_prefix("#x"), name.strip_prefix('#')) {
        (Some(digits), _) => u32::from_str_radix(digits, 16).ok().and_then(char::from_u32),
        (_, Some(digits)) => digits.parse().ok().and_then(char::from_u32),
        _ => resolve_xml_entity(name).and_then(|text| text.chars().next()),
    };
    character.ok_or_else(|| invalid(&format!("the entity &{name}; is not one of XML's own")))
}

/// An attribute's value, in which only an escaped tab or line break is more than a space.
fn unescape(written: &str) -> Result<String, String> {
    let spaced = written.replace(['\t', '\n'], " ");
    if !spaced.contains('&') {
        return Ok(spaced);
    }
    let mut pieces = spaced.split('&');
    let mut value = String::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let (name, rest) =
            piece.split_once(';').ok_or_else(|| invalid("an `&` is not written `&amp;`"))?;
        value.push(resolve(name)?);
        value.push_str(rest);
    }
    Ok(value)
}

/// Takes out the characters that XML cannot hold, and says whether there were any. A word
/// processor's line or page break leaves a space.
pub fn remove_forbidden(text: &mut String) -> bool {
    let is_forbidden = |c| matches!(c, '\0'..='\x08' | '\x0B' | '\x0C' | '\x0E'..='\x1F' | '\u{FFFE}' | '\u{FFFF}');
    let has_any = text.contains(is_forbidden);
    if has_any {
        *text = text.replace(['\x0B', '\x0C'], " ").replace(is_forbidden, "");
    }
    has_any
}
