//! The engines' own index of the user's memories.
//!
//! A memory is cut into *shards*, each compiled once into the cache and then mapped. They shrink
//! towards its end, so a new unit costs only a small one.

mod cache;
mod completion;
mod file;
mod fluency;
mod links;
mod located;
mod matches;
mod occurrences;
mod postings;
#[cfg(test)]
mod tests;
mod texts;

pub use fluency::Fluency;
pub use located::Located;
pub use matches::{Exact, SLACK, percent};
pub use occurrences::{MAX_PHRASE_ATOMS, Occurrences};
pub use texts::MAX_ATOMS;

use cache::Cache;
use links::Links;
use std::ops::Range;
use std::path::{Path, PathBuf};
use texts::Texts;
use weiyi_engine::anyhow::{Context, ensure};
use weiyi_engine::support::extension::{
    Block, FindData, OutlineMemory, Progress, ReadMemory, Unit,
};
use weiyi_engine::{Data, Host, Result};
use weiyi_tokens::{Key, Language};

const MAX_SHARD_BLOCKS: usize = 512;
/// A memory of no more blocks is one shard.
const SMALL_BLOCKS: usize = 8;
/// A shard's size keeps this many of the leading bits of what is left.
const SIZE_BITS: u32 = 4;
const SAMPLE: usize = 100;
const MAX_IDS_A_READ: u64 = 1 << 14;
const NO_MEMORIES: &str =
    "translation memories are not offered here; use them with `weiyi translate`";

/// Some memories, in the user's order.
#[derive(Default)]
pub struct Memories {
    /// What to name to the host for each.
    stores: Vec<PathBuf>,
    pub shards: Vec<Shard>,
}

pub struct Shard {
    pub memory: usize,
    /// A hash of all that it holds.
    name: String,
    pub texts: Texts,
    pub links: Option<Links>,
}

impl Memories {
    /// Enough for a search.
    pub fn open(paths: &[PathBuf], host: &Host) -> Result<Self> {
        let mut memories = Memories::default();
        for (memory, path) in paths.iter().enumerate() {
            let outline = host.call::<OutlineMemory>(&OutlineMemory { memory: path.clone() })?;
            let (outline, cache) = (outline.context(NO_MEMORIES)?, Cache::new(host)?);
            for blocks in shards(outline.blocks.len()) {
                let done = blocks.start as f64 / outline.blocks.len() as f64;
                let blocks = &outline.blocks[blocks];
                let name = name_of(&format!("{blocks:?}"));
                let texts = cache.get(&format!("{name}.texts"), Texts::open, |file, _| {
                    let _bar = Bar::show(host, "indexing the memory", done);
                    Ok(Texts::write(file, &read(&outline.store, blocks, host)?)?)
                });
                let texts =
                    texts.with_context(|| format!("{}: cannot index it", path.display()))?;
                memories.shards.push(Shard { memory, name, texts, links: None });
            }
            memories.stores.push(outline.store);
        }
        Ok(memories)
    }

    /// With the links between their words, as the engines need them.
    pub fn open_aligned(paths: &[PathBuf], host: &Host) -> Result<Self> {
        let mut memories = Self::open(paths, host)?;
        for shard in &mut memories.shards {
            // The pack's lexer cuts other words.
            let pack = host.call::<FindData>(&FindData { value: Data::AUTO.into() })?;
            let name = name_of(&format!("{} {pack:?}", shard.name));
            let links = Cache::new(host)?.get(&format!("{name}.links"), Links::open, |file, _| {
                let bar = Bar::show(host, "aligning the memory", 0.0);
                Links::write(file, &shard.texts, host, &mut |done| bar.advance(done))
            });
            let path = paths[shard.memory].display();
            shard.links = Some(links.with_context(|| format!("{path}: cannot align it"))?);
        }
        Ok(memories)
    }

    /// The one with the most text in a language, which stands for them all.
    pub fn largest_shard(&self, language: Language) -> Option<&Shard> {
        let size = |shard: &&Shard| shard.texts.side(language).size();
        self.shards.iter().filter(|own| size(own) > 0).max_by_key(size)
    }

