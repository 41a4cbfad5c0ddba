//! Which request does what.

use std::sync::Arc;
use std::time::Duration;

use hyper::body::Incoming;
use hyper::{Method, Request};
use serde_json::json;
use tokio::task::spawn_blocking;

use crate::desk::Desk;
use crate::form::{self, Entry, Form};
use crate::guard::Guard;
use crate::reply::{self, Refusal, Reply};
use crate::visits::Visits;
use crate::{assets, download, setup};

/// The longest that a request for the state is held back.
const LONGEST_WAIT: Duration = Duration::from_secs(30);

/// All that requests share.
pub(crate) struct Site {
    pub guard: Guard,
    pub desk: Desk,
    pub visits: Visits,
}

/// A request that has been admitted and received.
struct Call {
    method: Method,
    route: String,
    query: String,
    entries: Vec<Entry>,
}

pub(crate) async fn answer(site: Arc<Site>, request: Request<Incoming>) -> Reply {
    admit_and_answer(&site, request).await.unwrap_or_else(Refusal::into_reply)
}

async fn admit_and_answer(site: &Arc<Site>, request: Request<Incoming>) -> Result<Reply, Refusal> {
    let (head, body) = request.into_parts();
    let route = site.guard.admit(&head)?.to_owned();
    let _visit = site.visits.begin();
    let mut entries = Vec::new();
    if head.method == Method::POST && matches!(&*route, "/parts" | "/job") {
        site.desk.check_asks()?;
        entries = form::receive(&head.headers, body).await?;
    }
    let query = head.uri.query().unwrap_or_default().to_owned();
    let (call, site) = (Call { method: head.method, route, query, entries }, site.clone());
    // Off the thread that serves, since an answer may be long in coming.
    spawn_blocking(move || dispatch(&site, call)).await.map_err(Refusal::bug)?
}

fn dispatch(Site { guard, desk, .. }: &Site, call: Call) -> Result<Reply, Refusal> {
    let run = || desk.run().ok_or_else(|| Refusal::not_found("no job has been started"));
    let unknown = || Refusal::not_found("there is nothing at this address");
    let segments: Vec<&str> = call.route.split('/').skip(1).collect();
    match (call.method.as_str(), &segments[..]) {
        ("GET", []) => reply::redirect(&format!("/{}/", guard.secret())),
        ("GET", ["setup"]) => Ok(reply::json(&setup::describe(desk.role()))),
        ("POST", ["parts"]) => Ok(reply::json(&setup::parts(&Form::read(call.entries)?.request)?)),
        ("POST", ["job"]) => desk.start(Form::read(call.entries)?).map(|()| done()),
        ("POST", ["stop"]) => run().map(|run| run.stop()).map(|()| done()),
        ("GET", ["state"]) => state(desk, &call.query),
        ("GET", ["answer"]) => Ok(reply::bytes(reply::JSON, run()?.picture()?.file)),
        ("GET", ["history"]) => Ok(reply::json(&run()?.history())),
        ("GET", ["download", extension]) => download::output(&*run()?, extension, &call.query),
        ("GET", ["sent", index]) => download::upload(&*run()?, index),
        ("GET", _) => assets::find(&call.route).ok_or_else(unknown),
        _ => Err(unknown()),
    }
}

fn done() -> Reply {
    reply::json(&json!({}))
}

/// With `phase` and `wait`, it is held back for so many milliseconds or until a run starts or
/// ends. So a page needs no timer, which a browser would slow in a hidden tab.
fn state(desk: &Desk, query: &str) -> Result<Reply, Refusal> {
    let number = |wanted: &str| {
        let mut pairs = form_urlencoded::parse(query.as_bytes());
        pairs.find(|(name, _)| name == wanted)?.1.parse::<u64>().ok()
    };
    if let (Some(phase), Some(wait)) = (number("phase"), number("wait")) {
        desk.await_change(phase, Duration::from_millis(wait).min(LONGEST_WAIT));
    }
    Ok(reply::json(&desk.state()?))
}
