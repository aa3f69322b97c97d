//! One HTTP request at a time. It follows no redirect, since each hop must be checked.

use super::AGENT;
use super::address::Address;
use std::io::{self, Read};
use std::sync::Arc;
use std::time::Duration;
use ureq::http::Response;
use ureq::tls::TlsConfig;
use ureq::{Agent, Body};

pub struct Client(Agent);

pub struct Reply(Response<Body>);

impl Client {
    pub fn new(timeout: Duration) -> Client {
        #[expect(
            deprecated,
            reason = "it lacks post-quantum ciphers, which public pages do without"
        )]
        let provider = Arc::new(rustls::crypto::ring::default_provider());
        let config = Agent::config_builder()
            .tls_config(TlsConfig::builder().unversioned_rustls_crypto_provider(provider).build())
            .user_agent(format!("{AGENT}/{} (finds bilingual terms)", env!("CARGO_PKG_VERSION")))
            .accept("text/html, text/*;q=0.8")
            .timeout_global(Some(timeout))
            .http_status_as_error(false)
            .max_redirects(0);
        Client(config.build().into())
    }

    pub fn get(&self, address: &Address) -> Result<Reply, ureq::Error> {
        let request = self.0.get(address.to_string());
        // To a proxy, loopback is its own machine.
        let request =
            if address.is_loopback() { request.config().proxy(None).build() } else { request };
        request.call().map(Reply)
    }
}

impl Reply {
    pub fn status(&self) -> u16 {
        self.0.status().as_u16()
    }

    pub fn headers(&self, name: &str) -> impl Iterator<Item = String> {
        let values = self.0.headers().get_all(name).into_iter();
        values.map(|value| String::from_utf8_lossy(value.as_bytes()).into_owned())
    }

    /// Where a redirect leads.
    pub fn location(&self) -> Option<String> {
        self.headers("location").next().filter(|_| self.0.status().is_redirection())
    }

    /// Whether the server says that it cannot answer now.
    pub fn is_unavailable(&self) -> bool {
        matches!(self.status(), 429 | 500..)
    }

    /// The body, unpacked, up to one byte past a limit.
    pub fn bytes(self, limit: usize) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let limit = (limit as u64).saturating_add(1);
        self.0.into_body().into_reader().take(limit).read_to_end(&mut bytes).map(|_| bytes)
    }
}
