//! Romanises what no dictionary knows.

use weiyi_engine::{Class, Engine, Host, Result, Transfer, Transferrer};
use weiyi_lexicon::Lexicon;

weiyi_engine::export! {
    /// Spells Han characters in pinyin, without tones. Put it after the dictionaries.
    ///
    /// A node labelled as a person (`nr`) that starts with a surname comes out as `Li Wenxiu`, and
    /// other names get a capital. Score: `guess`, a cost for each character that is higher for
    /// anything but a name, so that a path of dictionary words wins where there is one.
    transferrer "pinyin" => Pinyin,
}

static READINGS: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/readings.bin"));

const PERSON: f64 = 0.0;
const OTHER_NAME: f64 = -2.0;
const ORDINARY_WORD: f64 = -15.0;

struct Pinyin(Lexicon<'static>);

impl Engine for Pinyin {
    type Options = ();
    const SCORES: &[&str] = &["guess"];

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Pinyin(Lexicon::new(READINGS)?))
    }
}

impl Transferrer for Pinyin {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        let node = work.node();
        let sections = &work.sections()[node.span().range()];
        if sections.iter().all(|section| section.class != Class::Han) {
            return Ok(());
        }
        let is_name = match node.label() {
            "nr" | "nr1" | "nr2" | "nrf" | "nrj" => true,
            "ns" | "nsf" | "nz" => sections.len() <= 5 && node.children().len() == 0,
            _ => false,
        };
        let person = (node.label() == "nr").then(|| self.person(node.text())).flatten();
        let (spelling, cost) = match (person, self.spell(node.text())) {
            (Some(person), _) => (person, PERSON),
            (None, Some(name)) if is_name => (capitalise(&name), OTHER_NAME),
            (None, Some(word)) => (word, ORDINARY_WORD),
            (None, None) => return Ok(()),
        };
        work.offer(work.word(&spelling).score("guess", cost * sections.len() as f64))
    }
}

impl Pinyin {
    fn person(&self, name: &str) -> Option<String> {
        let surnames = self
            .0
            .prefixes(name)
            .filter_map(|(length, entry)| Some((entry.text.split_once(' ')?.1, &name[length..])));
        let (surname, given) =
            surnames.filter(|(_, given)| (1..=2).contains(&given.chars().count())).last()?;
        Some(format!("{} {}", capitalise(surname), capitalise(&self.spell(given)?)))
    }

    fn spell(&self, word: &str) -> Option<String> {
        let mut spelling = String::new();
        // Variation selectors are not letters.
        for character in word.matches(char::is_alphabetic) {
            if character.is_ascii() {
                spelling.push_str(character);
                continue;
            }
            let syllable =
                self.0.get(character)?.text.split(' ').next().filter(|s| !s.is_empty())?;
            if !spelling.is_empty() && syllable.starts_with(['a', 'e', 'o']) {
                spelling.push('\'');
            }
            spelling.push_str(syllable);
        }
        Some(spelling).filter(|spelling| !spelling.is_empty())
    }
}

fn capitalise(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use weiyi_testkit::{Sentence, transferrer};

    #[track_caller]
    fn check(word: &str, label: &str, expected: &[&str]) {
        let sentence = Sentence::new(word).with(word, label);
        assert_eq!(sentence.transfer(&transferrer::<Pinyin>("").unwrap(), word).unwrap(), expected);
    }

    #[test]
    fn words_and_names() {
        check("犇", "x", &["ben"]);
        check("𠀀", "x", &["he"]);
        check("绿安", "ns", &["Lü'an"]);
        check("曾文秀", "nr", &["Zeng Wenxiu"]);
        check("歐陽明", "nr", &["Ouyang Ming"]);
        check("A股", "n", &["Agu"]);
        check("USB", "nx", &[]);
    }
}
