//! `jieba-peer cut|tag FILE` prints words as `weiyi segment` does. `cut` runs without jieba's HMM,
//! and `tag` with it. With a third argument it prints only the seconds spent in jieba's calls.

use jieba_rs::Jieba;
use std::fs::{self, File};
use std::hint::black_box;
use std::io::{self, BufRead, BufReader, BufWriter, Write};
use std::time::Instant;

fn main() -> io::Result<()> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [mode, path, rest @ ..] = &arguments[..] else {
        return Err(io::Error::other("usage: jieba-peer cut|tag FILE [time]"));
    };
    let (jieba, tags) = (Jieba::new(), mode == "tag");
    // Its tables are built at their first use.
    black_box(jieba.tag("邱慕岚来了", tags));
    let mut out = BufWriter::with_capacity(64 << 10, io::stdout().lock());
    if !rest.is_empty() {
        let text = fs::read_to_string(path)?;
        let (lines, started) = (Vec::from_iter(text.lines()), Instant::now());
        for line in lines {
            match tags {
                true => drop(black_box(jieba.tag(line, true))),
                false => drop(black_box(jieba.cut(line, false))),
            }
        }
        return writeln!(out, "{}", started.elapsed().as_secs_f64());
    }
    for line in BufReader::with_capacity(64 << 10, File::open(path)?).lines() {
        let mut write =
            |parts: &[&str]| parts.iter().try_for_each(|part| out.write_all(part.as_bytes()));
        match tags {
            true => jieba
                .tag(&line?, true)
                .iter()
                .try_for_each(|own| write(&[own.word, "/", own.tag, " "]))?,
            false => jieba.cut(&line?, false).iter().try_for_each(|own| write(&[own.word, " "]))?,
        }
        write(&["\n"])?;
    }
    out.flush()
}
