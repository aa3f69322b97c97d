//! `weiyi data`.

use crate::{setup, terminal};
use anyhow::{Result, anyhow};
use clap::Subcommand;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use weiyi::{Environment, STANDARD_PACK};
use weiyi_console::{output, printable, table};
use weiyi_packs::{Definition, Installer, Source, State};

#[derive(Subcommand)]
pub enum Command {
    /// List the packs with their sources and licences, and check the installed ones
    List {
        /// Print a JSON array
        #[arg(long)]
        json: bool,
    },
    /// Download a pack with pip and npm, and train its models
    #[command(
        after_help = "Examples:\n  weiyi data install standard\n  weiyi data install standard --from ~/Downloads"
    )]
    Install {
        /// A pack's name, or the .toml file that defines one
        #[arg(value_name = "NAME|FILE", default_value = STANDARD_PACK)]
        pack: String,
        /// Take the archives from this folder, and download nothing
        #[arg(long, value_name = "FOLDER")]
        from: Option<PathBuf>,
        /// Install it again even if it is there and whole
        #[arg(long)]
        force: bool,
    },
    /// Remove a pack; pipelines go back to the built-in data
    Remove {
        /// The pack's name
        name: String,
    },
}

pub fn run(command: &Command) -> Result<()> {
    let environment = setup::environment()?;
    match command {
        Command::List { json } => list(&environment, *json),
        Command::Install { pack, from, force } => {
            install(pack, from.as_deref(), *force, environment)
        }
        Command::Remove { name } => {
            weiyi_packs::remove(name, &environment)?;
            terminal::status(&format!("Removed the pack `{name}`."));
            Ok(())
        }
    }
}

fn list(environment: &Environment, json: bool) -> Result<()> {
    let (packs, mut out) = (weiyi_packs::list(environment), output::stdout());
    if json {
        return Ok(writeln!(out, "{}", serde_json::to_string_pretty(&packs)?)?);
    }
    let mut rows = vec![["NAME", "STATE", "SIZE", "DESCRIPTION"].map(String::from)];
    for pack in &packs {
        let (name, install) = (&pack.name, format!("run `weiyi data install {}`", pack.name));
        let (state, remark) = match pack.state {
            State::NotInstalled => ("not installed", None),
            State::Installed => ("installed", None),
            State::Outdated => ("outdated", Some("is another edition than this Weiyi's")),
            State::Damaged => ("damaged", Some("is damaged")),
        };
        remark.inspect(|remark| log::warn!("the pack `{name}` {remark}; {install}"));
        if pack.interrupted {
            log::warn!(
                "an install of `{name}` was cut short and changed nothing; {install} to finish it"
            );
        }
        let size = if pack.folder.is_some() { megabytes(pack.bytes) } else { String::new() };
        rows.push([name.clone(), state.into(), size, pack.description.clone()]);
    }
    table::write(&mut out, "", &rows)?;
    for pack in packs.iter().filter(|pack| !pack.sources.is_empty()) {
        let place = pack.folder.as_ref().map(|folder| format!(", in {folder}")).unwrap_or_default();
        writeln!(
            out,
            "{}",
            printable(&format!("\n{}{place}:\n{}", pack.name, credits(&pack.sources)))
        )?;
    }
    Ok(())
}

fn install(
    reference: &str,
    from: Option<&Path>,
    force: bool,
    environment: Environment,
) -> Result<()> {
    let installer =
        Arc::new(Installer::new(Definition::find(reference, &environment)?, environment));
    let Definition { name, sources, .. } = installer.pack();
    if !force && installer.is_needless() {
        terminal::status(&format!(
            "The pack `{name}` is installed already; --force installs it again."
        ));
        return Ok(());
    }
    let size = megabytes(sources.iter().map(|source| source.bytes).sum());
    terminal::status(&format!(
        "The pack `{name}` comes from {size} of archives, under their own terms:\n{}",
        credits(sources)
    ));

    #[cfg(unix)]
    undo_when_interrupted(installer.clone());
    let folder = installer.run(from).map_err(|error| anyhow!("{error:#}. Nothing was changed"))?;
    terminal::status(&format!("Installed the pack `{name}` in {}.", folder.display()));
    Ok(())
}

/// Without this an interrupt is just as safe, but silent.
#[cfg(unix)]
fn undo_when_interrupted(installer: Arc<Installer>) {
    use signal_hook::consts::{SIGINT, SIGTERM};
    /// As a shell reports an interrupt, so that a script's loop stops too.
    const INTERRUPTED: i32 = 130;

    let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGINT, SIGTERM]) else { return };
    std::thread::spawn(move || {
        signals.forever().for_each(|_| {
            installer.abandon(|| {
                log::error!(
                    "interrupted, and nothing was changed; run the same command again to finish"
                );
                std::process::exit(INTERRUPTED)
            })
        })
    });
}

fn credits(sources: &[Source]) -> String {
    let credit = |source: &Source| {
        format!(
            "  {source} ({})\n    {}\n    Licence: {}",
            source.archive, source.holds, source.licence
        )
    };
    sources.iter().map(credit).collect::<Vec<_>>().join("\n")
}

fn megabytes(bytes: u64) -> String {
    format!("{} MB", bytes.div_ceil(1_000_000))
}
