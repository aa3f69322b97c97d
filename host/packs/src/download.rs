//! Fetches archives with the user's own clients, and so through their mirrors and proxies.

use crate::{Registry, Source};
use anyhow::{Context, Result, bail};
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

/// A client at work. Dropping it stops the client.
pub(crate) struct Download {
    source: Source,
    child: Child,
    log: PathBuf,
}

impl Source {
    /// The command with which a user would fetch it.
    pub(crate) fn command_line(&self) -> String {
        match self.registry {
            Registry::Pypi => format!("pip download --no-deps {}=={}", self.package, self.version),
            Registry::Npm => format!("npm pack {}@{}", self.package, self.version),
        }
    }
}

impl Download {
    /// Starts to save the archive in `folder`.
    pub fn start(source: &Source, folder: &Path) -> Result<Self> {
        let Source { package, version, archive, sha256, .. } = source;
        let (log, pins) = (folder.join(format!("{archive}.log")), format!("{archive}.txt"));
        let npm_package = format!("{package}@{version}");
        let (clients, arguments, needed): (&[&[&str]], &[&str], _) = match source.registry {
            Registry::Pypi => {
                // pip runs a source archive's setup.py, but only after it has checked this hash.
                fs::write(
                    folder.join(&pins),
                    format!("{package}=={version} --hash=sha256:{sha256}\n"),
                )?;
                (
                    &[&["pip3"], &["pip"], &["python3", "-m", "pip"], &["py", "-m", "pip"]],
                    &[
                        "download",
                        "--no-deps",
                        "--require-hashes",
                        "--ignore-requires-python",
                        "--no-input",
                        "--disable-pip-version-check",
                        "--dest",
                        ".",
                        "--requirement",
                        &pins,
                    ],
                    "Python's pip",
                )
            }
            Registry::Npm => (
                &[&["npm"], &["npm.cmd"]],
                &[
                    "pack",
                    "--ignore-scripts",
                    "--loglevel=error",
                    "--pack-destination=.",
                    &npm_package,
                ],
                "Node's npm",
            ),
        };
        for client in clients {
            let mut command = Command::new(client[0]);
            command.args(&client[1..]).args(arguments).current_dir(folder);
            match command
                .stdin(Stdio::null())
                .stdout(Stdio::null())
                .stderr(File::create(&log)?)
                .spawn()
            {
                Err(error) if error.kind() == io::ErrorKind::NotFound => {}
                child => {
                    let child = child.with_context(|| format!("cannot run {}", client[0]))?;
                    return Ok(Download { source: source.clone(), child, log });
                }
            }
        }
        bail!(
            "{source} needs {needed}, which is not on the PATH; install that, or fetch the archives elsewhere and name their folder with --from"
        )
    }

    /// Whether it has ended well. It does not wait.
    pub fn is_done(&mut self) -> Result<bool> {
        let Some(status) = self.child.try_wait()? else { return Ok(false) };
        if status.success() {
            return Ok(true);
        }
        let log = fs::read(&self.log).unwrap_or_default();
        let log = String::from_utf8_lossy(&log);
        let lines = || log.lines().map(str::trim).filter(|line| !line.is_empty());
        let said = lines()
            .find(|line| {
                ["ERROR", "npm error", "npm ERR!"].iter().any(|lead| line.starts_with(lead))
            })
            .or(lines().next_back());
        let said: String = said.map_or(status.to_string(), |line| line.chars().take(200).collect());
        bail!(
            "`{}` failed: {said} (the rest is in {}); check that client and the network and try again, or fetch the archives elsewhere and name their folder with --from",
            self.source.command_line(),
            self.log.display()
        )
    }
}

impl Drop for Download {
    fn drop(&mut self) {
        // Both fail only if it has ended already.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
