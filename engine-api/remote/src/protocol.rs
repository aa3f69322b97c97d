//! The messages, one JSON object a line. `docs/protocol.md` describes them for engines' authors.
//!
//! The sides take turns. The host may add keys within a version; it refuses keys that it does not
//! know, since they are usually slips.

#![allow(missing_docs)]

use serde::de::{self, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;
use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;
use weiyi_abi::Class;
use weiyi_support::extension::{self, TaskFacts};
use weiyi_support::manifest::Kind;

pub const VERSION: u32 = 1;

/// Each class of section, with its name.
pub const CLASSES: [(Class, &str); 5] = [
    (Class::Han, "han"),
    (Class::Digits, "digits"),
    (Class::Letters, "letters"),
    (Class::Emoji, "emoji"),
    (Class::Mark, "mark"),
];

pub type Text<'a> = Cow<'a, str>;

/// From the host: one of `start`, `task`, `call` and `answer`, after what the engine has not seen.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct HostMessage<'a> {
    /// Counts the host's messages to this process.
    pub turn: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sentence: Option<Sentence<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub nodes: Vec<Node<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub targets: Vec<Node<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub chart: Option<Vec<u32>>,
    /// Only for a library in a child process, which makes its nodes without waiting for the host.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub facts: Option<TaskFacts>,

    #[serde(skip_serializing_if = "Option::is_none")]
    pub start: Option<Start>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub task: Option<Task<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub call: Option<Call>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub answer: Option<Answer>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Start {
    pub protocol: u32,
    pub kind: Kind,
    pub settings: Value,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Sentence<'a> {
    pub text: Text<'a>,
    pub sections: Vec<Text<'a>>,
    /// The white space before each section.
    pub spaces: Vec<Text<'a>>,
    pub classes: Vec<Text<'a>>,
    pub features: Entries<'a, Text<'a>>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Node<'a> {
    pub id: u32,
    pub step: u32,
    pub engine: Text<'a>,
    pub span: [u32; 2],
    pub label: Text<'a>,
    pub text: Text<'a>,
    pub children: Vec<u32>,
    pub features: Entries<'a, Text<'a>>,
    pub scores: Entries<'a, f64>,
    pub total: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub revises: Option<u32>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Task<'a> {
    /// A transferrer's source node.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub node: Option<u32>,
    /// A generator's target tree.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tree: Option<u32>,
    /// That tree's leaves.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub words: Vec<u32>,
    pub wanted: u32,
    pub weights: Entries<'a, f64>,
}

/// An extension call, in either direction.
#[derive(Debug, Serialize, Deserialize)]
pub struct Call {
    pub id: String,
    #[serde(default)]
    pub request: Value,
}

/// The host's answer to a message that left the task open.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Answer {
    /// The id of each item of `add`.
    pub added: Vec<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub translations: Option<Vec<u32>>,
    #[serde(skip_serializing_if = "Option::is_none", deserialize_with = "even_if_null")]
    pub reply: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
}

/// From the engine. It ends the task unless it has `translate`, `call` or `more`.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "a JSON object")]
pub struct EngineMessage {
    /// That of the host's last message. With it the host can tell when the two lose step.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub turn: Option<u64>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub add: Vec<Draft>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub prune: Vec<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tree: Option<Child>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub edit: Vec<Edit>,

    #[serde(skip_serializing_if = "Option::is_none")]
    pub translate: Option<Translate>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub call: Option<Call>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub more: bool,

    /// In reply to `start`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub protocol: Option<u32>,
    /// In reply to `call`.
    #[serde(skip_serializing_if = "Option::is_none", deserialize_with = "even_if_null")]
    pub reply: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
}

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "a node, as a JSON object")]
pub struct Draft {
    pub span: Option<[u32; 2]>,
    pub label: Option<String>,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub text: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub children: Vec<Child>,
    #[serde(skip_serializing_if = "Entries::is_empty")]
    pub features: Entries<'static, String>,
    /// JSON writes a score that is not finite as null.
    #[serde(skip_serializing_if = "Entries::is_empty")]
    pub scores: Entries<'static, Option<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub revises: Option<u32>,
    /// A transferrer's node that is not itself a candidate.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub part: bool,
}

/// A node that exists, or one to make first.
#[derive(Debug, Serialize)]
#[serde(untagged)]
pub enum Child {
    Id(u32),
    New(Box<Draft>),
}

/// A change to one word of a generator's tree.
#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Edit {
    pub id: u32,
    pub text: Option<String>,
    #[serde(default)]
    pub features: Entries<'static, String>,
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Translate {
    pub node: u32,
    pub limit: Option<u32>,
}

impl Call {
    pub fn new(id: &str, request: &[u8]) -> Result<Self, String> {
        let request = serde_json::from_slice(request);
        Ok(Call { id: id.into(), request: request.map_err(|_| not_json(id))? })
    }

    /// Has `callee` answer, and returns the `reply` and the `error` to send back.
    pub fn answer(
        &self,
        callee: impl FnOnce(&str, &[u8]) -> extension::Answer,
    ) -> (Option<Value>, Option<String>) {
        let decode =
            |bytes: Vec<u8>| serde_json::from_slice(&bytes).map_err(|_| not_json(&self.id));
        let answer = callee(&self.id, self.request.to_string().as_bytes());
        match answer.map(|outcome| outcome.and_then(decode)).transpose() {
            Ok(reply) => (reply, None),
            Err(error) => (None, Some(error)),
        }
    }

    /// The reverse of [`answer`](Self::answer).
    pub fn outcome(reply: Option<Value>, error: Option<String>) -> extension::Answer {
        error.map(Err).or(reply.map(|reply| Ok(reply.to_string().into_bytes())))
    }
}

fn not_json(id: &str) -> String {
    format!("a message of the extension `{id}` is not JSON, and cannot reach another process")
}

fn even_if_null<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Value>, D::Error> {
    Value::deserialize(deserializer).map(Some)
}

// Derived as `untagged`, it would hide the cause of an error within a draft.
impl<'de> Deserialize<'de> for Child {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct IdOrDraft;
        impl<'de> Visitor<'de> for IdOrDraft {
            type Value = Child;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a node's id, or a new node")
            }

            fn visit_u64<E: de::Error>(self, id: u64) -> Result<Child, E> {
                u32::try_from(id).map(Child::Id).map_err(E::custom)
            }

            fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Child, A::Error> {
                Box::deserialize(de::value::MapAccessDeserializer::new(map)).map(Child::New)
            }
        }
        deserializer.deserialize_any(IdOrDraft)
    }
}

/// A JSON object that keeps the order of its keys, and any that repeat, as the ABI does.
#[derive(Debug, Default)]
pub struct Entries<'a, V>(pub Vec<(Text<'a>, V)>);

impl<V> Entries<'_, V> {
    fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<'a, K: Into<Text<'a>>, V> FromIterator<(K, V)> for Entries<'a, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        Entries(entries.into_iter().map(|(key, value)| (key.into(), value)).collect())
    }
}

impl<V: Serialize> Serialize for Entries<'_, V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

impl<'de, V: Deserialize<'de>> Deserialize<'de> for Entries<'_, V> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct InOrder<V>(PhantomData<V>);
        impl<'de, V: Deserialize<'de>> Visitor<'de> for InOrder<V> {
            type Value = Vec<(String, V)>;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a JSON object")
            }

            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
                std::iter::from_fn(|| map.next_entry().transpose()).collect()
            }
        }
        deserializer.deserialize_map(InOrder(PhantomData)).map(Entries::from_iter)
    }
}
