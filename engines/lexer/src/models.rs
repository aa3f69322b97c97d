//! Where the lexer's statistics come from.

use flate2::read::DeflateDecoder;
use std::io;
use weiyi_engine::anyhow::{Context, anyhow};
use weiyi_engine::{Data, Result};
use weiyi_lexical::{Model, Seed};

/// The model's name in a pack.
const FILE_NAME: &str = "lexer.model";

#[repr(C, align(64))]
struct Aligned<T: ?Sized>(T);

static BUILT_IN: &Aligned<[u8]> =
    &Aligned(*include_bytes!(concat!(env!("OUT_DIR"), "/lexer.model")));
static SEED: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/seed.deflate"));

pub fn open(data: &Data) -> Result<Model> {
    let Some(path) = data.file(FILE_NAME) else { return Ok(Model::embedded(&BUILT_IN.0)?) };
    // A user may copy a new model over their own while it is in use.
    match data.is_folder() {
        true => Model::map(&path)
            .map_err(|error| anyhow!("{error} (for a pack, `weiyi data list` says how)")),
        false => Ok(Model::read(&path)?),
    }
}

/// What training starts from.
pub fn seed() -> Result<Seed> {
    Seed::parse(&io::read_to_string(DeflateDecoder::new(SEED))?)
        .context("the library is damaged; install Weiyi again")
}
