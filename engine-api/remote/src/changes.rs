//! Does on the chart what an engine's messages ask for, during one task.

use crate::protocol::{self, Child, Edit, EngineMessage};
use crate::sent::reachable;
use rustc_hash::FxHashMap;
use weiyi_abi::{ChartHost, Draft, Feature, NO_NODE, Node, Place, Score, Span, Task};
use weiyi_support::manifest::Kind;

pub struct Changes<'a> {
    kind: Kind,
    task: &'a Task<'a>,
    host: &'a dyn ChartHost,
    /// For a generator, the target nodes made or shown in this task, among which it names its tree.
    known: FxHashMap<u32, &'a Node<'a>>,
}

impl<'a> Changes<'a> {
    pub fn new(kind: Kind, task: &'a Task<'a>, host: &'a dyn ChartHost) -> Self {
        let mut changes = Changes { kind, task, host, known: FxHashMap::default() };
        changes.show(task.subject.as_slice());
        changes
    }

    /// Notes target trees that the engine is shown, and may build on.
    pub fn show(&mut self, trees: &[&'a Node<'a>]) {
        if self.kind == Kind::Generator {
            reachable(trees.to_vec(), |node| self.known.insert(node.id, node).is_none());
        }
    }

    /// Prunes and adds, and returns the ids of what it added.
    pub fn apply(&mut self, message: &EngineMessage) -> Result<Vec<u32>, String> {
        message.prune.iter().for_each(|&id| self.host.prune(id));
        message.add.iter().map(|draft| self.add(draft, !draft.part)).collect()
    }

    /// A generator's new tree, from its last message.
    pub fn tree(&mut self, message: &EngineMessage) -> Result<Option<&'a Node<'a>>, String> {
        let Some(given) = self.task.subject.filter(|_| self.kind == Kind::Generator) else {
            return match message.tree.is_some() || !message.edit.is_empty() {
                true => Err("sent `tree` or `edit`, which only a generator may".into()),
                false => Ok(None),
            };
        };
        let id = message.tree.as_ref().map_or(Ok(given.id), |tree| self.resolve(tree))?;
        let tree = self.known.get(&id).ok_or_else(|| format!("returned the unknown node {id}"))?;
        let is_word = |id| self.known.get(id).is_some_and(|node| node.children.is_empty());
        if let Some(stray) = message.edit.iter().find(|edit| !is_word(&edit.id)) {
            return Err(format!("edited the node {}, which is no word of its tree", stray.id));
        }
        self.edit(tree, &message.edit.iter().map(|edit| (edit.id, edit)).collect()).map(Some)
    }

    fn resolve(&mut self, child: &Child) -> Result<u32, String> {
        match child {
            Child::Id(id) => Ok(*id),
            Child::New(draft) => self.add(draft, false),
        }
    }

    fn add(&mut self, draft: &protocol::Draft, is_whole: bool) -> Result<u32, String> {
        let children: Vec<u32> =
            draft.children.iter().map(|child| self.resolve(child)).collect::<Result<_, _>>()?;
        let place = match self.kind {
            Kind::Recognizer | Kind::Selector => Place::Chart,
            Kind::Transferrer if is_whole => Place::Candidate,
            Kind::Transferrer | Kind::Generator => Place::Target,
        };
        let subject = self.task.subject;
        let span = draft.span.map(|[start, end]| Span { start, end }).or(subject.map(|s| s.span));
        let inherited =
            subject.filter(|_| self.kind == Kind::Transferrer).map(|s| s.label.as_str());
        let scores: Vec<_> = (draft.scores.0.iter())
            .map(|(name, value)| Score { name: name[..].into(), value: value.unwrap_or(f64::NAN) })
            .collect();
        let features: Vec<_> = draft.features.0.iter().map(feature).collect();
        let node = self.make(
            place,
            &Draft {
                span: span.ok_or("sent a node with no `span`")?,
                label: draft.label.as_deref().or(inherited).unwrap_or_default().into(),
                text: draft.text.as_str().into(),
                children: children[..].into(),
                features: features[..].into(),
                scores: scores[..].into(),
                revises: draft.revises.unwrap_or(NO_NODE),
            },
        )?;
        if self.kind == Kind::Generator {
            self.known.insert(node.id, node);
        }
        Ok(node.id)
    }

    /// The tree with each edited word, and each phrase above one, replaced by a revision.
    fn edit(
        &self,
        tree: &'a Node<'a>,
        edits: &FxHashMap<u32, &Edit>,
    ) -> Result<&'a Node<'a>, String> {
        let children = tree.children.iter().map(|child| Ok(self.edit(child, edits)?.id));
        let children: Vec<u32> = children.collect::<Result<_, String>>()?;
        let edit = edits.get(&tree.id);
        if edit.is_none() && children.iter().zip(tree.children).all(|(new, old)| *new == old.id) {
            return Ok(tree);
        }
        let mut features: Vec<_> = edit.iter().flat_map(|e| &e.features.0).map(feature).collect();
        for old in tree.features {
            if features.iter().all(|new| new.key != old.key) {
                features.push(*old);
            }
        }
        let revision = Draft {
            text: edit.and_then(|edit| edit.text.as_deref()).unwrap_or(&tree.text).into(),
            children: children[..].into(),
            features: features[..].into(),
            revises: tree.id,
            ..Draft::new(tree.span, &tree.label)
        };
        self.make(Place::Target, &revision)
    }

    fn make(&self, place: Place, draft: &Draft<'_>) -> Result<&'a Node<'a>, String> {
        self.host.add(place, draft).into_result().map_err(String::from)
    }
}

fn feature<'a>((key, value): &'a (protocol::Text<'_>, String)) -> Feature<'a> {
    Feature { key: key[..].into(), value: value[..].into() }
}
