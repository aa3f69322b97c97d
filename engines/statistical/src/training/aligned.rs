//! The aligned corpus on disk. Each line has the source's words, the target's and their links, with
//! tabs between the three.

use std::fmt::Write;
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use weiyi_engine::Result;

/// How many pairs the threads share at a time.
const BATCH: usize = 2048;

pub struct File<'a> {
    pub path: PathBuf,
    pub count: usize,
    /// The places of the pairs to skip, in order.
    pub left_out: &'a [usize],
}

pub struct Line {
    /// Its first byte in the file.
    pub offset: u64,
    pub text: String,
}

/// The lines of a file of our own.
pub fn lines(path: &Path) -> io::Result<impl Iterator<Item = io::Result<String>> + use<>> {
    Ok(BufReader::with_capacity(1 << 16, std::fs::File::open(path)?).lines())
}

pub fn line(sides: [&str; 2], links: impl Iterator<Item = [u16; 2]>) -> String {
    let mut line = sides.join("\t") + "\t";
    links.for_each(|[source, target]| _ = write!(line, "{source}-{target} "));
    line + "\n"
}

impl File<'_> {
    /// Visits the lines a batch at a time, with the share of them that is done.
    pub fn each_batch(&self, mut visit: impl FnMut(&[Line], f64) -> Result<()>) -> Result<()> {
        let (mut batch, mut offset) = (Vec::with_capacity(BATCH), 0);
        for (at, text) in lines(&self.path)?.enumerate() {
            let line = Line { offset, text: text? };
            offset += line.text.len() as u64 + 1;
            batch.extend(self.left_out.binary_search(&at).is_err().then_some(line));
            if batch.len() == BATCH {
                visit(&batch, at as f64 / self.count as f64)?;
                batch.clear();
            }
        }
        visit(&batch, 1.0)
    }
}

impl Line {
    /// The source's words and the target's.
    pub fn words(&self) -> [Vec<&str>; 2] {
        let mut sides = self.text.split('\t');
        [(); 2].map(|()| {
            sides.next().unwrap_or_default().split(' ').filter(|word| !word.is_empty()).collect()
        })
    }

    pub fn links(&self) -> impl Iterator<Item = [usize; 2]> {
        self.text.rsplit('\t').next().unwrap_or_default().split(' ').filter_map(|link| {
            let (source, target) = link.split_once('-')?;
            Some([source.parse().ok()?, target.parse().ok()?])
        })
    }
}
