//! One system, as the command line names it.

use anyhow::Result;
use std::path::Path;
use weiyi::{Environment, Pipeline, PipelineSource};
use weiyi_eval::corpus::Document;

pub enum Side {
    Pipeline(Box<Pipeline>),
    Output(Document),
}

impl Side {
    /// A `.toml` file and a pipeline's name are pipelines, and any other file is output.
    pub fn read(argument: &str, overrides: &[String], environment: &Environment) -> Result<Self> {
        let is_named =
            |text: &str| PipelineSource::list(environment).iter().any(|(name, _)| name == text);
        let is_pipeline = |text: &str| text.ends_with(".toml") || is_named(text);
        let (path, reference) = (Path::new(argument), split(argument).remove(0));
        let looks_like_a_file = argument == "-" || reference.contains(['.', '/']);
        if !is_pipeline(&reference) && (path.exists() || looks_like_a_file) {
            return Ok(Side::Output(Document::read(path)?));
        }
        Ok(Side::Pipeline(pipeline(argument, overrides, environment)?.into()))
    }

    pub fn pipeline(&self) -> Option<&Pipeline> {
        if let Side::Pipeline(pipeline) = self { Some(pipeline) } else { None }
    }

    pub fn output(&self) -> Option<&Document> {
        if let Side::Output(file) = self { Some(file) } else { None }
    }
}

/// The argument's own overrides come after the shared ones.
pub fn pipeline(argument: &str, shared: &[String], environment: &Environment) -> Result<Pipeline> {
    let mut own =
        if Path::new(argument).is_file() { vec![argument.into()] } else { split(argument) };
    let reference = own.remove(0);
    Ok(Pipeline::load(&reference, &[shared, &own].concat(), environment)?)
}

/// Cuts before each `KEY=` that follows a colon, a comma or `--set`, outside quotes and brackets.
fn split(argument: &str) -> Vec<String> {
    let argument = argument.replace(" --set ", ":").replace(" --set=", ":");
    let starts_with_key = |rest: &str| {
        let is_key = |key: &str| key.chars().all(|c| c.is_alphanumeric() || "-_.".contains(c));
        rest.split_once('=').is_some_and(|(key, _)| !key.is_empty() && is_key(key))
    };
    let (mut parts, mut start, mut depth, mut quote) = (Vec::new(), 0, 0, None);
    for (at, c) in argument.char_indices() {
        match c {
            _ if quote == Some(c) => quote = None,
            _ if quote.is_some() => {}
            '"' | '\'' if start > 0 => quote = Some(c),
            '[' | '{' => depth += 1,
            ']' | '}' => depth -= 1,
            ':' | ',' if depth <= 0 && starts_with_key(&argument[at + 1..]) => {
                parts.push(argument[start..at].into());
                start = at + 1;
            }
            _ => {}
        }
    }
    parts.push(argument[start..].into());
    parts
}

#[cfg(test)]
mod tests {
    use super::split;

    #[test]
    fn overrides_part_only_before_a_key() {
        let check = |argument, expected: &[&str]| assert_eq!(split(argument), expected);
        check(r"C:\li's\p.toml", &[r"C:\li's\p.toml"]);
        check("p:a.transfer=b,c:stop=end,d.x=1", &["p", "a.transfer=b,c", "stop=end", "d.x=1"]);
        check("p --set a.url=http://x --set=b.c=2", &["p", "a.url=http://x", "b.c=2"]);
        check(
            "p:a.isolate={seconds=1,processes=2}:a.b='x:y=z'",
            &["p", "a.isolate={seconds=1,processes=2}", "a.b='x:y=z'"],
        );
    }
}
