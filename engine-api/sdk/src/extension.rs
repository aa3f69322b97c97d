//! Extension calls, in both directions.

use crate::Result;
use std::sync::Arc;
use weiyi_abi as abi;
use weiyi_support::extension::Extension;

/// The host, for calls that do not concern a sentence. Keep a clone to call it later.
#[derive(Clone)]
pub struct Host(Arc<abi::HostArc>);

impl Host {
    pub(crate) fn new(host: abi::HostArc) -> Self {
        Host(Arc::new(host))
    }

    /// Calls one of the host's extensions. `None` if this host does not offer it.
    pub fn call<X: Extension>(&self, request: &X::Request) -> Result<Option<X::Reply>> {
        X::call(request, |id, bytes| self.forward(id, bytes)).map_err(anyhow::Error::msg)
    }

    /// The same with an encoded request, for an engine that passes on another's calls.
    pub fn forward(&self, id: &str, request: &[u8]) -> Answer {
        abi::from_reply(self.0.extension(id.into(), request.into()))
    }
}

/// An engine's reply to a [`Request`]; `None` if it does not know the extension.
pub type Answer = weiyi_support::extension::Answer;

/// An extension call from the host.
pub struct Request<'a> {
    pub(crate) id: &'a str,
    pub(crate) bytes: &'a [u8],
}

impl Request<'_> {
    /// Has `forward` answer, from the id and the encoded request.
    pub fn forward(&self, forward: impl FnOnce(&str, &[u8]) -> Answer) -> Answer {
        forward(self.id, self.bytes)
    }

    /// Answers with `handler` if the request is for `X`. Chain several with `or_else`.
    pub fn answer<X: Extension>(
        &self,
        handler: impl FnOnce(X::Request) -> Result<X::Reply>,
    ) -> Answer {
        X::answer(self.id, self.bytes, |request| {
            handler(request).map_err(|error| format!("{error:#}"))
        })
    }
}
