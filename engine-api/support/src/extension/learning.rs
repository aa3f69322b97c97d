//! How engines learn from the user's corrections, which only the host stores.

use super::Extension;
use serde::{Deserialize, Serialize};
use std::path::PathBuf;

/// The digest that stands for no lesson at all.
pub const NO_LESSONS: u64 = 0;

/// A pair that the user has confirmed or corrected.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Lesson {
    /// Higher for a later lesson. It is never used again.
    pub id: u64,
    /// The Chinese text.
    pub chinese: String,
    /// The English text.
    pub english: String,
    /// The language that the user translated into, `zh` or `en`, if that is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<String>,
    /// When it was learned, in seconds since 1970.
    pub date: i64,
    /// A hash of this lesson and all before it. It is below 2⁵³, so any reader of JSON keeps it.
    pub digest: u64,
}

/// Offered by an engine that learns: lessons to take in, in order. It need keep nothing on disk,
/// since the host gives a new engine every lesson.
///
/// Other threads may be translating meanwhile.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Learn {
    /// The store that they come from. It is the same in every call to one engine.
    pub store: PathBuf,
    /// The digest of the lesson before them, which is the last that the engine has. With
    /// [`NO_LESSONS`] it must drop all that it has learned: that is how a pair is forgotten.
    pub after: u64,
    /// The lessons. There may be none.
    pub lessons: Vec<Lesson>,
}

impl Extension for Learn {
    const ID: &'static str = "weiyi.learn/1";
    type Request = Learn;
    type Reply = ();
}

/// Offered by an engine that keeps what it has learned from one run to the next: which lesson it
/// has come to. The host asks before it teaches, and leaves out those up to that one.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Resume {
    /// The store that lessons will come from.
    pub store: PathBuf,
}

impl Extension for Resume {
    const ID: &'static str = "weiyi.resume/1";
    type Request = Resume;
    /// The digest of its last lesson, or [`NO_LESSONS`].
    type Reply = u64;
}

/// Offered by the host: a store's next lessons. A store that does not exist has none.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ReadLessons {
    /// The store.
    pub store: PathBuf,
    /// The digest of the last lesson that is not wanted, or [`NO_LESSONS`].
    pub after: u64,
}

impl Extension for ReadLessons {
    const ID: &'static str = "weiyi.lessons/1";
    type Request = ReadLessons;
    /// Some of them, or none after the last. If the store no longer has that digest, they are its first.
    type Reply = Learn;
}
