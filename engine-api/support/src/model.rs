//! The header that starts every compiled model.

/// One kind of model file, at the version that this code reads and writes.
///
/// The header is 24 bytes, which keeps a mapped body aligned: the magic `WEIYI\0\r\n`, the kind
/// padded with zeros to 12 bytes, and the version as a little-endian `u32`.
#[derive(Clone, Copy, Debug)]
pub struct Format {
    /// What the file holds, in at most 12 bytes.
    pub kind: &'static str,
    /// Raised whenever the body's layout changes.
    pub version: u32,
}

/// Why some bytes are not a model of the expected [`Format`].
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum ModelError {
    /// The magic is missing.
    #[error("it is not a Weiyi model; check the path")]
    NotAModel,
    /// It holds something else.
    #[error("it holds a `{found}` model where a `{expected}` model is needed; check the path")]
    WrongKind {
        /// The kind in the file.
        found: String,
        /// The kind asked for.
        expected: &'static str,
    },
    /// Another version of the code wrote it.
    #[error(
        "it has format version {found}, and this engine reads {expected}; use the engine that wrote it, or rebuild the model"
    )]
    WrongVersion {
        /// The version in the file.
        found: u32,
        /// The version asked for.
        expected: u32,
    },
    /// The header is sound, and the body is not.
    #[error("it is truncated or damaged; rebuild the model")]
    Damaged,
}

const MAGIC: &[u8; 8] = b"WEIYI\0\r\n";

impl Format {
    /// The bytes to write before the body.
    pub fn header(self) -> Vec<u8> {
        [&MAGIC[..], &self.padded_kind(), &self.version.to_le_bytes()].concat()
    }

    /// Checks the header of `file`, and returns what follows it.
    pub fn body(self, file: &[u8]) -> Result<&[u8], ModelError> {
        let rest = file.strip_prefix(MAGIC).ok_or(ModelError::NotAModel)?;
        let (kind, rest) = rest.split_first_chunk().ok_or(ModelError::Damaged)?;
        let (version, body) = rest.split_first_chunk().ok_or(ModelError::Damaged)?;
        if *kind != self.padded_kind() {
            let found = String::from_utf8_lossy(kind).trim_end_matches('\0').to_owned();
            return Err(ModelError::WrongKind { found, expected: self.kind });
        }
        match u32::from_le_bytes(*version) {
            found if found == self.version => Ok(body),
            found => Err(ModelError::WrongVersion { found, expected: self.version }),
        }
    }

    fn padded_kind(self) -> [u8; 12] {
        std::array::from_fn(|i| self.kind.as_bytes().get(i).copied().unwrap_or(0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_same_kind_and_version_opens() {
        let format = Format { kind: "words", version: 2 };
        let file = [format.header(), b"body".to_vec()].concat();
        assert_eq!(format.body(&file), Ok(&b"body"[..]));
        assert_eq!(format.body(b"plain text"), Err(ModelError::NotAModel));
        assert_eq!(format.body(&file[..15]), Err(ModelError::Damaged));
        assert_eq!(
            Format { version: 1, ..format }.body(&file),
            Err(ModelError::WrongVersion { found: 2, expected: 1 })
        );
        assert_eq!(
            Format { kind: "tags", ..format }.body(&file),
            Err(ModelError::WrongKind { found: "words".into(), expected: "tags" })
        );
    }
}
