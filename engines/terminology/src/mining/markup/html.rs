//! HTML: its prose, its links, and what it asks of crawlers.

use super::paragraphs::{Paragraph, Paragraphs};
use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};

const MARKS: [&str; 9] = ["a", "b", "strong", "em", "i", "dfn", "cite", "mark", "u"];
/// Their content is no prose. `sup` holds the numbers of footnotes.
const HIDDEN: [&str; 10] =
    ["script", "style", "template", "textarea", "svg", "math", "pre", "sup", "rt", "rp"];
const CODE: [&str; 4] = ["code", "kbd", "samp", "tt"];
const INLINE: [&str; 16] = [
    "span", "font", "abbr", "acronym", "small", "big", "sub", "bdi", "bdo", "ruby", "rb", "ins",
    "var", "wbr", "nobr", "link",
];

/// What a page says to crawlers.
#[derive(Debug, Default)]
pub struct Directions {
    /// As written, without those marked `nofollow`.
    pub links: Vec<String>,
    pub base: Option<String>,
    /// The name and the content of each `<meta>`.
    pub meta: Vec<[String; 2]>,
}

pub struct Page {
    pub paragraphs: Vec<Paragraph>,
    pub directions: Directions,
}

pub fn read(text: &str) -> Page {
    let mut reader = Reader::default();
    reader.read(text);
    Page { paragraphs: reader.paragraphs.finish(), directions: reader.directions }
}

#[derive(Default)]
pub(super) struct Reader {
    pub paragraphs: Paragraphs,
    directions: Directions,
    /// The element whose content is being skipped, and how many of its name are open.
    hidden: Option<(String, usize)>,
    code: Option<String>,
}

impl Reader {
    pub fn read(&mut self, html: &str) {
        let mut emitter = DefaultEmitter::<()>::default();
        emitter.naively_switch_states(true);
        for Ok(token) in Tokenizer::new_with_emitter(html, emitter) {
            match token {
                Token::StartTag(tag) => self.open(&tag),
                Token::EndTag(tag) => self.close(&String::from_utf8_lossy(&tag.name)),
                Token::String(text) => self.text(&String::from_utf8_lossy(&text)),
                _ => {}
            }
        }
    }

    pub fn text(&mut self, text: &str) {
        match &mut self.code {
            _ if self.hidden.is_some() => {}
            Some(code) => code.push_str(text),
            None => self.paragraphs.text(text),
        }
    }

    /// An element that was left open hides nothing beyond its block.
    pub fn end_block(&mut self) {
        (self.hidden, self.code) = (None, None);
        self.paragraphs.end();
    }

    fn open(&mut self, tag: &StartTag<()>) {
        let name = &*String::from_utf8_lossy(&tag.name);
        self.note_directions(name, tag);
        match &mut self.hidden {
            Some((hidden, depth)) if hidden == name => *depth += usize::from(!tag.self_closing),
            Some(_) => {}
            None if HIDDEN.contains(&name) => {
                self.hidden = (!tag.self_closing).then(|| (name.into(), 1));
            }
            None if MARKS.contains(&name) => self.paragraphs.open_mark(),
            None if CODE.contains(&name) => self.code = Some(String::new()),
            None if INLINE.contains(&name) => {}
            None => self.end_block(),
        }
    }

    fn close(&mut self, name: &str) {
        match &mut self.hidden {
            Some((hidden, depth)) if hidden == name && *depth > 1 => *depth -= 1,
            Some((hidden, _)) if hidden == name => {
                self.hidden = None;
                if name == "pre" {
                    self.end_block();
                }
            }
            Some((hidden, _)) if name == "p" && hidden != "template" => self.end_block(),
            Some(_) => {}
            None if MARKS.contains(&name) => self.paragraphs.close_mark(),
            None if CODE.contains(&name) => {
                self.paragraphs.symbol(&self.code.take().unwrap_or_default());
            }
            None if INLINE.contains(&name) => {}
            None => self.end_block(),
        }
    }

    fn note_directions(&mut self, name: &str, tag: &StartTag<()>) {
        let attribute = |key: &str| {
            let value = tag.attributes.get(key.as_bytes())?;
            Some(String::from_utf8_lossy(value).into_owned())
        };
        let is_barred = |rel: String| rel.to_ascii_lowercase().contains("nofollow");
        let Directions { links, base, meta } = &mut self.directions;
        match name {
            "a" | "area" if !attribute("rel").is_some_and(is_barred) => {
                links.extend(attribute("href"));
            }
            "frame" | "iframe" => links.extend(attribute("src")),
            "base" if base.is_none() => *base = attribute("href"),
            "meta" => meta.extend(attribute("name").zip(attribute("content")).map(<[_; 2]>::from)),
            _ => {}
        }
    }
}
