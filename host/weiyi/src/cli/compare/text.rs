//! Comparisons and ablations, for a terminal.

use std::io::{Result, Write};
use weiyi_console::{printable, table};
use weiyi_eval::{Ablation, Comparison, Contrast, Example, System, Verdict};

pub fn comparison(out: &mut dyn Write, comparison: &Comparison, examples: usize) -> Result<()> {
    let names = comparison.systems.iter().map(|system| vec![system.name.clone()]);
    scores(out, comparison, vec!["SYSTEM".into()], names)?;
    comparison.systems.iter().try_for_each(|system| details(out, comparison, system, examples))?;
    times(out, comparison)?;
    signatures(out, comparison)
}

pub fn ablation(out: &mut dyn Write, ablation: &Ablation, examples: usize) -> Result<()> {
    let Ablation { comparison, variants, effects, .. } = ablation;
    let header = match &effects[..] {
        [] => vec!["PIPELINE".into()],
        _ => effects
            .iter()
            .map(|effect| effect.part.clone())
            .chain(["ALSO WITHOUT".into()])
            .collect(),
    };
    let names = variants.iter().zip(&comparison.systems).map(|(variant, system)| {
        let tick = |part| if variant.without.contains(part) { "-" } else { "yes" }.into();
        match (&effects[..], &variant.also_without[..]) {
            ([], []) => vec![system.name.clone()],
            ([], also) => vec![format!("{} (and {})", system.name, also.join(", "))],
            (_, also) => {
                effects.iter().map(|effect| tick(&effect.part)).chain([also.join(", ")]).collect()
            }
        }
    });
    scores(out, comparison, header, names)?;

    if !effects.is_empty() {
        writeln!(out, "\nWhat each part adds, on average over all combinations")?;
        let mut rows = vec![row("PART", comparison.metrics().map(|metric| metric.to_string()))];
        let gains = |gain| format!("{gain:+.2}");
        rows.extend(
            effects.iter().map(|effect| row(&effect.part, effect.scores.values().map(gains))),
        );
        table::write(out, "  ", &rows)?;
    }
    if examples > 0 {
        comparison
            .systems
            .iter()
            .try_for_each(|system| details(out, comparison, system, examples))?;
    }
    signatures(out, comparison)
}

fn row(first: &str, rest: impl IntoIterator<Item = String>) -> Vec<String> {
    [first.into()].into_iter().chain(rest).collect()
}

/// `header` and `names` are the cells that name each system.
fn scores(
    out: &mut dyn Write,
    comparison: &Comparison,
    mut header: Vec<String>,
    names: impl Iterator<Item = Vec<String>>,
) -> Result<()> {
    let Comparison { test, segments, target, metric, alpha, systems, .. } = comparison;
    writeln!(out, "{segments} segments of {test}, into {target}\n")?;
    header.extend(comparison.metrics().map(|metric| metric.to_string()));
    header.extend([format!("Δ{metric}"), "p".into(), "SEGMENTS/S".into()]);
    let mut rows = vec![header];
    for (mut cells, system) in names.zip(systems) {
        cells.extend(system.scores.iter().map(|(metric, score)| {
            let is_significant =
                system.changes.get(metric).is_some_and(|c| c.verdict != Verdict::Undecided);
            format!(
                "{score:.2} ±{:.2}{}",
                system.margin(*metric),
                if is_significant { "*" } else { "" }
            )
        }));
        let change = system.changes.get(metric);
        let more = [
            change.map(|change| format!("{:+.2}", change.difference)),
            change.map(|change| format!("{:.3}", change.p_value)),
            system.speed.as_ref().map(|speed| format!("{:.0}", speed.segments_per_second)),
        ];
        cells.extend(more.map(Option::unwrap_or_default));
        rows.push(cells);
    }
    table::write_wide(out, "", &rows)?;
    writeln!(out, "\n± is the 95% interval. * differs from the first row at p ≤ {alpha}.")
}

