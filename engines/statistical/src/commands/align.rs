//! `weiyi align`.
