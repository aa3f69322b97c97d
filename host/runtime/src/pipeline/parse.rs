//! Reads TOML into a [`Layer`], keeping the line of everything that may be wrong later.

use super::layer::{Layer, Located, StepLayer};
use super::{FORMAT, OptionSetting, Slot, Stop, TestCase};
use crate::{Limits, Origin, Result};
use serde::de::{DeserializeOwned, IntoDeserializer};
use std::collections::BTreeMap;
use toml::Spanned;
use toml::de::{DeTable, DeValue};
use weiyi_support::suggestion;

pub const SETTING_KEYS: [&str; 5] = ["description", "source", "target", "stop", "store"];
const OTHER_KEYS: [&str; 8] = [
    "format",
    "extends",
    "insert-before",
    "splitter",
    "analysis",
    "transfer",
    "generation",
    "test",
];
const LIMIT_KEYS: [&str; 4] = ["seconds", "start-seconds", "memory-mb", "processes"];
const TEST_KEYS: [&str; 4] = ["input", "output", "contains", "excludes"];

/// The keys that a step in this slot may have.
pub fn step_keys(slot: Slot) -> Vec<&'static str> {
    let own: &[&str] = match slot {
        Slot::Splitter => &[],
        Slot::Analysis => &["transfer", "finish", "weight", "weights", "before", "after"],
        Slot::Transfer => &["weight", "weights", "before", "after"],
        Slot::Generation => &["before", "after"],
    };
    [&["use", "name", "library", "enabled", "isolate", "options"], own].concat()
}

/// Parses a file's text. An override has no lines to point to, so it passes `numbered: false`.
pub fn parse(text: &str, origin: &Origin, numbered: bool) -> Result<Layer> {
    let newlines = numbered.then(|| text.match_indices('\n').map(|(at, _)| at).collect());
    let document = Document { origin, newlines };
    let table = DeTable::parse(text).map_err(|error| {
        let offset = error.span().map_or(0, |span| span.start).min(text.len().saturating_sub(1));
        let at = document.at(offset);
        let line = at.line.and_then(|line| text.lines().nth(line - 1)).unwrap_or(text);
        let cure = if line.contains(['“', '”', '＝', '【']) {
            "TOML's quotes, brackets and equals signs are the ASCII ones"
        } else {
            "check the quotes and brackets on this line"
        };
        at.error(format!("this is not valid TOML: {}; {cure}", error.message().trim()))
    })?;
    let top = Table { document: &document, table: table.get_ref(), origin: origin.clone() };

    if let Some((format, origin)) = top.located::<u32>("format", "a whole number")?
        && format != FORMAT
    {
        let cure = if format > FORMAT { "upgrade Weiyi" } else { "correct it" };
        return Err(origin.error(format!(
            "the file has format {format}, and this Weiyi reads format {FORMAT}; {cure}"
        )));
    }
    top.allow(&[&SETTING_KEYS[..], &OTHER_KEYS].concat(), "a pipeline")?;

    let stop = top.string("stop")?.map(|(key, origin)| {
        Stop::ALL.into_iter().find(|stop| stop.key() == key).ok_or_else(|| {
            let cure = suggestion(&key, Stop::ALL.map(Stop::key));
            origin.error(format!("`stop` cannot be `{key}`; {cure}"))
        })
    });
    let mut steps = Vec::new();
    for slot in Slot::ALL {
        for table in top.tables(slot.key(), &slot.header())? {
            steps.push(step(&table, slot)?);
        }
    }
    Ok(Layer {
        extends: top.string("extends")?,
        description: top.value("description", STRING)?,
        source: top.value("source", STRING)?,
        target: top.value("target", STRING)?,
        stop: stop.transpose()?,
        store: top.string("store")?,
        insert_before: top.string("insert-before")?,
        steps,
        tests: top.tables("test", "[[test]]")?.iter().map(test).collect::<Result<_>>()?,
    })
}

