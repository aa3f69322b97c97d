//! Turns pairs, or a user's trees, into a [`Folder`] of trees and links.

pub mod files;
pub mod folder;
mod linking;
pub mod parsing;

use files::{LinkFile, TreeFiles};
pub use folder::{Example, Folder};
pub use linking::link;

use crate::parsed::DraftWord;
use folder::{BATCH, DRAFTS, LINKS, TEXTS, TREES, Writer};
use std::path::Path;
use weiyi_corpus::Corpus;
use weiyi_engine::anyhow::ensure;
use weiyi_engine::{Command, Result, log};
use weiyi_tokens::Language;
use weiyi_trees::Tree;

/// One language's files.
struct Side {
    texts: Writer,
    trees: Writer,
    drafts: Writer,
}

impl Side {
    fn both(folder: &Folder) -> Result<[Side; 2]> {
        // An earlier run's links must not pass for these trees'.
        let _ = std::fs::remove_file(folder.0.join(LINKS));
        let open = |side: usize| -> Result<Side> {
            let [texts, trees, drafts] = [TEXTS, TREES, DRAFTS].map(|own| folder.writer(own[side]));
            Ok(Side { texts: texts?, trees: trees?, drafts: drafts? })
        };
        Ok([open(0)?, open(1)?])
    }

    fn add(&mut self, text: &str, tree: &Tree, draft: &[DraftWord]) -> Result<()> {
        self.texts.line(text)?;
        self.trees.line(&tree.to_string())?;
        self.drafts.line(&folder::draft_line(draft))
    }

    fn finish(self) -> Result<()> {
        [self.texts, self.trees, self.drafts].into_iter().try_for_each(Writer::finish)
    }
}

/// Parses a file of pairs, and returns how many it kept.
pub fn parse_pairs(path: &Path, folder: &Folder, command: &Command) -> Result<usize> {
    // Reading costs little beside parsing, and gives the bar its length.
    let all = if path.is_file() { Corpus::open(path)?.count() } else { usize::MAX };
    let (mut corpus, mut sides) = (Corpus::open(path)?, Side::both(folder)?);
    let mut count = 0;
    loop {
        command.progress("parsing", (count as f64 / all.max(1) as f64).min(0.999));
        let pairs = corpus.by_ref().take(BATCH).map(|pair| pair.map(|it| (it.chinese, it.english)));
        let (chinese, english): (Vec<_>, Vec<_>) = pairs.collect::<Result<_, _>>()?;
        if chinese.is_empty() {
            break;
        }
        let ones = parsing::parse(command.host, Language::Chinese, &chinese)?;
        let others = parsing::parse(command.host, Language::English, &english)?;
        for (at, pair) in ones.into_iter().zip(others).enumerate() {
            if let (Some(one), Some(other)) = pair {
                sides[0].add(&chinese[at], &one.tree, &one.draft)?;
                sides[1].add(&english[at], &other.tree, &other.draft)?;
                count += 1;
            }
        }
    }
    corpus.tally().lines().iter().for_each(|line| log::warn!("{line}"));
    ensure!(
        count > 0,
        "{}: it has no usable pair; give Chinese and English side by side, with a tab between",
        path.display()
    );
    sides.into_iter().try_for_each(Side::finish).map(|()| count)
}

/// Takes a Chinese and an English file of trees, and any links. Returns how many pairs it kept.
pub fn copy_trees(paths: [&Path; 2], links: Option<&Path>, folder: &Folder) -> Result<usize> {
    let (trees, mut sides) = (TreeFiles::read(paths, None)?, Side::both(folder)?);
    let mut links = match links {
        Some(path) => Some((LinkFile::read(path, trees.pairs())?, folder.writer(LINKS)?)),
        None => None,
    };
    let mut count = 0;
    for (at, pair) in (0..trees.pairs()).filter_map(|at| Some((at, trees.pair(at)?))) {
        for ((side, tree), space) in sides.iter_mut().zip(&pair).zip(["", " "]) {
            side.add(&tree.text(tree.root(), space), tree, &[])?;
        }
        if let Some((given, file)) = &mut links {
            given.links(at, pair.each_ref().map(|tree| tree.words(tree.root()).count()))?;
            file.line(given.line(at))?;
        }
        count += 1;
    }
    let [one, other] = paths.map(Path::display);
    ensure!(count > 0, "{one} and {other} have no pair of trees with words");
    sides.into_iter().try_for_each(Side::finish)?;
    links.map_or(Ok(()), |links| links.1.finish()).map(|()| count)
}
