//! Turns adjusted counts into probabilities and backoffs, an order at a time.
//!
//! `p(word | context) = share + backoff(context) · p(word | shorter context)`. An n-gram's share is
//! its discounted count over its context's total. The backoff is all that the shares leave, those
//! of pruned n-grams included, so every context's probabilities sum to one.

use super::adjust::{Counted, Order, PRUNED};
use crate::Model;
use crate::budget::Budget;
use crate::gram::{Entry, Gram, IMPOSSIBLE, Join, NO_BACKOFF};
use crate::vocabulary::Vocabulary;
use bytemuck::{Pod, Zeroable};
use std::io;
use weiyi_spill::{Sorter, Tape};

/// An n-gram's probability or backoff, and not its logarithm.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Weight {
    gram: Gram,
    value: f64,
}

/// An n-gram's share and its context's backoff, as the bits of `f32`s so that it can be sorted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Pod, Zeroable)]
#[repr(C)]
struct Share {
    gram: Gram,
    share: u32,
    backoff: u32,
}

/// Gives the sorted entries of each order. Pruned words leave the vocabulary.
pub fn estimate(
    orders: Vec<Order>,
    vocabulary: &mut Vocabulary,
    budget: &Budget,
    progress: &mut dyn FnMut(f64),
) -> io::Result<Vec<Tape<Entry>>> {
    let highest = orders.len();
    let (mut finished, mut new_ids, mut probabilities) = (Vec::new(), Vec::new(), budget.tape());
    for (length, order) in (1..).zip(orders) {
        if length == 1 {
            (probabilities, new_ids) = unigrams(&order, vocabulary, budget)?;
        } else {
            let (shares, backoffs) = share_out(order, &new_ids, budget)?;
            finished.push(entries(&probabilities, &backoffs, budget)?);
            probabilities = interpolate(shares, &probabilities, length, budget)?;
        }
        progress(length as f64 / highest as f64);
    }
    finished.push(entries(&probabilities, &budget.tape(), budget)?);
    Ok(finished)
}

/// Interpolates with the uniform distribution. Also gives the id of each word after pruning.
fn unigrams(
    order: &Order,
    vocabulary: &mut Vocabulary,
    budget: &Budget,
) -> io::Result<(Tape<Weight>, Vec<u32>)> {
    let mut kept = Vec::with_capacity(vocabulary.len());
    kept.extend([Model::UNKNOWN, Model::BEGIN, Model::END].map(|word| (word, 0)));
    let mut total = 0.0;
    for unigram in order.grams.iter() {
        let Counted { word, count, .. } = unigram?;
        total += f64::from(count);
        match word {
            ..=Model::END => kept[word as usize].1 = count,
            PRUNED => {}
            _ => kept.push((word, count)),
        }
    }
    let shared: f64 = kept.iter().map(|&(_, count)| order.discounts.apply(count)).sum();
    // `<s>` is never predicted.
    let uniform = (total - shared) / (kept.len() - 1) as f64;

    let (mut probabilities, mut new_ids) = (budget.tape(), vec![Model::UNKNOWN; vocabulary.len()]);
    for (id, &(word, count)) in (0..).zip(&kept) {
        new_ids[word as usize] = id;
        let value = (order.discounts.apply(count) + uniform) / total;
        let value = if id == Model::BEGIN { 0.0 } else { value };
        probabilities.push(Weight { gram: Gram::of_word(id), value })?;
    }
    vocabulary.retain(kept.iter().map(|&(word, _)| word));
    Ok((probabilities, new_ids))
}

/// The shares of the n-grams that are kept, and the sorted backoffs of their contexts.
fn share_out(
    order: Order,
    new_ids: &[u32],
    budget: &Budget,
) -> io::Result<(Sorter<Share>, Tape<Weight>)> {
    let Order { grams, discounts } = order;
    let mut by_context = budget.sorter();
    grams.iter().try_for_each(|gram| by_context.push(gram?))?;
    drop(grams);

    let (mut shares, mut backoffs) = (budget.sorter(), budget.tape());
    let mut sorted = by_context.finish()?;
    let (mut next, mut kept) = (sorted.next().transpose()?, Vec::new());
    while let Some(Counted { context, .. }) = next {
        let (mut total, mut shared) = (0.0, 0.0);
        while let Some(Counted { word, count, .. }) = next.filter(|gram| gram.context == context) {
            total += f64::from(count);
            if word != PRUNED {
                shared += discounts.apply(count);
                kept.push((word, count));
            }
            next = sorted.next().transpose()?;
        }
        if kept.is_empty() {
            continue;
        }
        // Renumbering keeps the order, and the zeros that pad a gram.
        let context = Gram::new(context.words().map(|word| new_ids[word as usize]));
        let backoff = (total - shared) / total;
        backoffs.push(Weight { gram: context, value: backoff })?;
        for (word, count) in kept.drain(..) {
            shares.push(Share {
                gram: context.followed_by(new_ids[word as usize]),
                share: ((discounts.apply(count) / total) as f32).to_bits(),
                backoff: (backoff as f32).to_bits(),
            })?;
        }
    }
    Ok((shares, backoffs))
}

fn interpolate(
    shares: Sorter<Share>,
    shorter: &Tape<Weight>,
    length: usize,
    budget: &Budget,
) -> io::Result<Tape<Weight>> {
    let (mut shorter, mut probabilities) = (Join::new(keyed(shorter))?, budget.tape());
    for share in shares.finish()? {
        let Share { gram, share, backoff } = share?;
        let [share, backoff] = [share, backoff].map(|bits| f64::from(f32::from_bits(bits)));
        let value = share + backoff * shorter.require(gram.suffix(length - 1))?;
        probabilities.push(Weight { gram, value })?;
    }
    Ok(probabilities)
}

fn entries(
    probabilities: &Tape<Weight>,
    backoffs: &Tape<Weight>,
    budget: &Budget,
) -> io::Result<Tape<Entry>> {
    let logarithm = |value: f64| (value.log10() as f32).clamp(IMPOSSIBLE, 0.0);
    let (mut backoffs, mut entries) = (Join::new(keyed(backoffs))?, budget.tape());
    for probability in probabilities.iter() {
        let Weight { gram, value } = probability?;
        let backoff = backoffs.find(gram)?.map_or(NO_BACKOFF, logarithm);
        entries.push(Entry { gram, probability: logarithm(value), backoff })?;
    }
    Ok(entries)
}

fn keyed(weights: &Tape<Weight>) -> impl Iterator<Item = io::Result<(Gram, f64)>> {
    weights.iter().map(|weight| weight.map(|Weight { gram, value }| (gram, value)))
}
