//! The lessons that an engine has been given. Each of its processes must get them all, whenever it starts.

use std::sync::Arc;
use weiyi_support::extension::{Learn, NO_LESSONS};

/// The requests of [`Learn`] since the last that made the engine start over.
#[derive(Default)]
pub struct Syllabus {
    requests: Vec<Arc<[u8]>>,
    /// How many came before those.
    dropped: usize,
}

impl Syllabus {
    /// Says how many there have been.
    pub fn add(&mut self, request: &[u8]) -> usize {
        if serde_json::from_slice::<Learn>(request).is_ok_and(|own| own.after == NO_LESSONS) {
            self.dropped += self.requests.drain(..).count();
        }
        self.requests.push(request.into());
        self.dropped + self.requests.len()
    }

    /// The next request for a process that has had `taught` of them, which then counts it too.
    pub fn next(&self, taught: &mut usize) -> Option<Arc<[u8]>> {
        let at = taught.saturating_sub(self.dropped);
        let request = self.requests.get(at)?.clone();
        *taught = self.dropped + at + 1;
        Some(request)
    }
}
