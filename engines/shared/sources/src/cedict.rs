//! CC-CEDICT's line format.

/// One reading of one word.
pub struct CedictEntry {
    /// The headword in traditional script.
    pub traditional: String,
    /// The headword in simplified script.
    pub simplified: String,
    /// Syllables with tone digits, apart by spaces. A proper noun's has capitals.
    pub pinyin: String,
    /// The text between slashes.
    pub senses: Vec<String>,
}

impl CedictEntry {
    /// Parses `傳統 传统 [chuan2 tong3] /sense/sense/`.
    pub fn parse(line: &str) -> Option<Self> {
        let (traditional, rest) = line.split_once(' ')?;
        let (simplified, rest) = rest.split_once(" [")?;
        let (pinyin, senses) = rest.split_once("] /")?;
        Some(CedictEntry {
            traditional: traditional.into(),
            simplified: simplified.into(),
            pinyin: pinyin.into(),
            senses: senses.split_terminator('/').map(String::from).collect(),
        })
    }

    /// Whether it is a name.
    pub fn is_proper(&self) -> bool {
        self.pinyin.starts_with(char::is_uppercase)
    }
}
