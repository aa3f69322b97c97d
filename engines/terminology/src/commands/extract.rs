//! `weiyi terms extract`.

use super::sources::Sources;
use crate::extraction::{Model, Pairs, Stage, TermPair, lessons, ranking};
use crate::output::GlossaryOutput;
use crate::rules::file::RuleFile;
use crate::rules::{self, pipeline::Base};
use crate::spotting::{Recognisers, Tagger};
use std::path::PathBuf;
use weiyi_alignment::Alignments;
use weiyi_console::output::Output;
use weiyi_console::{STANDARD, Threads};
use weiyi_engine::anyhow::ensure;
use weiyi_engine::{Command, Result};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  weiyi terms extract memory.tmx -o glossary.tsv
  weiyi terms extract pairs.tsv --marked manual.md --glossary known.csv
  weiyi terms extract pairs.tsv --rules my.terms --pipeline my.toml --extends zh-en")]
pub struct Arguments {
    /// Pairs in TSV, CSV or TMX, gzipped or not. Without them, --rules gets only the recognisers
    #[arg(required_unless_present = "marked")]
    pairs: Option<PathBuf>,

    /// The glossary to write [default: standard output]
    #[arg(short, long, value_name = "FILE", requires = "pairs")]
    output: Option<PathBuf>,

    /// Leave out the terms with a lower score
    #[arg(long, value_name = "SCORE", default_value_t = 0.35, value_parser = weiyi_console::fraction)]
    min_score: f64,

    /// Train the recognisers on the links, bold, italics and quotes of Markdown, HTML or plain text
    #[arg(long, value_name = "FILE")]
    marked: Vec<PathBuf>,

    /// Train them on the places where the pairs use this glossary's terms
    #[arg(long, value_name = "FILE", requires = "pairs")]
    glossary: Vec<PathBuf>,

    /// Start from the recognisers in this file of rules, or from `none` [default: the built-in ones]
    #[arg(long, value_name = "FILE")]
    recognisers: Option<PathBuf>,

    /// Also write term rules and the trained recognisers, for the engine `term-rules`
    #[arg(long, value_name = "FILE", required_unless_present = "pairs")]
    rules: Option<PathBuf>,

    /// Also write a pipeline that translates with those rules
    #[arg(long, value_name = "FILE", requires_all = ["rules", "extends"])]
    pipeline: Option<PathBuf>,

    /// The pipeline that it adds them to, such as zh-en, en-zh or one from `weiyi train`
    #[arg(long, value_name = "NAME|FILE", requires = "pipeline")]
    extends: Option<String>,

    /// Also write each pair's words, their links and its terms, line for line
    #[arg(long, value_name = "FILE", requires = "pairs")]
    alignment: Option<PathBuf>,

    /// The pairs' words already stand apart by spaces
    #[arg(long)]
    tokenised: bool,

    /// The last stage of the model to run
    #[arg(long, ignore_case = true, default_value = "d")]
    stage: Stage,

    #[command(flatten)]
    threads: Threads,
}

pub fn run(arguments: &Arguments, command: &Command) -> Result<()> {
    // It fails if another command of this process has set the count, which changes no result.
    let _ =
        rayon::ThreadPoolBuilder::new().num_threads(arguments.threads.count().get()).build_global();
    let Arguments { pairs, marked, glossary, recognisers, extends, .. } = arguments;
    let base_file = extends.as_ref().map(PathBuf::from);
    let inputs = pairs.iter().chain(marked).chain(glossary).chain(recognisers).chain(&base_file);
    let inputs = inputs.map(PathBuf::as_path);
    let terms_path = arguments.output.as_deref().unwrap_or(STANDARD.as_ref());
    let others = [&arguments.rules, &arguments.pipeline, &arguments.alignment];
    let mut paths = Vec::from_iter(pairs.as_ref().map(|_| terms_path));
    for path in others.into_iter().flatten() {
        ensure!(
            !paths.contains(&&**path),
            "{}: two outputs would go there; give each its own file",
            path.display()
        );
        paths.push(path);
    }
    let terms_output = GlossaryOutput::open(terms_path, inputs.clone())?;
    let [rules_output, pipeline_output, alignment_output] =
        others.map(|path| path.as_ref().map(|path| Output::open(path, inputs.clone())).transpose());
    let (rules_output, pipeline_output, alignment_output) =
        (rules_output?, pipeline_output?, alignment_output?);
    let base = extends.as_ref().map(|name| Base::open(name, command.host)).transpose()?;

    let recognisers = match recognisers {
        None => RuleFile::built_in()?.recognisers,
        Some(path) if path == "none" => Recognisers::default(),
        Some(path) => RuleFile::read(path)?.recognisers,
    };
    let (mut file, tagger) =
        (RuleFile { rules: Vec::new(), recognisers }, Tagger::new(command.host)?);
    command.progress("tagging", 0.0);
    let marked = Sources::of(marked);
    let files = marked.paths().map(|path| (path, marked.read(path)));
    lessons::marked_text(&mut file.recognisers, files, &tagger)?;
    if let Some(path) = pairs {
        let pairs = Pairs::read(path, arguments.tokenised, &tagger)?;
        lessons::marks_of_pairs(&mut file.recognisers, &pairs);
        lessons::glossaries(&mut file.recognisers, glossary, &pairs)?;
        let model =
            Model::new(&pairs.sentences, &mut |done| command.progress("aligning", 0.9 * done));
        let terms = model.terms(&file.recognisers, arguments.stage);
        if rules_output.is_some() || alignment_output.is_some() {
            let links = model
                .align(&terms, &mut |done| command.progress("aligning with terms", 0.9 * done));
            if rules_output.is_some() {
                file.rules = rules::collect(&pairs.sentences, &terms, &links, &model.table);
                lessons::found_terms(&mut file.recognisers, &pairs.sentences, &terms);
            }
            alignment_output
                .map(|output| output.write_whole(&alignment(&pairs, &terms, &links)))
                .transpose()?;
        }
        let found = ranking::glossary(&model, &terms, arguments.min_score);
        command.progress("writing", 1.0);
        command.summarise(format!("Found {} terms in {} pairs.", found.len(), pairs.lines.len()));
        terms_output.write(&found)?;
    }
    rules_output.map(|output| output.write_whole(&file.to_string())).transpose()?;
    if let (Some(output), Some(base), Some(rules), Some(path)) =
        (pipeline_output, base, &arguments.rules, &arguments.pipeline)
    {
        output.write_whole(&base.extended(rules, path)?)?;
    }
    Ok(())
}

/// For each pair its Chinese words, its English words, their links and its terms, apart by tabs.
fn alignment(pairs: &Pairs, terms: &[Vec<TermPair>], alignments: &Alignments) -> String {
    let mut rows = Vec::new();
    for (at, pair) in pairs.sentences.iter().enumerate() {
        let [chinese, english] = pair.each_ref().map(|side| Vec::from_iter(side.texts()).join(" "));
        let links = alignments.links(at).iter().map(|(one, other)| format!("{one}-{other}"));
        let terms = terms[at].iter().map(|term| format!("{:?}={:?}", term.words[0], term.words[1]));
        let [links, terms] =
            [Vec::from_iter(links), Vec::from_iter(terms)].map(|all| all.join(" "));
        // A row that was skipped has a blank line.
        rows.resize(rows.len().max(pairs.lines[at].saturating_sub(1)), "\n".to_owned());
        rows.push(format!("{chinese}\t{english}\t{links}\t{terms}\n"));
    }
    rows.concat()
}
