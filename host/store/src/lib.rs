//! The user's store of translation memories.
