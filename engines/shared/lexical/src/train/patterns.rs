//! Gives each part of a known name or number its role, so that it can teach the role models
//! (Liu 2004 §3.4.5).

use super::vocabulary::{Vocabulary, WordId};
use crate::Tag;
use crate::atoms::shape;
use crate::lists::list;
use crate::names::{familiar_parts, japanese_surname, place_stem, surname_length};
use crate::roles::{Kind, Role};
use weiyi_chinese::is_han;

/// One way to read a word as roles, and the share of the word that it counts for.
pub(super) struct Pattern {
    pub kind: Kind,
    pub parts: Vec<(WordId, Role)>,
    pub weight: f64,
}

/// Where a word can be read with a known word as one part, that reading counts for this much.
const WITH_WORD: f64 = 0.4;

type Atoms = [(WordId, String)];

/// The patterns of a word with a tag. `is_word` tells which parts are words themselves.
pub(super) fn patterns(
    vocabulary: &mut Vocabulary,
    text: &str,
    tag: Tag,
    surname: usize,
    is_word: &dyn Fn(WordId) -> bool,
) -> Vec<Pattern> {
    let atoms = vocabulary.atoms_of(text);
    let is_all_han = text.chars().all(is_han) && text.chars().count() == atoms.len();
    let mut reader = Reader { vocabulary, is_word };
    let (kind, readings) = match tag {
        _ if atoms.len() < 2 => return Vec::new(),
        Tag::FOREIGNER => (Kind::Foreigner, reader.foreigner(&atoms)),
        Tag::NUMBER => (Kind::Number, [number(&atoms), None]),
        Tag::TIME => (Kind::Time, [time(&atoms), None]),
        _ if !is_all_han => return Vec::new(),
        Tag::PERSON => match familiar_parts(text).filter(|_| surname == 0) {
            Some(true) => (
                Kind::Familiar,
                [Some(with_roles(&atoms, &[Role::Prefix, Role::SecondSurname])), None],
            ),
            Some(false) => {
                (Kind::Familiar, [Some(with_roles(&atoms, &[Role::Surname, Role::Suffix])), None])
            }
            None => (
                Kind::Person,
                reader.person(
                    &atoms,
                    if surname > 0 { surname } else { surname_length(text).unwrap_or(0) },
                ),
            ),
        },
        Tag::GIVEN_NAME => (
            Kind::GivenName,
            [
                (atoms.len() == 2)
                    .then(|| with_roles(&atoms, &[Role::GivenFirst, Role::GivenLast])),
                None,
            ],
        ),
        Tag::JAPANESE => (Kind::Japanese, reader.japanese(&atoms, text)),
        Tag::PLACE => (Kind::Place, reader.place(&atoms, text, true)),
        Tag::FOREIGN_PLACE => (Kind::ForeignPlace, reader.place(&atoms, text, false)),
        Tag::OTHER_NAME => (Kind::OtherName, [Some(spelt(&atoms)), None]),
        _ if b"nvabzsd".contains(&tag.major()) => (Kind::NewWord, reader.new_word(&atoms)),
        _ => return Vec::new(),
    };
    let weights =
        if readings.iter().all(Option::is_some) { [1.0 - WITH_WORD, WITH_WORD] } else { [1.0; 2] };
    readings
        .into_iter()
        .zip(weights)
        .filter_map(|(parts, weight)| Some(Pattern { kind, parts: parts?, weight }))
        .collect()
}

/// The pattern of a nested name, from its words and their tags.
pub(super) fn nested_pattern(tag: Tag, words: &[(WordId, &str, Tag)]) -> Pattern {
    let kind = if tag == Tag::ORGANISATION { Kind::Organisation } else { Kind::NestedPlace };
    let is_in_brackets = |at: usize| {
        kind == Kind::Organisation
            && at > 1
            && at + 2 < words.len()
            && (words[at - 1].1, words[at + 1].1) == ("(", ")")
    };
    let role = |(at, &(id, _, tag)): (usize, &(WordId, &str, Tag))| {
        let role = match (tag.pku(), kind) {
            _ if at + 1 == words.len() => Role::Suffix,
            _ if is_in_brackets(at + 1) => Role::Opening,
            _ if is_in_brackets(at) => Role::Bracketed,
            _ if at > 0 && is_in_brackets(at - 1) => Role::Closing,
            ("ns", _) => Role::Location,
            ("nt", Kind::Organisation) => Role::Parent,
            ("j", Kind::Organisation) => Role::Abbreviation,
            ("nr" | "nz" | "nt" | "nx", _) => Role::Name,
            _ if at == 0 => Role::Special,
            _ => Role::General,
        };
        (id, role)
    };
    Pattern { kind, parts: words.iter().enumerate().map(role).collect(), weight: 1.0 }
}