fn step(table: &Table<'_>, slot: Slot) -> Result<StepLayer> {
    table.allow(&step_keys(slot), &slot.header())?;
    let mut options = BTreeMap::new();
    for (name, value, origin) in table.entries("options", "a value")? {
        options.insert(name, OptionSetting { value, origin, text: None });
    }
    let finite = |(value, origin): Located<f64>| match value.is_finite() {
        true => Ok((value, origin)),
        false => Err(origin.error("a weight must be a finite number")),
    };
    let weights = table.entries("weights", NUMBER)?.into_iter();
    Ok(StepLayer {
        slot,
        origin: table.origin.clone(),
        name: table.string("name")?,
        engine: table.string("use")?,
        library: table.string("library")?,
        enabled: table.value("enabled", "true or false")?,
        isolate: isolate(table)?,
        options,
        transfer: table.strings("transfer")?,
        finish: table.strings("finish")?,
        weight: table.located("weight", NUMBER)?.map(finite).transpose()?.map(|(weight, _)| weight),
        weights: weights
            .map(|(name, value, at)| Ok((name, finite((value, at))?)))
            .collect::<Result<_>>()?,
        before: table.string("before")?,
        after: table.string("after")?,
    })
}

/// `true`, `false`, or a table of limits.
fn isolate(step: &Table<'_>) -> Result<Option<Option<toml::Table>>> {
    let Some(value) = step.table.get("isolate") else { return Ok(None) };
    if let Some(wanted) = value.get_ref().as_bool() {
        return Ok(Some(wanted.then(toml::Table::new)));
    }
    let cure = || "`isolate` takes true, false, or limits such as `{ seconds = 2 }`".into();
    let table = step.table_of(value, cure)?;
    table.allow(&LIMIT_KEYS, "`isolate`")?;
    let mut limits = toml::Table::new();
    for key in LIMIT_KEYS {
        let value = match key.ends_with("seconds") {
            true => table.value::<f64>(key, NUMBER)?.map(toml::Value::from),
            false => table.value::<u32>(key, "a whole number from 0 up")?.map(toml::Value::from),
        };
        limits.extend(value.map(|value| (key.into(), value)));
    }
    let checked = limits.clone().try_into::<Limits>().map_err(|error| error.to_string());
    checked.and_then(|limits| limits.check()).map_err(|cause| table.origin.error(cause))?;
    Ok(Some(Some(limits)))
}

fn test(table: &Table<'_>) -> Result<TestCase> {
    table.allow(&TEST_KEYS, "[[test]]")?;
    let list = |key| {
        Ok::<_, crate::Error>(table.strings(key)?.into_iter().flatten().map(|s| s.0).collect())
    };
    let input = table.value("input", STRING)?;
    let case = TestCase {
        origin: table.origin.clone(),
        input: input.ok_or_else(|| table.origin.error("this test has no `input`; add one"))?,
        output: table.value("output", STRING)?,
        contains: list("contains")?,
        excludes: list("excludes")?,
    };
    if case.output.is_none() && case.contains.is_empty() && case.excludes.is_empty() {
        return Err(case
            .origin
            .error("this test checks nothing; add `output`, `contains` or `excludes`"));
    }
    Ok(case)
}

const STRING: &str = "a string in quotes";
const NUMBER: &str = "a number";

struct Document<'a> {
    origin: &'a Origin,
    newlines: Option<Vec<usize>>,
}

impl Document<'_> {
    fn at(&self, offset: usize) -> Origin {
        let line =
            self.newlines.as_ref().map(|newlines| 1 + newlines.partition_point(|&at| at < offset));
        Origin { line, ..self.origin.clone() }
    }

    fn convert<T: DeserializeOwned>(
        &self,
        key: &str,
        value: &Spanned<DeValue<'_>>,
        expected: &str,
    ) -> Result<Located<T>> {
        let origin = self.at(value.span().start);
        match T::deserialize(value.clone().into_deserializer()) {
            Ok(value) => Ok((value, origin)),
            Err(_) => Err(origin.error(format!(
                "`{key}` takes {expected}, not this {}",
                value.get_ref().type_str()
            ))),
        }
    }
}

