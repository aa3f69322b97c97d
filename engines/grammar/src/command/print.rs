//! Trees in brackets, as a treebank writes them.

use super::Arguments;
use crate::forest::{READING, RULE};
use weiyi_engine::support::extension::Tree;

pub(super) fn trees(trees: &[Tree], arguments: &Arguments) -> String {
    let printed: Vec<_> = trees.iter().map(|tree| print(tree, arguments, 0)).collect();
    printed.join(if arguments.indent { "\n" } else { " " })
}

fn print(tree: &Tree, arguments: &Arguments, depth: usize) -> String {
    let rule = tree.features.get(RULE);
    let label = match rule.filter(|_| arguments.rules) {
        Some(rule) => format!("{}:{rule}", tree.label),
        None => tree.label.clone(),
    };
    match &tree.children[..] {
        [only] if rule.is_none() && (only.label == tree.label || tree.label == "pieces") => {
            print(only, arguments, depth)
        }
        children if children.is_empty() || tree.features.contains_key(READING) => {
            format!("({} {})", escape(&label), escape(&tree.text))
        }
        children => {
            let is_chain = children.len() == 1;
            let gap = if arguments.indent && !is_chain {
                format!("\n{}", "  ".repeat(depth + 1))
            } else {
                " ".into()
            };
            let below = depth + usize::from(!is_chain || depth == 0);
            let children =
                children.iter().map(|child| format!("{gap}{}", print(child, arguments, below)));
            format!("({label}{})", children.collect::<String>())
        }
    }
}

fn escape(text: &str) -> String {
    text.replace('(', "-LRB-").replace(')', "-RRB-").replace(char::is_whitespace, "_")
}