type Parts = Vec<(WordId, Role)>;

struct Reader<'a, 's> {
    vocabulary: &'a mut Vocabulary<'s>,
    is_word: &'a dyn Fn(WordId) -> bool,
}

/// Each reading comes atom by atom, and then with whole words where it has any.
impl Reader<'_, '_> {
    fn intern(&mut self, atoms: &Atoms) -> Option<WordId> {
        self.vocabulary.intern(&joined(atoms))
    }

    fn known(&mut self, atoms: &Atoms) -> Option<WordId> {
        self.vocabulary
            .find(&joined(atoms))
            .filter(|&id| (2..=4).contains(&atoms.len()) && (self.is_word)(id))
    }

    fn person(&mut self, atoms: &Atoms, surname: usize) -> [Option<Parts>; 2] {
        let Some((surname, given)) = atoms.split_at_checked(surname) else { return [None, None] };
        let surname = match surname.len() {
            1 | 2 if list("surnames").has(&joined(surname)) || surname.len() == 1 => {
                self.intern(surname).map(|id| vec![(id, Role::Surname)])
            }
            2 => Some(with_roles(surname, &[Role::Surname, Role::SecondSurname])),
            _ => None,
        };
        let givens = match given.len() {
            1 => [Some(with_roles(given, &[Role::GivenSingle])), None],
            2 => [
                Some(with_roles(given, &[Role::GivenFirst, Role::GivenLast])),
                self.intern(given).map(|id| vec![(id, Role::GivenWord)]),
            ],
            _ => [None, None],
        };
        givens.map(|given| Some([surname.clone()?, given?].concat()))
    }

    fn japanese(&mut self, atoms: &Atoms, text: &str) -> [Option<Parts>; 2] {
        let listed = japanese_surname(text).map(|bytes| text[..bytes].chars().count());
        let (surname, given) = atoms.split_at(listed.unwrap_or(2));
        let surnames = [
            (surname.len() == 2)
                .then(|| with_roles(surname, &[Role::Surname, Role::SecondSurname])),
            self.intern(surname)
                .filter(|_| listed.is_some() && !given.is_empty())
                .map(|id| vec![(id, Role::Surname)]),
        ];
        let given = if given.len() == 1 { with_roles(given, &[Role::Last]) } else { spelt(given) };
        let roles = [Role::Surname, Role::Known];
        std::array::from_fn(|at| {
            let mut parts = surnames[at].clone()?;
            parts[0].1 = roles[at];
            Some([parts, given.clone()].concat())
        })
    }

    fn foreigner(&mut self, atoms: &Atoms) -> [Option<Parts>; 2] {
        let is_joint = |atom: &(WordId, String)| ["·", "-", "."].contains(&&*atom.1);
        let (mut by_atom, mut by_word) = (Vec::new(), Vec::new());
        for piece in atoms.split_inclusive(is_joint) {
            let (name, joint) =
                piece.split_at(piece.len() - usize::from(piece.last().is_some_and(is_joint)));
            let parts = match name {
                [(id, _)] if *id == WordId::from(shape::LETTER) => vec![(*id, Role::Initial)],
                [_, ..] if joined(name).chars().all(is_han) => spelt(name),
                _ => return [None, None],
            };
            let word = self.known(name).filter(|_| name.len() < atoms.len());
            by_word.extend(word.map_or_else(|| parts.clone(), |id| vec![(id, Role::Known)]));
            by_atom.extend(parts);
            for parts in [&mut by_atom, &mut by_word] {
                parts.extend(with_roles(joint, &[Role::Joint]));
            }
        }
        let is_whole = !atoms.last().is_some_and(is_joint);
        [is_whole.then(|| by_atom.clone()), (is_whole && by_word != by_atom).then_some(by_word)]
    }

