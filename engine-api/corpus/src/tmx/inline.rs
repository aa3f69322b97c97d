//! The inline tags of a segment, as TMX 1.4 allows them.

use crate::memory::{Element, Node};
use std::collections::BTreeSet;

/// The content of a `<seg>`, made valid.
pub fn conform(content: Vec<Node>) -> Vec<Node> {
    let mut content = conform_text(content);
    let mut ends = Vec::new();
    each_end(&mut content, &mut |tag| ends.push((tag.name == "bpt", tag.attributes.remove("i"))));
    let mut numbers = pair_up(&ends).into_iter();
    each_end(&mut content, &mut |tag| {
        let (key, value) = match numbers.next().flatten() {
            Some(number) => ("i", number),
            // Its other half is in another segment, which is what `<it>` is for.
            None => {
                let name = std::mem::replace(&mut tag.name, "it".into());
                ("pos", if name == "bpt" { "begin" } else { "end" }.into())
            }
        };
        tag.attributes.insert(key.into(), value);
    });
    content
}

fn conform_text(mut content: Vec<Node>) -> Vec<Node> {
    for node in &mut content {
        let Node::Element(tag) = node else { continue };
        if !matches!(&*tag.name, "bpt" | "ept" | "it" | "ph" | "ut" | "hi") {
            // Such as XLIFF's `<g>` and `<x/>`, which some tools leave in.
            tag.attributes.insert("type".into(), format!("x-{}", tag.name));
            tag.name = if tag.content.is_empty() { "ph" } else { "hi" }.into();
        }
        conform_attributes(tag);
        let inner = std::mem::take(&mut tag.content);
        tag.content = if tag.name == "hi" { conform_text(inner) } else { conform_code(inner) };
    }
    content
}

/// The original file's markup, in which only a `<sub>` may stand.
fn conform_code(content: Vec<Node>) -> Vec<Node> {
    let mut code = Vec::new();
    for node in content {
        match node {
            Node::Element(mut tag) if tag.name == "sub" => {
                conform_attributes(&mut tag);
                tag.content = conform_text(tag.content);
                code.push(Node::Element(tag));
            }
            other => Node::push_text(&mut code, Node::all_text(&[other])),
        }
    }
    code
}

fn conform_attributes(tag: &mut Element) {
    let allowed: &[&str] = match tag.name.as_str() {
        "bpt" => &["i", "x", "type"],
        "ept" => &["i"],
        "it" => &["pos", "x", "type"],
        "ph" => &["x", "assoc", "type"],
        "hi" => &["x", "type"],
        "sub" => &["datatype", "type"],
        _ => &["x"],
    };
    // XLIFF's name for the number.
    if let Some(id) = tag.attributes.remove("id").filter(|id| id.parse::<u32>().is_ok()) {
        let key = if allowed.contains(&"i") { "i" } else { "x" };
        tag.attributes.entry(key.into()).or_insert(id);
    }
    if tag.name == "it" {
        let is_end = match tag.attributes.get("pos").map(|pos| pos.to_lowercase()).as_deref() {
            Some("begin" | "open") => false,
            Some("end" | "close") => true,
            _ => Node::all_text(&tag.content).starts_with("</"),
        };
        tag.attributes.insert("pos".into(), if is_end { "end" } else { "begin" }.into());
    }
    tag.attributes.retain(|key, value| allowed.contains(&key.as_str()) && !value.is_empty());
}

/// Visits each `<bpt>` and `<ept>` in order.
fn each_end(content: &mut [Node], visit: &mut impl FnMut(&mut Element)) {
    for node in content {
        let Node::Element(tag) = node else { continue };
        if matches!(&*tag.name, "bpt" | "ept") {
            visit(tag);
        }
        each_end(&mut tag.content, visit);
    }
}

/// From whether each end begins a pair, and its number as written: a number that only it and its
/// other half have, or `None` if there is no other half.
fn pair_up(ends: &[(bool, Option<String>)]) -> Vec<Option<String>> {
    let written: BTreeSet<_> = ends.iter().filter_map(|(_, number)| number.as_ref()).collect();
    let mut fresh =
        (1_u32..).map(|number| number.to_string()).filter(|number| !written.contains(number));
    let (mut numbers, mut open, mut used) = (vec![None; ends.len()], Vec::new(), BTreeSet::new());
    for (at, (begins, number)) in ends.iter().enumerate() {
        if *begins {
            open.push((at, number));
            continue;
        }
        let same = open.iter().rposition(|(_, own)| *own == number);
        let unnumbered = || open.iter().rposition(|(_, own)| own.is_none() || number.is_none());
        if let Some(found) = same.or_else(unnumbered) {
            let (start, own) = open.remove(found);
            let kept = own.as_ref().or(number.as_ref()).filter(|&number| used.insert(number));
            numbers[at] = kept.cloned().or_else(|| fresh.next());
            numbers[start] = numbers[at].clone();
        }
    }
    numbers
}
