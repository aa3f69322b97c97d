//! `weiyi templates show`.

use crate::notation::{self, Line, Part, Template};
use clap::Args;
use serde_json::{Value, json};
use std::cmp::Reverse;
use std::path::PathBuf;
use weiyi_console::output::Output;
use weiyi_console::{STANDARD, printable, table};
use weiyi_engine::Result;
use weiyi_tokens::Key;

/// The rows of the thesis's Tables 6.1 and 6.4, each with the highest value that it takes.
const FREQUENCIES: [(&str, usize); 6] =
    [("written", 0), ("1", 1), ("2", 2), ("3", 3), ("4", 4), ("5 or more", usize::MAX)];
const LENGTHS: [(&str, usize); 6] = [
    ("up to 10", 10),
    ("11 to 15", 15),
    ("16 to 20", 20),
    ("21 to 25", 25),
    ("26 to 30", 30),
    ("31 or more", usize::MAX),
];

#[derive(Args)]
#[command(after_help = "Examples:
  weiyi templates show my.templates --word 措施 --top 10
  weiyi templates show my.templates --label np --statistics")]
pub struct Arguments {
    /// A file of templates
    file: PathBuf,

    /// Only those with this word on either side; may be repeated
    #[arg(long, value_name = "WORD")]
    word: Vec<String>,

    /// Only those whose source has this label at its root
    #[arg(long, value_name = "LABEL")]
    label: Option<String>,

    /// Only the first N: those written by hand, and then the commonest
    #[arg(long, value_name = "N", conflicts_with = "statistics")]
    top: Option<usize>,

    /// Count them by frequency and by length
    #[arg(long, visible_alias = "stats")]
    statistics: bool,

    /// Print a JSON object for each template, or one for the statistics
    #[arg(long)]
    json: bool,
}

#[derive(Default)]
struct Statistics {
    /// Word templates, and phrase templates.
    frequencies: [[usize; 2]; FREQUENCIES.len()],
    /// Of phrase templates.
    lengths: [usize; LENGTHS.len()],
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let text = notation::read_file(&arguments.file)?;
    let words: Vec<_> = arguments.word.iter().map(|word| Key::of(word).text).collect();
    let is_wanted = |template: &Template| {
        let own = || template.source.iter().chain(&template.target).filter_map(Part::word);
        words.iter().all(|word| own().any(|own| Key::of(own).text == *word))
            && arguments.label.iter().all(|own| own.eq_ignore_ascii_case(&template.source[0].label))
    };
    let (mut statistics, mut lines) = (Statistics::default(), Vec::new());
    notation::each_line(&arguments.file, &text, |found, template, line| {
        if found == Line::Template && is_wanted(template) {
            statistics.add(template);
            lines.push((Reverse(template.evidence.count.wrapping_sub(1)), line));
        }
    })?;

    let mut output = Output::open(STANDARD.as_ref(), [])?;
    if arguments.statistics {
        let text = if arguments.json {
            format!("{}\n", statistics.json()).into()
        } else {
            statistics.tables()?
        };
        return output.write(text);
    }
    lines.sort_by_key(|own| own.0);
    for lines in lines[..lines.len().min(arguments.top.unwrap_or(usize::MAX))].chunks(1000) {
        let show = |&(_, line): &(_, &str)| if arguments.json { as_json(line).to_string() } else { printable(line.trim()) } + "\n";
        output.write(lines.iter().map(show).collect::<String>())?;
    }
    Ok(())
}

fn as_json(line: &str) -> Value {
    let mut template = Template::default();
    // It has been read once.
    let _ = notation::read_line(line, &mut template);
    let ([source, target], own) =
        (template.sides().map(|side| side.to_string()), template.evidence);
    let rounded = |score: f32| (f64::from(score) * 1e4).round() / 1e4;
    json!({
        "source": source, "target": target, "length": template.length(),
        "count": own.count, "of": own.of, "ruled": own.ruled, "agreed": own.agreed,
        "lexical": rounded(own.lexical), "bonus": rounded(own.bonus),
    })
}

impl Statistics {
    fn add(&mut self, template: &Template) {
        let row = |rows: &[(&str, usize)], value| rows.partition_point(|own| own.1 < value);
        let kind = usize::from(!template.is_word());
        self.frequencies[row(&FREQUENCIES, template.evidence.count as usize)][kind] += 1;
        self.lengths[row(&LENGTHS, template.length())] += kind;
    }

    /// With a last row of totals.
    fn frequency_rows(&self) -> impl Iterator<Item = (&'static str, [usize; 2])> {
        let totals = [0, 1].map(|kind| self.frequencies.iter().map(|row| row[kind]).sum());
        FREQUENCIES.iter().map(|own| own.0).zip(self.frequencies).chain([("all", totals)])
    }

    fn length_rows(&self) -> impl Iterator<Item = (&'static str, usize)> {
        LENGTHS.iter().map(|own| own.0).zip(self.lengths)
    }

    fn json(&self) -> Value {
        let frequency = |(name, [words, phrases]): (_, [usize; 2])| json!({ "frequency": name, "words": words, "phrases": phrases });
        let length = |(name, phrases)| json!({ "length": name, "phrases": phrases });
        json!({
            "frequencies": self.frequency_rows().map(frequency).collect::<Vec<_>>(),
            "lengths": self.length_rows().map(length).collect::<Vec<_>>(),
        })
    }

    fn tables(&self) -> Result<Vec<u8>> {
        let row = |name: &str, counts: &[usize]| -> Vec<_> {
            [name.into()].into_iter().chain(counts.iter().map(usize::to_string)).collect()
        };
        let mut frequencies = vec![
            ["Frequency", "Word templates", "Phrase templates", "Both"].map(String::from).to_vec(),
        ];
        frequencies.extend(self.frequency_rows().map(|(name, [a, b])| row(name, &[a, b, a + b])));
        let mut lengths = vec![["Length", "Phrase templates"].map(String::from).to_vec()];
        lengths.extend(self.length_rows().map(|(name, count)| row(name, &[count])));
        let mut text = Vec::new();
        table::write(&mut text, "", &frequencies)?;
        text.push(b'\n');
        table::write(&mut text, "", &lengths)?;
        Ok(text)
    }
}
