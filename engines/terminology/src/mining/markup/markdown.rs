//! Markdown, without its blocks of code.

use super::html::Reader;
use super::paragraphs::Paragraph;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

pub fn read(text: &str) -> Vec<Paragraph> {
    let options = Options::ENABLE_TABLES | Options::ENABLE_MATH | Options::ENABLE_FOOTNOTES;
    // Tags may stand anywhere in Markdown, so their reader holds the paragraphs.
    let mut html = Reader::default();
    let (mut block, mut hidden) = (String::new(), 0_usize);
    for event in Parser::new_ext(text, options) {
        match event {
            Event::Start(Tag::CodeBlock(_) | Tag::Image { .. }) => hidden += 1,
            Event::End(TagEnd::CodeBlock | TagEnd::Image) => {
                hidden -= 1;
                html.paragraphs.end();
            }
            _ if hidden > 0 => {}
            Event::Start(Tag::Emphasis | Tag::Strong | Tag::Link { .. }) => {
                html.paragraphs.open_mark();
            }
            Event::End(TagEnd::Emphasis | TagEnd::Strong | TagEnd::Link) => {
                html.paragraphs.close_mark();
            }
            Event::Text(text) => html.text(&text),
            Event::SoftBreak => html.text("\n"),
            Event::Code(text) | Event::InlineMath(text) => html.paragraphs.symbol(&text),
            Event::FootnoteReference(_) => {}
            Event::InlineHtml(tags) => html.read(&tags),
            Event::Html(line) => block.push_str(&line),
            _ => {
                if !block.is_empty() {
                    html.read(&std::mem::take(&mut block));
                }
                html.end_block();
            }
        }
    }
    html.paragraphs.finish()
}
