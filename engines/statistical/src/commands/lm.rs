//! `weiyi lm`.
