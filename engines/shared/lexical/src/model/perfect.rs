//! Gives each of a fixed set of keys a slot of its own, without a branch.
//!
//! A text's lookups are then independent loads that the processor overlaps, where each step down a
//! trie would wait for the last and end in a mispredicted jump. The method is hash and displace
//! (Belazzougui, Botelho and Dietzfelbinger 2009).

const KEYS_PER_BUCKET: usize = 4;

/// Extends a hash by one more value. Model files depend on it.
#[inline(always)]
pub(crate) fn mix(hash: u64, value: u32) -> u64 {
    (hash.rotate_left(29) ^ u64::from(value)).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

/// The slot of a key that was placed, and some slot for any other.
#[inline(always)]
pub(crate) fn slot_of(hash: u64, pilots: &[u16], slots: usize) -> usize {
    displaced(hash, pilots[scale(hash, pilots.len())], slots)
}

/// Replaces each hash's slot, and starts loading it. The tables outgrow the cache, so nearly all the
/// time of a lookup is waiting, and this does the waiting for many at once.
#[inline(always)]
pub(crate) fn locate<T>(probes: &mut [(u64, usize)], pilots: &[u16], slots: &[T]) {
    probes.iter().for_each(|&(hash, _)| prefetch(pilots, scale(hash, pilots.len())));
    for (hash, slot) in probes {
        *slot = slot_of(*hash, pilots, slots.len());
        prefetch(slots, *slot);
    }
}

/// Asks for an item to be brought into the cache.
#[inline(always)]
#[allow(unsafe_code, unused_variables)]
pub(crate) fn prefetch<T>(table: &[T], at: usize) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch is a hint that cannot fault, and every x86-64 processor has it.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(table.as_ptr().wrapping_add(at).cast());
    }
}

#[inline(always)]
fn displaced(hash: u64, pilot: u16, slots: usize) -> usize {
    scale(mix(hash, pilot.into()), slots)
}

#[inline(always)]
fn scale(hash: u64, length: usize) -> usize {
    ((u128::from(hash) * length as u128) >> 64) as usize
}

/// Lays out values by their hashes, which must differ. Returns the pilots and the slots.
pub(crate) fn place<T: Copy>(items: &[(u64, T)], empty: T) -> (Vec<u16>, Vec<T>) {
    let bucket_count = items.len() / KEYS_PER_BUCKET + 1;
    let mut hashes: Vec<_> = items.iter().map(|item| item.0).collect();
    hashes.sort_unstable();
    hashes.dedup();
    let mut buckets: Vec<_> =
        hashes.chunk_by(|&a, &b| scale(a, bucket_count) == scale(b, bucket_count)).collect();
    // The large ones go first, while there is room.
    buckets.sort_by_key(|bucket| usize::MAX - bucket.len());

    let mut size = items.len() + items.len() / 16 + 8;
    let pilots = loop {
        match find_pilots(&buckets, bucket_count, size) {
            Some(pilots) => break pilots,
            None => size += size / 8,
        }
    };
    let mut slots = vec![empty; size];
    for &(hash, value) in items {
        slots[slot_of(hash, &pilots, size)] = value;
    }
    (pilots, slots)
}

fn find_pilots(buckets: &[&[u64]], bucket_count: usize, size: usize) -> Option<Vec<u16>> {
    let (mut pilots, mut taken, mut claimed) = (vec![0; bucket_count], vec![false; size], vec![]);
    for bucket in buckets {
        pilots[scale(bucket[0], bucket_count)] = (0..=u16::MAX).find(|&pilot| {
            claimed.clear();
            bucket.iter().map(|&hash| displaced(hash, pilot, size)).all(|slot| {
                let is_free = !taken[slot] && !claimed.contains(&slot);
                claimed.push(slot);
                is_free
            })
        })?;
        claimed.iter().for_each(|&slot| taken[slot] = true);
    }
    Some(pilots)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_key_finds_its_value() {
        for count in [0, 1, 2, 7, 100, 20_000] {
            let items: Vec<_> = (0..count).map(|n| (mix(mix(1, n / 50), n % 50), n)).collect();
            let (pilots, slots) = place(&items, u32::MAX);
            assert!(items.iter().all(|&(hash, n)| slots[slot_of(hash, &pilots, slots.len())] == n));
            assert!(slot_of(u64::MAX, &pilots, slots.len()) < slots.len());
        }
    }
}
