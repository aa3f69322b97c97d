//! Turns text, Markdown and HTML into paragraphs, and remembers what their authors marked.

pub mod html;
mod markdown;
mod paragraphs;
mod plain;

pub use paragraphs::Paragraph;

/// How much of a text's start is searched for signs of its markup.
const HEAD_BYTES: usize = 64 << 10;

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub enum Markup {
    Text,
    Markdown,
    Html,
}

impl Markup {
    /// By the file's extension, or else by how its text begins.
    pub fn guess(name: &str, text: &str) -> Markup {
        let name = name.to_ascii_lowercase();
        let head = text[..text.floor_char_boundary(HEAD_BYTES)].trim_start();
        let has_tags = || ["</", "<!", "<html", "<HTML"].iter().any(|tag| head.contains(tag));
        let is_markdown = |line: &str| line.starts_with("```") || line.contains("](");
        match name.trim_end_matches(".gz").rsplit('.').next() {
            Some("md" | "markdown" | "mdx") => Markup::Markdown,
            Some("html" | "htm" | "xhtml" | "shtml") => Markup::Html,
            _ if head.starts_with('<') && has_tags() => Markup::Html,
            _ if head.lines().any(is_markdown) => Markup::Markdown,
            _ => Markup::Text,
        }
    }

    pub fn paragraphs(self, text: &str) -> Vec<Paragraph> {
        match self {
            Markup::Text => plain::read(text),
            Markup::Markdown => markdown::read(text),
            Markup::Html => html::read(text).paragraphs,
        }
    }
}