    fn place(&mut self, atoms: &Atoms, text: &str, can_be_known: bool) -> [Option<Parts>; 2] {
        let (stem, suffix) = atoms.split_at(place_stem(text).chars().count());
        let suffix: Parts = self.intern(suffix).map(|id| (id, Role::Suffix)).into_iter().collect();
        let known = self.known(stem).filter(|_| can_be_known && !suffix.is_empty());
        [
            Some([spelt(stem), suffix.clone()].concat()),
            known.map(|id| [vec![(id, Role::Known)], suffix].concat()),
        ]
    }

    fn new_word(&mut self, atoms: &Atoms) -> [Option<Parts>; 2] {
        let last = atoms.len() - 1;
        let suffixed = self
            .known(&atoms[..last])
            .map(|id| vec![(id, Role::Known), (atoms[last].0, Role::Last)]);
        let prefixed = self
            .known(&atoms[1..])
            .map(|id| vec![(atoms[0].0, Role::First), (id, Role::KnownTail)]);
        let halves = self.known(&atoms[..2]).zip(self.known(&atoms[2..]));
        let compound =
            halves.map(|(head, tail)| vec![(head, Role::Known), (tail, Role::KnownTail)]);
        match compound.or(suffixed).or(prefixed) {
            Some(parts) => [None, Some(parts)],
            None => [Some(spelt(atoms)), None],
        }
    }
}

fn joined(atoms: &Atoms) -> String {
    atoms.iter().map(|atom| &*atom.1).collect()
}

fn with_roles(atoms: &Atoms, roles: &[Role]) -> Parts {
    atoms.iter().map(|atom| atom.0).zip(roles.iter().copied()).collect()
}

fn spelt(atoms: &Atoms) -> Parts {
    let role = |at| {
        if at == 0 {
            Role::First
        } else if at + 1 == atoms.len() {
            Role::Last
        } else {
            Role::Middle
        }
    };
    atoms.iter().enumerate().map(|(at, atom)| (atom.0, role(at))).collect()
}

fn numeral_role((id, text): &(WordId, String)) -> Option<Role> {
    let roles = [("numerals", Role::Numeral), ("magnitudes", Role::Magnitude)];
    let listed = roles.into_iter().find(|(name, _)| list(name).has(text)).map(|listed| listed.1);
    listed.or(shape::is_numeric(*id as u16).then_some(Role::Digits))
}

fn number(atoms: &Atoms) -> Option<Parts> {
    let role = |(at, atom): (usize, &(WordId, String))| {
        let (is_first, is_last) = (at == 0, at + 1 == atoms.len());
        let role = numeral_role(atom).or(match &*atom.1 {
            "分" if atoms.get(at + 1).is_some_and(|next| next.1 == "之") => Some(Role::Fraction),
            "之" if !is_first && !is_last => Some(Role::Of),
            text if is_first && list("number-prefixes").has(text) => Some(Role::Prefix),
            text if is_last && list("number-suffixes").has(text) => Some(Role::Suffix),
            text if !is_first && !is_last && list("number-joints").has(text) => Some(Role::Joint),
            _ => None,
        });
        Some((atom.0, role?))
    };
    atoms.iter().enumerate().map(role).collect()
}

fn time(atoms: &Atoms) -> Option<Parts> {
    let count = atoms.iter().take_while(|atom| numeral_role(atom).is_some()).count();
    let tail: Vec<_> = atoms[count..].iter().map(|atom| &*atom.1).collect();
    let roles: Vec<_> = match (count, &tail[..]) {
        (4, ["年"]) => (0..4).map(Role::Year).chain([Role::YearUnit]).collect(),
        (1, ["年"]) if shape::is_numeric(atoms[0].0 as u16) => {
            vec![Role::YearDigits, Role::YearUnit]
        }
        (1..=3, [unit] | [unit, "份" | "钟"]) if list("time-units").has(unit) => {
            (0..count as u8).map(Role::Count).chain([Role::Unit, Role::Suffix]).collect()
        }
        _ => return None,
    };
    Some(with_roles(atoms, &roles))
}
