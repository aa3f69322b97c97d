//! Puts the chosen pieces on the host's chart, as the forest that `forest` describes.

use super::items::{Item, Items, Origin, Way};
use super::leaves::Input;
use crate::forest::{AMBIGUITY, CHOICE, HEAD, READING, RIVAL, RULE};
use crate::rules::Grammar;
use rustc_hash::FxHashMap;
use weiyi_chinese::features::TRANSFER;
use weiyi_engine::{Node, Recognition, Result};

const DIGITS: [&str; 9] = ["0", "1", "2", "3", "4", "5", "6", "7", "8"];
/// Rivals are added only while the sentence has fewer nodes than this for each section.
const NODES_PER_SECTION: usize = 12;

struct Publisher<'a, 's> {
    grammar: &'a Grammar,
    work: &'a Recognition<'s>,
    input: &'a Input<'s>,
    items: &'a Items,
    nodes: FxHashMap<u32, Node<'s>>,
}

pub fn publish<'s>(
    grammar: &Grammar,
    work: &Recognition<'s>,
    input: &Input<'s>,
    items: &Items,
    pieces: &[u32],
) -> Result<()> {
    let mut publisher = Publisher { grammar, work, input, items, nodes: FxHashMap::default() };
    pieces.iter().try_for_each(|&piece| {
        let bonus = grammar.categories[usize::from(items.all[piece as usize].category)].piece;
        let node = publisher.item(piece)?;
        if bonus != 0.0 {
            let mut piece = work.node(node.span(), node.label());
            work.add(piece.feature(TRANSFER, "*1").children([node]).score("piece", bonus.into()))?;
        }
        Ok(())
    })
}

impl<'s> Publisher<'_, 's> {
    fn item(&mut self, id: u32) -> Result<Node<'s>> {
        if let Some(&node) = self.nodes.get(&id) {
            return Ok(node);
        }
        let (item, [best, rivals @ ..]) =
            (&self.items.all[id as usize], &self.items.ways[id as usize]);
        let has_room = self.nodes.len() < NODES_PER_SECTION * self.input.length;
        let rivals: Vec<_> =
            rivals.iter().filter(|way| has_room && matches!(way.origin, Origin::Rule(_))).collect();
        let node = if rivals.is_empty() || !matches!(best.origin, Origin::Rule(_)) {
            self.way(item, best, None)?
        } else {
            let name = id.to_string();
            let best = self.way(item, best, Some(&name))?;
            rivals.into_iter().try_for_each(|way| self.way(item, way, Some(&name)).map(drop))?;
            self.work.add(
                self.work.node(best.span(), best.label()).feature(CHOICE, &name).children([best]),
            )?
        };
        self.nodes.insert(id, node);
        Ok(node)
    }

    fn way(&mut self, item: &Item, way: &Way, choice: Option<&str>) -> Result<Node<'s>> {
        let (grammar, input, items, work) = (self.grammar, self.input, self.items, self.work);
        let label = &grammar.categories[usize::from(item.category)].name;
        let span = item.start as usize..item.end as usize;
        let rule = match way.origin {
            Origin::Rule(id) => input.rule(grammar, id),
            Origin::Leaf(at) => {
                let leaf = &input.leaves[at as usize];
                let Some(reading) = leaf.reading else { return Ok(leaf.node) };
                return work.add(
                    work.node(span, label).feature(READING, DIGITS[reading]).children([leaf.node]),
                );
            }
            Origin::None => unreachable!("an item has an analysis"),
        };

        let own = &way.children[..rule.symbols.len()];
        let holds = |condition| items.meet(own, condition, &input.neighbours);
        let fitting = rule.transfers.iter().find(|(_, conditions)| conditions.iter().all(holds));
        let transfer = fitting.map_or("", |transfer| &transfer.0);
        let children: Vec<_> = own.iter().map(|&child| self.item(child)).collect::<Result<_>>()?;
        let mut node = work.node(span, label);
        node.children(children).feature(RULE, &rule.name).feature(TRANSFER, transfer);
        let head = rule.head.map(|head| DIGITS[head + 1]);
        for (key, value) in [(HEAD, head), (AMBIGUITY, rule.ambiguity.as_deref()), (RIVAL, choice)]
        {
            value.map(|value| node.feature(key, value));
        }
        work.add(node.score("rule", way.weight.into()))
    }
}
