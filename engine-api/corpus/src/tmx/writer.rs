//! Writes records as TMX 1.4.

use super::INHERITED;
use crate::is_chinese;
use crate::memory::{Details, LANGUAGE, Node, Record, Remark, Segment};

/// Appends a TMX file to a string, which the caller may empty at any time.
pub struct TmxWriter {
    header: Vec<Remark>,
    /// What the header says for all units, once it is written: what the first of them says.
    inherited: Option<[String; 3]>,
    /// Those of the next `<tu>`, which differ only in their kind of Chinese.
    pending: Vec<Record>,
}

impl TmxWriter {
    /// Takes the notes and properties of the header.
    pub fn new(header: Vec<Remark>) -> Self {
        TmxWriter { header, inherited: None, pending: Vec::new() }
    }

    /// Adds a record.
    pub fn push(&mut self, record: Record, out: &mut String) {
        if !self.pending.iter().all(|earlier| are_variants(earlier, &record)) {
            self.write_pending(out);
        }
        self.pending.push(record);
    }

    /// Ends the file.
    pub fn finish(mut self, out: &mut String) {
        self.write_pending(out);
        out.push_str("  </body>\n</tmx>\n");
    }

    fn write_pending(&mut self, out: &mut String) {
        let mut records = std::mem::take(&mut self.pending);
        let mut unit = records
            .first_mut()
            .map(|first| std::mem::take(&mut first.description.unit))
            .unwrap_or_default();
        let own = INHERITED
            .map(|(key, usual)| unit.attributes.remove(key).unwrap_or_else(|| usual.into()));
        let inherited = self.inherited.get_or_insert_with(|| {
            write_header(&own, &self.header, out);
            own.clone()
        });
        let Some(first) = records.first() else { return };

        let keys = INHERITED.iter().map(|(key, _)| *key);
        let differing = keys.zip(&own).zip(&*inherited).filter(|((_, own), all)| own != all);
        let differing = differing.map(|((key, own), _)| (key, own.as_str()));
        open("    ", "tu", attributes(&unit).chain(differing), out);
        out.push('\n');
        write_remarks("      ", &unit.remarks, out);
        let mut variants = Vec::from_iter(records.iter().map(|record| ("zh", record, 0)));
        // Some tools take the first variant for the source.
        let is_from_english = own[0] != INHERITED[0].1 && !is_chinese(&own[0]);
        variants.insert(if is_from_english { 0 } else { variants.len() }, ("en", first, 1));
        for (code, record, side) in variants {
            write_variant(code, &record.description.sides[side], &record.segments[side], out);
        }
        out.push_str("    </tu>\n");
    }
}

fn are_variants(one: &Record, other: &Record) -> bool {
    let (own, others) = (&one.description, &other.description);
    one.segments[1] == other.segments[1]
        && (&own.unit, &own.sides[1]) == (&others.unit, &others.sides[1])
        && !own.chinese_code().eq_ignore_ascii_case(others.chinese_code())
}

fn write_header(inherited: &[String; 3], remarks: &[Remark], out: &mut String) {
    out.push_str("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<tmx version=\"1.4\">\n");
    let fixed = [
        ("creationtool", "Weiyi"),
        ("creationtoolversion", env!("CARGO_PKG_VERSION")),
        ("o-tmf", "Weiyi"),
        ("adminlang", "en"),
    ];
    let inherited = INHERITED.iter().zip(inherited).map(|((key, _), value)| (*key, value.as_str()));
    open("  ", "header", fixed.into_iter().chain(inherited), out);
    out.push('\n');
    write_remarks("    ", remarks, out);
    out.push_str("  </header>\n  <body>\n");
}

/// `code` stands in if the details name no language.
fn write_variant(code: &str, details: &Details, segment: &Segment, out: &mut String) {
    let code = details.attributes.get(LANGUAGE).map_or(code, String::as_str);
    let others = attributes(details).filter(|(key, _)| *key != LANGUAGE);
    open("      ", "tuv", [(LANGUAGE, code)].into_iter().chain(others), out);
    out.push('\n');
    write_remarks("        ", &details.remarks, out);
    out.push_str("        <seg>");
    if segment.tagged.is_empty() {
        escape(&segment.text, false, out);
    }
    write_content(&segment.tagged, out);
    out.push_str("</seg>\n      </tuv>\n");
}

fn write_content(content: &[Node], out: &mut String) {
    for node in content {
        match node {
            Node::Text(text) => escape(text, false, out),
            Node::Element(tag) => {
                open(
                    "",
                    &tag.name,
                    tag.attributes.iter().map(|(key, value)| (&**key, &**value)),
                    out,
                );
                write_content(&tag.content, out);
                out.extend(["</", &tag.name, ">"]);
            }
        }
    }
}

fn write_remarks(indent: &str, remarks: &[Remark], out: &mut String) {
    for Remark { kind, language, encoding, text } in remarks {
        let name = if kind.is_some() { "prop" } else { "note" };
        let attributes = [("type", kind), (LANGUAGE, language), ("o-encoding", encoding)];
        let present =
            attributes.into_iter().filter_map(|(key, value)| Some((key, value.as_deref()?)));
        open(indent, name, present, out);
        escape(text, false, out);
        out.extend(["</", name, ">\n"]);
    }
}

fn attributes(details: &Details) -> impl Iterator<Item = (&str, &str)> {
    details.attributes.iter().map(|(key, value)| (key.as_str(), value.as_str()))
}

fn open<'a>(
    indent: &str,
    name: &str,
    attributes: impl Iterator<Item = (&'a str, &'a str)>,
    out: &mut String,
) {
    out.extend([indent, "<", name]);
    for (key, value) in attributes {
        out.extend([" ", key, "=\""]);
        escape(value, true, out);
        out.push('"');
    }
    out.push('>');
}

/// White space that a parser would change is escaped too.
fn escape(text: &str, is_attribute: bool, out: &mut String) {
    for c in text.chars() {
        match c {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '\r' => out.push_str("&#13;"),
            '"' if is_attribute => out.push_str("&quot;"),
            '\t' if is_attribute => out.push_str("&#9;"),
            '\n' if is_attribute => out.push_str("&#10;"),
            _ => out.push(c),
        }
    }
}
