//! The focused crawler of Huang 2017, §4.2.1: it fetches first where parentheses have been many.

pub mod address;
mod charset;
mod client;
mod frontier;
mod manners;
mod page;
mod robots;
pub mod state;

use crate::mining::MAX_BRACKETS;
use crate::mining::brackets::Document;
use address::Address;
use manners::{MAX_REDIRECTS, Manners, Miss};
use page::Page;
use state::State;
use std::path::Path;
use std::time::{Duration, Instant};
use weiyi_engine::Result;
use weiyi_engine::log::{Level, log, warn};

/// The crawler's name in its requests, and in robots.txt.
const AGENT: &str = "Weiyi";
/// Once saving takes longer than this, the crawl works ten times as long between two saves.
const QUICK_SAVE: Duration = Duration::from_millis(250);

pub struct Settings<'a> {
    pub starts: &'a [Address],
    /// Those of earlier runs count too.
    pub pages: usize,
    pub page_bytes: usize,
    /// Between two requests to one site.
    pub delay: Duration,
    pub timeout: Duration,
    pub state_file: Option<&'a Path>,
}

struct Crawler<'a> {
    settings: &'a Settings<'a>,
    manners: Manners,
    state: State,
}

pub fn crawl(settings: &Settings, progress: &dyn Fn(f64)) -> Result<State> {
    let mut state = settings.state_file.map(State::load).transpose()?.unwrap_or_default();
    let fresh = settings.starts.iter().filter(|start| state.frontier.see(start));
    for address in Vec::from_iter(fresh.cloned().chain(state.postponed.drain(..))) {
        state.frontier.queue(address);
    }
    let manners = Manners::new(settings.starts, settings.delay, settings.timeout);
    let mut crawler = Crawler { settings, manners, state };
    let mut next_save = crawler.save()?;
    let mut brackets: usize = crawler.state.documents.iter().map(|it| it.brackets.len()).sum();
    while crawler.state.asked < settings.pages
        && let Some(address) = crawler.next()
    {
        progress(crawler.state.asked as f64 / settings.pages as f64);
        brackets += crawler.visit(address);
        if brackets >= MAX_BRACKETS {
            warn!(
                "stopped at the limit of {MAX_BRACKETS} parentheses; crawl fewer sites at a time"
            );
            break;
        }
        if Instant::now() >= next_save {
            next_save = crawler.save()?;
        }
    }
    progress(1.0);
    crawler.save()?;
    Ok(crawler.state)
}

impl Crawler<'_> {
    /// The best link of a site whose turn has come, so that a slow site holds up no other.
    fn next(&mut self) -> Option<Address> {
        let (manners, frontier) = (&self.manners, &mut self.state.frontier);
        let mut waits: Vec<_> =
            self.settings.starts.iter().filter_map(|it| manners.wait(it.site())).collect();
        waits.sort();
        waits.dedup();
        let within =
            |limit| frontier.take(|site| manners.wait(site).is_some_and(|wait| wait <= limit));
        waits.into_iter().find_map(within)
    }

    /// Returns how many parentheses it found.
    fn visit(&mut self, mut address: Address) -> usize {
        let is_start = self.settings.starts.contains(&address);
        let first = address.clone();
        let outcome = self.fetch(&mut address);
        let state = &mut self.state;
        if address != first || !matches!(outcome, Err(Miss::Barred(_) | Miss::Closed)) {
            state.asked += 1;
            let (brackets, sentences) =
                outcome.as_ref().map_or((0, 0), |it| (it.brackets.len(), it.sentences));
            state.frontier.record(&first, brackets, sentences);
        }
        match outcome {
            Ok(Page { brackets, links, .. }) => {
                let count = brackets.len();
                state.read += 1;
                links
                    .into_iter()
                    .filter(|it| self.manners.covers(it))
                    .for_each(|it| state.frontier.offer(it));
                state.documents.extend(
                    (count > 0).then(|| Document { site: address.site().into(), brackets }),
                );
                return count;
            }
            Err(Miss::Closed) => state.postponed.push(address),
            Err(Miss::Failed(cause)) => {
                warn!("{address}: not read: {cause}");
                state.postponed.push(address);
            }
            Err(Miss::Barred(cause) | Miss::Useless(cause)) => {
                log!(
                    if is_start { Level::Warn } else { Level::Info },
                    "{address}: not read: {cause}"
                );
            }
        }
        0
    }

    /// Follows redirects, and leaves `address` at the last hop.
    fn fetch(&mut self, address: &mut Address) -> Result<Page, Miss> {
        for _ in 0..=MAX_REDIRECTS {
            let reply = self.manners.get(address);
            let Some(location) = reply.as_ref().ok().and_then(|reply| reply.location()) else {
                let page =
                    reply.and_then(|reply| page::read(address, reply, self.settings.page_bytes));
                if !matches!(page, Err(Miss::Barred(_) | Miss::Closed)) {
                    self.manners.finish(address, matches!(page, Err(Miss::Failed(_))));
                }
                return page;
            };
            let useless = |cause: String| Miss::Useless(format!("it redirects to {cause}"));
            let next = address.resolve(&location).map_err(|_| useless("no web page".into()))?;
            if !self.manners.covers(&next) {
                return Err(useless(format!("{next}, on another site; give that site too")));
            }
            if !self.state.frontier.see(&next) {
                return Err(useless(format!("{next}, which is known already")));
            }
            *address = next;
        }
        Err(Miss::Useless(format!("it is more than {MAX_REDIRECTS} redirects away")))
    }

    /// Returns when to save again.
    fn save(&self) -> Result<Instant> {
        let started = Instant::now();
        self.settings.state_file.map_or(Ok(()), |path| self.state.save(path))?;
        let took = started.elapsed();
        Ok(if took > QUICK_SAVE { Instant::now() + 10 * took } else { started })
    }
}

#[cfg(test)]
mod tests;
