//! Chinese numbers, dates and times, read for their value and written in English.

mod amount;
mod calendar;
mod decimal;
mod expression;
mod numerals;
mod quantity;
mod recognizer;
