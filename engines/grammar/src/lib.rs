//! Rule-based analysis and transfer (Liu 2004 §7.6.2): context-free rules with feature unification.

mod command;
mod forest;
mod parser;
mod rules;
mod selectors;
mod template;
mod transfer;

#[cfg(test)]
mod tests;
