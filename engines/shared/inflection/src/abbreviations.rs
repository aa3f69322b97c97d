//! The words that are written with a full stop. Sentences and tokens must agree on them.

use std::collections::HashMap;
use std::sync::LazyLock;

const LEADING: &str = "Mr Mrs Ms Messrs Mme Dr Drs Prof Rev Fr Hon Pres Gov Govs Sen Sens Rep Reps \
    Gen Lt Col Maj Capt Cmdr Adm Brig Sgt Cpl Pvt Pfc Spc Det Insp Supt Const Atty Amb Asst Cllr \
    Mt Ft vs v cf viz approx";
const NUMBERING: &str = "No Nos no Fig Figs fig Vol vol Art Sec Ch ch Eq Ref Ext ext Tel pp p";
const TRAILING: &str = "Inc Ltd Co Corp Bros Pty Dept Univ Assn Jr Sr Esq St Ave Blvd Rd etc al \
    Jan Feb Mar Apr Jun Jul Aug Sep Sept Oct Nov Dec Mon Tue Tues Wed Thu Thur Thurs Fri \
    Ala Ariz Calif Colo Conn Fla Ga Kan Ky Md Mass Mich Minn Mont Neb Nev Okla Pa Tenn Va Vt Wis Wyo \
    ft lb lbs oz sq Ph.D";

/// What a full stop after an abbreviation can mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Abbreviation {
    /// More always follows: Mr., e.g.
    Leading,
    /// It is an abbreviation only before a number: No., Fig.
    Numbering,
    /// Its full stop may also be the sentence's: Inc., U.S., a.m.
    Trailing,
    /// One capital, which may also be a word: J. Smith, plan B.
    Initial,
}

static LISTED: LazyLock<HashMap<String, Abbreviation>> = LazyLock::new(|| {
    let lists = [
        (LEADING, Abbreviation::Leading),
        (NUMBERING, Abbreviation::Numbering),
        (TRAILING, Abbreviation::Trailing),
    ];
    let mut listed = HashMap::new();
    for (words, kind) in lists {
        for word in words.split_whitespace() {
            listed.insert(word.into(), kind);
            // In capitals, two letters are more often something else: MS, PA.
            if word.len() > 2 || ["Mr", "Dr", "St", "No", "vs"].contains(&word) {
                listed.insert(word.to_uppercase(), kind);
            }
        }
    }
    listed
});

impl Abbreviation {
    /// The kind of a word, given as it is written but without its last full stop.
    pub fn of(word: &str) -> Option<Abbreviation> {
        let is_letter =
            |part: &str| part.chars().count() == 1 && part.starts_with(char::is_alphabetic);
        match word {
            "e.g" | "i.e" | "E.g" | "I.e" => Some(Abbreviation::Leading),
            _ if is_letter(word) && word.starts_with(char::is_uppercase) => {
                Some(Abbreviation::Initial)
            }
            _ if word.contains('.') && word.split('.').all(is_letter) => {
                Some(Abbreviation::Trailing)
            }
            _ => LISTED.get(word).copied(),
        }
    }
}
