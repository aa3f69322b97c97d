//! Segments with their word-level differences.

use crate::page::Palette;
use maud::{Markup, html};
use weiyi_eval::{Example, Wording};

/// How many of a list's examples show without a click.
const OPEN: usize = 3;

pub fn list(
    title: &str,
    examples: &[Example],
    names_causes: bool,
    palette: &Palette<'_>,
) -> Markup {
    let (first, rest) = examples.split_at(examples.len().min(OPEN));
    html! {
        @if !first.is_empty() {
            h3 { (title) }
            @for shown in first { (example(shown, names_causes, palette)) }
        }
        @if !rest.is_empty() {
            details {
                summary.faint { (rest.len()) " more" }
                @for shown in rest { (example(shown, names_causes, palette)) }
            }
        }
    }
}

fn example(example: &Example, names_causes: bool, palette: &Palette<'_>) -> Markup {
    let gain = example.chrf_after - example.chrf_before;
    html! {
        div.example {
            b class=(if gain > 0.0 { "better" } else { "worse" }) { (format!("{gain:+.1} chrF ")) }
            small { (format!("line {}, from {:.1} to {:.1}", example.line, example.chrf_before, example.chrf_after)) }
            dl {
                dt { "Source" } dd { (example.source) }
                @for reference in &example.references { dt { "Reference" } dd { (reference) } }
                dt { "Before" } dd { (marked(example, false, palette)) }
                dt { "After" } dd { (marked(example, true, palette)) }
                @let blamed = example.by_engine();
                @if !blamed.is_empty() {
                    dt { (if names_causes { "Because of" } else { "Written by" }) }
                    dd.blame {
                        @for (engine, differences) in blamed {
                            div { (palette.chip(engine)) @for d in differences { span.change { (d) } " " } }
                        }
                    }
                }
            }
        }
    }
}

/// One side's translation, with each difference underlined in its engine's colour.
fn marked(example: &Example, is_after: bool, palette: &Palette<'_>) -> Markup {
    let text = if is_after { &example.after } else { &example.before };
    let mut done = 0;
    html! {
        @for difference in &example.differences {
            @let Wording { text: words, bytes, engines, .. } = if is_after { &difference.after } else { &difference.before };
            @let class = difference.engine.as_ref().map(|_| "engine");
            @let style = difference.engine.as_ref().map(|engine| palette.style(engine));
            @let title = (!engines.is_empty()).then(|| format!("{}: {}", difference.source, engines.join(", ")));
            (text[std::mem::replace(&mut done, bytes.end)..bytes.start])
            @if is_after {
                ins class=[class] style=[style] title=[title] { (words) }
            } @else {
                del class=[class] style=[style] title=[title] { (words) }
            }
        }
        (text[done..])
    }
}
