//! Aligns the words of a folder's trees, in as few parts as the memory allows.

use super::folder::{Folder, LINKS, TREES, Writer};
use weiyi_alignment::{Bitext, Settings};
use weiyi_engine::{Command, Result};
use weiyi_trees::Tree;

pub fn link(folder: &Folder, pairs: usize, memory: usize, command: &Command) -> Result<()> {
    let (mut file, mut bitext) = (folder.writer(LINKS)?, Bitext::default());
    let mut align = |bitext: Bitext, end: usize| {
        let done = |share: f64| (end as f64 - (1.0 - share) * bitext.len() as f64) / pairs as f64;
        let mut progress = |share| command.progress("aligning", done(share).min(0.999));
        write(&bitext, &mut file, &mut progress)
    };
    folder.map_lines(
        TREES,
        |_, [chinese, english]| Ok([chinese.parse::<Tree>()?, english.parse()?]),
        |at, [chinese, english]| {
            bitext.push(chinese.words(chinese.root()), english.words(english.root()));
            if at + 1 == pairs || bitext.memory_to_align() > memory {
                align(std::mem::take(&mut bitext), at + 1)?;
            }
            Ok(())
        },
    )?;
    file.finish()
}

fn write(bitext: &Bitext, file: &mut Writer, progress: &mut dyn FnMut(f64)) -> Result<()> {
    let alignments = weiyi_alignment::align(bitext, &Settings::default(), progress);
    (0..bitext.len()).try_for_each(|pair| {
        let links = alignments.links(pair).iter().map(|(one, other)| format!("{one}-{other}"));
        file.line(&links.collect::<Vec<_>>().join(" "))
    })
}
