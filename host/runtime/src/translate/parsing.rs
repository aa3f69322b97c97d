//! A sentence's tree and words, without the rest of an explanation.

use super::explanation::StandIns;
use super::scheduler::Derivation;
use weiyi_abi::{Chart, Node};
use weiyi_support::extension::{ParsedLine, ParsedNode, TranslatedWord};

pub(super) fn append<'s>(
    best: Derivation<'s>,
    chart: &Chart<'s>,
    word_feature: &str,
    line: &mut ParsedLine,
) {
    let bytes = |node: &Node<'_>| chart.bytes(node.span).map_or([0, 0], |own| [own.start, own.end]);
    let stand_ins = StandIns::of(best);
    let (first, mut unvisited) = (line.nodes.len(), best.roots());
    while let Some(node) = unvisited.pop() {
        let is_word = node.feature(word_feature).is_some();
        let children = if is_word { &[] } else { stand_ins.children(node) };
        line.nodes.push(ParsedNode(node.label.to_string(), bytes(node), children.len()));
        unvisited.extend(children);
    }
    line.nodes[first..].reverse();

    best.generated.each_leaf(&mut |word| {
        // Ids grow with time, and generation comes last.
        let origin = word.history().any(|own| own.id <= best.transferred.id).then(|| bytes(word));
        if !word.text.is_empty() {
            line.words.push(TranslatedWord(word.label.to_string(), word.text.to_string(), origin));
        }
    });
}
