//! Romanises what no other engine knows.

use crate::kind::Kind;
use crate::name::{GUESSED, PERSON};
use crate::{persons, spelling};
use weiyi_chinese::fold_char;
use weiyi_engine::{Class, Engine, Host, Result, Transfer, Transferrer};

weiyi_engine::export! {
    /// Spells Han characters in pinyin, without tones. Put it after the dictionaries.
    ///
    /// A node labelled as a person (`nr`) that starts with a surname comes out as `Li Wenxiu`, and
    /// other names get a capital. Score: `guess`, a cost for each character that is higher for
    /// anything but a name, so that a path of dictionary words wins where there is one.
    transferrer "pinyin" => Pinyin,
}

/// A brand or a title, whose parts often mean something.
const DOUBTFUL_NAME: f64 = -5.0;
const ORDINARY_WORD: f64 = -15.0;
/// In characters, for anything but a person.
const MAX_NAME: usize = 5;

pub struct Pinyin;

impl Engine for Pinyin {
    type Options = ();
    const SCORES: &[&str] = &["guess"];

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Pinyin)
    }
}

impl Transferrer for Pinyin {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        let node = work.node();
        let sections = &work.sections()[node.span().range()];
        let is_phrase = node.children().len() > 0 && !node.label().starts_with('n');
        if is_phrase || sections.iter().all(|section| section.class != Class::Han) {
            return Ok(());
        }
        let as_name = match node.label() {
            "nr" | "nr1" | "nr2" | "nrf" | "nrj" => Some((Kind::Given, GUESSED)),
            _ if sections.len() > MAX_NAME || node.children().len() > 0 => None,
            "ns" | "nsf" => Some((Kind::Place, GUESSED)),
            "nz" => Some((Kind::Given, DOUBTFUL_NAME)),
            _ => None,
        };
        let person = (node.label() == "nr").then(|| persons::full_name(node.text(), None));
        let spelt = match (person.flatten(), as_name) {
            (Some(person), _) => Some((person, PERSON)),
            (None, Some((kind, cost))) => name(node.text(), kind).map(|name| (name, cost)),
            (None, None) => spelling::plain(node.text()).map(|word| (word, ORDINARY_WORD)),
        };
        let Some((spelling, cost)) = spelt else { return Ok(()) };
        work.offer(work.word(&spelling).score("guess", cost * sections.len() as f64))
    }
}

/// The dots of a foreign name become spaces.
fn name(name: &str, kind: Kind) -> Option<String> {
    let parts = name.split(|c| fold_char(c) == '·').map(|part| spelling::proper(part, kind));
    Some(parts.collect::<Option<Vec<_>>>()?.join(" "))
}
