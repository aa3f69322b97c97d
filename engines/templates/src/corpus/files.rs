//! A user's files of trees and of word links, gzipped or not.

use std::path::Path;
use weiyi_chinese::is_han;
use weiyi_console::input::Input;
use weiyi_engine::Result;
use weiyi_engine::anyhow::{Context, ensure};
use weiyi_engine::support::text::Encoding;
use weiyi_trees::{Tree, Treebank, WordLink};

/// The name by which messages call a file, and its lines.
pub fn read_lines(
    path: &Path,
    encoding: Option<&'static Encoding>,
) -> Result<(String, Vec<String>)> {
    let Input { name, source, .. } = Input::open(path, "align-trees")?;
    let lines = weiyi_corpus::lines(source, &name, encoding).collect::<Result<_, _>>()?;
    Ok((name, lines))
}

/// Chinese trees, and as many English ones.
pub struct TreeFiles([Treebank; 2]);

impl TreeFiles {
    pub fn read(paths: [&Path; 2], encoding: Option<&'static Encoding>) -> Result<Self> {
        let read = |path| -> Result<_> {
            let (name, lines) = read_lines(path, encoding)?;
            Ok((Treebank::new(&name, lines)?, name))
        };
        let ((mut chinese, first), (mut english, second)) = (read(paths[0])?, read(paths[1])?);
        chinese.pair_by_line(&mut english);
        let counts = [chinese.sentences(), english.sentences()];
        ensure!(
            counts[0] == counts[1],
            "{first} has {} trees, and {second} has {}; give each tree its translation, in the same order",
            counts[0],
            counts[1]
        );
        let files = TreeFiles([chinese, english]);
        let has_han = |tree: Tree| tree.words(tree.root()).any(|word| word.contains(is_han));
        let mut scripts =
            (0..counts[0]).filter_map(|at| files.pair(at)).map(|pair| pair.map(has_han));
        ensure!(
            scripts.find(|[one, other]| one != other) != Some([false, true]),
            "{second} has the Chinese trees; name it before {first}"
        );
        Ok(files)
    }

    pub fn pairs(&self) -> usize {
        self.0[0].sentences()
    }

    /// `None` if a side has no words.
    pub fn pair(&self, at: usize) -> Option<[Tree; 2]> {
        Some([self.0[0].tree(at)?, self.0[1].tree(at)?])
    }
}

/// A line of word links for each pair.
pub struct LinkFile {
    name: String,
    lines: Vec<String>,
}

impl LinkFile {
    pub fn read(path: &Path, pairs: usize) -> Result<Self> {
        let (name, mut lines) = read_lines(path, None)?;
        while lines.len() > pairs && lines.pop_if(|line| line.trim().is_empty()).is_some() {}
        ensure!(
            lines.len() == pairs,
            "{name}: it has {} lines for {pairs} pairs; give each pair one line, which is blank if it has no links",
            lines.len()
        );
        Ok(LinkFile { name, lines })
    }

    pub fn line(&self, at: usize) -> &str {
        &self.lines[at]
    }

    /// The links of a pair that has so many Chinese and English words.
    pub fn links(&self, at: usize, words: [usize; 2]) -> Result<Vec<WordLink>> {
        read_links(&self.lines[at], words).with_context(|| format!("{}:{}", self.name, at + 1))
    }
}

pub fn read_links(line: &str, [chinese, english]: [usize; 2]) -> Result<Vec<WordLink>> {
    let read = |text: &str| {
        let link: WordLink = text.parse()?;
        ensure!(
            link.source < chinese && link.target < english,
            "`{text}` lies outside a pair of {chinese} and {english} words; put the Chinese position first, and count `i-j` from 0"
        );
        Ok(link)
    };
    line.split_whitespace().map(read).collect()
}
