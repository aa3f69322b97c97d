//! Engines that choose among other engines' nodes, in any language.

mod beam;
mod concatenate;
mod lattice;
mod soft_fail;