    /// Some examples from all over that shard.
    pub fn sample(&self, language: Language) -> impl Iterator<Item = Located<'_>> {
        self.largest_shard(language).into_iter().flat_map(|shard| {
            let units = shard.texts.records().len();
            (0..units).step_by(units.div_ceil(SAMPLE)).map(move |unit| Located { shard, unit })
        })
    }

    /// Whether their Chinese mostly has a space between Han and Latin text.
    pub fn spaces_scripts(&self) -> bool {
        self.sample(Language::Chinese).map(|own| own.pair().spacing()).sum::<i64>() > 0
    }

    /// A model of that shard's text.
    pub fn fluency(&self, language: Language, host: &Host) -> Result<Option<Fluency>> {
        let Some(shard) = self.largest_shard(language) else { return Ok(None) };
        let name = format!("{}.{}", shard.name, language.name().to_lowercase());
        let fluency = Cache::new(host)?.get(&name, Fluency::open, |file, scratch| {
            let _bar = Bar::show(host, "learning the memory's wording", 0.0);
            Fluency::write(file, scratch, &shard.texts, language)
        });
        fluency.map(Some).context("cannot learn the memory's wording")
    }

    /// An example with what the index lacks: its author and notes.
    pub fn unit(&self, example: Located, host: &Host) -> Result<Option<Unit>> {
        let (store, id) = (self.stores[example.memory()].clone(), example.record().id);
        Ok(host
            .call::<ReadMemory>(&ReadMemory { store, ids: [id, id + 1] })?
            .context(NO_MEMORIES)?
            .pop())
    }
}

/// The host's progress bar, which goes when this does.
struct Bar<'a> {
    host: &'a Host,
    stage: &'static str,
}

impl<'a> Bar<'a> {
    fn show(host: &'a Host, stage: &'static str, done: f64) -> Self {
        let bar = Bar { host, stage };
        bar.advance(done);
        bar
    }

    fn advance(&self, done: f64) {
        self.report(done.min(0.999));
    }

    fn report(&self, done: f64) {
        // Work goes on without a bar.
        let _ = self.host.call::<Progress>(&Progress { stage: self.stage.into(), done });
    }
}

impl Drop for Bar<'_> {
    fn drop(&mut self) {
        self.report(1.0);
    }
}

fn name_of(contents: &str) -> String {
    let versions = (file::FORMAT.version, env!("CARGO_PKG_VERSION"));
    format!("{:016x}", Key::hash(&format!("{versions:?} {contents}")))
}

/// The blocks of each shard. They depend on nothing but how many there are, so neither does a result.
fn shards(blocks: usize) -> Vec<Range<usize>> {
    let (mut all, mut done) = (Vec::new(), 0);
    // The last block is the one that grows.
    while blocks > SMALL_BLOCKS && done < blocks - 1 {
        let rest = blocks - 1 - done;
        let dropped = (rest.ilog2() + 1).saturating_sub(SIZE_BITS);
        let size = (rest >> dropped << dropped).min(MAX_SHARD_BLOCKS);
        all.push(done..done + size);
        done += size;
    }
    all.extend(Some(done..blocks).filter(|last| !last.is_empty()));
    all
}

fn read(store: &Path, blocks: &[Block], host: &Host) -> Result<Vec<Unit>> {
    let mut units = Vec::new();
    for page in blocks.chunk_by(|a, b| a.ids[0] / MAX_IDS_A_READ == b.ids[0] / MAX_IDS_A_READ) {
        let ids = [page[0].ids[0], page[page.len() - 1].ids[1]];
        let own = host.call::<ReadMemory>(&ReadMemory { store: store.into(), ids })?;
        // Another process may have added to the last block since.
        let count = page.iter().map(|block| block.units as usize).sum();
        units.extend(own.context(NO_MEMORIES)?.into_iter().take(count));
    }
    ensure!(units.len() <= texts::MAX_UNITS, "the host's blocks are too large");
    Ok(units)
}
