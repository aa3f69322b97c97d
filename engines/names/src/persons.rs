//! Chinese and Japanese people's names.

use crate::generic::is_misread;
use crate::japanese;
use crate::kind::Kind;
use crate::name::{GUESSED, LISTED, Name, PERSON};
use crate::spelling::{self, capitalise};
use weiyi_chinese::{features, fold, is_han};
use weiyi_engine::{Engine, Host, Result, Transfer, Transferrer};

weiyi_engine::export! {
    /// Writes Chinese names in pinyin, by the readings that names have, and Japanese ones in Hepburn.
    ///
    /// It takes `nr`, `nr1`, `nr2` and `nrj`, and `nrf` for a Japanese name that it knows whole.
    /// Score: `guess`, a cost for each character, which is nothing for a surname with a given name.
    transferrer "person-names" => Persons,
}

const FAMILIAR: [(char, &str); 3] = [('老', "Lao"), ('小', "Xiao"), ('阿', "A")];
/// What follows a surname in place of a given name.
const UNNAMED: [&str; 4] = ["某", "某某", "氏", "姓"];
/// In characters: a surname of four and a given name of two.
const LONGEST: usize = 6;

pub struct Persons;

impl Engine for Persons {
    type Options = ();
    const SCORES: &[&str] = &["guess"];

    fn new((): (), _: &Host) -> Result<Self> {
        Ok(Persons)
    }
}

impl Transferrer for Persons {
    fn transfer(&self, work: &Transfer) -> Result<()> {
        let node = work.node();
        if !node.label().starts_with("nr") {
            return Ok(());
        }
        let name = fold(node.text());
        if name.chars().count() > LONGEST
            || !name.chars().all(is_han)
            || is_misread(node.label(), &name)
        {
            return Ok(());
        }
        let at = |cost| move |text| (text, cost);
        // Three characters may well be a Chinese name, as 高田明 is.
        let japanese = || japanese::known(&name).filter(|_| name.chars().count() > 3);
        let found = match node.label() {
            "nr" => (japanese().map(at(LISTED)))
                .or_else(|| familiar(&name).map(at(PERSON)))
                .or_else(|| full_name(&name, node.feature(features::SURNAME)).map(at(PERSON)))
                .or_else(|| surname(&name).map(at(GUESSED))),
            "nr1" => surname(&name).or_else(|| given(&name)).map(at(GUESSED)),
            "nr2" => given(&name).map(at(GUESSED)),
            "nrj" => (japanese::known(&name).map(at(LISTED)))
                .or_else(|| japanese::guessed(&name).map(at(GUESSED))),
            "nrf" => japanese().map(at(LISTED)),
            _ => None,
        };
        found.map_or(Ok(()), |(text, cost)| Name::new(&text).offer_guess(work, "nr", cost))
    }
}

fn surname(name: &str) -> Option<String> {
    Kind::Surname.get(name).map(capitalise)
}

fn given(name: &str) -> Option<String> {
    spelling::proper(name, Kind::Given)
}

/// As in 老王, or 王总 and 王老.
fn familiar(name: &str) -> Option<String> {
    let before = FAMILIAR.iter().find_map(|(prefix, english)| {
        Some(format!("{english} {}", surname(name.strip_prefix(*prefix)?)?))
    });
    before.or_else(|| Some(format!("Mr. {}", surname(name.strip_suffix(['总', '老'])?)?)))
}

/// A surname and a given name. Without the lexer's word for it, the longest surname is taken.
pub fn full_name(name: &str, marked_surname: Option<&str>) -> Option<String> {
    let name = fold(name);
    if name.chars().count() > LONGEST || surname(&name).is_some() {
        return None;
    }
    let fits = |&(family, rest): &(&str, &str)| {
        !family.is_empty() && (1..=2).contains(&rest.chars().count())
    };
    let marked = marked_surname.map(fold);
    let marked = marked.as_deref().and_then(|family| Some((family, name.strip_prefix(family)?)));
    let splits = name.char_indices().rev().map(|(at, _)| name.split_at(at));
    let listed = splits.filter(|(family, _)| Kind::Surname.has(family));
    let (family, rest) = marked.into_iter().chain(listed).find(fits)?;
    let family = surname(family).or_else(|| spelling::proper(family, Kind::Surname))?;
    if UNNAMED.contains(&rest) {
        return Some(family);
    }
    Some(format!("{family} {}", given(rest)?))
}
