//! roundel in a browser: a [`Server`] on loopback, with the page built in.
//!
//! The page's form is a [`Request`](roundel_job::Request) and its picture is an answer's own JSON
//! file, so no rule of a job stands here. `docs/page.md` lists the routes and the guards.
//!
//! ```
//! use roundel_serve::{Role, Server};
//!
//! let server = Server::open(0, Role::Ask)?;
//! assert!(server.address().starts_with("http://127.0.0.1:"));
//! # Ok::<(), roundel_serve::Error>(())
//! ```

mod assets;
mod connections;
mod desk;
mod download;
mod form;
mod guard;
mod reply;
mod routes;
mod run;
mod server;
mod setup;
mod visits;

pub use desk::Role;
pub use server::{DEFAULT_PORT, Error, Server};
