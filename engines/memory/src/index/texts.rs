//! A shard's units: their texts, their atoms as numbers, and the tables that find them.

use super::file::Arrays;
use super::postings::{self, Postings};
use crate::text::{atoms, collapsed};
use bytemuck::{Pod, Zeroable, cast_slice};
use rustc_hash::FxHashMap;
use std::io;
use std::path::Path;
use weiyi_engine::support::extension::Unit;
use weiyi_tokens::{Key, Language};

/// A side with more is found only by an exact match.
pub const MAX_ATOMS: usize = 1000;
const MAX_BYTES: usize = u16::MAX as usize;
/// Follows each unit's atoms.
pub const END: u32 = u32::MAX;
/// Stands for an atom that the shard lacks.
pub const UNKNOWN: u32 = u32::MAX - 1;
/// An entry of the exact table has a hash above this many bits of a unit's place.
const PLACE_BITS: u32 = 20;
pub const MAX_UNITS: usize = 1 << PLACE_BITS;
const NO_DATE: i64 = i64::MIN;

const RECORDS: usize = 0;
const TEXT: usize = 1;
/// Each language then has these arrays, and those of its postings.
const EXACT: usize = 0;
const VOCABULARY: usize = 1;
const STARTS: usize = 2;
const ATOMS: usize = 3;
const POSTINGS: usize = 4;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Record {
    pub id: u64,
    date: i64,
    /// The edges of the Chinese, the English, and both again with markup.
    edges: [u64; 5],
    is_traditional: u64,
}

impl Record {
    pub fn date(&self) -> Option<i64> {
        Some(self.date).filter(|&date| date != NO_DATE)
    }

    pub fn is_traditional(&self) -> bool {
        self.is_traditional != 0
    }
}

pub struct Texts(Arrays);

/// All units' atoms in one language.
#[derive(Clone, Copy)]
pub struct Side<'a> {
    /// The atoms' keys, sorted. An atom's id is its place here.
    pub vocabulary: &'a [u64],
    /// Where each unit starts in `atoms`, and where the last ends.
    pub starts: &'a [u32],
    pub atoms: &'a [u32],
}

impl<'a> Side<'a> {
    pub fn id(&self, key: u64) -> u32 {
        self.vocabulary.binary_search(&key).map_or(UNKNOWN, |at| at as u32)
    }

    pub fn units(&self) -> usize {
        self.starts.len() - 1
    }

    /// How many atoms it has.
    pub fn size(&self) -> usize {
        self.atoms.len() - self.units()
    }

    pub fn of(&self, unit: usize) -> &'a [u32] {
        &self.atoms[self.starts[unit] as usize..self.starts[unit + 1] as usize - 1]
    }

    pub fn unit_at(&self, position: u32) -> usize {
        self.starts.partition_point(|&start| start <= position) - 1
    }
}

impl Texts {
    pub fn open(path: &Path) -> io::Result<Self> {
        Arrays::open(path).map(Texts)
    }

    pub fn write(path: &Path, units: &[Unit]) -> io::Result<()> {
        let mut text = String::new();
        let record = |unit: &Unit| {
            let mut edges = [text.len() as u64; 5];
            for (edge, part) in edges[1..].iter_mut().zip(parts(unit)) {
                text.push_str(part);
                *edge = text.len() as u64;
            }
            let (date, is_traditional) = (unit.date.unwrap_or(NO_DATE), unit.is_traditional.into());
            Record { id: unit.id, date, edges, is_traditional }
        };
        let records: Vec<_> = units.iter().map(record).collect();
        let sides =
            rayon::join(|| side(units, Language::Chinese), || side(units, Language::English));
        let own = sides.0.iter().chain(&sides.1).map(Vec::as_slice);
        let arrays: Vec<_> =
            [cast_slice(&records), text.as_bytes()].into_iter().chain(own).collect();
        Arrays::write(path, &arrays)
    }

