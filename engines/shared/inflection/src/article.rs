//! The choice between a and an, which goes by sound.

const SILENT_H: [&str; 5] = ["hour", "honest", "honor", "honour", "heir"];
const GLIDES: [&str; 15] = [
    "eu", "ewe", "uni", "use", "usa", "usu", "uti", "ura", "uri", "uro", "ubi", "ute", "uto", "uk",
    "unanim",
];
/// These are un- before a vowel, and no glide.
const NEGATIONS: [&str; 3] = ["unim", "unin", "unid"];
/// Abbreviations that are said as words.
const ACRONYMS: [&str; 8] = ["NATO", "NASA", "FIFA", "SARS", "LAN", "RAM", "ROM", "SIM"];

/// Whether text starts with a vowel sound.
pub fn takes_an(text: &str) -> bool {
    let word = text.split(|c: char| !c.is_alphanumeric() && c != ',').next().unwrap_or_default();
    let digits = word.chars().take_while(|c| c.is_ascii_digit() || *c == ',');
    let digits: String = digits.filter(char::is_ascii_digit).collect();
    if !digits.is_empty() {
        let is_teen = digits.starts_with("11") || digits.starts_with("18");
        return digits.starts_with('8') || (is_teen && digits.len() % 3 == 2);
    }
    let capitals = word.chars().take_while(char::is_ascii_uppercase).count();
    if (capitals > 1 || word.len() == 1) && capitals < 5 && !ACRONYMS.contains(&word) {
        return word
            .starts_with(|letter: char| "AEFHILMNORSX".contains(letter.to_ascii_uppercase()));
    }
    let word = word.to_lowercase();
    let starts = |starts: &[&str]| starts.iter().any(|start| word.starts_with(start));
    let glides = (starts(&GLIDES) && !starts(&NEGATIONS)) || ["one", "once"].contains(&&*word);
    starts(&SILENT_H) || (word.starts_with(['a', 'e', 'i', 'o', 'u']) && !glides)
}
