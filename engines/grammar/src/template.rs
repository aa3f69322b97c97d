//! The right side of a transfer: children, words and groups, each with features.
//!
//! ```text
//! 1[role=subject] *"be"/v (*"by"/p 3)[role=oblique]
//! ```

/// How deep groups may nest.
const MAX_NESTING: usize = 8;

#[derive(Debug, PartialEq)]
pub struct Item<'a> {
    pub is_head: bool,
    pub kind: Kind<'a>,
    /// Each `key=value`, apart by commas.
    pub features: &'a str,
}

#[derive(Debug, PartialEq)]
pub enum Kind<'a> {
    /// A name in a rule, and a position from 1 on the chart.
    Child(&'a str),
    Word {
        text: &'a str,
        label: &'a str,
    },
    Group(Vec<Item<'a>>),
}

impl<'a> Item<'a> {
    pub fn features(&self) -> impl Iterator<Item = (&'a str, &'a str)> + use<'a> {
        let features = self.features.split(',').filter_map(|feature| feature.split_once('='));
        features.map(|(key, value)| (key.trim(), value.trim()))
    }
}

pub fn parse(text: &str) -> Result<Vec<Item<'_>>, String> {
    match sequence(text, 0)? {
        (items, "") => Ok(items),
        _ => Err("a `)` closes no group; remove it".into()),
    }
}

fn sequence(mut text: &str, depth: usize) -> Result<(Vec<Item<'_>>, &str), String> {
    if depth > MAX_NESTING {
        return Err(format!("groups nest more than {MAX_NESTING} deep; flatten them"));
    }
    let mut items: Vec<Item> = Vec::new();
    loop {
        text = text.trim_start();
        if text.is_empty() || text.starts_with(')') {
            return Ok((items, text));
        }
        let rest = text.strip_prefix('*');
        let is_head = rest.is_some();
        if is_head && items.iter().any(|item| item.is_head) {
            return Err("two parts are marked `*`; mark only the head".into());
        }
        let (kind, rest) = kind(rest.unwrap_or(text), depth)?;
        let features;
        (features, text) = match rest.strip_prefix('[') {
            Some(rest) => rest.split_once(']').ok_or("a `[` is never closed; add `]`")?,
            None => ("", rest),
        };
        if !features.is_empty() && !features.split(',').all(|feature| feature.contains('=')) {
            return Err(format!("`[{features}]` is no list of features; write `[key=value, …]`"));
        }
        items.push(Item { is_head, kind, features });
    }
}

fn kind(text: &str, depth: usize) -> Result<(Kind<'_>, &str), String> {
    fn name(text: &str) -> (&str, &str) {
        text.split_at(
            text.find(|c: char| c.is_whitespace() || "[]()\"*".contains(c)).unwrap_or(text.len()),
        )
    }
    if let Some(rest) = text.strip_prefix('(') {
        let (items, rest) = sequence(rest, depth + 1)?;
        Ok((Kind::Group(items), rest.strip_prefix(')').ok_or("a `(` is never closed; add `)`")?))
    } else if let Some(rest) = text.strip_prefix('"') {
        let (text, rest) = rest.split_once('"').ok_or("a quote is never closed; add `\"`")?;
        let (label, rest) = rest.strip_prefix('/').map_or(("", rest), name);
        Ok((Kind::Word { text, label }, rest))
    } else {
        match name(text) {
            ("", _) => {
                Err("a part is missing; write a child's name, a \"word\" or a (group)".into())
            }
            (name, rest) => Ok((Kind::Child(name), rest)),
        }
    }
}

/// Writes items back, with each child renamed. One that has no new name is left out.
pub fn write(
    items: &[Item],
    rename: &mut impl FnMut(&str) -> Result<Option<usize>, String>,
) -> Result<String, String> {
    let mut written = Vec::new();
    for Item { is_head, kind, features } in items {
        let body = match kind {
            Kind::Child(name) => rename(name)?.map(|position| (position + 1).to_string()),
            Kind::Word { text, label: "" } => Some(format!("\"{text}\"")),
            Kind::Word { text, label } => Some(format!("\"{text}\"/{label}")),
            Kind::Group(items) => Some(write(items, rename)?)
                .filter(|inner| !inner.is_empty())
                .map(|inner| format!("({inner})")),
        };
        let features = if features.is_empty() { String::new() } else { format!("[{features}]") };
        written.extend(
            body.map(|body| format!("{}{body}{features}", if *is_head { "*" } else { "" })),
        );
    }
    Ok(written.join(" "))
}
