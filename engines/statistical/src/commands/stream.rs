//! A command's output that is too large to build in memory.

use flate2::Compression;
use flate2::write::GzEncoder;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use weiyi_console::output::Output;
use weiyi_engine::{Result, anyhow};

/// Has `fill` write a file that is not `input`, gzipped if its name says so.
pub fn write<T>(
    path: &Path,
    input: &Path,
    fill: impl FnOnce(&mut dyn Write) -> Result<T>,
) -> Result<T> {
    let mut stream = Stream { output: Output::open(path, [input])?, failure: None };
    let run = |stream: &mut Stream| {
        if is_gzipped(path) {
            let mut buffer = BufWriter::new(GzEncoder::new(stream, Compression::fast()));
            let result = fill(&mut buffer)?;
            buffer.into_inner().map_err(|error| error.into_error())?.try_finish()?;
            return Ok(result);
        }
        let mut buffer = BufWriter::with_capacity(1 << 16, stream);
        let result = fill(&mut buffer)?;
        buffer.flush()?;
        Ok(result)
    };
    let result =
        run(&mut stream).map_err(|error: anyhow::Error| stream.failure.take().unwrap_or(error))?;
    stream.output.finish().map(|()| result)
}

pub fn is_gzipped(path: &Path) -> bool {
    path.extension().is_some_and(|end| end.eq_ignore_ascii_case("gz"))
}

struct Stream {
    output: Output,
    /// Kept whole, since it names the file and the cure.
    failure: Option<anyhow::Error>,
}

impl Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.output.write(bytes).map(|()| bytes.len()).map_err(|error| {
            self.failure.get_or_insert(error);
            io::ErrorKind::Other.into()
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
