//! The pages of `compare` and `ablate`.

use crate::examples;
use crate::page::{Palette, page};
use crate::plots::{self, Mark};
use maud::{Markup, html};
use weiyi_eval::{Ablation, Comparison, Contrast, Metric, System, Verdict};

/// With more systems than this beside the baseline, each one's details wait for a click.
const MAX_OPEN: usize = 3;

/// The page of a comparison.
pub fn comparison(comparison: &Comparison) -> String {
    let names: Vec<_> = comparison.systems.iter().map(|system| system.name.clone()).collect();
    let title = match &names[..] {
        [baseline, other] => format!("{other} against {baseline}"),
        _ => format!("{} systems compared", names.len()),
    };
    let rows = names.iter().map(|name| html! { td.name { (name) } });
    let table = scores(comparison, html! { th.name { "System" } }, rows);
    page(&title, body(&title, comparison, &names, table, html! {}))
}

/// The page of an ablation.
pub fn ablation(ablation: &Ablation) -> String {
    let Ablation { comparison, variants, effects, .. } = ablation;
    let title = format!("What each part of {} contributes", comparison.systems[0].name);
    let header = html! {
        th { "#" }
        @if effects.is_empty() { th.name { "Pipeline" } }
        @for effect in effects { th.tick { (effect.part) } }
        @if !effects.is_empty() { th.tick { "Also without" } }
    };
    let rows = (1..).zip(variants.iter().zip(&comparison.systems)).map(|(number, (variant, system))| {
        html! {
            td.faint { (number) }
            @if effects.is_empty() {
                td.name {
                    (system.name)
                    @if !variant.also_without.is_empty() { small { " and so " (variant.also_without.join(", ")) } }
                }
            }
            @for effect in effects { td.tick { @if !variant.without.contains(&effect.part) { "✓" } } }
            @if !effects.is_empty() { td.tick.faint { (variant.also_without.join(", ")) } }
        }
    });

    let metric = comparison.metric;
    let point = |system: &'_ System| {
        (system.speed.as_ref().map_or(0.0, |speed| speed.seconds), system.scores[&metric])
    };
    let points: Vec<_> =
        comparison.systems.iter().map(|s| (s.name.as_str(), point(s).0, point(s).1)).collect();
    let more = html! {
        div.columns {
            (plots::scatter(&format!("{metric} against seconds, by row"), &points))
            @if !effects.is_empty() {
                div.scroll {
                    h3 { "What each part adds, on average over all combinations" }
                    table {
                        tr { th.name { "Part" } @for metric in comparison.metrics() { th { (metric) } } }
                        @for effect in effects {
                            tr { td.name { (effect.part) } @for gain in effect.scores.values() { td { (format!("{gain:+.2}")) } } }
                        }
                    }
                }
            }
        }
    };
    // A combination's name is too long for a plot.
    let label = |(row, system): (usize, &System)| {
        if effects.is_empty() { system.name.clone() } else { format!("row {row}") }
    };
    let labels: Vec<_> = (1..).zip(&comparison.systems).map(label).collect();
    page(&title, body(&title, comparison, &labels, scores(comparison, header, rows), more))
}

/// `labels` name the systems in plots.
fn body(
    title: &str,
    comparison: &Comparison,
    labels: &[String],
    table: Markup,
    more_plots: Markup,
) -> Markup {
    let Comparison { test, segments, target, systems, bootstrap, alpha, .. } = comparison;
    let contrasts =
        || systems.iter().filter_map(|system| Some((system, system.contrast.as_ref()?)));
    let causes = contrasts().flat_map(|(_, contrast)| &contrast.causes).map(|c| c.engine.as_str());
    let steps = systems.iter().flat_map(|system| &system.speed).flat_map(|speed| &speed.engines);
    let palette = Palette::new(causes.chain(steps.map(|step| step.name.as_str())));
    html! {
        h1 { (title) }
        p.faint {
            (format!("{segments} segments of {test}, into {target}. Intervals are 95%. "))
            (format!("Colour marks a difference from the first row at p ≤ {alpha}, by a paired bootstrap."))
        }
        (table)
        div.columns { @for metric in comparison.metrics() { (changes(comparison, labels, metric)) } }
        (more_plots)
        @for (system, contrast) in contrasts() {
            details.system open[systems.len() <= 1 + MAX_OPEN] { (details(comparison, system, contrast, &palette)) }
        }
        (times(systems, &palette))
        h2 { "Settings" }
        @for line in comparison.data_used() { p.faint.name { (line) } }
        p.faint { (bootstrap.resamples) " resamples, seed " (bootstrap.seed) ", " (comparison.threads) " threads" }
        @for (metric, signature) in &comparison.signatures { p.faint.name { (metric) ": " (signature) } }
    }
}

