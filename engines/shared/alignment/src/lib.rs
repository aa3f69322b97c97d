//! Word alignment of Chinese-English pairs.
