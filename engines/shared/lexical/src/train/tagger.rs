//! Trains the weights that layer 5 adds to its HMM, by the averaged perceptron (Collins 2002).

use super::vocabulary::Sample;
use crate::cost::{Cost, NAT, NO_STEPS, STEP};
use crate::layers::tagger::{Ambiguous, COLUMNS, TAG_PLACES, Tagger, columns, tag_at};
use crate::model::Tables;
use crate::{Analyzer, Layer, Layers, Settings, Tag};

const EPOCHS: u32 = 6;
/// The right tag must win by this much, which carries over to new text better.
const MARGIN: Cost = 2 * NAT;
/// What it costs each atom to stray from the corpus's words, while their rivals stay in the graph.
const FORCE: Cost = 6 * NAT;

/// One sample's possible tags, as a model that has not seen it lists them, and the right ones.
pub(super) struct Example {
    lattice: Tagger,
    gold: Vec<Option<Tag>>,
}

impl Example {
    /// The analyzer must have read the sample's text.
    pub fn new(tables: &Tables, analyzer: &mut Analyzer, sample: &Sample) -> Self {
        let layers = Layers::ALL.without(&[Layer::NestedPlaces, Layer::Organisations]);
        let settings = Settings { layers, ..Settings::default() };
        analyzer.evidence.force(
            &analyzer.line,
            sample.words.iter().map(|word| word.atoms.clone()),
            FORCE as i16,
        );
        analyzer.find_rough_path(tables, &settings, &sample.text);
        analyzer.choose_words(tables, &settings);
        let mut lattice = Tagger::default();
        lattice.prepare(tables, &analyzer.line, &analyzer.graph, &analyzer.words, true);
        let gold = (0..analyzer.words.len()).map(|word| {
            let span = analyzer.edge(word).span();
            let at =
                sample.words.binary_search_by_key(&span.start, |gold| gold.atoms.start).ok()?;
            (sample.words[at].atoms == span).then_some(sample.words[at].tag)
        });
        Example { lattice, gold: gold.collect() }
    }
}

/// Values that change in whole steps, and their averages over time.
struct Averaged<T> {
    now: Vec<T>,
    /// The sum of each change times its moment.
    changes: Vec<i64>,
}

impl<T: Copy + Into<i64> + std::ops::AddAssign + From<i8>> Averaged<T> {
    fn new(now: Vec<T>) -> Self {
        Averaged { changes: vec![0; now.len()], now }
    }

    fn add(&mut self, at: usize, change: i8, moment: i64) {
        self.now[at] += change.into();
        self.changes[at] += i64::from(change) * moment;
    }

    fn averages(&self, moment: i64) -> impl Iterator<Item = f64> {
        self.now
            .iter()
            .zip(&self.changes)
            .map(move |(&now, &changes)| now.into() as f64 - changes as f64 / moment as f64)
    }
}

pub(super) fn train(
    tables: &mut Tables,
    mut examples: Vec<Example>,
    progress: &mut dyn FnMut(f64),
) {
    let mut weights = Averaged::<Cost>::new(vec![0; TAG_PLACES + COLUMNS]);
    let mut transitions = Averaged::new(tables.transitions.as_flattened().to_vec());
    let (mut rng, mut moment) = (fastrand::Rng::with_seed(2), 1);
    for Example { lattice, gold } in &mut examples {
        for word in &mut lattice.ambiguous {
            let gold = &mut gold[word.word as usize];
            match word
                .choices
                .iter_mut()
                .find(|choice| Some(choice.tag) == *gold && choice.steps != NO_STEPS)
            {
                Some(right) => right.steps += (MARGIN / STEP) as u8,
                None => *gold = None,
            }
        }
    }
    for epoch in 0..EPOCHS {
        rng.shuffle(&mut examples);
        for Example { lattice, gold } in &mut examples {
            let add = |sums: [Cost; COLUMNS], &place: &u32| {
                std::array::from_fn(|column| sums[column] + weights.now[place as usize + column])
            };
            lattice.choose(transitions.now.as_chunks().0, |word: &Ambiguous| {
                word.features.iter().fold([0; COLUMNS], add)
            });
            let (found, mut right) = (&lattice.tags, lattice.tags.clone());
            lattice
                .ambiguous
                .iter()
                .map(|word| word.word as usize)
                .for_each(|word| right[word] = gold[word].unwrap_or(found[word]));
            for (tags, change) in [(&right, -1), (found, 1)] {
                for word in lattice
                    .ambiguous
                    .iter()
                    .filter(|word| right[word.word as usize] != found[word.word as usize])
                {
                    let column = usize::from(columns()[tags[word.word as usize].index()]);
                    word.features
                        .iter()
                        .for_each(|&place| weights.add(place as usize + column, change, moment));
                }
                for after in 0..=tags.len() {
                    let pair = |tags: &[Tag]| {
                        tag_at(tags, after.wrapping_sub(1)).index() * Tag::SLOTS
                            + tag_at(tags, after).index()
                    };
                    if pair(&right) != pair(found) {
                        transitions.add(pair(tags), change * STEP as i8, moment);
                    }
                }
            }
            moment += 1;
        }
        progress(f64::from(epoch + 1) / f64::from(EPOCHS));
    }
    tables.tag_weights = weights.averages(moment).map(|weight| weight.round() as i8).collect();
    let averages: Vec<_> = transitions.averages(moment).map(|cost| cost.round() as i16).collect();
    tables.transitions = averages.as_chunks().0.to_vec().into();
}
