//! The page of `explain`.

use crate::page::{Palette, page};
use crate::tree;
use maud::{Markup, html};
use weiyi_runtime::{Candidate, ChartNode, Explanation, SentenceExplanation, Tree};

const TITLE_CHARS: usize = 40;

/// The page that shows how `text` was translated.
pub fn explanation(text: &str, explanation: &Explanation) -> String {
    let mut engines = Vec::new();
    for sentence in &explanation.sentences {
        engines.extend(sentence.chart.iter().map(|entry| entry.node.engine.as_str()));
        engines_of(&sentence.target_tree, &mut engines);
    }
    let palette = Palette::new(engines);
    let body = html! {
        h1 { "How this was translated" }
        p.faint { "Each colour is an engine. Hover over anything for its scores and features." }
        (palette.legend(|_| true))
        @for fault in &explanation.translation.faults { p.worse { (fault) } }
        @for sentence in &explanation.sentences {
            h2 { (sentence.text) }
            (translation(text, &sentence.candidate, &palette))
            (chart(sentence, &palette))
            (tree::draw("Source tree", &sentence.source_trees, &palette))
            (tree::draw("Target tree", std::slice::from_ref(&sentence.target_tree), &palette))
            @if !sentence.notes.is_empty() { h3 { "Notes" } }
            @for (engine, note) in &sentence.notes { p { (palette.chip(engine)) " " (note) } }
        }
    };
    page(&String::from_iter(text.chars().take(TITLE_CHARS)), body)
}

fn engines_of<'a>(tree: &'a Tree, engines: &mut Vec<&'a str>) {
    tree.children.iter().for_each(|child| engines_of(child, engines));
    engines.push(&tree.engine);
}

fn translation(source: &str, candidate: &Candidate, palette: &Palette<'_>) -> Markup {
    let mut done = 0;
    html! {
        p.translation {
            @for word in candidate.words.iter().filter(|word| !word.target.is_empty()) {
                @let steps = word.recognizer.iter().chain([&word.engine]).chain(&word.edited_by);
                @let title = format!("{}: {}", &source[word.source.clone()], Vec::from_iter(steps.cloned()).join(" → "));
                (candidate.text[std::mem::replace(&mut done, word.target.end)..word.target.start])
                span.engine style=(palette.style(&word.engine)) title=(title) { (candidate.text[word.target.clone()]) }
            }
            (candidate.text[done..])
        }
    }
}

fn chart(sentence: &SentenceExplanation, palette: &Palette<'_>) -> Markup {
    let columns = format!(
        "grid-template-columns:repeat({},minmax(56px,max-content))",
        sentence.sections.len()
    );
    html! {
        h3 { "Chart " small { "each node with its best translation; outlined if chosen, dashed if pruned" } }
        div.scroll { div.chart style=(columns) {
            @for section in &sentence.sections { div.section { (section) } }
            @for (row, entry) in rows(&sentence.chart, sentence.sections.len()) {
                @let ChartNode { node, translations, chosen, pruned_by, .. } = entry;
                @let area = format!("grid-area:{}/{}/auto/{}", row + 2, node.span[0] + 1, node.span[1] + 1);
                @let fate = pruned_by.as_ref().map(|selector| format!("\npruned by {selector}"));
                div.node.engine.whole[node.span == [0, sentence.sections.len() as u32]].chosen[*chosen].pruned[pruned_by.is_some()] style={ (palette.style(&node.engine)) (area) }
                    title={ (tree::describe(node)) (fate.unwrap_or_default()) "\n→ " (translations.join(" | ")) } {
                    span { (translations.first().map_or("—", |best| if best.is_empty() { "∅" } else { best })) }
                    small { (node.label) (format!(" {:.1}", node.score)) }
                }
            }
        } }
    }
}

/// Each node in the first row with room for it: the chosen words first, and sentences last.
fn rows(nodes: &[ChartNode], sections: usize) -> Vec<(usize, &ChartNode)> {
    let range = |entry: &ChartNode| entry.node.span[0] as usize..entry.node.span[1] as usize;
    let mut nodes: Vec<_> = nodes.iter().collect();
    nodes.sort_by_key(|entry| (range(entry).len() == sections, !entry.chosen, range(entry).len()));
    let mut taken: Vec<Vec<bool>> = Vec::new();
    let place = |entry| {
        let row =
            taken.iter().position(|row| !row[range(entry)].contains(&true)).unwrap_or(taken.len());
        taken.resize(taken.len().max(row + 1), vec![false; sections]);
        taken[row][range(entry)].fill(true);
        (row, entry)
    };
    nodes.into_iter().map(place).collect()
}
