//! Sorts more records than fit in memory.
