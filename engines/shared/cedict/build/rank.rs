//! Ranks the glosses of each word across its readings, the common before the rare.

use crate::compounds::Compounds;
use crate::gloss::{self, Reading};
use crate::{Sense, grammar};
use std::collections::{BTreeMap, HashMap};
use weiyi_chinese::{fold, is_plain_word};
use weiyi_sources::{CedictEntry, Usage};

const MAX_SENSES: usize = 5;
/// What each step down a list of senses costs.
const RANK_COST: f32 = 0.5;
const SUPPORT_WEIGHT: f32 = 0.8;

pub(crate) fn senses(
    entries: &[CedictEntry],
    usage: &Usage,
    readings: &HashMap<char, String>,
) -> BTreeMap<String, Vec<Sense>> {
    let entries: Vec<_> = entries.iter().filter(|entry| is_plain_word(&entry.simplified)).collect();
    let ranker = Ranker::new(&entries, usage, readings);

    let mut groups: BTreeMap<String, Vec<&CedictEntry>> = BTreeMap::new();
    for &entry in &entries {
        let (simplified, traditional) = (fold(&entry.simplified), fold(&entry.traditional));
        if traditional != simplified {
            groups.entry(traditional.into()).or_default().push(entry);
        }
        groups.entry(simplified.into()).or_default().push(entry);
    }
    // A traditional spelling gets its own key where it says more than the folded one: 髮 is only
    // hair, though 发 is mostly to send.
    let mut spellings: BTreeMap<String, Vec<&CedictEntry>> = BTreeMap::new();
    for &entry in &entries {
        let folded = fold(&entry.traditional);
        let has_rival =
            || groups[&*folded].iter().any(|other| other.traditional != entry.traditional);
        if folded != entry.traditional && has_rival() {
            spellings.entry(entry.traditional.clone()).or_default().push(entry);
        }
    }

    let ranked = groups.into_iter().chain(spellings).map(|(word, group)| {
        let senses = ranker.rank(&word, &group);
        (word, senses)
    });
    ranked.filter(|(_, senses)| !senses.is_empty()).collect()
}

struct Ranker<'a> {
    usage: &'a Usage,
    readings: &'a HashMap<char, String>,
    compounds: Compounds<'a>,
    by_traditional: HashMap<&'a str, Vec<&'a CedictEntry>>,
    /// How often each traditional character has each syllable, over the counted longer words.
    syllable_counts: HashMap<(char, String), u64>,
}

