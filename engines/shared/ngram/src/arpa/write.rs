//! Writes an ARPA file.

use crate::Model;
use std::io::{self, BufWriter, Write};

impl Model {
    /// Writes it in the ARPA format, with enough digits to read back the very same model.
    pub fn write_arpa(&self, out: impl Write) -> io::Result<()> {
        let mut out = BufWriter::with_capacity(64 << 10, out);
        writeln!(out, "\\data\\")?;
        for (length, count) in (1..).zip(self.counts()) {
            writeln!(out, "ngram {length}={count}")?;
        }
        for length in 1..=self.order() {
            writeln!(out, "\n\\{length}-grams:")?;
            for entry in self.entries(length) {
                write!(out, "{}", entry.probability)?;
                let mut separator: &[u8] = b"\t";
                for &word in entry.gram.words()[..length].iter().rev() {
                    out.write_all(std::mem::replace(&mut separator, b" "))?;
                    out.write_all(self.spelling(word).ok_or(io::ErrorKind::InvalidData)?)?;
                }
                match entry.backoff {
                    0.0 => writeln!(out)?,
                    backoff => writeln!(out, "\t{backoff}")?,
                }
            }
        }
        writeln!(out, "\n\\end\\")?;
        out.flush()
    }
}
