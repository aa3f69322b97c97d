//! What the host offers to plugins: its logger and its extensions.

use crate::{DataSource, Environment};
use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::{RArc, RSlice, RStr};
use std::panic::{AssertUnwindSafe, catch_unwind};
use weiyi_abi as abi;
use weiyi_support::extension::{Answer, Extension, FindData, Paths, Progress};
use weiyi_support::manifest::Data;

pub(crate) struct Services(Environment);

impl Services {
    pub fn new(environment: &Environment) -> Self {
        Services(environment.clone())
    }

    pub fn answer(&self, id: &str, request: &[u8]) -> Answer {
        let find = |FindData { value }| {
            let source = DataSource::find(&value, &self.0).map_err(|error| error.to_string())?;
            Ok(Data::new(source.value()))
        };
        let report = |progress| {
            // The sink is the embedding program's, and may panic.
            let pass_on = || self.0.progress.iter().for_each(|sink| sink(&progress));
            catch_unwind(AssertUnwindSafe(pass_on)).map_err(|_| "progress cannot be shown".into())
        };
        Paths::answer(id, request, |()| Ok(Paths { home: self.0.home.clone() }))
            .or_else(|| FindData::answer(id, request, find))
            .or_else(|| Progress::answer(id, request, report))
    }
}

pub(crate) fn host(environment: &Environment) -> abi::HostArc {
    abi::HostArc::from_ptr(RArc::new(Services::new(environment)), TD_Opaque)
}

impl abi::Host for Services {
    fn extension(&self, id: RStr<'_>, request: RSlice<'_, u8>) -> abi::Reply {
        abi::into_reply(self.answer(&id, &request))
    }
}

pub(crate) fn log_sink() -> abi::LogSink {
    abi::LogSink { max_level: log::max_level() as u32, write }
}

extern "C" fn write(level: u32, target: RStr<'_>, message: RStr<'_>) {
    let level =
        log::Level::iter().find(|known| *known as u32 == level).unwrap_or(log::Level::Trace);
    // The logger is the embedding program's, and may panic.
    let _ =
        catch_unwind(AssertUnwindSafe(|| log::log!(target: target.as_str(), level, "{message}")));
}