impl<'a> Ranker<'a> {
    fn new(
        entries: &[&'a CedictEntry],
        usage: &'a Usage,
        readings: &'a HashMap<char, String>,
    ) -> Self {
        let mut by_traditional: HashMap<_, Vec<_>> = HashMap::new();
        let mut syllable_counts = HashMap::new();
        for &entry in entries {
            by_traditional.entry(entry.traditional.as_str()).or_default().push(entry);
            if entry.pinyin.contains(' ') && !entry.senses[0].contains("variant of") {
                let count = usage.count(&fold(&entry.simplified)).unwrap_or(1);
                for syllable in syllables(entry) {
                    *syllable_counts.entry(syllable).or_default() += count;
                }
            }
        }
        Ranker {
            usage,
            readings,
            compounds: Compounds::new(entries),
            by_traditional,
            syllable_counts,
        }
    }

    fn rank(&self, word: &str, group: &[&CedictEntry]) -> Vec<Sense> {
        let tag = self.usage.tag(&fold(word));
        let rarities: Vec<f32> = group.iter().map(|entry| self.rarity(entry, tag)).collect();
        let least = rarities.iter().copied().fold(f32::INFINITY, f32::min);
        let mut senses = Vec::new();
        for (entry, rarity) in group.iter().zip(rarities) {
            self.collect(entry, tag, rarity - least, 2, &mut senses);
        }
        for sense in &mut senses {
            let support = self.compounds.support(&group[0].simplified, &sense.text);
            sense.cost -= SUPPORT_WEIGHT * (1.0 + support as f32).ln();
        }
        senses.sort_by(|a, b| a.cost.total_cmp(&b.cost));

        let mut kept: Vec<Sense> = Vec::new();
        for sense in senses {
            let has_room =
                kept.len() < MAX_SENSES || kept.iter().all(|other| other.part != sense.part);
            if has_room
                && !kept.iter().any(|other| (&other.text, other.part) == (&sense.text, sense.part))
            {
                kept.push(sense);
            }
        }
        // The word's own probability says how likely it is; only a poor best gloss counts against it.
        let discount = kept.first().map_or(0.0, |best| best.cost.min(3.0));
        kept.iter_mut().for_each(|sense| sense.cost -= discount);
        kept
    }

    /// How unlikely it is that the word has this entry's reading.
    fn rarity(&self, entry: &CedictEntry, tag: &str) -> f32 {
        let is_single = !entry.pinyin.contains(' ');
        let name_cost = match (entry.is_proper(), tag) {
            (true, _) if is_single => 5.0,
            (true, "ns" | "nt" | "nrt") => -1.0,
            (true, _) => 2.0,
            (false, _) => 0.0,
        };
        let count = |syllable| {
            (self.syllable_counts.get(&syllable).copied().unwrap_or(0) as f32 + 1.0).ln()
        };
        if is_single {
            let usual = entry.simplified.chars().next().and_then(|c| self.readings.get(&c));
            let is_usual = usual.is_some_and(|usual| usual.eq_ignore_ascii_case(&entry.pinyin));
            return name_cost + if is_usual { 0.0 } else { 3.0 }
                - 0.5 * syllables(entry).map(count).sum::<f32>();
        }
        // The living reading is the one that has gathered the most senses.
        name_cost - 0.6 * (entry.senses.len() as f32).ln()
    }

    fn collect(
        &self,
        entry: &CedictEntry,
        tag: &str,
        base: f32,
        hops: u8,
        senses: &mut Vec<Sense>,
    ) {
        let mut rank = 0.0;
        for sense in &entry.senses {
            let readings = gloss::read(sense, entry);
            let cost = base + rank * RANK_COST;
            rank += if readings.is_empty() { 0.0 } else { 1.0 };
            for reading in readings {
                let (text, cost, part) = match reading {
                    Reading::Gloss(gloss) => {
                        let fits = !matches!(
                            (tag, gloss.is_verb),
                            ("v", false) | ("n" | "vn" | "a" | "d" | "p" | "c" | "f", true)
                        );
                        let part = grammar::part(&gloss, entry, tag);
                        (gloss.text, cost + gloss.cost + if fits { 0.0 } else { 1.2 }, part)
                    }
                    Reading::Unsaid { measure_word: true } => {
                        (String::new(), if tag == "q" { base } else { cost + 3.0 }, "q")
                    }
                    Reading::Unsaid { measure_word: false } => (String::new(), cost, "u"),
                    Reading::SameAs(other) => {
                        let others = self
                            .by_traditional
                            .get(other.as_str())
                            .filter(|_| hops > 0 && other != entry.traditional);
                        for other in others.into_iter().flatten() {
                            let unlike =
                                if other.is_proper() == entry.is_proper() { 0.0 } else { 2.0 };
                            let unlike =
                                unlike + if other.pinyin == entry.pinyin { 0.0 } else { 0.5 };
                            self.collect(other, tag, cost + 1.0 + unlike, hops - 1, senses);
                        }
                        continue;
                    }
                };
                senses.push(Sense { text, cost, part });
            }
        }
    }
}

fn syllables(entry: &CedictEntry) -> impl Iterator<Item = (char, String)> {
    entry.traditional.chars().zip(entry.pinyin.split(' ').map(str::to_lowercase))
}
