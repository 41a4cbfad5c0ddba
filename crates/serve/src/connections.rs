//! HTTP on one thread. A slow connection costs a parked task, and holds no lock.

use std::convert::Infallible;
use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::Duration;
use std::{io, net};

use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::{Semaphore, oneshot};
use tokio::{runtime, time};

use crate::routes::{self, Site};

/// Further connections wait, which leaves the run its file descriptors for checkpoints.
const MOST_CONNECTIONS: usize = 128;
/// A connection that sends no request for this long is closed.
const IDLE_TIME: Duration = Duration::from_secs(10);
/// The pause after the system has refused a connection.
const RETRY_TIME: Duration = Duration::from_millis(100);

/// The thread that serves. Dropping it closes the port and every connection.
pub(crate) struct Connections {
    /// Never sent: the thread ends when it is dropped.
    lifeline: Option<oneshot::Sender<Infallible>>,
    thread: Option<JoinHandle<()>>,
}

impl Connections {
    pub fn accept(listener: net::TcpListener, site: Arc<Site>) -> io::Result<Self> {
        let runtime = runtime::Builder::new_current_thread().enable_all().build()?;
        listener.set_nonblocking(true)?;
        let listener = runtime.block_on(async { TcpListener::from_std(listener) })?;
        runtime.spawn(accept_all(listener, site));
        let (lifeline, dropped) = oneshot::channel();
        let thread = thread::Builder::new().name("page".into()).spawn(move || {
            let _ = runtime.block_on(dropped);
            runtime.shutdown_background();
        })?;
        Ok(Self { lifeline: Some(lifeline), thread: Some(thread) })
    }
}

impl Drop for Connections {
    fn drop(&mut self) {
        drop(self.lifeline.take());
        let _ = self.thread.take().map(JoinHandle::join);
    }
}

async fn accept_all(listener: TcpListener, site: Arc<Site>) {
    let places = Arc::new(Semaphore::new(MOST_CONNECTIONS));
    while let Ok(place) = places.clone().acquire_owned().await {
        let Ok((stream, _)) = listener.accept().await else {
            time::sleep(RETRY_TIME).await;
            continue;
        };
        let site = site.clone();
        tokio::spawn(async move {
            converse(stream, site).await;
            drop(place);
        });
    }
}

/// Answers a connection's requests until it ends. How it ends is the browser's affair.
async fn converse(stream: TcpStream, site: Arc<Site>) {
    let _ = stream.set_nodelay(true);
    let service = service_fn(|request| {
        let site = site.clone();
        async move { Ok::<_, Infallible>(routes::answer(site, request).await) }
    });
    let mut http = http1::Builder::new();
    http.timer(TokioTimer::new()).header_read_timeout(IDLE_TIME);
    let _ = http.serve_connection(TokioIo::new(stream), service).await;
}
