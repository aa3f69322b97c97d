//! The role models of Liu 2004 §3.4: what kinds of unknown word there are, and the parts of each.
//!
//! The roles outside a word (the thesis's K, L, M, and A, B, X for organisations) emit the word
//! before and the word after, which is what the class bigrams hold. They are not kept twice.

mod search;

pub(crate) use search::{MAX_ATOMS, Piece, Search};

use crate::cost::{Cost, NAT};
use crate::{Layer, Tag};

/// States fit the bits of a `u64`. The last is the start.
pub(crate) const MAX_STATES: usize = 64;
pub(crate) const START: usize = MAX_STATES - 1;

/// A word's emissions are kept relative to its own cost, plus this so that none is negative.
pub(crate) const EMISSION_OFFSET: Cost = 16 * NAT;
/// In layer 2, a word's own cost counts up to this. A mere part of names has none.
pub(crate) const MAX_BASE: Cost = 18 * NAT;

/// A kind of unknown word. Each has an HMM of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Kind {
    Person,
    /// 老李, 王氏.
    Familiar,
    GivenName,
    Japanese,
    Foreigner,
    Place,
    ForeignPlace,
    OtherName,
    NewWord,
    Number,
    Time,
    NestedPlace,
    Organisation,
}

impl Kind {
    #[rustfmt::skip]
    pub const ALL: [Kind; 13] = [
        Kind::Person, Kind::Familiar, Kind::GivenName, Kind::Japanese, Kind::Foreigner, Kind::Place,
        Kind::ForeignPlace, Kind::OtherName, Kind::NewWord, Kind::Number, Kind::Time,
        Kind::NestedPlace, Kind::Organisation,
    ];
    pub const COUNT: usize = Kind::ALL.len();

    pub fn tag(self) -> Tag {
        match self {
            Kind::Person | Kind::Familiar => Tag::PERSON,
            Kind::GivenName => Tag::GIVEN_NAME,
            Kind::Japanese => Tag::JAPANESE,
            Kind::Foreigner => Tag::FOREIGNER,
            Kind::Place | Kind::NestedPlace => Tag::PLACE,
            Kind::ForeignPlace => Tag::FOREIGN_PLACE,
            Kind::OtherName => Tag::OTHER_NAME,
            Kind::NewWord => Tag::NOUN,
            Kind::Number => Tag::NUMBER,
            Kind::Time => Tag::TIME,
            Kind::Organisation => Tag::ORGANISATION,
        }
    }

    pub fn layer(self) -> Layer {
        match self {
            Kind::Person | Kind::Familiar | Kind::GivenName | Kind::Japanese | Kind::Foreigner => {
                Layer::Persons
            }
            Kind::Place | Kind::ForeignPlace => Layer::Places,
            Kind::NestedPlace => Layer::NestedPlaces,
            Kind::OtherName | Kind::NewWord => Layer::Others,
            Kind::Number | Kind::Time => Layer::Numbers,
            Kind::Organisation => Layer::Organisations,
        }
    }
}

/// What a character or a word does inside an unknown word. The letters are the thesis's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Role {
    /// B.
    Surname,
    /// The second B of 陈方安生.
    SecondSurname,
    /// C.
    GivenFirst,
    /// D.
    GivenLast,
    /// E.
    GivenSingle,
    /// Z: a given name that has been seen whole.
    GivenWord,
    /// F, the 老 of 老李; and the 第 of 第三.
    Prefix,
    /// G, the 氏 of 王氏; the 县 of a place; D, the 公司 of an organisation.
    Suffix,
    First,
    Middle,
    Last,
    /// A word of the lexicon, such as the 北京 of 北京市.
    Known,
    /// The same after the start.
    KnownTail,
    /// Between the parts of a foreign name, or of a number.
    Joint,
    Initial,
    Digits,
    Numeral,
    Magnitude,
    /// The 分 of 三分之一.
    Fraction,
    /// Its 之.
    Of,
    /// The four numerals of a year.
    Year(u8),
    YearDigits,
    YearUnit,
    /// The numerals before a month, a day or an hour.
    Count(u8),
    Unit,
    /// C: an ordinary word in an organisation.
    General,
    /// F: a transliteration, or any other name.
    Name,
    /// G.
    Location,
    /// H.
    Parent,
    /// I: an ordinary word that can start one, such as 中央.
    Special,
    /// J.
    Abbreviation,
    /// The three parts of the （北京） in a company's name.
    Opening,
    Bracketed,
    Closing,
}

/// The two layers of role models.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Level {
    Simple,
    Nested,
}

impl Level {
    /// Model files hold positions in these lists.
    pub fn states(self) -> &'static [(Kind, Role)] {
        use {Kind::*, Role::*};
        #[rustfmt::skip]
        const SIMPLE: [(Kind, Role); 60] = [
            (Person, Surname), (Person, SecondSurname), (Person, GivenFirst), (Person, GivenLast),
            (Person, GivenSingle), (Person, GivenWord),
            (Familiar, Prefix), (Familiar, SecondSurname), (Familiar, Surname), (Familiar, Suffix),
            (GivenName, GivenFirst), (GivenName, GivenLast),
            (Japanese, Known), (Japanese, Surname), (Japanese, SecondSurname), (Japanese, First),
            (Japanese, Middle), (Japanese, Last),
            (Foreigner, First), (Foreigner, Middle), (Foreigner, Last), (Foreigner, Known),
            (Foreigner, Joint), (Foreigner, Initial),
            (Place, First), (Place, Middle), (Place, Last), (Place, Known), (Place, Suffix),
            (ForeignPlace, First), (ForeignPlace, Middle), (ForeignPlace, Last), (ForeignPlace, Suffix),
            (OtherName, First), (OtherName, Middle), (OtherName, Last),
            (NewWord, First), (NewWord, Middle), (NewWord, Last), (NewWord, Known), (NewWord, KnownTail),
            (Number, Prefix), (Number, Digits), (Number, Numeral), (Number, Magnitude), (Number, Joint),
            (Number, Fraction), (Number, Of), (Number, Suffix),
            (Time, Year(0)), (Time, Year(1)), (Time, Year(2)), (Time, Year(3)), (Time, YearDigits),
            (Time, YearUnit), (Time, Count(0)), (Time, Count(1)), (Time, Count(2)), (Time, Unit),
            (Time, Suffix),
        ];
        #[rustfmt::skip]
        const NESTED: [(Kind, Role); 15] = [
            (Organisation, General), (Organisation, Name), (Organisation, Location),
            (Organisation, Parent), (Organisation, Special), (Organisation, Abbreviation),
            (Organisation, Suffix), (Organisation, Opening), (Organisation, Bracketed),
            (Organisation, Closing),
            (NestedPlace, General), (NestedPlace, Name), (NestedPlace, Location),
            (NestedPlace, Special), (NestedPlace, Suffix),
        ];
        match self {
            Level::Simple => &SIMPLE,
            Level::Nested => &NESTED,
        }
    }

    /// The bits of the states that pass a test.
    pub fn mask(self, test: impl Fn(Kind, Role) -> bool) -> u64 {
        let states = self.states().iter().enumerate();
        states.map(|(at, &(kind, role))| u64::from(test(kind, role)) << at).sum()
    }
}

/// The positions of the bits that are set, lowest first.
#[inline(always)]
pub(crate) fn bits(mut mask: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (mask != 0).then(|| mask.trailing_zeros() as usize % MAX_STATES);
        mask &= mask.wrapping_sub(1);
        lowest
    })
}
