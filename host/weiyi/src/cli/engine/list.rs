//! `weiyi engine list` and `weiyi engine show`.

use crate::setup;
use anyhow::{Error, Result};
use std::io::{self, Write};
use std::path::Path;
use weiyi::support::manifest::EngineInfo;
use weiyi::{Catalog, Library, Listing};
use weiyi_console::{output, table};

pub fn list(json: bool) -> Result<()> {
    let (catalog, mut out) = (setup::catalog()?, output::stdout());
    let mut engines: Vec<_> =
        catalog.engines().filter(|&engine| is_in_use(&catalog, engine)).collect();
    engines.sort_by_key(|engine| (engine.info.kind, &engine.info.name));
    if json {
        let described = engines.iter().map(|&engine| describe(&catalog, engine));
        return Ok(writeln!(out, "{:#}", described.collect::<Result<serde_json::Value>>()?)?);
    }
    let mut rows = vec![["NAME", "KIND", "VERSION", "FROM", "DESCRIPTION"].map(String::from)];
    rows.extend(engines.iter().map(|&engine| row(&catalog, engine)));
    Ok(table::write(&mut out, "", &rows)?)
}

pub fn show(engine: &str) -> Result<()> {
    let (catalog, mut out) = (setup::catalog()?, output::stdout());
    if !super::is_path(engine) {
        let found = catalog.find(engine).map_err(Error::msg)?;
        return Ok(write_engine(&mut out, found.info, found.library, &replaced(&catalog, found))?);
    }
    let library = Library::read(Path::new(engine), catalog.environment())?;
    for command in library.commands() {
        writeln!(out, "weiyi {} (command): {}\n", command.name, command.description)?;
    }
    for (index, info) in library.engines().iter().enumerate() {
        out.write_all(if index > 0 { b"\n" } else { b"" })?;
        write_engine(&mut out, info, &library, &[])?;
    }
    Ok(())
}

fn is_in_use(catalog: &Catalog, engine: Listing<'_>) -> bool {
    catalog.find(&engine.info.name).is_ok_and(|first| std::ptr::eq(first.info, engine.info))
}

/// The engines of the same name that this one hides.
fn replaced<'a>(catalog: &'a Catalog, engine: Listing<'_>) -> Vec<Listing<'a>> {
    catalog.engines().filter(|other| other.info.name == engine.info.name).skip(1).collect()
}

fn source(engine: Listing<'_>) -> String {
    if engine.stock { "stock".into() } else { engine.library.path().display().to_string() }
}

fn row(catalog: &Catalog, engine: Listing<'_>) -> [String; 5] {
    let from =
        match replaced(catalog, engine).into_iter().map(source).collect::<Vec<_>>().join(", ") {
            hidden if hidden.is_empty() => source(engine),
            hidden => format!("{} (replaces {hidden})", source(engine)),
        };
    let info = engine.info;
    let summary = info.description.lines().next().unwrap_or_default();
    [info.name.clone(), info.kind.to_string(), info.version.clone(), from, summary.into()]
}

fn describe(catalog: &Catalog, engine: Listing<'_>) -> Result<serde_json::Value> {
    let path = |engine: Listing<'_>| engine.library.path().to_string_lossy().into_owned();
    let mut value = serde_json::to_value(engine.info)?;
    value["library"] = path(engine).into();
    value["stock"] = engine.stock.into();
    value["replaces"] = replaced(catalog, engine).into_iter().map(path).collect();
    Ok(value)
}

fn write_engine(
    out: &mut impl Write,
    info: &EngineInfo,
    library: &Library,
    replaced: &[Listing<'_>],
) -> io::Result<()> {
    writeln!(
        out,
        "{} {} ({})\nLibrary: {}",
        info.name,
        info.version,
        info.kind,
        library.path().display()
    )?;
    for other in replaced {
        writeln!(out, "Replaces: {}", other.library.path().display())?;
    }
    writeln!(
        out,
        "\n{}\n\nOptions:{}",
        info.description,
        if info.options.is_empty() { " none" } else { "" }
    )?;
    for option in &info.options {
        let default = option.default.as_ref().map_or("not set".into(), ToString::to_string);
        writeln!(out, "  {} ({}; default: {default})", option.name, option.takes())?;
        option.description.lines().try_for_each(|line| writeln!(out, "      {line}"))?;
    }
    Ok(())
}
