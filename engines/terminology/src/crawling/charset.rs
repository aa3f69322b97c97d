//! Decodes a page. Servers and pages often name the wrong encoding, so a name counts only if the
//! bytes bear it out.

use weiyi_engine::support::text::{Encoding, Lines, encoding_for};

/// How far into a page its `<meta>` is looked for.
const HEAD_BYTES: usize = 4096;

pub fn decode(bytes: &[u8], content_type: &str) -> String {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return encoding.decode(bytes).0.into();
    }
    // Chinese in another encoding is hardly ever valid UTF-8.
    if let Some(text) = str::from_utf8(bytes).ok().filter(|text| !text.contains('\0')) {
        return text.into();
    }
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(HEAD_BYTES)]);
    // A server's default of Latin-1 fits any bytes, and cannot be meant for Chinese.
    let named =
        [content_type, &head].into_iter().filter_map(charset).filter(|it| !it.is_single_byte());
    let exact = |encoding: &'static Encoding| {
        encoding.decode_without_bom_handling_and_without_replacement(bytes)
    };
    named.clone().find_map(exact).map(String::from).or_else(|| detected(bytes)).unwrap_or_else(
        || {
            // Pages cut their summaries within a character, and the rest is still worth reading.
            let guesses = named.chain(["utf-8", "gbk"].into_iter().filter_map(encoding_for));
            let texts = guesses.map(|encoding| encoding.decode(bytes).0);
            texts
                .min_by_key(|text| text.matches(char::REPLACEMENT_CHARACTER).count())
                .unwrap_or_default()
                .into()
        },
    )
}

fn charset(text: &str) -> Option<&'static Encoding> {
    let text = text.to_ascii_lowercase();
    let is_in_label = |c: char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_');
    let value = text.split_once("charset")?.1.trim_start_matches([' ', '=', '"', '\'']);
    encoding_for(value.split(|c| !is_in_label(c)).next()?)
}

fn detected(bytes: &[u8]) -> Option<String> {
    Lines::new(bytes, "a page", None).map(|line| Some(line.ok()? + "\n")).collect()
}
