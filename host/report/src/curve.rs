//! The page of `replay`.

use crate::page::page;
use crate::plots::{self, Line};
use maud::html;
use weiyi_eval::{Curve, Progression};

/// The page of a learning curve. The last run is the one that stands out.
pub fn curve(curve: &Curve) -> String {
    let (title, runs) = (format!("Replay of {}", curve.name()), curve.runs());
    let class = |at: usize| if at + 1 == runs.len() { "better" } else { "undecided" };
    let plot = |title, points: fn(&Progression) -> &[[f64; 2]]| {
        let lines = runs.iter().enumerate();
        let lines =
            lines.map(|(at, run)| Line { label: &run.name, points: points(run), class: class(at) });
        plots::lines(title, &Vec::from_iter(lines))
    };
    let body = html! {
        h1 { (title) }
        p.faint {
            (curve.segments()) " segments, of which " (curve.repeats()) " repeat an earlier source. "
            "TER counts the edits that a translator would make, so lower is better."
        }
        div.scroll {
            table {
                tr { th.name { "Run" } th { "BLEU" } th { "TER" } th { "BLEU without repeats" } th { "TER without repeats" } }
                @for (at, run) in runs.iter().enumerate() {
                    tr {
                        td class={ "name " (class(at)) } { (run.name) }
                        @for score in run.all.iter().chain(&run.new) { td { (format!("{score:.1}")) } }
                    }
                }
            }
        }
        div.columns {
            (plot("TER of all so far, by segments done", |run| &run.so_far))
            (plot("TER of each stretch, by segments done", |run| &run.stretches))
        }
    };
    page(&title, body)
}
