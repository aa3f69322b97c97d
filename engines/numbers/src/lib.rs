//! Chinese numbers, dates and times, read for their value and written in English.

mod amount;
mod decimal;
mod expression;
mod numerals;
mod recognizer;
