//! The rules of robots.txt (RFC 9309), with `Crawl-delay`.

use super::AGENT;
use super::address::escape;
use std::time::Duration;

/// The RFC's least limit. The rest of a longer file is ignored.
pub const MAX_BYTES: usize = 500 << 10;

/// The default allows everything.
#[derive(Default)]
pub struct Robots {
    /// Each pattern, and whether it allows.
    rules: Vec<(String, bool)>,
    pub delay: Duration,
}

impl Robots {
    /// Takes the groups that name this crawler, or else those for all.
    pub fn parse(text: &str) -> Robots {
        let mut groups: [Option<Robots>; 2] = [None, None];
        let (mut applies, mut is_in_agents) = ([false; 2], false);
        for line in text.trim_start_matches('\u{FEFF}').split(['\n', '\r']) {
            let line = line.split('#').next().unwrap_or_default();
            let Some((key, value)) = line.split_once(':') else { continue };
            let (key, value) = (key.trim().to_ascii_lowercase(), value.trim());
            if key == "user-agent" {
                let name = value.split(['/', ' ']).next().unwrap_or_default();
                let named = [name.eq_ignore_ascii_case(AGENT), name == "*"];
                applies = [0, 1].map(|at| named[at] || is_in_agents && applies[at]);
            }
            is_in_agents = match key.as_str() {
                "user-agent" => true,
                "allow" | "disallow" | "crawl-delay" => false,
                _ => is_in_agents,
            };
            for (group, _) in groups.iter_mut().zip(applies).filter(|group| group.1) {
                group.get_or_insert_default().add(&key, value);
            }
        }
        groups.into_iter().flatten().next().unwrap_or_default()
    }

    fn add(&mut self, key: &str, value: &str) {
        match key {
            "allow" | "disallow" if !value.is_empty() => {
                let pattern = escape(value).replace('[', "%5B").replace(']', "%5D");
                self.rules.push((pattern, key == "allow"));
            }
            "crawl-delay" => {
                let seconds = value.parse().ok().filter(|seconds: &f64| *seconds > 0.0);
                let delay = Duration::try_from_secs_f64(seconds.unwrap_or(0.0));
                self.delay = self.delay.max(delay.unwrap_or(Duration::MAX));
            }
            _ => {}
        }
    }

    /// The longest pattern that matches decides, and of two as long the one that allows.
    pub fn allows(&self, target: &str) -> bool {
        let matching = self.rules.iter().filter(|rule| matches(&rule.0, target));
        matching.max_by_key(|rule| (rule.0.len(), rule.1)).is_none_or(|rule| rule.1)
    }
}

/// Takes the first place for each piece between stars, so it never backtracks.
fn matches(pattern: &str, target: &str) -> bool {
    let (pattern, is_anchored) =
        pattern.strip_suffix('$').map_or((pattern, false), |it| (it, true));
    let mut pieces = pattern.split('*');
    let Some(rest) = pieces.next().and_then(|first| target.strip_prefix(first)) else {
        return false;
    };
    let last = pieces.next_back();
    match (pieces.try_fold(rest, |rest, piece| Some(rest.split_once(piece)?.1)), last) {
        (None, _) => false,
        (Some(rest), None) => !is_anchored || rest.is_empty(),
        (Some(rest), Some(last)) if is_anchored => rest.ends_with(last),
        (Some(rest), Some(last)) => rest.contains(last),
    }
}
