//! Reads a server's answer as a page: its parentheses and its links.

use super::address::Address;
use super::client::Reply;
use super::manners::Miss;
use super::{AGENT, charset};
use crate::mining::brackets::{self, Bracket};
use crate::mining::markup::html::{self, Directions};
use crate::mining::markup::{Markup, Paragraph};

/// A link with one of these endings is not worth a request.
const NO_PAGES: &str = "7z apk avi bmp bz2 css dmg doc docx epub exe flv gif gz ico iso jar jpeg \
    jpg js mov mp3 mp4 ogg pdf png ppt pptx rar svg tar tgz ttf wav webm webp woff woff2 xls xlsx xz zip";

pub struct Page {
    pub brackets: Vec<Bracket>,
    pub sentences: usize,
    pub links: Vec<Address>,
}

pub fn read(address: &Address, reply: Reply, max_bytes: usize) -> Result<Page, Miss> {
    if reply.status() != 200 {
        return Err(Miss::Useless(format!("status {}", reply.status())));
    }
    let content_type =
        reply.headers("content-type").next().unwrap_or_default().to_ascii_lowercase();
    let markup = match content_type.split(';').next().unwrap_or_default().trim() {
        "text/html" | "application/xhtml+xml" => Some(Markup::Html),
        "text/markdown" => Some(Markup::Markdown),
        "text/plain" | "" => None,
        _ => return Err(Miss::Useless("it is not HTML, Markdown or text".into())),
    };
    let mut wishes: Vec<_> = reply.headers("x-robots-tag").filter(|wish| is_for_us(wish)).collect();
    let bytes = reply.bytes(max_bytes).map_err(|error| Miss::Failed(error.to_string()))?;
    if bytes.len() > max_bytes {
        return Err(Miss::Useless(format!(
            "it has more than {max_bytes} bytes; raise --page-size"
        )));
    }
    let text = charset::decode(&bytes, &content_type);

    let html::Page { paragraphs, directions: Directions { links, base, meta } } = match markup
        .unwrap_or_else(|| Markup::guess(address.path(), &text))
    {
        Markup::Html => html::read(&text),
        other => {
            html::Page { paragraphs: other.paragraphs(&text), directions: Directions::default() }
        }
    };

    let is_ours = |name: &str| ["robots", AGENT].iter().any(|own| own.eq_ignore_ascii_case(name));
    wishes.extend(meta.into_iter().filter(|[name, _]| is_ours(name)).map(|[_, content]| content));
    let wishes = wishes.join(",").to_ascii_lowercase();
    let forbids = |wish: &str| {
        wishes.split([',', ' ', ':']).any(|own| own == wish)
            || wishes.split(',').any(|own| own.trim() == "none")
    };
    let base = base.and_then(|base| address.resolve(&base).ok()).unwrap_or_else(|| address.clone());
    let links = links.iter().filter_map(|link| base.resolve(link).ok()).filter(may_be_page);
    Ok(Page {
        brackets: if forbids("noindex") { Vec::new() } else { brackets::find(&paragraphs) },
        sentences: paragraphs.iter().map(sentences).sum(),
        links: if forbids("nofollow") { Vec::new() } else { links.collect() },
    })
}

/// `X-Robots-Tag: otherbot: noindex` is for another crawler.
fn is_for_us(wish: &str) -> bool {
    let name = wish.split_once(':').map_or(AGENT, |parts| parts.0.trim());
    name.eq_ignore_ascii_case(AGENT) || name.contains([',', '_']) || name.starts_with("max-")
}

fn may_be_page(address: &Address) -> bool {
    let ending = address.path().rsplit_once('.').map_or("", |parts| parts.1);
    !NO_PAGES.split_whitespace().any(|own| own.eq_ignore_ascii_case(ending))
}

fn sentences(paragraph: &Paragraph) -> usize {
    paragraph.text.split_terminator(['。', '！', '？']).count()
}