fn class(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Better => "better",
        Verdict::Worse => "worse",
        Verdict::Undecided => "undecided",
    }
}

/// `header` and `rows` are the cells that name each system.
fn scores(comparison: &Comparison, header: Markup, rows: impl Iterator<Item = Markup>) -> Markup {
    html! {
        div.scroll { table.scores {
            tr {
                (header)
                @for metric in comparison.metrics() { th { (metric) } }
                th { "p (" (comparison.metric) ")" }
                th { "Segments/s" }
            }
            @for (names, system) in rows.zip(&comparison.systems) {
                tr {
                    (names)
                    @for (metric, score) in &system.scores {
                        @let verdict = system.changes.get(metric).map(|change| change.verdict);
                        td title=[verdict] {
                            b class=[verdict.filter(|&v| v != Verdict::Undecided).map(class)] { (format!("{score:.2}")) }
                            small { (format!(" ±{:.2}", system.margin(*metric))) }
                        }
                    }
                    td { @if let Some(p) = system.p_value { (format!("{p:.3}")) } }
                    td { @if let Some(speed) = &system.speed { (format!("{:.0}", speed.segments_per_second)) } }
                }
            }
        } }
    }
}

fn changes<'a>(comparison: &Comparison, labels: &'a [String], metric: Metric) -> Markup {
    let mark = |(system, label): (&System, &'a String)| {
        let change = system.changes.get(&metric)?;
        Some(Mark {
            label,
            value: change.difference,
            interval: change.interval,
            class: class(change.verdict),
        })
    };
    let marks: Vec<_> = comparison.systems.iter().zip(labels).filter_map(mark).collect();
    let hint = if metric.gain(0.0, 1.0) < 0.0 { " (lower is better)" } else { "" };
    html! { @if !marks.is_empty() { (plots::intervals(&format!("Change in {metric}{hint}"), &marks)) } }
}

fn details(
    comparison: &Comparison,
    system: &System,
    contrast: &Contrast,
    palette: &Palette<'_>,
) -> Markup {
    let (metric, change) = (comparison.metric, system.changes[&comparison.metric]);
    let Contrast { changed_segments, better_segments, worse_segments, .. } = contrast;
    html! {
        summary {
            (system.name) ": "
            span class=(class(change.verdict)) { (format!("{:+.2} {metric}, {}", change.difference, change.verdict)) }
            small { (format!(" {changed_segments} segments differ: {better_segments} gained chrF, {worse_segments} lost")) }
        }
        @if *changed_segments > 0 {
            div.columns {
                @if !contrast.causes.is_empty() {
                    div.scroll {
                        h3 { "The engines behind the differences, and what they are worth" }
                        table {
                            tr { th.name { "Engine" } th { "Differences" } th { "Segments" } th { "BLEU" } th { "chrF" } }
                            @for cause in &contrast.causes {
                                tr {
                                    td.name { (palette.chip(&cause.engine)) }
                                    td { (cause.differences) } td { (cause.segments) }
                                    td { (format!("{:+.2}", cause.bleu)) } td { (format!("{:+.2}", cause.chrf)) }
                                }
                            }
                        }
                    }
                }
                (plots::histogram("Segments by their change in chrF", &contrast.gains))
            }
        }
        (examples::list("Gained most", &contrast.gained, contrast.names_causes, palette))
        (examples::list("Lost most", &contrast.lost, contrast.names_causes, palette))
    }
}

fn times(systems: &[System], palette: &Palette<'_>) -> Markup {
    let timed = || {
        systems.iter().filter_map(|system| Some((&system.name, &system.speed.as_ref()?.engines)))
    };
    let totals =
        || timed().map(|(_, engines)| engines.iter().map(|engine| engine.seconds).sum::<f64>());
    let longest = totals().fold(f64::MIN_POSITIVE, f64::max);
    html! {
        @if timed().next().is_some() {
            h2 { "Time in each engine " small { "summed over the threads" } }
            div.times {
                @for ((name, engines), total) in timed().zip(totals()) {
                    span { (name) }
                    div.stack {
                        @for engine in engines {
                            span.engine style=(format!("{}width:{:.2}%", palette.style(&engine.name), 100.0 * engine.seconds / longest))
                                title=(format!("{}: {:.1} ms", engine.name, 1000.0 * engine.seconds)) { (engine.name) }
                        }
                    }
                    span { (format!("{:.0} ms", 1000.0 * total)) }
                }
            }
            (palette.legend(|name| timed().flat_map(|(_, engines)| engines).any(|engine| engine.name == name)))
            @for (name, engines) in timed() {
                @for engine in engines.iter().filter(|engine| engine.faults > 0) {
                    p.worse { (name) ": " (engine.name) " failed on " (engine.faults) " of the segments" }
                }
            }
        }
    }
}
