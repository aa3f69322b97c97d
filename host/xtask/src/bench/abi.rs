//! The share of time that goes into crossing the ABI: the cost of each kind of crossing, from an
//! engine and a host that do nothing else, times how often real text makes it.

use super::{Bench, ROUNDS, best_times, header};
use crate::checkout::{cargo, output_of};
use abi_stable::library::lib_header_from_path;
use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::{RArc, RNone, ROk, RSlice, RStr};
use anyhow::{Error, Result};
use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::hint::black_box;
use weiyi::Request;
use weiyi_abi as abi;

const REPEATS: usize = 5_000_000;

pub fn run(bench: &Bench) -> Result<()> {
    output_of(cargo().args(["build", "--release", "--package", "weiyi-fixture-samples"]))?;
    let library = bench
        .checkout
        .target
        .join(format!("release/{DLL_PREFIX}weiyi_fixture_samples{DLL_SUFFIX}"));
    let plugin = lib_header_from_path(&library)?.init_root_module::<abi::PluginRef>()?;

    let translator = bench.translator("zh-en")?;
    let news = bench.news()?;
    let mut crossings = Default::default();
    let mut translate = || {
        let mut worker = translator.worker();
        news.lines().for_each(|line| drop(black_box(worker.translate(line, Request::default()))));
        crossings = worker.crossings();
        Ok(())
    };
    let (mut calls, mut callbacks) =
        (idle_work(plugin, REPEATS, 0)?, idle_work(plugin, 1, REPEATS)?);
    let [total, calls, callbacks] =
        best_times(ROUNDS, [&mut translate, &mut calls, &mut callbacks])?;
    let (call, callback) = (calls / REPEATS as f64, callbacks / REPEATS as f64);

    header(&["Crossing", "Each", "In wmt20", "Share of the time"]);
    let rows = [
        ("Host to engine", call, crossings.calls),
        ("Engine to host", callback, crossings.callbacks),
    ];
    let mut sum = 0.0;
    for (name, each, count) in rows {
        let share = 100.0 * each * count as f64 / total;
        println!("| {name} | {:.1} ns | {count} | {share:.1}% |", each * 1e9);
        sum += share;
    }
    println!("| Both | | | {sum:.1}% |");
    Ok(())
}

/// Work that calls an engine `calls` times, and has it add `nodes` each time.
fn idle_work(
    plugin: abi::PluginRef,
    calls: usize,
    nodes: usize,
) -> Result<impl FnMut() -> Result<()>> {
    let span = abi::Span::from(0..1);
    let (label, text, engine, children, features, scores) = Default::default();
    let node = abi::Node {
        id: 0,
        step: 0,
        engine,
        span,
        label,
        text,
        children,
        features,
        scores,
        total: 0.0,
        source: None,
        revises: None,
    };
    let (sections, starts, weights) = Default::default();
    let chart = abi::Chart { text, sections, nodes: children, starts, features };
    let task = abi::Task { chart, weights, subject: None, wanted: 0 };

    let host = abi::HostArc::from_ptr(RArc::new(Idle(node)), TD_Opaque);
    let engine =
        plugin.create()("repeater".into(), format!("times = {nodes}").as_str().into(), host);
    let mut worker = engine.and_then(|engine| engine.worker()).into_result().map_err(Error::msg)?;
    let idle = Idle(node);
    Ok(move || {
        (0..calls).try_for_each(|_| {
            let outcome =
                worker.run(black_box(&task), abi::ChartHostRef::from_ptr(&idle, TD_Opaque));
            outcome.into_result().map(drop).map_err(Error::msg)
        })
    })
}

struct Idle(abi::Node<'static>);

impl abi::Host for Idle {
    fn extension(&self, _: RStr<'_>, _: RSlice<'_, u8>) -> abi::Reply {
        RNone
    }
}

impl abi::ChartHost for Idle {
    fn add(&self, _: abi::Place, _: &abi::Draft<'_>) -> abi::Outcome<&abi::Node<'_>> {
        ROk(&self.0)
    }

    fn prune(&self, _: u32) {}

    fn extension(&self, _: RStr<'_>, _: RSlice<'_, u8>) -> abi::Reply {
        RNone
    }

    fn translations(&self, _: u32, _: u32) -> RSlice<'_, &abi::Node<'_>> {
        RSlice::EMPTY
    }
}
