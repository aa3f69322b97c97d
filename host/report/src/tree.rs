//! Draws trees, with their leaves in one row.

use crate::page::Palette;
use maud::{Markup, html};
use unicode_width::UnicodeWidthStr;
use weiyi_runtime::Tree;

const BOX_HEIGHT: f64 = 38.0;
const LEVEL: f64 = 66.0;
const GAP: f64 = 6.0;

struct Placed<'a> {
    tree: &'a Tree,
    centre: f64,
    /// Levels above the leaves.
    height: usize,
    /// The index of each child's place.
    children: Vec<usize>,
}

pub fn draw(title: &str, trees: &[Tree], palette: &Palette<'_>) -> Markup {
    let (mut placed, mut width) = (Vec::new(), 1.0);
    trees.iter().for_each(|tree| place(tree, &mut width, &mut placed));
    let levels = placed.iter().map(|node| node.height).max().unwrap_or(0);
    let top = |node: &Placed<'_>| 1.0 + (levels - node.height) as f64 * LEVEL;
    html! {
        h3 { (title) }
        div.scroll {
            svg.tree width=(width) height=(levels as f64 * LEVEL + BOX_HEIGHT + 8.0) role="img" aria-label=(title) {
                @for node in &placed {
                    @let (bottom, bend) = (top(node) + BOX_HEIGHT, (LEVEL - BOX_HEIGHT) / 2.0);
                    @for child in node.children.iter().map(|&at| &placed[at]) {
                        path d=(format!("M{} {bottom}v{bend}H{}V{}", node.centre, child.centre, top(child))) {}
                    }
                }
                @for node in &placed {
                    @let ([first, second], width) = (lines(node.tree), box_width(node.tree));
                    g.engine style=(palette.style(&node.tree.engine)) {
                        title { (describe(node.tree)) }
                        rect x=(node.centre - width / 2.0) y=(top(node)) width=(width) height=(BOX_HEIGHT) rx="4" {}
                        text x=(node.centre) y=(top(node) + 17.0) { (first) }
                        text.label x=(node.centre) y=(top(node) + 32.0) { (second) }
                    }
                }
            }
        }
    }
}

/// Everything about a node, for hovering.
pub fn describe(node: &Tree) -> String {
    let features = node.features.iter().map(|(key, value)| format!("\n{key} = {value:?}"));
    format!(
        "{} {}\nby {}, score {:.2}{}",
        node.text,
        node.label,
        node.engine,
        node.score,
        String::from_iter(features)
    )
}

/// Lays a tree out from `edge` on, and moves that past it. Its root is placed last.
fn place<'a>(tree: &'a Tree, edge: &mut f64, placed: &mut Vec<Placed<'a>>) {
    let (start, first, mut children) = (*edge, placed.len(), Vec::new());
    for child in &tree.children {
        place(child, edge, placed);
        children.push(placed.len() - 1);
    }
    let spare = (start + box_width(tree) + GAP - *edge).max(0.0);
    placed[first..].iter_mut().for_each(|below| below.centre += spare / 2.0);
    *edge += spare;
    let height = children.iter().map(|&at| placed[at].height + 1).max().unwrap_or(0);
    placed.push(Placed { tree, centre: (start + *edge - GAP) / 2.0, height, children });
}

fn lines(tree: &Tree) -> [&str; 2] {
    match (tree.children.is_empty(), tree.text.as_str()) {
        (true, "") => ["∅", &tree.label],
        (true, text) => [text, &tree.label],
        (false, _) => [&tree.label, &tree.engine],
    }
}

fn box_width(tree: &Tree) -> f64 {
    let [first, second] = lines(tree).map(|line| line.width() as f64);
    (first * 8.0).max(second * 6.5).round().max(14.0) + 14.0
}
