//! Finds bilingual terms (Huang 2017, chapter 4), and writes them as glossaries.

mod commands;
mod crawling;
mod extraction;
mod maxent;
mod mining;
mod output;
mod rules;
mod spotting;
