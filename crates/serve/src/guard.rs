//! Who may ask: only a browser on this machine, or at the end of a tunnel, that has the secret.

use std::io;

use constant_time_eq::constant_time_eq;
use hyper::StatusCode;
use hyper::header::{HOST, ORIGIN};
use hyper::http::request::Parts;

use crate::reply::Refusal;

const SECRET_BYTES: usize = 16;
/// Any other name could be a stranger's that has been pointed at this machine. The port is free,
/// since a tunnel may change it.
const LOOPBACK_NAMES: [&str; 3] = ["127.0.0.1", "localhost", "[::1]"];

/// Holds the secret, which is the first part of every path.
pub(crate) struct Guard {
    secret: String,
}

impl Guard {
    pub fn new() -> io::Result<Self> {
        let mut bytes = [0; SECRET_BYTES];
        getrandom::fill(&mut bytes).map_err(|error| io::Error::other(error.to_string()))?;
        Ok(Self { secret: bytes.iter().map(|byte| format!("{byte:02x}")).collect() })
    }

    pub fn secret(&self) -> &str {
        &self.secret
    }

    /// What follows the secret in the path of a request that may be answered.
    pub fn admit<'a>(&self, request: &'a Parts) -> Result<&'a str, Refusal> {
        let refuse = |message| Err(Refusal::new(StatusCode::FORBIDDEN, message));
        let hosts: Vec<_> =
            request.headers.get_all(HOST).iter().map(|host| host.to_str()).collect();
        let host = match hosts[..] {
            [Ok(host)] if is_loopback(host) => host,
            _ => return refuse("roundel answers only at 127.0.0.1 and localhost"),
        };
        let own_origin = format!("http://{host}");
        if request.headers.get_all(ORIGIN).iter().any(|origin| *origin != own_origin) {
            return refuse("roundel answers only its own page, and no other site");
        }
        let path = request.uri.path().strip_prefix('/').unwrap_or_default();
        let (given, route) = path.split_at(path.find('/').unwrap_or(path.len()));
        if !constant_time_eq(given.as_bytes(), self.secret.as_bytes()) {
            return refuse(
                "this address lacks the secret; open the whole address that roundel printed when \
                 it last started",
            );
        }
        Ok(route)
    }
}

fn is_loopback(host: &str) -> bool {
    let with_port = host.rsplit_once(':').filter(|(_, port)| port.parse::<u16>().is_ok());
    let name = with_port.map_or(host, |(name, _)| name);
    LOOPBACK_NAMES.iter().any(|own| name.eq_ignore_ascii_case(own))
}
