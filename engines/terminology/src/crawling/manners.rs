//! Lets a request out only to a given site, where robots.txt allows it, and in its turn.

use super::address::Address;
use super::client::{Client, Reply};
use super::robots::{self, Robots};
use std::collections::BTreeMap;
use std::time::{Duration, Instant};
use weiyi_engine::log::warn;

pub const MAX_REDIRECTS: usize = 5;
/// A site that asks for a longer `Crawl-delay` is left alone.
const MAX_DELAY: Duration = Duration::from_secs(600);
/// So many failures in a row close a site for this run.
const MAX_FAILURES: usize = 3;
/// The RFC's limit on keeping a robots.txt.
const ROBOTS_LIFE: Duration = Duration::from_secs(24 * 60 * 60);

/// Why there is no page.
pub enum Miss {
    /// It is not to be fetched, and nothing was sent.
    Barred(String),
    /// Nothing was sent, since its site is closed.
    Closed,
    /// The server failed, and may do better later.
    Failed(String),
    /// The answer is of no use.
    Useless(String),
}

pub struct Manners {
    client: Client,
    sites: BTreeMap<String, Site>,
    /// By the address of each robots.txt, with when it was read.
    robots: BTreeMap<Address, (Robots, Instant)>,
}

struct Site {
    delay: Duration,
    last_request: Option<Instant>,
    failures: usize,
    is_closed: bool,
}

impl Site {
    fn wait(&self) -> Duration {
        self.last_request.map_or(Duration::ZERO, |last| self.delay.saturating_sub(last.elapsed()))
    }
}

impl Manners {
    pub fn new(starts: &[Address], delay: Duration, timeout: Duration) -> Manners {
        let site = || Site { delay, last_request: None, failures: 0, is_closed: false };
        let sites = starts.iter().map(|start| (start.site().into(), site())).collect();
        Manners { client: Client::new(timeout), sites, robots: BTreeMap::new() }
    }

    pub fn covers(&self, address: &Address) -> bool {
        self.sites.contains_key(address.site())
    }

    /// How long until a site's turn, if it is open.
    pub fn wait(&self, site: &str) -> Option<Duration> {
        self.sites.get(site).filter(|site| !site.is_closed).map(Site::wait)
    }

    pub fn get(&mut self, address: &Address) -> Result<Reply, Miss> {
        let file = address.robots();
        if self.robots.get(&file).is_none_or(|known| known.1.elapsed() > ROBOTS_LIFE) {
            let robots = self.fetch_robots(&file).map_err(|cause| {
                self.close(address, &cause);
                Miss::Closed
            })?;
            if let Some(site) = self.sites.get_mut(address.site()) {
                site.delay = site.delay.max(robots.delay);
            }
            self.robots.insert(file.clone(), (robots, Instant::now()));
        }
        if !self.robots[&file].0.allows(address.target()) {
            return Err(Miss::Barred("robots.txt forbids it".into()));
        }
        let reply = self.send(address)?;
        if matches!(reply.status(), 429 | 503) {
            self.close(address, &format!("it asks for a rest, with status {}", reply.status()));
        }
        match reply.is_unavailable() {
            true => Err(Miss::Failed(format!("status {}", reply.status()))),
            false => Ok(reply),
        }
    }

    /// Called when a page's answer has been read to its end.
    pub fn finish(&mut self, address: &Address, has_failed: bool) {
        let Some(site) = self.sites.get_mut(address.site()) else { return };
        site.last_request = Some(Instant::now());
        site.failures = if has_failed { site.failures + 1 } else { 0 };
        if site.failures == MAX_FAILURES {
            self.close(address, &format!("{MAX_FAILURES} pages failed in a row"));
        }
    }

    fn close(&mut self, address: &Address, cause: &str) {
        if let Some(site) = self.sites.get_mut(address.site()).filter(|site| !site.is_closed) {
            site.is_closed = true;
            warn!("{}: left alone for this run, since {cause}", address.site());
        }
    }

    /// Every request passes here.
    fn send(&mut self, address: &Address) -> Result<Reply, Miss> {
        let site = self.sites.get_mut(address.site()).filter(|site| !site.is_closed);
        let site = site.ok_or(Miss::Closed)?;
        std::thread::sleep(site.wait());
        let reply = self.client.get(address);
        site.last_request = Some(Instant::now());
        reply.map_err(|error| Miss::Failed(error.to_string()))
    }

    /// A file that is missing allows everything, and one that cannot be reached nothing.
    fn fetch_robots(&mut self, file: &Address) -> Result<Robots, String> {
        let unreachable =
            |cause: &str| format!("its robots.txt cannot be read ({cause}); try again later");
        let mut address = file.clone();
        for _ in 0..=MAX_REDIRECTS {
            let reply = self.send(&address).map_err(|miss| match miss {
                Miss::Failed(cause) => unreachable(&cause),
                _ => format!("its robots.txt is at {address}; give that site too"),
            })?;
            if let Some(location) = reply.location() {
                address = address.resolve(&location).map_err(|_| unreachable("a bad redirect"))?;
                continue;
            }
            let bytes = match reply.status() {
                status if reply.is_unavailable() => {
                    return Err(unreachable(&format!("status {status}")));
                }
                200..300 => {
                    reply.bytes(robots::MAX_BYTES).map_err(|it| unreachable(&it.to_string()))?
                }
                _ => Vec::new(),
            };
            let robots = Robots::parse(&String::from_utf8_lossy(&bytes));
            return match robots.delay > MAX_DELAY {
                true => Err(format!("its Crawl-delay is over {} seconds", MAX_DELAY.as_secs())),
                false => Ok(robots),
            };
        }
        Err(unreachable("too many redirects"))
    }
}
