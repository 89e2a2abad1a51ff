//! Keeping other sites from reading the pages or posting to them through a user's browser.

use std::net::{IpAddr, Ipv4Addr, SocketAddr};

use hyper::header::{HOST, HeaderMap, ORIGIN};
use hyper::http::uri::{Authority, Uri};

use super::{Refusal, Request};

/// Where users find the server.
#[derive(Clone, Debug)]
pub(in crate::serve) struct Address {
    /// The URL of the first page, which ends in `/`.
    url: String,
    /// The host of that URL, with its port if it has one.
    authority: String,
}

impl Address {
    /// The address of a socket that browsers reach directly.
    pub fn of(mut socket: SocketAddr) -> Address {
        if socket.ip().is_unspecified() {
            socket.set_ip(Ipv4Addr::LOCALHOST.into());
        }
        Address { url: format!("http://{socket}/"), authority: socket.to_string() }
    }

    /// The address that a URL gives, if it is one of HTTP with no query and no password.
    pub fn parse(url: &str) -> Option<Address> {
        let uri: Uri = url.parse().ok()?;
        let (scheme, authority) = (uri.scheme_str()?, uri.authority()?.as_str());
        let usual_port = match scheme {
            "http" => ":80",
            "https" => ":443",
            _ => return None,
        };
        let authority = authority.strip_suffix(usual_port).unwrap_or(authority).to_lowercase();
        (uri.query().is_none() && !authority.contains('@')).then(|| Address {
            url: format!("{scheme}://{authority}{}/", uri.path().trim_end_matches('/')),
            authority,
        })
    }

    pub fn url(&self) -> &str {
        &self.url
    }

    /// Refuses a request that another site made a browser send.
    pub(super) fn admits(
        &self,
        headers: &HeaderMap,
        request: &Request,
        form_token: &str,
    ) -> Result<(), Refusal> {
        let header = |name| headers.get(name).map(|value| value.to_str().unwrap_or("?"));
        let host = header(HOST.as_str());
        if host.is_some_and(|host| !self.is_own(host)) {
            return Err(Refusal::Host);
        }
        if !request.is_post {
            return Ok(());
        }
        let fetch_site = header("sec-fetch-site");
        let is_own = match header(ORIGIN.as_str()) {
            _ if fetch_site.is_some_and(|site| site != "same-origin") => false,
            // Browsers always name an origin when they post, so this is a program.
            None => true,
            // Our forms send no referrer, and so hide their origin as a sandboxed frame does.
            Some("null") => fetch_site.is_some() || request.form().get("token") == Some(form_token),
            Some(origin) => origin.split_once("://").is_some_and(|(_, authority)| {
                Some(authority) == host || authority == self.authority
            }),
        };
        is_own.then_some(()).ok_or(Refusal::CrossSite)
    }

    /// Whether a `Host` can only mean this server. Any other name may belong to a site that has
    /// pointed it at this machine, to read our pages as if they were its own (DNS rebinding).
    fn is_own(&self, host: &str) -> bool {
        let name =
            |authority: &str| Some(authority.parse::<Authority>().ok()?.host().to_lowercase());
        name(host).is_some_and(|host| {
            host == "localhost"
                || host.trim_matches(['[', ']']).parse::<IpAddr>().is_ok()
                || Some(host) == name(&self.authority)
        })
    }
}