    pub fn records(&self) -> &[Record] {
        self.0.get(RECORDS)
    }

    /// With `is_marked`, it is empty unless the unit has markup.
    pub fn text(&self, unit: usize, language: Language, is_marked: bool) -> &str {
        let edges = &self.records()[unit].edges[part(language, is_marked)..];
        str::from_utf8(&self.0.get(TEXT)[edges[0] as usize..edges[1] as usize]).unwrap_or_default()
    }

    pub fn side(&self, language: Language) -> Side<'_> {
        let first = first_array(language);
        let [starts, atoms] = [STARTS, ATOMS].map(|array| self.0.get(first + array));
        Side { vocabulary: self.0.get(first + VOCABULARY), starts, atoms }
    }

    pub fn postings(&self, language: Language) -> Postings<'_> {
        Postings::of(&self.0, first_array(language) + POSTINGS)
    }

    /// The units that have this very text, oldest first, and whether they have it with their markup.
    pub fn exact(&self, language: Language, text: &str) -> impl Iterator<Item = (usize, bool)> {
        let (text, table) = (collapsed(text), self.0.get::<u64>(first_array(language) + EXACT));
        let hash = Key::hash(&text) >> PLACE_BITS;
        let from = &table[table.partition_point(|entry| entry >> PLACE_BITS < hash)..];
        from.iter().take_while(move |&entry| entry >> PLACE_BITS == hash).filter_map(move |entry| {
            let unit = *entry as usize % MAX_UNITS;
            let is_same =
                |&is_marked: &bool| collapsed(self.text(unit, language, is_marked)) == text;
            Some((unit, [false, true].into_iter().find(is_same)?))
        })
    }
}

fn first_array(language: Language) -> usize {
    TEXT + 1 + language as usize * (POSTINGS + postings::ARRAYS)
}

fn part(language: Language, is_marked: bool) -> usize {
    language as usize + 2 * usize::from(is_marked)
}

fn parts(unit: &Unit) -> [&str; 4] {
    let marked = unit.marked.as_ref().map_or([""; 2], |both| both.each_ref().map(String::as_str));
    [&unit.chinese, &unit.english, marked[0], marked[1]]
}

fn side(units: &[Unit], language: Language) -> Vec<Vec<u8>> {
    let (mut exact, mut starts, mut ids) = (Vec::new(), vec![0], Vec::new());
    let mut seen = FxHashMap::default();
    for (at, unit) in units.iter().enumerate() {
        let texts = [false, true].map(|is_marked| parts(unit)[part(language, is_marked)]);
        let entry =
            |text: &&str| Key::hash(&collapsed(text)) >> PLACE_BITS << PLACE_BITS | at as u64;
        exact.extend(texts.iter().filter(|text| !text.is_empty()).map(entry));
        let own = if texts[0].len() <= MAX_BYTES { atoms(texts[0]) } else { Vec::new() };
        for atom in own.iter().filter(|_| own.len() <= MAX_ATOMS) {
            let next = seen.len() as u32;
            ids.push(*seen.entry(atom.key).or_insert(next));
        }
        ids.push(END);
        starts.push(ids.len() as u32);
    }
    exact.sort_unstable();
    exact.dedup();

    let mut sorted = Vec::from_iter(seen);
    sorted.sort_unstable();
    let mut places = vec![0; sorted.len()];
    sorted.iter().zip(0..).for_each(|(&(_, id), place)| places[id as usize] = place);
    ids.iter_mut().filter(|id| **id != END).for_each(|id| *id = places[*id as usize]);
    let vocabulary: Vec<u64> = sorted.into_iter().map(|own| own.0).collect();

    let postings = postings::build(Side { vocabulary: &vocabulary, starts: &starts, atoms: &ids });
    let own = [cast_slice(&exact), cast_slice(&vocabulary), cast_slice(&starts), cast_slice(&ids)];
    own.into_iter().map(<[u8]>::to_vec).chain(postings).collect()
}