struct Table<'a> {
    document: &'a Document<'a>,
    table: &'a DeTable<'a>,
    origin: Origin,
}

impl<'a> Table<'a> {
    fn allow(&self, known: &[&str], place: &str) -> Result<()> {
        let unknown = self.table.keys().filter(|key| !known.contains(&key.get_ref().as_ref()));
        let Some(key) = unknown.min_by_key(|key| key.span().start) else { return Ok(()) };
        let name: &str = key.get_ref();
        let cure = if SETTING_KEYS.contains(&name) || name == "extends" {
            "move it to the top of the file, above the first table".into()
        } else if known.contains(&"options")
            && weiyi_support::nearest(name, known.iter().copied()).is_none()
        {
            format!("an engine's option goes in `options = {{ {name} = … }}`")
        } else {
            suggestion(name, known.iter().copied())
        };
        Err(self
            .document
            .at(key.span().start)
            .error(format!("{place} has no key `{name}`; {cure}")))
    }

    fn located<T: DeserializeOwned>(
        &self,
        key: &str,
        expected: &str,
    ) -> Result<Option<Located<T>>> {
        self.table.get(key).map(|value| self.document.convert(key, value, expected)).transpose()
    }

    fn value<T: DeserializeOwned>(&self, key: &str, expected: &str) -> Result<Option<T>> {
        Ok(self.located(key, expected)?.map(|(value, _)| value))
    }

    fn string(&self, key: &str) -> Result<Option<Located<String>>> {
        self.located(key, STRING)
    }

    /// A list of strings, or one string.
    fn strings(&self, key: &str) -> Result<Option<Vec<Located<String>>>> {
        let Some(value) = self.table.get(key) else { return Ok(None) };
        let items = value.get_ref().as_array().map_or(std::slice::from_ref(value), |items| items);
        let strings =
            items.iter().map(|item| self.document.convert(key, item, "a list of strings"));
        strings.collect::<Result<_>>().map(Some)
    }

    /// The entries of a table whose keys are the user's.
    fn entries<T: DeserializeOwned>(
        &self,
        key: &str,
        expected: &str,
    ) -> Result<Vec<(String, T, Origin)>> {
        let Some(value) = self.table.get(key) else { return Ok(Vec::new()) };
        let table = self
            .table_of(value, || format!("`{key}` takes a table; write `{key} = {{ name = … }}`"))?;
        let entry = |(name, value): (&Spanned<_>, _)| {
            let name = String::from(AsRef::<str>::as_ref(name.get_ref()));
            let (value, origin) = self.document.convert(&name, value, expected)?;
            Ok((name, value, origin))
        };
        table.table.iter().map(entry).collect()
    }

    /// The tables under a `[[header]]`, or the one under a `[header]`.
    fn tables(&self, key: &str, header: &str) -> Result<Vec<Table<'a>>> {
        let Some(value) = self.table.get(key) else { return Ok(Vec::new()) };
        let cure = || format!("`{key}` has the wrong shape; write it as a `{header}` table");
        match (value.get_ref().as_array(), header.starts_with("[[")) {
            (Some(items), true) => items.iter().map(|item| self.table_of(item, cure)).collect(),
            (None, false) => Ok(vec![self.table_of(value, cure)?]),
            _ => Err(self.document.at(value.span().start).error(cure())),
        }
    }

    fn table_of(
        &self,
        value: &'a Spanned<DeValue<'a>>,
        cure: impl Fn() -> String,
    ) -> Result<Table<'a>> {
        let origin = self.document.at(value.span().start);
        let table = value.get_ref().as_table().ok_or_else(|| origin.error(cure()))?;
        Ok(Table { document: self.document, table, origin })
    }
}
