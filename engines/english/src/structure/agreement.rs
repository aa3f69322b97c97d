//! The person, number and gender of a noun phrase.

use weiyi_phrase::Phrase;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Agreement {
    pub person: u8,
    pub is_plural: bool,
    gender: Gender,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Gender {
    Male,
    Female,
    Neuter,
}

const WOMEN: &str = "mother mom sister daughter wife aunt grandmother grandma girl woman lady queen \
                     actress girlfriend niece princess Mary Ms. Mrs.";

impl Agreement {
    pub const I: Self = Agreement { person: 1, is_plural: false, gender: Gender::Male };
    pub const WE: Self = Agreement { is_plural: true, ..Self::I };
    pub const YOU: Self = Agreement { person: 2, ..Self::I };
    pub const IT: Self = Agreement { person: 3, is_plural: false, gender: Gender::Neuter };

    pub fn of(phrase: &Phrase) -> Self {
        let is_joined = phrase.find("conjunct").is_some()
            && phrase.find("and").is_none_or(|and| and.text() != "or");
        let word = phrase.text().rsplit(' ').next().unwrap_or_default();
        let gender = match () {
            () if phrase.get("gender") == "female"
                || WOMEN.split_whitespace().any(|own| own == word) =>
            {
                Gender::Female
            }
            () if is_person(phrase) => Gender::Male,
            () => Gender::Neuter,
        };
        let person = phrase.get("person").parse().ok().filter(|person| (1..=2).contains(person));
        let share = phrase.find("of").filter(|_| ["percent", "fraction"].contains(&phrase.label));
        let is_plural = phrase.label != "v" && (is_joined || is_plural(share.unwrap_or(phrase)));
        Agreement { person: person.unwrap_or(3), is_plural, gender }
    }

    pub fn in_number(self, is_plural: bool) -> Self {
        Agreement { person: 3, is_plural, ..self }
    }

    pub fn is_animate(self) -> bool {
        self.gender != Gender::Neuter
    }

    /// Its pronoun as a subject, an owner and a reflexive.
    fn pronouns(self) -> [&'static str; 3] {
        match (self.person, self.is_plural, self.gender) {
            (1, false, _) => ["I", "my", "myself"],
            (1, true, _) => ["we", "our", "ourselves"],
            (2, false, _) => ["you", "your", "yourself"],
            (2, true, _) => ["you", "your", "yourselves"],
            (_, true, _) => ["they", "their", "themselves"],
            (_, _, Gender::Male) => ["he", "his", "himself"],
            (_, _, Gender::Female) => ["she", "her", "herself"],
            (_, _, Gender::Neuter) => ["it", "its", "itself"],
        }
    }

    pub fn pronoun(self) -> &'static str {
        self.pronouns()[0]
    }

    pub fn possessive(self) -> &'static str {
        self.pronouns()[1]
    }

    pub fn reflexive(self) -> &'static str {
        self.pronouns()[2]
    }

    /// The form of a finite verb after it.
    pub fn verb_form(self, is_past: bool) -> &'static str {
        match (is_past, self.is_plural || self.person == 2, self.person) {
            (true, true, _) => "past-plural",
            (true, false, _) => "past",
            (false, true, _) => "present",
            (false, false, 1) => "first",
            (false, false, _) => "third",
        }
    }
}

pub fn is_person(phrase: &Phrase) -> bool {
    phrase.label.starts_with("nr")
        || ["human", "kin", "title"].iter().any(|class| phrase.has("class", class))
}

/// What a rule, a numeral or a determiner says of a noun's number, or else what is usual for it.
pub fn is_plural(noun: &Phrase) -> bool {
    let stated = |role| {
        let mut words = noun.dependents.iter().filter(move |dependent| dependent.role == role);
        words.find_map(|word| {
            word.feature("number")
                .or(["several", "placeholder"].contains(&word.label).then_some("plural"))
        })
    };
    let is_counted = noun.find("number").is_some_and(|number| number.label != "m");
    let is_ranked = noun.dependents.iter().any(|dependent| dependent.label == "ordinal");
    match (noun.get("count"), noun.feature("number").or(stated("number")).or(stated("determiner")))
    {
        _ if noun.has("count", "plural") => true,
        _ if noun.has("count", "mass") && !is_counted && noun.feature("number").is_none() => false,
        (_, Some(number)) => number == "plural",
        _ if is_ranked || noun.get("article") == "a" => false,
        _ => noun.has("count", "many") || noun.get("shared-number") == "plural",
    }
}
