//! Moses's text tables: `source ||| target ||| scores ||| links ||| counts`, and beside them
//! `source ||| target ||| six probabilities of reordering`.

mod export;
mod import;

pub use export::export;
pub use import::import;

const SEPARATOR: &str = "|||";
/// What Moses's tokeniser writes for the characters that its formats use.
const ESCAPES: [(&str, &str); 8] = [
    ("&", "&amp;"),
    ("|", "&#124;"),
    ("<", "&lt;"),
    (">", "&gt;"),
    ("'", "&apos;"),
    ("\"", "&quot;"),
    ("[", "&#91;"),
    ("]", "&#93;"),
];

fn escape(text: &str) -> String {
    let replace = |text: String, (plain, escaped): &(&str, &str)| {
        if text.contains(plain) { text.replace(plain, escaped) } else { text }
    };
    ESCAPES.iter().fold(text.into(), replace)
}

fn unescape(word: &str) -> String {
    match word {
        "@-@" => "-".into(),
        _ if word.contains('&') => ESCAPES
            .iter()
            .rev()
            .fold(word.into(), |text, (plain, escaped)| text.replace(escaped, plain)),
        _ => word.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::table::Table;

    fn through(table: &str, reordering: Option<&str>) -> weiyi_engine::Result<[String; 2]> {
        let folder = tempfile::tempdir()?;
        let [text, moves, model] = ["t", "r", "m"].map(|name| folder.path().join(name));
        std::fs::write(&text, table)?;
        std::fs::write(&moves, reordering.unwrap_or_default())?;
        import(&text, reordering.map(|_| &*moves), &model, 1 << 20, &|_| {})?;
        let (mut phrases, mut orders) = (Vec::new(), Vec::new());
        export(&Table::open(&model)?, &mut phrases, &mut orders, &|_| {})?;
        Ok([phrases, orders].map(|bytes| {
            let text = String::from_utf8(bytes).unwrap();
            let mut lines: Vec<_> = text.lines().collect();
            lines.sort();
            lines.join("\n")
        }))
    }

    #[test]
    fn a_table_comes_out_as_it_went_in() {
        let table = "不 行 ||| won&apos;t do ||| 0.5 0.25 1 0.125 ||| 0-0 1-1 ||| 4 2 2\n\
                     甲 &#124; ||| A &#124; &amp;lt; ||| 1 1 1 1 ||| 0-0 1-1 ||| 1 1 1";
        let reordering = "不 行 ||| won&apos;t do ||| 0.0498 0.368 0.607 1 0.135 0.135";
        let [phrases, orders] = through(table, Some(reordering)).unwrap();
        assert_eq!((phrases.as_str(), orders.lines().next()), (table, Some(reordering)));
    }

    #[test]
    fn an_old_table_with_split_contractions_is_read() {
        let [phrases, _] = through("\n别 ||| don &apos;t ||| 1 1 1 0 2.718\n", None).unwrap();
        assert_eq!(phrases, "别 ||| don&apos;t ||| 1 1 1 3.46e-29 |||  ||| 0 0 0");
    }

    #[test]
    fn a_bad_line_is_named() {
        for (line, cause) in [
            ("猫 ||| cat", "three fields"),
            ("猫 ||| cat ||| 0.5 0.5", "4 scores"),
            ("猫 ||| cat ||| -1 -2 -1 -3", "no probability"),
            ("猫 ||| cat ||| 1 1 1 1 ||| 0-7", "link"),
            ("[X][X] 的 [X] ||| [X][X] [X] ||| 1 1 1 1", "hierarchical"),
        ] {
            let error =
                through(&format!("狗 ||| dog ||| 1 1 1 1\n{line}"), None).unwrap_err().to_string();
            assert!(error.contains("t:2: ") && error.contains(cause), "{error}");
        }
    }
}
