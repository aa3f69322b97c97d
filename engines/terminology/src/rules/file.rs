//! The file of term rules and of the recognisers' weights. It is text, so that it can be searched and mended.

use super::{Kind, Part, Rule};
use crate::spotting::Recognisers;
use std::fmt;
use std::path::Path;
use weiyi_console::input::Input;
use weiyi_engine::Result;
use weiyi_engine::anyhow::{anyhow, ensure};

const MAGIC: &str = "# weiyi term rules ";
const VERSION: &str = "1";
const COLUMNS: &str =
    "# kind\tChinese\tEnglish\tpart\tp(zh|en)\tlex(zh|en)\tp(en|zh)\tlex(en|zh)\tcount";
const MAX_LINES: usize = 5_000_000;

#[derive(Default)]
pub struct RuleFile {
    pub rules: Vec<Rule>,
    pub recognisers: Recognisers,
}

impl RuleFile {
    /// It has recognisers and no rule.
    pub fn built_in() -> Result<Self> {
        let lines = include_str!("../../data/recognisers.tsv").lines();
        Self::parse("the built-in recognisers", lines.map(|line| Ok(line.into())))
    }

    pub fn read(path: &Path) -> Result<Self> {
        let Input { name, source, .. } = Input::open(path, "terms")?;
        Self::parse(&name, weiyi_corpus::lines(source, &name, None).map(|line| Ok(line?)))
    }

    fn parse(name: &str, mut lines: impl Iterator<Item = Result<String>>) -> Result<Self> {
        let first = lines.next().transpose()?.unwrap_or_default();
        let version = first.trim().strip_prefix(MAGIC).ok_or_else(|| {
            anyhow!("{name}:1: this is no file of term rules; write one with `weiyi terms extract PAIRS --rules FILE`")
        })?;
        ensure!(
            version == VERSION,
            "{name}:1: its format is {version}, and this Weiyi reads {VERSION}; extract the rules again"
        );
        let mut file = RuleFile::default();
        for (number, line) in (2..).zip(lines) {
            ensure!(
                number <= MAX_LINES,
                "{name}: it has over {MAX_LINES} lines; extract from fewer pairs"
            );
            file.add(line?.trim()).map_err(|cause| anyhow!("{name}:{number}: {cause}"))?;
        }
        Ok(file)
    }

    fn add(&mut self, line: &str) -> Result<(), &'static str> {
        let cells: Vec<_> = line.split('\t').map(str::trim).collect();
        if !(line.is_empty() || line.starts_with('#') || self.recognisers.read(&cells)?) {
            self.rules.push(rule(&cells)?);
        }
        Ok(())
    }
}

fn rule(cells: &[&str]) -> Result<Rule, &'static str> {
    let &[kind, chinese, english, part, inverse, inverse_lexical, direct, lexical, count] = cells
    else {
        return Err(
            "a rule has nine cells apart by tabs; give its kind, two sides, its part, four scores and a count",
        );
    };
    let kind = Kind::named(kind)
        .ok_or("this is no kind of rule; write context, pair, slot or template")?;
    if [chinese, english].map(Kind::of) != [Some(kind); 2] {
        return Err(
            "a side does not suit the rule's kind; write one <t>term</t> in each, with {X} for a slot",
        );
    }
    let score = |text: &str| {
        let value = text.parse::<f32>().ok().filter(|value| *value > 0.0 && *value <= 1.0);
        value.ok_or("a score is no probability; give a number over 0 and up to 1")
    };
    Ok(Rule {
        kind,
        sides: [chinese.into(), english.into()],
        part: Part::named(part).ok_or("this is no part; write noun, plural, name or words")?,
        probabilities: [score(inverse)?, score(direct)?],
        lexical_weights: [score(inverse_lexical)?, score(lexical)?],
        count: count
            .parse()
            .ok()
            .filter(|&count| count > 0)
            .ok_or("this is no count; give a whole number from 1")?,
    })
}

impl fmt::Display for RuleFile {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out, "{MAGIC}{VERSION}\n{COLUMNS}")?;
        for Rule { kind, sides: [chinese, english], part, probabilities, lexical_weights, count } in
            &self.rules
        {
            write!(out, "{}\t{chinese}\t{english}\t{}", kind.name(), part.name())?;
            for (probability, weight) in probabilities.iter().zip(lexical_weights) {
                write!(out, "\t{probability:.4}\t{weight:.4}")?;
            }
            writeln!(out, "\t{count}")?;
        }
        write!(out, "# language\tfeature\tweight\n{}", self.recognisers)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "# weiyi term rules 1
context\t在<t>缓存</t>中\tin the <t>cache</t>\twords\t0.5\t0.25\t1\t0.125\t2
template\t<t>{X}阀门</t>\t<t>{X} valves</t>\tplural\t1\t1\t1\t1\t7
en\topens tag NN\t-0.75
";

    fn parse(text: &str) -> Result<RuleFile> {
        RuleFile::parse("my.terms", text.lines().map(|line| Ok(line.into())))
    }

    #[test]
    fn a_damaged_file_is_refused_by_line_or_read_back_as_written() {
        let (mut rng, mut read) = (fastrand::Rng::with_seed(43), 0);
        let pieces = ["", "\t", "\n", "<t>", "</t>", "{X}", "0", "NaN", "-", "阀"];
        for _ in 0..2000 {
            let start = TEXT.floor_char_boundary(rng.usize(..TEXT.len()));
            let end = TEXT.ceil_char_boundary(TEXT.len().min(start + rng.usize(..4)));
            let text = [&TEXT[..start], pieces[rng.usize(..pieces.len())], &TEXT[end..]].concat();
            match parse(&text).map(|file| file.to_string()) {
                Ok(written) => {
                    assert_eq!(parse(&written).unwrap().to_string(), written);
                    read += 1;
                }
                Err(error) => {
                    let message = error.to_string();
                    assert!(
                        message.starts_with("my.terms:") && message.contains("; "),
                        "{message}"
                    );
                }
            }
        }
        assert!(read > 100, "{read}");
    }

    #[test]
    fn a_side_shows_its_kind() {
        for (side, kind) in [
            ("<t>缓存</t>", Some(Kind::Pair)),
            ("在<t>缓存</t>中", Some(Kind::Context)),
            ("in the <t>{X}</t>", Some(Kind::Slot)),
            ("<t>{X} valve</t>", Some(Kind::Template)),
            ("<t>{X}</t>", None),
            ("a <t>{X} valve</t>", None),
            ("<t>{X} of {X}</t>", None),
            ("</t>缓存<t>", None),
        ] {
            assert_eq!(Kind::of(side), kind, "{side}");
        }
    }
}
