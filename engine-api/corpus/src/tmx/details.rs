//! The attributes, notes and properties of an element, as TMX 1.4 allows them.

use crate::memory::{Details, Element, LANGUAGE, Node, Remark, date};

/// Takes them out of a `<header>`, a `<tu>` or a `<tuv>`.
pub fn take(element: &mut Element) -> Details {
    let remarks = element.content.iter().filter_map(|node| match node {
        Node::Element(child) => remark(child),
        Node::Text(_) => None,
    });
    let mut details = Details { remarks: remarks.collect(), ..Details::default() };
    for (key, value) in std::mem::take(&mut element.attributes) {
        add_attribute(&mut details, &element.name, key, value);
    }
    details
}

/// What `element` cannot have as an attribute becomes a property, so that it is not lost.
pub fn add_attribute(details: &mut Details, element: &str, key: String, mut value: String) {
    let is_variant = element == "tuv";
    let is_valid = match key.as_str() {
        _ if value.trim().is_empty() || key.starts_with("xmlns") || key == "xml:space" => return,
        "creationdate" | "changedate" | "lastusagedate" => {
            date::parse(&value).map(|seconds| value = date::to_tmx(seconds)).is_some()
        }
        "usagecount" => value.parse::<u64>().is_ok(),
        "creationid"
        | "changeid"
        | "creationtool"
        | "creationtoolversion"
        | "datatype"
        | "o-tmf"
        | "o-encoding" => true,
        "tuid" => !is_variant,
        "segtype" => {
            !is_variant && matches!(&*value, "block" | "paragraph" | "sentence" | "phrase")
        }
        "srclang" | LANGUAGE if is_variant == (key == LANGUAGE) => {
            value = language_code(&value);
            true
        }
        _ => false,
    };
    if is_valid {
        details.attributes.insert(key, value);
    } else {
        details.remarks.push(Remark::property(&key, value));
    }
}

/// `zh_CN.UTF-8` is `zh-CN`. Case does not matter in a code, and is kept.
fn language_code(written: &str) -> String {
    let is_foreign = |c: char| !c.is_alphanumeric() && !matches!(c, '-' | '_' | '*');
    written.trim().split(is_foreign).next().unwrap_or_default().replace('_', "-")
}

fn remark(element: &Element) -> Option<Remark> {
    let attribute = |key| element.attributes.get(key).filter(|value| !value.is_empty());
    let kind = match element.name.as_str() {
        "note" => None,
        "prop" => Some(attribute("type").map_or("x-unknown", String::as_str).into()),
        _ => return None,
    };
    Some(Remark {
        kind,
        language: attribute(LANGUAGE)
            .map(|code| language_code(code))
            .filter(|code| !code.is_empty()),
        encoding: attribute("o-encoding").cloned(),
        text: Node::all_text(&element.content),
    })
}
