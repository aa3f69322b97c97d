//! Streams two files that translate each other line for line.

use super::Candidate;
use crate::streaming::lines::{LenientLines, Line};
use crate::{Cause, Error, Pair, is_han, rows, source};
use std::path::Path;

pub struct Parallel {
    /// In the order in which they were named.
    files: [LenientLines; 2],
    are_csv: [bool; 2],
    is_chinese_first: bool,
    lines_read: usize,
}

impl Parallel {
    pub fn open(one: &Path, other: &Path) -> Result<Self, Error> {
        if source::is_stdin(one) && source::is_stdin(other) {
            let message = "it cannot be both of two parallel files; name a file for one".into();
            return Err(Error::Content { name: "stdin".into(), line: None, message });
        }
        let open = || Ok::<_, Error>([LenientLines::open(one)?, LenientLines::open(other)?]);
        // Better now than after an hour of training.
        if !source::is_read_once(one) && !source::is_read_once(other) {
            compare_lengths(&mut open()?, 0)?;
        }
        let mut files = open()?;
        let is_chinese_first = chinese_share(&mut files[0])? >= chinese_share(&mut files[1])?;
        let are_csv = files.each_ref().map(|file| source::has_extension(file.name(), ".csv"));
        Ok(Parallel { files, are_csv, is_chinese_first, lines_read: 0 })
    }

    pub fn name(&self) -> String {
        format!("{} and {}", self.files[0].name(), self.files[1].name())
    }

    fn read_row(&mut self) -> Result<Option<Candidate>, Error> {
        let [one, other] = &mut self.files;
        if one.peek(0)?.is_none() || other.peek(0)?.is_none() {
            return compare_lengths(&mut self.files, self.lines_read).map(|()| None);
        }
        let lines = one.next().transpose()?.zip(other.next().transpose()?);
        self.lines_read += 1;
        Ok(lines.map(|(one, other)| self.candidate(one, other)))
    }

    fn candidate(&self, one: Line, other: Line) -> Candidate {
        let line = one.number;
        if one.is_blank() && other.is_blank() {
            return Err((line, Cause::Blank));
        }
        let (one, other) = one.content.zip(other.content).ok_or((line, Cause::LineTooLong))?;
        let segment = |text: String, is_csv: bool| {
            is_csv.then(|| rows::unquote(&text)).flatten().unwrap_or(text)
        };
        let (one, other) = (segment(one, self.are_csv[0]), segment(other, self.are_csv[1]));
        let (chinese, english) = if self.is_chinese_first { (one, other) } else { (other, one) };
        Ok(Pair { chinese, english, line })
    }
}

impl Iterator for Parallel {
    type Item = Result<Candidate, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.read_row().transpose()
    }
}

/// The share of a file's first lines that have Chinese.
fn chinese_share(file: &mut LenientLines) -> Result<f64, Error> {
    let sample = file.sample()?;
    let chinese = sample.iter().filter(|line| line.text().contains(is_han)).count();
    Ok(chinese as f64 / sample.len().max(1) as f64)
}

/// Reads both files to their ends. One may be longer only by blank lines, as editors leave them.
fn compare_lengths(files: &mut [LenientLines; 2], lines_read: usize) -> Result<(), Error> {
    let (mut lengths, mut last_filled) = ([lines_read; 2], 0);
    for (file, length) in files.iter_mut().zip(&mut lengths) {
        for line in file {
            let line = line?;
            *length = line.number;
            if !line.is_blank() {
                last_filled = last_filled.max(line.number);
            }
        }
    }
    let [one, other] = lengths;
    if last_filled <= one.min(other) {
        return Ok(());
    }
    let message = format!(
        "it has {one} line{}, but {} has {other}; parallel files must match line for line, so find \
         where they part, or give the pairs as one TSV file",
        if one == 1 { "" } else { "s" },
        files[1].name()
    );
    Err(Error::Content { name: files[0].name().into(), line: None, message })
}
