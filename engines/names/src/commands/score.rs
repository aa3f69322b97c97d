//! `weiyi names score`.

use crate::kind::Kind;
use crate::model::{Model, plain_letters, read_examples};
use clap::Args;
use std::path::PathBuf;
use weiyi_console::{output, table};
use weiyi_engine::{Command, Result};

#[derive(Args)]
#[command(
    after_help = "Case and accents are ignored. Edit similarity is 1 less the edit distance \
                        from the first spelling\nto the right one, over the longer one's length."
)]
pub struct Arguments {
    /// Lines such as `Smith<TAB>史密斯`, in any encoding, gzipped or not
    file: PathBuf,

    /// A model from `weiyi names train` [default: the built-in one]
    #[arg(short, long)]
    model: Option<PathBuf>,

    /// Leave out the list of usual spellings, which otherwise comes first
    #[arg(long)]
    model_only: bool,
}

pub fn run(arguments: &Arguments, command: &Command) -> Result<()> {
    let model = Model::open(arguments.model.as_deref())?;
    let examples = read_examples(&arguments.file)?;
    let (mut first, mut among_five, mut similarity) = (0.0, 0.0, 0.0);
    for (at, example) in examples.iter().enumerate() {
        if at % 1000 == 0 {
            command.progress("spelling", at as f64 / examples.len() as f64);
        }
        let usual = Kind::Foreign.get(&example.chinese).filter(|_| !arguments.model_only);
        let usual = usual.map(plain_letters);
        let guesses = model.spell(&example.chinese).into_iter().map(|(letters, _)| letters);
        let guesses = guesses.filter(|guess| Some(guess) != usual.as_ref());
        let spellings: Vec<_> = usual.clone().into_iter().chain(guesses).take(5).collect();
        let Some(best) = spellings.first() else { continue };
        first += f64::from(*best == example.latin);
        among_five += f64::from(spellings.contains(&example.latin));
        similarity += strsim::normalized_levenshtein(best, &example.latin);
    }
    command.progress("", 1.0);
    let count = examples.len() as f64;
    let rows = [
        ["Names".into(), count.to_string()],
        ["Top 1".into(), format!("{:.1}%", 100.0 * first / count)],
        ["Top 5".into(), format!("{:.1}%", 100.0 * among_five / count)],
        ["Edit similarity".into(), format!("{:.3}", similarity / count)],
    ];
    Ok(table::write(&mut output::stdout(), "", &rows)?)
}
