//! Cuts rule files into declarations and rules, each line with its place.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use weiyi_engine::anyhow::{anyhow, bail, ensure};
use weiyi_engine::support::suggestion;
use weiyi_engine::support::text::read_to_string;
use weiyi_engine::{Result, anyhow};

pub type Mistake = anyhow::Error;

const MAX_FILE_BYTES: u64 = 4 << 20;
const DECLARATIONS: [&str; 8] =
    ["feature", "category", "word", "piece", "phrase", "slot", "skip", "target"];
const CLAUSES: [&str; 5] = ["where", "weight", "transfer", "ambiguity", "example"];

macro_rules! files {
    ($folder:literal: $($name:literal)*) => {
        ($folder, &[$((
            concat!($folder, "/", $name, ".rules"),
            include_str!(concat!("../../data/", $folder, "/", $name, ".rules")),
        )),*])
    };
}

/// Each stock grammar's name and files.
const STOCK: [(&str, &[(&str, &str)]); 2] = [
    files!("zh-en": "categories" "nouns" "modifiers" "verbs" "clauses"),
    files!("en-zh": "categories" "nouns" "modifiers" "verbs" "clauses"),
];
/// The grammar with no rules.
pub const NONE: &str = "none";

#[derive(Clone)]
pub struct Line {
    file: Rc<str>,
    number: usize,
    pub keyword: &'static str,
    /// What follows the keyword.
    pub text: String,
}

impl Line {
    pub fn place(&self) -> String {
        format!("{}:{}", self.file, self.number)
    }

    pub fn mistake(&self, cause: String) -> Mistake {
        anyhow!("{}: {cause}", self.place())
    }
}

/// A rule as it is written.
pub struct Written {
    /// The line with its name.
    pub title: Line,
    /// The production has no keyword.
    pub lines: Vec<Line>,
}

impl Written {
    pub fn all(&self, keyword: &str) -> impl Iterator<Item = &Line> {
        self.lines.iter().filter(move |line| line.keyword == keyword)
    }
}

#[derive(Default)]
pub struct Source {
    pub declarations: Vec<Line>,
    pub rules: Vec<Written>,
}

impl Source {
    /// A stock grammar, changed by the user's files in order.
    pub fn read(grammar: &str, paths: &[PathBuf]) -> Result<Self> {
        let mut source = Source::default();
        match STOCK.iter().find(|stock| stock.0 == grammar) {
            Some((_, files)) => files.iter().try_for_each(|(name, text)| source.add(name, text))?,
            None if grammar == NONE => {}
            None => {
                let known = STOCK.iter().map(|stock| stock.0).chain([NONE]);
                bail!(
                    "there is no grammar `{grammar}`; {} (files go in `rules`)",
                    suggestion(grammar, known)
                );
            }
        }
        for path in paths {
            let (name, length) =
                (path.display().to_string(), path.metadata().map_or(0, |file| file.len()));
            ensure!(
                length <= MAX_FILE_BYTES,
                "{name}: it is over {} MiB; split it",
                MAX_FILE_BYTES >> 20
            );
            source.add(&name, &read_to_string(path)?)?;
        }
        Ok(source)
    }

    /// One file by itself, which may remove rules that it does not have.
    pub fn of_examples(path: &Path) -> Result<Self> {
        let text = read_to_string(path)?;
        let lines = text
            .lines()
            .map(|line| if line.trim_start().starts_with("remove ") { "" } else { line });
        let mut source = Source::default();
        source.add(&path.display().to_string(), &lines.collect::<Vec<_>>().join("\n"))?;
        Ok(source)
    }

    /// A rule replaces one of the same name from an earlier file.
    pub fn add(&mut self, name: &str, text: &str) -> Result<()> {
        let (file, mut is_in_rule) = (Rc::<str>::from(name), false);
        for (text, number) in text.lines().map(str::trim).zip(1..) {
            if text.is_empty() || text.starts_with('#') {
                continue;
            }
            let (first, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
            let known = || DECLARATIONS.into_iter().chain(CLAUSES).chain(["rule", "remove"]);
            let keyword = known().find(|keyword| *keyword == first).unwrap_or_default();
            let text = if keyword.is_empty() { text } else { rest.trim() }.into();
            let line = Line { file: file.clone(), number, keyword, text };
            match (keyword, self.rules.last_mut().filter(|_| is_in_rule)) {
                ("rule" | "remove", _) => self.begin(line)?,
                ("", _) if !line.text.contains("->") => {
                    let cure = suggestion(first, known());
                    return Err(line.mistake(format!(
                        "`{first}` is no keyword, and the line has no `->`; {cure}"
                    )));
                }
                _ if DECLARATIONS.contains(&keyword) => self.declarations.push(line),
                (_, Some(rule)) => rule.lines.push(line),
                (_, None) => {
                    return Err(
                        line.mistake("this belongs to no rule; put `rule NAME` above it".into())
                    );
                }
            }
            is_in_rule = keyword != "remove" && !DECLARATIONS.contains(&keyword);
        }
        Ok(())
    }

    fn begin(&mut self, title: Line) -> Result<()> {
        let name = &title.text;
        if name.is_empty() || name.contains(char::is_whitespace) {
            return Err(
                title.mistake(format!("write `{} NAME`, with a name of one word", title.keyword))
            );
        }
        match self.rules.iter().position(|rule| rule.title.text == *name) {
            Some(at) if self.rules[at].title.file == title.file => {
                let line = self.rules[at].title.number;
                return Err(
                    title.mistake(format!("line {line} has a rule `{name}` too; rename one"))
                );
            }
            Some(at) => drop(self.rules.remove(at)),
            None if title.keyword == "remove" => {
                let cure = weiyi_engine::support::nearest(
                    name,
                    self.rules.iter().map(|rule| rule.title.text.as_str()),
                );
                let cure = cure.map_or("`weiyi parse --rules` names the rules".into(), |near| {
                    format!("did you mean `{near}`?")
                });
                return Err(title.mistake(format!("there is no rule `{name}`; {cure}")));
            }
            None => {}
        }
        if title.keyword == "rule" {
            self.rules.push(Written { title, lines: Vec::new() });
        }
        Ok(())
    }
}
