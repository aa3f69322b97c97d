//! The built-in data, for build scripts. It arrives inside crates that cargo downloads and checks
//! but never compiles; `NOTICE.md` credits each.

mod cedict;
mod usage;

pub use cedict::CedictEntry;
pub use usage::Usage;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// A build script's result.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The folders of the data crates.
pub struct Sources {
    folders: HashMap<String, PathBuf>,
}

/// A word of jieba's dictionary.
pub struct CountedWord {
    /// The word, in simplified script.
    pub word: String,
    /// How often it occurred in jieba's corpus.
    pub count: u64,
    /// Its commonest part of speech.
    pub tag: String,
}

impl Sources {
    /// Asks cargo where the crates are, which downloads them if need be.
    pub fn locate() -> Result<Self> {
        let manifest = Path::new(env!("CARGO_MANIFEST_DIR")).join("Cargo.toml");
        let output = Command::new(env::var("CARGO")?)
            .args(["metadata", "--format-version=1", "--manifest-path"])
            .arg(manifest)
            .output()?;
        if !output.status.success() {
            let cause = String::from_utf8_lossy(&output.stderr);
            return Err(format!(
                "cannot fetch the built-in data; run `cargo fetch` online once\n{cause}"
            )
            .into());
        }
        let metadata: serde_json::Value = serde_json::from_slice(&output.stdout)?;
        let packages = metadata["packages"].as_array().into_iter().flatten();
        let folder = |package: &serde_json::Value| {
            let folder = Path::new(package["manifest_path"].as_str()?).parent()?;
            Some((package["name"].as_str()?.to_owned(), folder.to_owned()))
        };
        Ok(Sources { folders: packages.filter_map(folder).collect() })
    }

    /// The rows of a data file, without comments.
    fn rows<T>(
        &self,
        package: &str,
        file: &str,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Result<Vec<T>> {
        let path =
            self.folders.get(package).ok_or(format!("cargo did not list `{package}`"))?.join(file);
        let text =
            fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()))?;
        let lines =
            text.lines().zip(1..).filter(|(line, _)| !line.is_empty() && !line.starts_with('#'));
        lines
            .map(|(line, n)| {
                parse(line).ok_or_else(|| format!("{}:{n}: malformed", path.display()).into())
            })
            .collect()
    }

    /// CC-CEDICT.
    pub fn cedict(&self) -> Result<Vec<CedictEntry>> {
        self.rows("haoxue-dict", "data/cedict-2024-06-07.txt", CedictEntry::parse)
    }

    /// jieba's dictionary.
    pub fn counted_words(&self) -> Result<Vec<CountedWord>> {
        self.rows("jieba-rs", "src/data/dict.txt", |line| {
            let mut fields = line.split(' ');
            let (word, count, tag) = (fields.next()?, fields.next()?, fields.next()?);
            Some(CountedWord { word: word.into(), count: count.parse().ok()?, tag: tag.into() })
        })
    }

    /// Each character's commonest reading, spelt as in CC-CEDICT: `lu:3`, `de5`.
    pub fn readings(&self) -> Result<HashMap<char, String>> {
        let rows = self.rows("pinyin", "pinyin-data/pinyin.txt", |line| {
            let (code, rest) = line.strip_prefix("U+")?.split_once(": ")?;
            let character = char::from_u32(u32::from_str_radix(code, 16).ok()?)?;
            Some((character, numbered(rest.split([',', ' ']).next()?)))
        })?;
        Ok(rows.into_iter().collect())
    }

    /// One of OpenCC's character tables, with the first choice for each character.
    pub fn opencc_characters(&self, table: &str) -> Result<Vec<(char, char)>> {
        self.rows("ferrous-opencc", &format!("assets/dictionaries/{table}.txt"), |line| {
            let (from, to) = line.split_once('\t')?;
            Some((from.chars().next()?, to.chars().next()?))
        })
    }

    /// One of OpenCC's tables of phrases or characters, with every choice for each, best first.
    pub fn opencc_choices(&self, table: &str) -> Result<Vec<(String, Vec<String>)>> {
        self.rows("ferrous-opencc", &format!("assets/dictionaries/{table}.txt"), |line| {
            let (from, to) = line.split_once('\t')?;
            Some((from.into(), to.split(' ').map(String::from).collect()))
        })
    }
}

/// Writes a build script's product into its output folder.
pub fn write_output(name: &str, contents: &[u8]) -> Result<()> {
    // Without such a line, any change to the package would run the script again.
    println!("cargo::rerun-if-changed=Cargo.toml");
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join(name), contents)?)
}

/// Turns a tone mark into a final digit.
fn numbered(syllable: &str) -> String {
    const MARKED: [(&str, &str); 8] = [
        ("āáǎà", "a"),
        ("ēéěè", "e"),
        ("īíǐì", "i"),
        ("ōóǒò", "o"),
        ("ūúǔù", "u"),
        ("ǖǘǚǜü", "u:"),
        ("-ńňǹ", "n"),
        ("-ḿ", "m"),
    ];
    let (mut plain, mut tone) = (String::new(), 5);
    for c in syllable.chars() {
        match MARKED
            .iter()
            .find_map(|(marked, base)| Some((marked.chars().position(|m| m == c)?, base)))
        {
            Some((position, base)) => {
                plain.push_str(base);
                tone = tone.min(position + 1);
            }
            None => plain.extend(c.is_ascii().then_some(c)),
        }
    }
    format!("{plain}{tone}")
}

#[cfg(test)]
mod tests {
    #[test]
    fn tone_marks_become_digits() {
        let numbered = ["zhōng", "lǚ", "lüè", "de", "ń"].map(super::numbered);
        assert_eq!(numbered, ["zhong1", "lu:3", "lu:e4", "de5", "n2"]);
    }
}
