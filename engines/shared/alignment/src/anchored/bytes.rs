//! Plain values and maps of them, as this machine's bytes.

use bytemuck::Pod;
use rustc_hash::FxHashMap;
use std::hash::Hash;

pub fn put(out: &mut Vec<u8>, value: impl Pod) {
    out.extend_from_slice(bytemuck::bytes_of(&value));
}

pub fn take<T: Pod>(bytes: &mut &[u8]) -> Option<T> {
    bytes.split_off(..size_of::<T>()).map(bytemuck::pod_read_unaligned)
}

pub fn put_map(out: &mut Vec<u8>, map: &FxHashMap<impl Pod, impl Pod>) {
    put(out, map.len() as u32);
    for (&key, &value) in map {
        put(out, key);
        put(out, value);
    }
}

pub fn take_map<K: Pod + Eq + Hash, V: Pod>(bytes: &mut &[u8]) -> Option<FxHashMap<K, V>> {
    let size = size_of::<K>() + size_of::<V>();
    let count = take::<u32>(bytes)? as usize;
    let entries = bytes.split_off(..count.checked_mul(size)?)?.chunks_exact(size);
    let entries = entries.map(|entry| entry.split_at(size_of::<K>()));
    Some(
        entries
            .map(|(key, value)| {
                (bytemuck::pod_read_unaligned(key), bytemuck::pod_read_unaligned(value))
            })
            .collect(),
    )
}