fn details(
    out: &mut dyn Write,
    comparison: &Comparison,
    system: &System,
    examples: usize,
) -> Result<()> {
    let metric = comparison.metric;
    let Some((contrast, change)) = system.contrast.as_ref().zip(system.changes.get(&metric)) else {
        return Ok(());
    };
    let Contrast {
        changed_segments, better_segments, worse_segments, causes, gained, lost, ..
    } = contrast;
    let ([low, high], baseline) = (change.interval, &comparison.systems[0].name);
    writeln!(out, "\n{} against {baseline}: {}", system.name, change.verdict)?;
    writeln!(out, "  {metric} {:+.2}, from {low:+.2} to {high:+.2}", change.difference)?;
    writeln!(
        out,
        "  {changed_segments} segments differ: {better_segments} gained chrF, {worse_segments} lost\n"
    )?;

    if !causes.is_empty() {
        let mut rows =
            vec![["ENGINE", "DIFFERENCES", "SEGMENTS", "ΔBLEU", "ΔchrF"].map(String::from)];
        rows.extend(causes.iter().map(|cause| {
            let [bleu, chrf] = [cause.bleu, cause.chrf].map(|gain| format!("{gain:+.2}"));
            [
                cause.engine.clone(),
                cause.differences.to_string(),
                cause.segments.to_string(),
                bleu,
                chrf,
            ]
        }));
        table::write(out, "  ", &rows)?;
        writeln!(out)?;
    }
    gained
        .iter()
        .take(examples)
        .chain(lost.iter().take(examples))
        .try_for_each(|shown| example(out, shown, contrast.names_causes))
}

fn example(out: &mut dyn Write, example: &Example, names_causes: bool) -> Result<()> {
    let gain = example.chrf_after - example.chrf_before;
    let verb = if gain > 0.0 { "Gained" } else { "Lost" };
    writeln!(out, "  {verb} {:.1} chrF on line {}", gain.abs(), example.line)?;
    let mut rows = vec![["source".into(), example.source.clone()]];
    rows.extend(example.references.iter().map(|text| ["reference".into(), text.clone()]));
    rows.extend([
        ["before".into(), example.before.clone()],
        ["after".into(), example.after.clone()],
    ]);
    for (engine, differences) in example.by_engine() {
        let differences: Vec<_> = differences.iter().map(ToString::to_string).collect();
        rows.push([
            if names_causes { format!("[{engine}]") } else { format!("[written by {engine}]") },
            differences.join(" | "),
        ]);
    }
    table::write(out, "    ", &rows)
}

fn times(out: &mut dyn Write, comparison: &Comparison) -> Result<()> {
    let timed =
        comparison.systems.iter().filter_map(|s| Some((&s.name, &s.speed.as_ref()?.engines)));
    let mut rows = vec![row("ENGINE", timed.clone().map(|(name, _)| name.clone()))];
    for step in timed.clone().flat_map(|(_, engines)| engines) {
        if rows[1..].iter().all(|row| row[0] != step.name) {
            let cells = timed.clone().map(|(_, engines)| {
                match engines.iter().find(|e| e.name == step.name) {
                    Some(engine) if engine.faults > 0 => {
                        format!("{:.1} (failed on {})", 1000.0 * engine.seconds, engine.faults)
                    }
                    Some(engine) => format!("{:.1}", 1000.0 * engine.seconds),
                    None => String::new(),
                }
            });
            rows.push(row(&step.name, cells));
        }
    }
    if rows.len() > 1 {
        writeln!(out, "\nMilliseconds in each engine, summed over the threads")?;
        table::write_wide(out, "  ", &rows)?;
    }
    Ok(())
}

fn signatures(out: &mut dyn Write, comparison: &Comparison) -> Result<()> {
    let bootstrap = comparison.bootstrap;
    writeln!(out)?;
    comparison.data_used().iter().try_for_each(|line| writeln!(out, "{}", printable(line)))?;
    writeln!(out, "Paired bootstrap: {} resamples, seed {}", bootstrap.resamples, bootstrap.seed)?;
    comparison.signatures.iter().try_for_each(|(metric, text)| writeln!(out, "{metric:4} {text}"))
}
