//! Numbers, money, dates and times, read for their value and written in Chinese or English.
//!
//! Readers and writers meet only in the features that [`expression`] describes.

mod calendar;
mod currency;
mod decimal;
mod digits;
mod expression;
mod features;
mod read_chinese;
mod read_english;
mod reign;
#[cfg(test)]
mod tests;
mod unit;
mod word;
mod write_chinese;
mod write_english;
