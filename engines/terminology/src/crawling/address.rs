//! Web addresses in one spelling, so that a page is known again and robots.txt can be matched.

use oxiri::{Iri, IriRef};
use serde::{Deserialize, Serialize};
use std::fmt::{self, Write};
use std::net::IpAddr;
use ureq::http::Uri;

const MAX_BYTES: usize = 2048;
const TOO_LONG: &str = "the address is longer than 2,048 bytes; give a shorter one";

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Address {
    is_secure: bool,
    /// The host in lower case, with its port unless that is the scheme's own.
    site: String,
    /// The path and the query.
    target: String,
}

impl Address {
    /// The error says the cause and the cure.
    pub fn parse(text: &str) -> Result<Address, &'static str> {
        let text = text.trim();
        let scheme = text.split_once("://").map(|parts| parts.0.to_ascii_lowercase());
        let is_secure = match scheme.as_deref() {
            Some("https") => true,
            Some("http") => false,
            _ => return Err("give an address that starts with http:// or https://"),
        };
        Address { is_secure, site: "host".into(), target: "/".into() }.resolve(text)
    }

    /// Where a link on this page leads, if it is to a web page.
    pub fn resolve(&self, link: &str) -> Result<Address, &'static str> {
        const MALFORMED: &str = "this is no valid address; check its host and port";
        let link = link.trim().split('#').next().unwrap_or_default();
        if link.len() > MAX_BYTES {
            return Err(TOO_LONG);
        }
        // Browsers ignore line breaks, and read a backslash as a slash.
        let link = escape(&link.replace(['\t', '\n', '\r'], "").replace('\\', "/"));
        // Brackets are allowed only around an IPv6 host.
        let host_end = link.split_once("//[").and_then(|_| link.find(']')).map_or(0, |at| at + 1);
        let (head, tail) = link.split_at(host_end);
        let link = format!("{head}{}", tail.replace('[', "%5B").replace(']', "%5D"));
        let base = Iri::parse(self.to_string()).map_err(|_| MALFORMED)?;
        let whole = IriRef::parse(link).ok().and_then(|link| base.resolve(&link).ok());
        let whole = whole.ok_or(MALFORMED)?;
        let (is_secure, usual_port) = match whole.scheme().to_ascii_lowercase().as_str() {
            "https" => (true, 443),
            "http" => (false, 80),
            _ => return Err("this is no web page; give an address with http:// or https://"),
        };
        let authority = whole.authority().ok_or(MALFORMED)?.to_ascii_lowercase();
        if authority.contains(['@', '%']) {
            return Err("give the host in ASCII (Punycode), and with no user name or password");
        }
        let uri: Uri = format!("http://{authority}/").parse().map_err(|_| MALFORMED)?;
        let host = uri.host().filter(|host| !host.is_empty()).ok_or(MALFORMED)?;
        let site = match uri.port_u16() {
            Some(port) if port != usual_port => format!("{host}:{port}"),
            None if authority.trim_end_matches(':') != host => return Err(MALFORMED),
            _ => host.into(),
        };
        let mut target = without_dots(whole.path());
        target.extend(whole.query().into_iter().flat_map(|query| ["?", query]));
        let address = Address { is_secure, site, target };
        match address.to_string().len() {
            ..=MAX_BYTES => Ok(address),
            _ => Err(TOO_LONG),
        }
    }

    pub fn site(&self) -> &str {
        &self.site
    }

    pub fn target(&self) -> &str {
        &self.target
    }

    pub fn path(&self) -> &str {
        self.target.split('?').next().unwrap_or_default()
    }

    /// The folder that holds the page.
    pub fn parent(&self) -> &str {
        self.path().rsplit_once('/').map_or("", |parts| parts.0)
    }

    pub fn robots(&self) -> Address {
        Address { target: "/robots.txt".into(), ..self.clone() }
    }

    pub fn is_loopback(&self) -> bool {
        let host = self.site.rsplit_once(':').filter(|_| !self.site.ends_with(']'));
        let host = host.map_or(&*self.site, |parts| parts.0).trim_matches(['[', ']']);
        host == "localhost" || host.parse().is_ok_and(|ip: IpAddr| ip.is_loopback())
    }
}

/// An absolute link comes out of resolving with its `.` and `..` still in it.
fn without_dots(path: &str) -> String {
    let mut kept = Vec::new();
    for part in path.split('/').skip(1) {
        match part {
            "." => {}
            ".." => drop(kept.pop()),
            _ => kept.push(part),
        }
    }
    if path.ends_with("/.") || path.ends_with("/..") {
        kept.push("");
    }
    format!("/{}", kept.join("/"))
}

/// Percent-encodes what must be, and decodes what need not be (RFC 3986, §6.2.2).
pub fn escape(text: &str) -> String {
    let is_unreserved = |byte: u8| byte.is_ascii_alphanumeric() || b"-._~".contains(&byte);
    let (mut escaped, mut at) = (String::new(), 0);
    while let Some(&own) = text.as_bytes().get(at) {
        let digits = text.get(at + 1..at + 3).filter(|it| own == b'%' && !it.starts_with('+'));
        let coded = digits.and_then(|digits| u8::from_str_radix(digits, 16).ok());
        let byte = coded.unwrap_or(own);
        if is_unreserved(byte) || coded.is_none() && b":/?[]@!$&'()*+,;=".contains(&byte) {
            escaped.push(byte.into());
        } else {
            let _ = write!(escaped, "%{byte:02X}");
        }
        at += if coded.is_some() { 3 } else { 1 };
    }
    escaped
}

impl fmt::Display for Address {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "http{}://{}{}", if self.is_secure { "s" } else { "" }, self.site, self.target)
    }
}

impl From<Address> for String {
    fn from(address: Address) -> String {
        address.to_string()
    }
}

impl TryFrom<String> for Address {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Address, &'static str> {
        Address::parse(&text)
    }
}
