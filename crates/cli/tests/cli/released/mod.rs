//! Every public item of release 0.1.0's three libraries, used as a program outside would use it.
//! Add to these files, and change nothing in them: if they break, so does somebody's program.

mod core;
mod formats;
mod runner;

use std::fmt::Debug;

/// Compiles if the type is a plain value that threads can share.
fn is_value<T: Clone + Debug + PartialEq + Send + Sync>() {}
fn is_name<T: Copy + Debug + Eq + Send + Sync>() {}
fn is_error<T: std::error::Error + Send + Sync + 'static>() {}
