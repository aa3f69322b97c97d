//! What a text is made of: enough to judge its language and its length.

use unicode_script::{Script, UnicodeScript};

#[derive(Default)]
pub struct Profile {
    pub han: usize,
    pub latin: usize,
    /// Letters of scripts that neither language uses. Greek is left out, since formulas do.
    pub foreign: usize,
    pub greek: usize,
    /// What stands between spaces.
    pub words: usize,
    /// Runs of Latin letters and digits, which count alike in both languages.
    pub runs: usize,
}

impl Profile {
    pub fn of(text: &str) -> Self {
        let mut profile = Profile::default();
        let (mut in_word, mut in_run) = (false, false);
        for c in text.chars() {
            let mut is_latin = c.is_ascii_alphabetic();
            match c {
                '\0'..='\x7F' | '‘'..='”' | '、' | '。' | '，' => {}
                '\u{4E00}'..='\u{9FFF}' => profile.han += 1,
                _ if !c.is_alphabetic() => {}
                _ => match c.script() {
                    Script::Han => profile.han += 1,
                    Script::Latin => is_latin = true,
                    Script::Greek => profile.greek += 1,
                    Script::Common | Script::Inherited | Script::Bopomofo => {}
                    _ => profile.foreign += 1,
                },
            }
            let (is_word, is_run) = (c != ' ', is_latin | c.is_ascii_digit());
            profile.latin += usize::from(is_latin);
            profile.words += usize::from(is_word & !in_word);
            profile.runs += usize::from(is_run & !in_run);
            (in_word, in_run) = (is_word, is_run);
        }
        profile
    }
}
