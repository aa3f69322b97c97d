//! A file of arrays that are read where they are mapped.
//!
//! After the model header come the number of arrays and each one's length in bytes, as `u64`, and
//! then the arrays, each padded to a multiple of eight bytes.

use bytemuck::Pod;
use memmap2::Mmap;
use std::fs::File;
use std::io::{self, Write};
use std::ops::Range;
use std::path::Path;
use weiyi_engine::support::AtomicFile;
use weiyi_engine::support::model::Format;

/// Raise the version with any change to how a file is laid out or what goes into it.
pub const FORMAT: Format = Format { kind: "examples", version: 2 };
const ALIGNMENT: usize = size_of::<u64>();

pub struct Arrays {
    map: Mmap,
    places: Vec<Range<usize>>,
}

impl Arrays {
    pub fn write(path: &Path, arrays: &[&[u8]]) -> io::Result<()> {
        let mut file = AtomicFile::create(path)?;
        let sizes = [arrays.len()].into_iter().chain(arrays.iter().map(|array| array.len()));
        file.write_all(&FORMAT.header())?;
        file.write_all(bytemuck::cast_slice(&sizes.map(|size| size as u64).collect::<Vec<_>>()))?;
        for array in arrays {
            file.write_all(array)?;
            file.write_all(&[0; ALIGNMENT][..array.len().wrapping_neg() % ALIGNMENT])?;
        }
        file.commit()
    }

    pub fn open(path: &Path) -> io::Result<Self> {
        let file = File::open(path)?;
        #[allow(unsafe_code)]
        // SAFETY: the cache's files are replaced only by renaming, and never written in place.
        let map = unsafe { Mmap::map(&file) }?;
        let places = places(&map).ok_or(io::ErrorKind::InvalidData)?;
        Ok(Arrays { map, places })
    }

    pub fn get<T: Pod>(&self, array: usize) -> &[T] {
        bytemuck::cast_slice(&self.map[self.places[array].clone()])
    }
}

fn places(file: &[u8]) -> Option<Vec<Range<usize>>> {
    let body = FORMAT.body(file).ok()?;
    let (&count, rest) = bytemuck::try_cast_slice::<_, u64>(body).ok()?.split_first()?;
    let sizes = rest.get(..count as usize)?;
    let mut end = file.len() - size_of_val(&rest[sizes.len()..]);
    let place = |&size: &u64| {
        let own = end..end.checked_add(size as usize)?;
        end = own.end.checked_next_multiple_of(ALIGNMENT)?;
        Some(own)
    };
    let places = sizes.iter().map(place).collect();
    if end == file.len() { places } else { None }
}
