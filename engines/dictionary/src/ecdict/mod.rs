//! The standard pack's English-Chinese dictionary.

mod compile;

use crate::tables::is_english;
use crate::{choice, glosses};
use memmap2::Mmap;
use std::fs::{self, File};
use std::ops::Deref;
use std::path::Path;
use weiyi_engine::anyhow::anyhow;
use weiyi_engine::{Data, Engine, Host, Result, Transfer, Transferrer};
use weiyi_lexicon::Lexicon;

weiyi_engine::export! {
    /// Translates an English word by ECDICT. Without the standard pack it declines every word.
    ///
    /// Scores: `sense` and `tag`, as for `cedict`.
    transferrer "ecdict" => Ecdict,
}

weiyi_engine::export! {
    /// Compile ECDICT's table for the `ecdict` engine
    command "ecdict" => compile::run,
}

weiyi_engine::options! {
    pub struct EcdictOptions {
        /// `auto` takes the standard pack's if it is installed. A path names a file from `weiyi ecdict`.
        dictionary: Data = Data::new(Data::AUTO),
    }
}

/// The dictionary's name in a pack.
const FILE_NAME: &str = "ecdict.lexicon";

type Bytes = Box<dyn Deref<Target = [u8]> + Send + Sync>;

self_cell::self_cell! {
    struct Opened {
        owner: Bytes,
        #[covariant]
        dependent: Lexicon,
    }
}

pub struct Ecdict(Option<Opened>);

impl Engine for Ecdict {
    type Options = EcdictOptions;
    const SCORES: &[&str] = choice::SCORES;

    fn new(EcdictOptions { dictionary }: EcdictOptions, _: &Host) -> Result<Self> {
        let Some(path) = dictionary.file(FILE_NAME) else { return Ok(Ecdict(None)) };
        let cure = if dictionary.is_folder() { " (for a pack, install it again)" } else { "" };
        let opened = open(&path, dictionary.is_folder());
        Ok(Ecdict(Some(opened.map_err(|error| anyhow!("{}: {error}{cure}", path.display()))?)))
    }
}

/// A user may copy a new file over their own while it is in use, so only a pack's is mapped.
#[allow(unsafe_code)]
fn open(path: &Path, is_packed: bool) -> Result<Opened> {
    let bytes: Bytes = match is_packed {
        // SAFETY: a pack's files are replaced only by renaming, so the mapped one does not change.
        true => Box::new(unsafe { Mmap::map(&File::open(path)?)? }),
        false => Box::new(fs::read(path)?),
    };
    Ok(Opened::try_new(bytes, |bytes| Lexicon::new(bytes))?)
}

impl Transferrer for Ecdict {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        let Some(opened) = self.0.as_ref().filter(|_| is_english(work)) else { return Ok(()) };
        choice::offer(
            work,
            glosses::english_in_context(opened.borrow_dependent(), work).into_iter(),
        )
    }
}
