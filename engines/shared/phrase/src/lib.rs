//! A target tree as a structure generator sees it: each head word with all its dependents, however
//! many rules attached them, and with the features that those rules gave it.

mod marks;

use weiyi_engine::{Generation, Result, Span, Target};

/// On a phrase: which child is its head, from 1.
const HEAD: &str = "head";
/// On a dependent: what it is to its head.
const ROLE: &str = "role";

/// Has `write` rebuild a generator's tree from its phrases.
pub fn generate<'s>(
    work: &Generation<'s>,
    write: impl FnOnce(Phrase<'s>) -> Result<Target<'s>>,
) -> Result<Target<'s>> {
    marks::restore(work, write(Phrase::new(work.tree()))?)
}

/// A head with its dependents.
pub struct Phrase<'s> {
    /// The head word. A phrase that has none has `parts`.
    pub word: Option<Target<'s>>,
    /// What stands in the head's place, in order.
    pub parts: Vec<Phrase<'s>>,
    /// The head's label.
    pub label: &'s str,
    /// What it is to its own head. Empty if no rule said.
    pub role: &'s str,
    /// Whether the transfer put it before that head.
    pub is_before: bool,
    /// In the transfer's order.
    pub dependents: Vec<Phrase<'s>>,
    /// The outermost first.
    features: Vec<(&'s str, &'s str)>,
    top: Target<'s>,
    /// The source words that rules left unsaid.
    silent: Vec<Target<'s>>,
}

impl<'s> Phrase<'s> {
    /// Follows the heads down from the root of a tree.
    fn new(top: Target<'s>) -> Self {
        let (parts, dependents, features, silent) = Default::default();
        let mut phrase = Phrase {
            word: None,
            parts,
            label: "",
            role: "",
            is_before: false,
            dependents,
            features,
            top,
            silent,
        };
        let (mut node, mut middle) = (top, 0);
        loop {
            phrase.features.extend(node.features().filter(|feature| feature.0 != HEAD));
            let is_said = |child: &Target| {
                child.children().len() > 0 || child.text().len() + child.label().len() > 0
            };
            let marked = node
                .feature(HEAD)
                .and_then(|head| node.children().nth(head.parse::<usize>().ok()?.checked_sub(1)?));
            let children = node.children().filter(|child| child.feature(marks::SKIPPED).is_none());
            let mut said = children.clone().filter(is_said);
            let only =
                said.next().filter(|only| said.next().is_none() && only.feature(ROLE).is_none());
            let head = marked.or(only);

            let mut is_before = true;
            let mut place = middle;
            for child in children {
                if head.is_some_and(|head| head.id() == child.id()) {
                    (is_before, middle) = (false, place);
                } else if !is_said(&child) {
                    phrase.silent.push(child);
                } else if head.is_none() {
                    phrase.parts.push(Phrase::new(child));
                } else {
                    phrase.dependents.insert(place, Phrase { is_before, ..Phrase::new(child) });
                    place += 1;
                }
            }
            let Some(head) = head else { break };
            node = head;
        }
        phrase.word = (node.children().len() == 0).then_some(node);
        (phrase.label, phrase.role) = (node.label(), phrase.get(ROLE));
        phrase
    }

    /// The source sections that it stands for.
    pub fn span(&self) -> Span {
        self.top.span()
    }

