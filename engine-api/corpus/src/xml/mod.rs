//! Streams the units of an XML file, each as a small tree.

mod text;

use crate::Error;
use crate::memory::{Attributes, Element, Node};
use crate::source::{self, Peeked, Whole};
use encoding_rs::UTF_8;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};
use std::io::{self, Read};
use text::Text;

const MAX_DEPTH: usize = 32;
const MAX_ATTRIBUTES: usize = 100;
/// How much of a name or a cause a message repeats.
const QUOTED_CHARACTERS: usize = 120;

/// A kind of XML file.
pub struct Schema {
    pub name: &'static str,
    /// What to do about a file that breaks its rules.
    pub cure: &'static str,
    /// What its root may be called. Messages name the first.
    pub roots: &'static [&'static str],
    /// The elements that are read as parts.
    pub parts: &'static [&'static str],
    /// Those that may stand only outside a part, and only within one.
    pub outer_only: &'static [&'static str],
    pub inner_only: &'static [&'static str],
    /// Those whose own text is only layout.
    pub containers: &'static [&'static str],
    pub max_elements: usize,
}

/// One of a schema's parts, such as a `<tu>`.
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

struct Tree {
    schema: &'static Schema,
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
    pub fn new(file: Peeked<R>, schema: &'static Schema) -> Self {
        let (name, is_gzip, head) = (file.name.clone(), file.is_gzip, file.head.clone());
        let mut reader = quick_xml::Reader::from_reader(Text::new(file.whole(), &head, &name));
        reader.config_mut().expand_empty_elements = true;
        let (has_root, outer, open, elements, line, is_mended) = Default::default();
        let tree = Tree { schema, has_root, outer, open, elements, line, is_mended };
        Parts { reader, buffer: Vec::new(), tree, is_gzip, name }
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
                Err(error) => Err(self.tree.schema.invalid(&error.to_string())),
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
            Event::GeneralRef(name) => {
                let character = resolve(name).map_err(|cause| self.schema.invalid(&cause))?;
                self.push(character.encode_utf8(&mut [0; 4]))?
            }
            Event::Eof if self.has_root => {
                return Err(self.schema.invalid("the file ends too soon"));
            }
            Event::Eof => return Err(self.schema.about_root("it has no <")),
            _ => {}
        }
        Ok(None)
    }

    fn open(&mut self, start: &BytesStart<'_>, line: usize) -> Result<(), String> {
        let (name, schema) = (start.local_name().into_inner(), self.schema);
        if self.outer + self.open.len() == MAX_DEPTH {
            return Err(format!(
                "elements are nested over the limit of {MAX_DEPTH} deep; close some"
            ));
        }
        let misplaced = if self.open.is_empty() { schema.inner_only } else { schema.outer_only };
        match (self.outer, self.open.len()) {
            (0, _) if self.has_root => return Err(schema.about_root("more follows </")),
            (0, _) if schema.roots.contains(&name) => self.has_root = true,
            (0, _) => return Err(schema.invalid(&format!("its root is <{name}>"))),
            (_, 0) if schema.parts.contains(&name) => {
                (self.line, self.elements, self.is_mended) = (line, 0, false)
            }
            _ if misplaced.contains(&name) => {
                return Err(schema.invalid(&format!("this <{name}> is out of its place")));
            }
            _ => {}
        }
        if self.open.is_empty() && !schema.parts.contains(&name) {
            self.outer += 1;
            return Ok(());
        }
        self.elements += 1;
        if self.elements > schema.max_elements {
            return Err(format!(
                "this unit is over the limit of {} elements; split it",
                schema.max_elements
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
            let attribute = attribute.map_err(|error| self.schema.invalid(&error.to_string()))?;
            let mut key = attribute.key.0.to_owned();
            let mut value =
                unescape(&attribute.value).map_err(|cause| self.schema.invalid(&cause))?;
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
            Some(parent) if self.schema.containers.contains(&&*parent.name) => {}
            Some(parent) => {
                let mut text = text.to_owned();
                self.is_mended |= remove_forbidden(&mut text);
                Node::push_text(&mut parent.content, text);
            }
            None if self.outer == 0 && text.contains(|c| c > ' ') => {
                return Err(self.schema.about_root("there is text outside <"));
            }
            None => {}
        }
        Ok(())
    }
}

impl Schema {
    /// The message for a file that breaks its rules, or those of XML.
    pub fn invalid(&self, cause: &str) -> String {
        let cause = String::from_iter(cause.chars().take(QUOTED_CHARACTERS)).replace('\n', " ");
        format!("this is not valid {}: {cause}; {}", self.name, self.cure)
    }

    fn about_root(&self, opening: &str) -> String {
        self.invalid(&format!("{opening}{}>", self.roots[0]))
    }
}

impl Element {
    pub(crate) fn children(&self) -> impl Iterator<Item = &Element> {
        self.content.iter().filter_map(|node| match node {
            Node::Element(child) => Some(child),
            Node::Text(_) => None,
        })
    }

    pub(crate) fn attribute(&self, key: &str) -> Option<&str> {
        self.attributes.get(key).map(String::as_str)
    }
}

/// A file's first characters, well enough to tell its tags by.
pub fn opening<R>(file: &Peeked<R>) -> String {
    let encoding = text::marked_encoding(&file.head).unwrap_or(UTF_8);
    encoding.decode_with_bom_removal(&file.head).0.trim_start().into()
}

/// Only XML's own entities. One that the file declares is never expanded or fetched.
fn resolve(name: &str) -> Result<char, String> {
    let character = match (name.strip_prefix("#x"), name.strip_prefix('#')) {
        (Some(digits), _) => u32::from_str_radix(digits, 16).ok().and_then(char::from_u32),
        (_, Some(digits)) => digits.parse().ok().and_then(char::from_u32),
        _ => resolve_xml_entity(name).and_then(|text| text.chars().next()),
    };
    character.ok_or_else(|| format!("the entity &{name}; is not one of XML's own"))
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
        let (name, rest) = piece.split_once(';').ok_or("an `&` is not written `&amp;`")?;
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
