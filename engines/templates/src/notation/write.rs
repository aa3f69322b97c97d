//! Writes templates so that they read back the same.

use super::read::is_special;
use super::{Evidence, FIRST_LINE, FORMAT, Kind, Part, Template};
use std::fmt::{self, Display, Formatter, Write};
use weiyi_tokens::Language;

/// The first lines of a file, with the names of any language models beside it.
pub fn header(target: Language, models: [Option<String>; 2]) -> String {
    let code = target.sides(["zh", "en"])[1];
    let mut text = format!("{FIRST_LINE}format {FORMAT}\nto {code}\n");
    for (setting, name) in ["language-model", "background"].into_iter().zip(models) {
        name.map(|name| writeln!(text, "{setting} {}", Text(&name)));
    }
    text
}

/// A label, a word or a path, in quotes if it needs them.
struct Text<'a>(&'a str);

impl Display for Text<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        if !self.0.starts_with('#') && !self.0.contains(is_special) {
            return out.write_str(self.0);
        }
        write!(out, "\"{}\"", self.0.replace('\\', r"\\").replace('"', r#"\""#))
    }
}

fn write_side(parts: &[Part], out: &mut Formatter) -> fmt::Result {
    // How many children each open phrase still lacks.
    let mut lacking: Vec<usize> = Vec::new();
    for Part { label, kind } in parts {
        write!(out, "{}", Text(label))?;
        match kind {
            Kind::Word(word) if word.split(' ').all(|own| !own.contains(is_special)) => {
                write!(out, "({word})")?
            }
            Kind::Word(word) => write!(out, "({})", Text(word))?,
            Kind::Slot(number) => write!(out, ":{number}")?,
            Kind::Phrase(children) => {
                lacking.push(*children);
                out.write_char('(')?;
                continue;
            }
        }
        while let Some(count) = lacking.pop() {
            if count > 1 {
                lacking.push(count - 1);
                out.write_char(' ')?;
                break;
            }
            out.write_char(')')?;
        }
    }
    Ok(())
}

impl Template<'_> {
    /// The source and the target.
    pub fn sides(&self) -> [impl Display; 2] {
        struct Side<'a>(&'a [Part<'a>]);
        impl Display for Side<'_> {
            fn fmt(&self, out: &mut Formatter) -> fmt::Result {
                write_side(self.0, out)
            }
        }
        [Side(&self.source), Side(&self.target)]
    }
}

impl Display for Template<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let [source, target] = self.sides();
        write!(out, "{source} ⇔ {target}")?;
        let Evidence { count, of, ruled, agreed, lexical, bonus } = self.evidence;
        for (name, value) in [("count", count), ("of", of), ("ruled", ruled), ("agreed", agreed)] {
            (value > 0).then(|| write!(out, " {name}={value}")).transpose()?;
        }
        for (name, value) in [("lexical", lexical), ("bonus", bonus)] {
            (value != 0.0).then(|| write!(out, " {name}={value}")).transpose()?;
        }
        Ok(())
    }
}
