//! Compiles the built-in model, and keeps the seed that it is made from for training.

mod glosses;
mod persons;
mod seed;
mod standard;
mod tags;
mod written;

use flate2::Compression;
use flate2::write::DeflateEncoder;
use std::io::Write;
use weiyi_lexical::Model;
use weiyi_sources::{Result, Sources, write_output};

fn main() -> Result<()> {
    let seed = seed::seed(&Sources::locate()?)?;
    let mut packed = DeflateEncoder::new(Vec::new(), Compression::default());
    packed.write_all(seed.to_string().as_bytes())?;
    write_output("seed.deflate", &packed.finish()?)?;
    write_output("lexer.model", &Model::from_seed(&seed).to_bytes())
}
