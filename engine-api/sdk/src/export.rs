//! Registers engines within their plugin.

use crate::adapter::{Role, create};
use crate::options::join_doc;
use crate::{Answer, Engine, Host, Options, Request, Result};
use weiyi_abi as abi;
use weiyi_support::manifest::{EngineInfo, Kind, OptionInfo};

/// Exports engines from this library. Use it once, or once beside each engine.
///
/// Each entry is a doc comment, which users see in `weiyi engine show`, then the kind, the name
/// that pipelines use, and the type. The version is the crate's.
///
/// ```text
/// weiyi_engine::export! {
///     /// Finds dates.
///     recognizer "dates" => Dates,
///     /// Writes dates in English.
///     transferrer "english-dates" => EnglishDates,
/// }
/// ```
///
/// `command "name" => function`, in an `export!` of its own, adds the subcommand `weiyi name`. The
/// function takes a [`Command`](crate::Command), and the doc comment is its line in `weiyi --help`.
///
/// `export!(service function)` adds a `fn(&Request, &Host) -> Answer` for extension calls that
/// need no configured engine.
#[macro_export]
macro_rules! export {
    (service $function:path $(,)?) => {
        $crate::__private::inventory::submit! { $crate::__private::Service($function) }
    };
    ($( $(#[doc = $doc:literal])+ command $name:literal => $function:path ),+ $(,)?) => {$(
        $crate::__private::inventory::submit! {
            $crate::__private::Subcommand { name: $name, doc: &[$($doc),+], run: $function }
        }
    )+};
    ($( $(#[doc = $doc:literal])+ $kind:ident $name:literal => $engine:ty ),+ $(,)?) => {$(
        $crate::__private::inventory::submit! {
            $crate::__private::Registration::new::<$engine, $crate::export!(@role $kind)>(
                $name,
                env!("CARGO_PKG_VERSION"),
                &[$($doc),+],
            )
        }
    )+};
    (@role recognizer) => { $crate::__private::AsRecognizer };
    (@role selector) => { $crate::__private::AsSelector };
    (@role transferrer) => { $crate::__private::AsTransferrer };
    (@role generator) => { $crate::__private::AsGenerator };
}

/// One entry of [`export!`].
pub struct Registration {
    pub(crate) name: &'static str,
    pub(crate) create: fn(&str, abi::HostArc) -> Result<abi::EngineBox>,
    kind: Kind,
    version: &'static str,
    doc: &'static [&'static str],
    scores: &'static [&'static str],
    options: fn() -> Vec<OptionInfo>,
}

impl Registration {
    /// Describes the engine `E` in the role `R`.
    pub const fn new<E: Engine, R: Role<E>>(
        name: &'static str,
        version: &'static str,
        doc: &'static [&'static str],
    ) -> Self {
        let (create, options) = (create::<E, R>, E::Options::describe);
        Registration { name, create, kind: R::KIND, version, doc, scores: E::SCORES, options }
    }

    pub(crate) fn info(&self) -> EngineInfo {
        EngineInfo {
            name: self.name.into(),
            kind: self.kind,
            version: self.version.into(),
            description: join_doc(self.doc),
            scores: self.scores.iter().map(|&name| name.into()).collect(),
            options: (self.options)(),
        }
    }
}

/// A function exported with `export!(service …)`.
pub struct Service(pub fn(&Request, &Host) -> Answer);

inventory::collect!(Registration);
inventory::collect!(Service);
