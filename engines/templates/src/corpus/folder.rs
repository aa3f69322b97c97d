//! A parsed corpus on disk: files that go line for line, so that no stage holds it all.

use super::files::read_links;
use crate::parsed::DraftWord;
use rayon::prelude::*;
use std::fmt::Write as _;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Write};
use std::path::{Path, PathBuf};
use weiyi_engine::Result;
use weiyi_engine::anyhow::{Context, anyhow};
use weiyi_engine::support::AtomicFile;
use weiyi_tokens::Language;
use weiyi_trees::{Tree, WordLink};

/// Each of these has the Chinese side first.
pub const TEXTS: [&str; 2] = ["zh.txt", "en.txt"];
pub const TREES: [&str; 2] = ["zh.trees", "en.trees"];
/// Of that side, and so in the other language. A line is blank where the trees were given.
pub const DRAFTS: [&str; 2] = ["zh.drafts", "en.drafts"];
/// It is written last.
pub const LINKS: &str = "links";

/// How many pairs the threads share at a time.
pub const BATCH: usize = 2048;

pub struct Folder(pub PathBuf);

/// A pair, with its source first.
pub struct Example {
    /// Its line, from 0.
    pub number: usize,
    pub source: Tree,
    pub target: Tree,
    pub links: Vec<WordLink>,
    pub draft: Vec<DraftWord>,
}

/// One of the files, which appears when it is finished.
pub struct Writer(BufWriter<AtomicFile>, PathBuf);

impl Writer {
    pub fn line(&mut self, text: &str) -> Result<()> {
        writeln!(self.0, "{text}").with_context(|| cannot_write(&self.1))
    }

    pub fn finish(self) -> Result<()> {
        let file = self.0.into_inner().map_err(|error| error.into_error());
        file.and_then(AtomicFile::commit).with_context(|| cannot_write(&self.1))
    }
}

fn cannot_write(path: &Path) -> String {
    format!("{}: cannot write it; choose a writable place with room", path.display())
}

impl Folder {
    pub fn writer(&self, name: &str) -> Result<Writer> {
        let path = self.0.join(name);
        let file = AtomicFile::create(&path).with_context(|| cannot_write(&path))?;
        Ok(Writer(BufWriter::new(file), path))
    }

    pub fn lines(&self, name: &str) -> Result<impl Iterator<Item = Result<String>> + use<>> {
        let path = self.0.join(name);
        let blame = move |error: io::Error| {
            anyhow!("{}: {error}; name a folder that `--keep` has filled", path.display())
        };
        let file = File::open(self.0.join(name)).map_err(&blame)?;
        Ok(BufReader::new(file).lines().map(move |line| line.map_err(&blame)))
    }

    /// Has the threads run `work` on the same line of several files, and passes on the results in
    /// order. Returns how many lines there were.
    pub fn map_lines<const N: usize, T: Send>(
        &self,
        names: [&str; N],
        work: impl Fn(usize, &[String; N]) -> Result<T> + Sync,
        mut deliver: impl FnMut(usize, T) -> Result<()>,
    ) -> Result<usize> {
        let mut files: Vec<_> = names.iter().map(|name| self.lines(name)).collect::<Result<_>>()?;
        let mut done = 0;
        loop {
            let mut rows = Vec::with_capacity(BATCH);
            while rows.len() < BATCH {
                let row =
                    files.iter_mut().filter_map(Iterator::next).collect::<Result<Vec<_>>>()?;
                if row.is_empty() {
                    break;
                }
                let line = done + rows.len();
                rows.push(row.try_into().map_err(|_| self.damage(line, "a file ends early"))?);
            }
            if rows.is_empty() {
                return Ok(done);
            }
            let own = |(at, row)| work(done + at, row).map_err(|why| self.damage(done + at, why));
            for result in rows.par_iter().enumerate().map(own).collect::<Vec<_>>() {
                deliver(done, result?)?;
                done += 1;
            }
        }
    }

    /// The same for the pairs that are wanted.
    pub fn map_examples<T: Send>(
        &self,
        target: Language,
        is_wanted: impl Fn(usize) -> bool + Sync,
        work: impl Fn(Example) -> T + Sync,
        mut deliver: impl FnMut(usize, T) -> Result<()>,
    ) -> Result<usize> {
        let [sources, targets] = target.sides(TREES);
        let read = |number, [source, own, links, draft]: &[String; 4]| {
            if !is_wanted(number) {
                return Ok(None);
            }
            let (source, own): (Tree, Tree) = (source.parse()?, own.parse()?);
            let mut links =
                read_links(links, target.sides([&source, &own]).map(|tree| tree.leaves().len()))?;
            for link in &mut links {
                [link.source, link.target] = target.sides([link.source, link.target]);
            }
            let draft = read_draft(draft, source.leaves().len()).context("a draft is damaged")?;
            Ok(Some(work(Example { number, source, target: own, links, draft })))
        };
        let names = [sources, targets, LINKS, target.sides(DRAFTS)[0]];
        self.map_lines(names, read, |at, result| result.map_or(Ok(()), |own| deliver(at, own)))
    }

    fn damage(&self, line: usize, cause: impl std::fmt::Display) -> weiyi_engine::anyhow::Error {
        anyhow!("{}, line {}: {cause}; fill the folder again", self.0.display(), line + 1)
    }
}

/// Tabs part the words, and each is `FIRST END LABEL TEXT`.
pub fn draft_line(draft: &[DraftWord]) -> String {
    let mut line = String::new();
    for DraftWord { label, text, origin } in draft {
        let (label, text) = (label.replace([' ', '\t'], "_"), text.replace('\t', " "));
        let _ = write!(line, "{} {} {label} {text}\t", origin.start, origin.end);
    }
    line
}

fn read_draft(line: &str, words: usize) -> Option<Vec<DraftWord>> {
    let read = |word: &str| {
        let mut fields = word.splitn(4, ' ');
        let origin: std::ops::Range<usize> =
            fields.next()?.parse().ok()?..fields.next()?.parse().ok()?;
        let (label, text) = (fields.next()?.into(), fields.next()?.into());
        (origin.start <= origin.end && origin.end <= words).then_some(DraftWord {
            label,
            text,
            origin,
        })
    };
    line.split_terminator('\t').map(read).collect()
}
