//! The links that wait, ranked by the yield of their site and folder: formula 4.12 of Huang 2017.

use super::address::Address;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet, VecDeque};

/// Links past these are dropped.
const MAX_ADDRESSES: usize = 200_000;
/// The share of sentences with a translation that is expected of a new site. A new folder is
/// expected to be like its site.
const PRIOR: f64 = 0.02;
/// How many sentences an expectation is worth, and the least that a page counts for.
const PRIOR_SENTENCES: usize = 10;

#[derive(Default, Serialize, Deserialize)]
pub struct Frontier {
    /// All that were ever queued or fetched.
    seen: BTreeSet<Address>,
    sites: BTreeMap<String, Site>,
}

#[derive(Default, Serialize, Deserialize)]
struct Site {
    harvest: Harvest,
    folders: BTreeMap<String, Folder>,
}

#[derive(Default, Serialize, Deserialize)]
struct Folder {
    harvest: Harvest,
    /// Each with its place in the order of discovery, which settles ties.
    waiting: VecDeque<(usize, Address)>,
}

#[derive(Default, Serialize, Deserialize)]
struct Harvest {
    brackets: f64,
    sentences: f64,
}

impl Harvest {
    fn rate(&self, prior: f64) -> f64 {
        let weight = PRIOR_SENTENCES as f64;
        (self.brackets + prior * weight) / (self.sentences + weight)
    }
}

impl Frontier {
    /// Notes an address, and says whether it is new.
    pub fn see(&mut self, address: &Address) -> bool {
        self.seen.insert(address.clone())
    }

    pub fn offer(&mut self, address: Address) {
        if self.seen.len() < MAX_ADDRESSES && self.see(&address) {
            self.queue(address);
        }
    }

    pub fn queue(&mut self, address: Address) {
        let site = self.sites.entry(address.site().into()).or_default();
        let folder = site.folders.entry(address.parent().into()).or_default();
        folder.waiting.push_back((self.seen.len(), address));
    }

    pub fn record(&mut self, address: &Address, brackets: usize, sentences: usize) {
        let site = self.sites.entry(address.site().into()).or_default();
        let folder = site.folders.entry(address.parent().into()).or_default();
        for harvest in [&mut site.harvest, &mut folder.harvest] {
            harvest.brackets += brackets as f64;
            harvest.sentences += sentences.max(brackets).max(PRIOR_SENTENCES) as f64;
        }
    }

    /// Takes the most promising link of the sites that are open.
    pub fn take(&mut self, is_open: impl Fn(&str) -> bool) -> Option<Address> {
        let open = self.sites.iter_mut().filter(|site| is_open(site.0));
        let ranked = open.flat_map(|(_, Site { harvest, folders })| {
            let rate = harvest.rate(PRIOR);
            folders.values_mut().filter_map(move |folder| {
                Some((rate * folder.harvest.rate(rate), folder.waiting.front()?.0, folder))
            })
        });
        let (.., best) = ranked.max_by(|a, b| a.0.total_cmp(&b.0).then(b.1.cmp(&a.1)))?;
        best.waiting.pop_front().map(|waiting| waiting.1)
    }

    pub fn waiting(&self) -> usize {
        self.sites.values().flat_map(|site| site.folders.values()).map(|it| it.waiting.len()).sum()
    }
}
