//! The symbols that make a library a plugin. Every `cdylib` that links this crate exports them.

// Exporting a symbol by name is how the host finds it.
#![allow(unsafe_code)]

use crate::export::{Registration, Service};
use crate::guard::{guard, silence_guarded_panics};
use crate::{Host, Request, command};
use abi_stable::prefix_type::PrefixTypeTrait;
use abi_stable::std_types::{RSlice, RStr, RString};
use anyhow::{Context, bail};
use std::sync::OnceLock;
use weiyi_abi as abi;
use weiyi_support::extension::Invocation;
use weiyi_support::manifest::Manifest;

#[cfg(panic = "abort")]
compile_error!("a plugin must catch its own panics; remove `panic = \"abort\"` from the profile");

#[unsafe(no_mangle)]
pub static WEIYI_ABI_VERSION: [u32; 2] = abi::ABI_VERSION;

#[abi_stable::export_root_module]
pub fn root_module() -> abi::PluginRef {
    abi::Plugin { start, create, extension }.leak_into_prefix()
}

extern "C" fn start(sink: abi::LogSink) -> abi::Outcome<RString> {
    static LOGGER: OnceLock<HostLogger> = OnceLock::new();
    if log::set_logger(LOGGER.get_or_init(|| HostLogger(sink))).is_ok() {
        silence_guarded_panics();
    }
    let level = log::LevelFilter::iter().nth(sink.max_level as usize);
    log::set_max_level(level.unwrap_or(log::LevelFilter::Trace));

    let manifest = guard(|| {
        let mut engines: Vec<_> =
            inventory::iter::<Registration>().map(Registration::info).collect();
        let commands = command::all();
        if engines.is_empty()
            && commands.is_empty()
            && inventory::iter::<Service>().next().is_none()
        {
            bail!("it names no engine in `weiyi_engine::export!`");
        }
        engines.sort_by(|a, b| a.name.cmp(&b.name));
        if let Some(twins) = engines.windows(2).find(|pair| pair[0].name == pair[1].name) {
            bail!("it exports two engines named `{}`", twins[0].name);
        }
        Ok(toml::to_string(&Manifest { engines, commands })?.into())
    });
    manifest.map_err(Into::into).into()
}

extern "C" fn create(
    name: RStr<'_>,
    options: RStr<'_>,
    host: abi::HostArc,
) -> abi::Outcome<abi::EngineBox> {
    let engine = guard(|| {
        let found = inventory::iter::<Registration>().find(|engine| engine.name == name.as_str());
        (found.context("the library has no such engine")?.create)(&options, host)
    });
    engine.map_err(Into::into).into()
}

extern "C" fn extension(id: RStr<'_>, request: RSlice<'_, u8>, host: abi::HostArc) -> abi::Reply {
    let request = Request { id: id.as_str(), bytes: request.as_slice() };
    let host = Host::new(host);
    let by_service = || inventory::iter::<Service>().find_map(|service| service.0(&request, &host));
    let as_command = || request.answer::<Invocation>(|invocation| command::run(invocation, &host));
    let answer = guard(|| Ok(as_command().or_else(by_service)));
    abi::into_reply(answer.unwrap_or_else(|panic| Some(Err(panic))))
}

struct HostLogger(abi::LogSink);

impl log::Log for HostLogger {
    fn enabled(&self, metadata: &log::Metadata<'_>) -> bool {
        metadata.level() <= log::max_level()
    }

    fn log(&self, record: &log::Record<'_>) {
        let message = record.args().to_string();
        (self.0.write)(record.level() as u32, record.target().into(), message.as_str().into());
    }

    fn flush(&self) {}
}
