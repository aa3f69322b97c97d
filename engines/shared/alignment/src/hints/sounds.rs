//! Names that are written by their sound.

use std::sync::LazyLock;

/// The pinyin of each character from U+4E00.
static READINGS: LazyLock<Vec<&str>> =
    LazyLock::new(|| include_str!(concat!(env!("OUT_DIR"), "/readings.txt")).lines().collect());

/// Longer words are not compared.
const MAX_SOUNDS: usize = 15;

fn syllables(word: &str) -> Option<Vec<&'static str>> {
    let reading = |c: char| READINGS.get((c as usize).checked_sub(0x4E00)?).copied();
    word.chars().map(|c| reading(c).filter(|reading| !reading.is_empty())).collect()
}

/// A word in pinyin, and its halves if it may be a surname and a given name.
pub fn romanised(word: &str) -> Vec<String> {
    match syllables(word).as_deref() {
        Some([only]) => vec![(*only).into()],
        Some(all @ [first, rest @ ..]) if all.len() == 3 => {
            vec![all.concat(), (*first).into(), rest.concat(), all[..2].concat()]
        }
        Some(all) if all.len() <= 4 => vec![all.concat()],
        _ => Vec::new(),
    }
}

/// A word's consonants, with those that transliteration confuses made one.
#[derive(Clone, Copy, Default)]
pub struct Skeleton {
    sounds: [u8; MAX_SOUNDS],
    length: u8,
}

impl Skeleton {
    /// One for each part of a name such as 约翰·史密斯.
    pub fn of_chinese(word: &str) -> Vec<Skeleton> {
        let of_part = |part| {
            let spell = |syllable: &str| match syllable {
                "er" => "l".into(),
                _ => syllable.replace("ng", "n").replace(['x', 'c', 'q'], "s"),
            };
            Skeleton::of_english(&syllables(part)?.into_iter().map(spell).collect::<String>())
        };
        word.split(['·', '-', '—']).take(4).filter_map(of_part).collect()
    }

    /// `None` for a word that is not made of letters, or has too few consonants to be told apart.
    pub fn of_english(word: &str) -> Option<Skeleton> {
        let (mut skeleton, letters) = (Skeleton::default(), word.as_bytes());
        for (at, &letter) in letters.iter().enumerate() {
            let (before, after) = (letters[..at].last().copied(), letters.get(at + 1).copied());
            let sound = match (letter, after) {
                _ if before == Some(letter) => continue,
                (b'a' | b'e' | b'i' | b'o' | b'u' | b'y', _) if at == 0 => b'a',
                (b'a' | b'e' | b'i' | b'o' | b'u' | b'y' | b'-' | b'\'', _) => continue,
                (b'h', _) if before.is_some_and(|c| b"cszptgk".contains(&c)) => continue,
                (b'c', Some(b'k')) => continue,
                (b'p', Some(b'h')) | (b'f' | b'v' | b'w', _) => b'f',
                (b'c', Some(b'e' | b'i' | b'h')) | (b's' | b'z' | b'j' | b'x', _) => b's',
                (b'c' | b'k' | b'g' | b'q', _) => b'k',
                (b'b' | b'p', _) => b'p',
                (b'd' | b't', _) => b't',
                (b'l' | b'r', _) => b'l',
                (b'm' | b'n' | b'h', _) => letter,
                _ => return None,
            };
            *skeleton.sounds.get_mut(usize::from(skeleton.length))? = sound;
            skeleton.length += 1;
        }
        (skeleton.length >= 2).then_some(skeleton)
    }

    fn sounds(&self) -> &[u8] {
        &self.sounds[..self.length.into()]
    }

    /// How strongly the two suggest one name, from 0 to 1. Long matches are seldom chance.
    pub fn likeness(&self, other: &Skeleton) -> f32 {
        match self.agreement(other) {
            ..2 => 0.0,
            2 => 0.03,
            3 => 0.3,
            _ => 1.0,
        }
    }

    /// How many sounds the two share in order, less those that only one has.
    pub fn agreement(&self, other: &Skeleton) -> i32 {
        let mut common = [0_u8; MAX_SOUNDS + 1];
        for sound in self.sounds() {
            let mut diagonal = 0;
            for (at, other) in other.sounds().iter().enumerate() {
                let best = (diagonal + u8::from(sound == other)).max(common[at]);
                diagonal = common[at + 1];
                common[at + 1] = best.max(diagonal);
            }
        }
        let shared = i32::from(common[usize::from(other.length)]);
        let unshared = i32::from(self.length + other.length) - 2 * shared;
        shared - unshared
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_sound_like_their_own_spellings() {
        let likeness = |chinese, english| {
            let english = Skeleton::of_english(english).unwrap();
            let parts = Skeleton::of_chinese(chinese);
            parts.iter().map(|part| part.likeness(&english)).fold(0.0, f32::max)
        };
        assert_eq!(likeness("卡斯特拉诺", "castellano"), 1.0);
        assert_eq!(likeness("安娜·彼得罗娃", "petrova"), 1.0);
        assert_eq!(likeness("卡斯特拉诺", "petrova"), 0.0);
        assert!(romanised("邱慕岚").contains(&"mulan".into()));
    }
}
