//! The count and the digest of each range of ids, kept so that an outline reads no unit.

use rusqlite::{Connection, OptionalExtension};
use std::collections::BTreeMap;
use weiyi_support::extension::Block;

const WIDTH: i64 = 256;

/// What a transaction has done to each block: the units that it added, and the sum of the hashes of
/// all that it wrote. A digest is the sum of those of every transaction.
#[derive(Default)]
pub struct Changes(BTreeMap<i64, (i32, i64)>);

impl Changes {
    /// `growth` is 1 for a new unit and −1 for one that went. `written` is all that was written for it.
    pub fn note(&mut self, id: i64, growth: i32, written: &[&str]) {
        let (added, sum) = self.0.entry(id / WIDTH).or_default();
        *added += growth;
        *sum = sum.wrapping_add(crate::identity::hash(id, written));
    }

    pub fn save(self, connection: &Connection) -> rusqlite::Result<()> {
        let mut read = connection.prepare("SELECT units, digest FROM blocks WHERE number = ?")?;
        let mut write = connection.prepare("REPLACE INTO blocks VALUES (?, ?, ?)")?;
        for (number, (added, sum)) in self.0 {
            let former = read.query_row([number], |row| <(u32, i64)>::try_from(row)).optional()?;
            let (units, digest) = former.unwrap_or_default();
            write.execute((
                number,
                units.saturating_add_signed(added),
                digest.wrapping_add(sum),
            ))?;
        }
        Ok(())
    }
}

pub fn read(connection: &Connection) -> rusqlite::Result<Vec<Block>> {
    let mut all = connection
        .prepare("SELECT number, units, digest FROM blocks WHERE units > 0 ORDER BY number")?;
    let blocks = all.query_map([], |row| {
        let (number, units, digest) = <(u32, u32, i64)>::try_from(row)?;
        let first = u64::from(number) * WIDTH as u64;
        Ok(Block { ids: [first, first + WIDTH as u64], units, digest: digest as u64 })
    })?;
    blocks.collect()
}

/// How many units a store holds.
pub fn count(connection: &Connection) -> rusqlite::Result<u64> {
    Ok(read(connection)?.iter().map(|block| u64::from(block.units)).sum())
}
