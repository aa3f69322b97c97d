//! Puts the names of people, places and organisations into English, and romanises the rest.

mod commands;
mod companies;
mod foreign;
mod generic;
mod japanese;
mod kind;
mod model;
mod name;
mod organisations;
mod pattern;
mod persons;
mod pinyin;
mod places;
mod spelling;
mod table;
#[cfg(test)]
mod tests;
mod wording;
