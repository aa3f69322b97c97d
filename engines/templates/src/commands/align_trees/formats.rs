//! What is written for each pair.

use super::pair::Aligned;
use clap::ValueEnum;
use serde_json::{Value, json};
use weiyi_console::printable;
use weiyi_trees::{NodeLink, numbered_links};

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Format {
    /// The linked phrases, a line each, and then a blank line
    #[default]
    Phrases,
    /// The word links that were kept, as `i-j` from 0
    Links,
    /// The two numbered trees and the links between their nodes, apart by tabs
    Thesis,
    #[value(skip)]
    Json,
}

impl Format {
    /// A pair with an empty side keeps its line.
    pub fn write(self, aligned: Option<&Aligned>) -> String {
        let text = match (self, aligned) {
            (Format::Json, None) => Value::Null.to_string(),
            (_, None) => String::new(),
            (Format::Phrases, Some(aligned)) => phrases(aligned),
            (Format::Links, Some(Aligned { after, .. })) => {
                let links = after.iter().map(|link| format!("{}-{}", link.source, link.target));
                links.collect::<Vec<_>>().join(" ")
            }
            (Format::Thesis, Some(Aligned { pair, nodes, .. })) => {
                let [source, target] = &pair.trees;
                [source.numbered(), target.numbered(), numbered_links(source, target, nodes)]
                    .join("\t")
            }
            (Format::Json, Some(aligned)) => json_of(aligned).to_string(),
        };
        text + "\n"
    }
}

fn phrases(aligned: &Aligned) -> String {
    let trees = &aligned.pair.trees;
    let line = |link: &NodeLink| {
        let [source, target] = aligned.ends(link);
        let (chinese, english) = (trees[0].text(link.source, " "), trees[1].text(link.target, " "));
        printable(&format!("{}({chinese}) ⇔ {}({english})\n", source.label, target.label))
    };
    aligned.phrases().map(line).collect()
}

fn json_of(aligned: &Aligned) -> Value {
    let of_link = |link: &NodeLink| {
        let end = |side: usize| {
            let node = aligned.ends(link)[side];
            json!({ "label": node.label, "start": node.words.start, "end": node.words.end })
        };
        json!({ "zh": end(0), "en": end(1), "score": link.score })
    };
    let [chinese, english] = aligned.pair.trees.each_ref().map(|tree| {
        json!({ "tree": tree.to_string(), "words": Vec::from_iter(tree.words(tree.root())) })
    });
    json!({
        "zh": chinese,
        "en": english,
        "nodes": Vec::from_iter(aligned.nodes.iter().map(of_link)),
        "links": Vec::from_iter(aligned.after.iter().map(|link| [link.source, link.target])),
    })
}
