//! The files that `terms mine`, `terms train` and `terms extract --marked` read.

use crate::mining::markup::{Markup, Paragraph};
use std::path::{Path, PathBuf};
use weiyi_console::STANDARD;
use weiyi_console::input::{self, Input};
use weiyi_engine::Result;
use weiyi_engine::anyhow::ensure;
use weiyi_engine::support::text::Encoding;

/// A file is held whole, unpacked and in UTF-8.
const MAX_FILE_BYTES: usize = 256 << 20;

#[derive(clap::Args)]
pub struct Sources {
    /// Text, Markdown or HTML, in any encoding, gzipped or not; `-` is standard input
    #[arg(value_name = "FILE", default_value = STANDARD)]
    files: Vec<PathBuf>,

    /// How the files are marked up [default: by each one's extension, or else its start]
    #[arg(long, value_name = "KIND")]
    markup: Option<Markup>,

    /// The files' encoding [default: detected]
    #[arg(long, value_name = "E", value_parser = input::encoding)]
    encoding: Option<&'static Encoding>,
}

impl Sources {
    /// Files whose markup and encoding are to be detected.
    pub fn of(files: &[PathBuf]) -> Self {
        Sources { files: files.into(), markup: None, encoding: None }
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(PathBuf::as_path)
    }

    pub fn read(&self, path: &Path) -> Result<Vec<Paragraph>> {
        let Input { name, source, .. } = Input::open(path, "terms mine")?;
        let mut text = String::new();
        for (line, number) in weiyi_corpus::lines(source, &name, self.encoding).zip(1_u64..) {
            text.extend([&*line?, "\n"]);
            ensure!(
                text.len() <= MAX_FILE_BYTES,
                "{name}:{number}: the text passes the limit of {} MiB here; split the file",
                MAX_FILE_BYTES >> 20
            );
        }
        Ok(self.markup.unwrap_or_else(|| Markup::guess(&name, &text)).paragraphs(&text))
    }
}
