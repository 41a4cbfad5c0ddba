//! Responses, and refusals.

use std::fmt::Display;

use http_body_util::Full;
use hyper::body::Bytes;
use hyper::header::{self, HeaderName, HeaderValue};
use hyper::{Response, StatusCode};
use roundel_job::ErrorKind;
use serde_json::{Value, json};

pub(crate) type Reply = Response<Full<Bytes>>;

pub(crate) const JSON: &str = "application/json";

/// On every response: the page runs only its own scripts, talks only to its own server, and is
/// shown in no other page.
const SAFEGUARDS: [(HeaderName, &str); 5] = [
    (
        header::CONTENT_SECURITY_POLICY,
        "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    ),
    (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    (header::X_FRAME_OPTIONS, "DENY"),
    (header::REFERRER_POLICY, "same-origin"),
    (header::CACHE_CONTROL, "no-store"),
];

pub(crate) fn bytes(media_type: &'static str, body: impl Into<Bytes>) -> Reply {
    let mut reply = Response::new(Full::new(body.into()));
    for (name, value) in SAFEGUARDS.into_iter().chain([(header::CONTENT_TYPE, media_type)]) {
        reply.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    reply
}

pub(crate) fn json(value: &Value) -> Reply {
    bytes(JSON, value.to_string())
}

pub(crate) fn redirect(path: &str) -> Result<Reply, Refusal> {
    let mut reply = bytes("text/plain", "");
    *reply.status_mut() = StatusCode::TEMPORARY_REDIRECT;
    reply.headers_mut().insert(header::LOCATION, path.parse().map_err(Refusal::bug)?);
    Ok(reply)
}

/// Why a request is not served, with the field and the row that are at fault.
#[derive(Debug)]
pub(crate) struct Refusal {
    status: StatusCode,
    message: String,
    option: Option<String>,
    row: Option<usize>,
    notes: Vec<String>,
}

impl Refusal {
    pub fn new(status: StatusCode, message: impl Display) -> Self {
        Self { status, message: message.to_string(), option: None, row: None, notes: Vec::new() }
    }

    pub fn bad_request(message: impl Display) -> Self {
        Self::new(StatusCode::BAD_REQUEST, message)
    }

    pub fn not_found(message: impl Display) -> Self {
        Self::new(StatusCode::NOT_FOUND, message)
    }

    pub fn bug(cause: impl Display) -> Self {
        Self::new(StatusCode::INTERNAL_SERVER_ERROR, format_args!("a bug in roundel: {cause}"))
    }

    pub fn of(self, option: &str) -> Self {
        Self { option: Some(option.into()), ..self }
    }

    pub fn into_reply(self) -> Reply {
        let Self { status, message, option, row, notes } = self;
        let body = json!({"error": message, "option": option, "row": row, "notes": notes});
        let mut reply = json(&body);
        *reply.status_mut() = status;
        reply
    }
}

impl From<roundel_job::Error> for Refusal {
    fn from(error: roundel_job::Error) -> Self {
        let status = match error.kind() {
            ErrorKind::Io(_) | ErrorKind::Internal => StatusCode::INTERNAL_SERVER_ERROR,
            _ => StatusCode::UNPROCESSABLE_ENTITY,
        };
        let (option, notes) = (error.option().map(String::from), error.notes().to_vec());
        Self { option, row: error.row(), notes, ..Self::new(status, &error) }
    }
}
