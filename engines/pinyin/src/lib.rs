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
/// A brand or a title, whose parts often mean something.
const DOUBTFUL_NAME: f64 = -5.0;
const ORDINARY_WORD: f64 = -15.0;
/// In characters, for anything but a person.
const MAX_NAME: usize = 5;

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
        let name_cost = match node.label() {
            "nr" | "nr1" | "nr2" | "nrf" | "nrj" => Some(OTHER_NAME),
            _ if sections.len() > MAX_NAME || node.children().len() > 0 => None,
            "ns" | "nsf" => Some(OTHER_NAME),
            "nz" => Some(DOUBTFUL_NAME),
            _ => None,
        };
        let person = (node.label() == "nr").then(|| self.person(node.text())).flatten();
        let spelt = match (person, name_cost) {
            (Some(person), _) => Some((person, PERSON)),
            (None, Some(cost)) => self.name(node.text()).map(|name| (name, cost)),
            (None, None) => self.spell(node.text()).map(|word| (word, ORDINARY_WORD)),
        };
        let Some((spelling, cost)) = spelt else { return Ok(()) };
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

    /// The dots of a foreign name become spaces.
    fn name(&self, name: &str) -> Option<String> {
        let parts = name
            .split(|c: char| "·・•‧".contains(c))
            .map(|part| Some(capitalise(&self.spell(part)?)));
        Some(parts.collect::<Option<Vec<_>>>()?.join(" "))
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
        check("米娅·托姆", "nrf", &["Miya Tuomu"]);
        check("A股", "n", &["Agu"]);
        check("USB", "nx", &[]);
    }
}