    /// The head word's text.
    pub fn text(&self) -> &'s str {
        self.word.map_or("", |word| word.text())
    }

    /// A feature's outermost value.
    pub fn feature(&self, key: &str) -> Option<&'s str> {
        self.features.iter().find(|feature| feature.0 == key).map(|feature| feature.1)
    }

    /// The same; empty if it has none.
    pub fn get(&self, key: &str) -> &'s str {
        self.feature(key).unwrap_or_default()
    }

    /// Whether any rule, or the dictionary, gave a feature this value.
    pub fn has(&self, key: &str, value: &str) -> bool {
        self.features.iter().any(|own| own.0 == key && own.1.split(' ').any(|own| own == value))
    }

    /// Sets a feature over any that it has.
    pub fn set(&mut self, key: &'s str, value: &'s str) {
        self.features.insert(0, (key, value));
    }

    /// Sets a feature unless it has one, or the value is empty.
    pub fn suggest(&mut self, key: &'s str, value: &'s str) {
        self.features.extend(Some((key, value)).filter(|_| !value.is_empty()));
    }

    /// What its dictionary row makes of a preposition that depends on it.
    pub fn governed(&self, coverb: &str) -> Option<&'s str> {
        let is_it = |key: &str| key.strip_prefix("with-") == Some(coverb);
        self.features.iter().find(|feature| is_it(feature.0)).map(|feature| feature.1)
    }

    /// Its first dependent with a role.
    pub fn find(&self, role: &str) -> Option<&Phrase<'s>> {
        self.dependents.iter().find(|dependent| dependent.role == role)
    }

    /// Takes out the dependents that pass a test, in order.
    pub fn take_if(&mut self, mut test: impl FnMut(&Phrase<'s>) -> bool) -> Vec<Phrase<'s>> {
        self.dependents.extract_if(.., |dependent| test(dependent)).collect()
    }

    /// Takes out those with a role.
    pub fn take(&mut self, role: &str) -> Vec<Phrase<'s>> {
        self.take_if(|dependent| dependent.role == role)
    }

    /// Whether it holds a question word, outside any clause within it.
    pub fn asks(&self) -> bool {
        let is_open = |part: &&Phrase| part.label != "v";
        self.get("asks") == "wh"
            || self.dependents.iter().chain(&self.parts).filter(is_open).any(Phrase::asks)
    }
}

/// The words and phrases that a phrase comes to, in order.
pub struct Line<'w, 's> {
    work: &'w Generation<'s>,
    /// Where an added word comes from.
    origin: Span,
    /// What it has so far.
    pub nodes: Vec<Target<'s>>,
}

impl<'w, 's> Line<'w, 's> {
    /// An empty line for a phrase.
    pub fn new(work: &'w Generation<'s>, phrase: &Phrase<'s>) -> Self {
        Line {
            work,
            origin: phrase.word.map_or(phrase.span(), |word| word.span()),
            nodes: Vec::new(),
        }
    }

    /// Adds a word of the generator's own, with any features.
    pub fn add(&mut self, text: &str, features: &[(&str, &str)]) -> Result<()> {
        if !text.is_empty() {
            let mut word = self.work.word(text, self.origin);
            features.iter().for_each(|(key, value)| _ = word.feature(key, value));
            self.nodes.push(self.work.add(word)?);
        }
        Ok(())
    }

    /// Adds a word of the tree, with this text and these further features. Protected text stays.
    pub fn put(&mut self, word: Target<'s>, text: &str, features: &[(&str, &str)]) -> Result<()> {
        let features = features.iter().filter(|feature| !feature.1.is_empty());
        if word.feature(weiyi_engine::keys::PROTECTED).is_some()
            || (text == word.text() && features.clone().count() == 0)
        {
            self.nodes.push(word);
            return Ok(());
        }
        let mut revised = self.work.revise(word);
        features.for_each(|(key, value)| _ = revised.feature(key, value));
        self.nodes.push(self.work.add(revised.text(text))?);
        Ok(())
    }

    /// The phrase's new tree.
    pub fn finish(mut self, phrase: &Phrase<'s>) -> Result<Target<'s>> {
        self.nodes.extend(&phrase.silent);
        match self.nodes[..] {
            [only] if phrase.word.is_some() => Ok(only),
            _ => {
                let mut whole = self.work.revise(phrase.top);
                phrase.top.feature(HEAD).map(|_| whole.feature(HEAD, ""));
                self.work.add(whole.text("").children(self.nodes))
            }
        }
    }
}
