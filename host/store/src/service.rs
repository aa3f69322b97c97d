//! The extensions through which engines read memories and lessons.

use crate::{Error, ProgressSink, Result, Store, lessons, open_memory};
use std::path::Path;
use weiyi_support::extension::{
    Answer, Extension, MemoryOutline, OutlineMemory, ReadLessons, ReadMemory, Unit,
};

const MAX_IDS: u64 = 65_536;

/// Answers [`OutlineMemory`], [`ReadMemory`] and [`ReadLessons`]. `home` is the data folder.
pub fn answer(home: &Path, progress: ProgressSink<'_>, id: &str, request: &[u8]) -> Answer {
    let outline = |OutlineMemory { memory }| {
        let store = open_memory(&std::path::absolute(&memory).unwrap_or(memory), home, progress)?;
        Ok::<_, Error>(MemoryOutline { blocks: store.blocks()?, store: store.path().into() })
    };
    OutlineMemory::answer(id, request, |request| {
        outline(request).map_err(|error| error.to_string())
    })
    .or_else(|| {
        ReadMemory::answer(id, request, |request| read(request).map_err(|error| error.to_string()))
    })
    .or_else(|| {
        ReadLessons::answer(id, request, |ReadLessons { store, after }| {
            lessons::page(&store, after).map_err(|error| error.to_string())
        })
    })
}

fn read(ReadMemory { store, ids: [first, end] }: ReadMemory) -> Result<Vec<Unit>> {
    if end.saturating_sub(first) > MAX_IDS {
        return Err(Error::at(
            &store,
            format!("an engine asked for over {MAX_IDS} units at once; tell its author"),
        ));
    }
    Store::open(&store)?.units(first..end)
}
