//! The question of `solve`.

use std::path::Path;
use std::sync::Arc;

use roundel_core::{Layout, Task};
use roundel_formats::read_layout;

use super::parts::{read_config, read_parts};
use super::start::transfer;
use crate::error::{Blame, Result};
use crate::request::Request;
use crate::text::name;

/// The task, and the layout to go on from if there is one.
pub fn task(request: &Request, notes: &mut Vec<String>) -> Result<(Task, Option<Layout>)> {
    let options = &request.options;
    let read_start = |path: &Path| -> Result<Layout> {
        let file = request.sources.read(path)?;
        Ok(read_layout(&file.bytes, &file.name)?.0)
    };
    let earlier = options.start.as_deref().map(read_start).transpose().blame("start")?;
    let mut input = read_parts(request)?;
    if let Some(earlier) = &earlier {
        input = input.with_defaults_from(earlier.problem());
    }
    notes.extend_from_slice(input.notes());
    let problem = Arc::new(input.problem(&options.overrides).blame("input")?);
    let settings = read_config(&request.sources, options.config.as_deref())?;
    let start = options.start.as_ref().zip(earlier).map(|(path, layout)| {
        let doing = format!("cannot start from {}", name(path));
        transfer(&layout, &problem).map_err(|error| error.within(doing))
    });
    let start = start.transpose().blame("start")?;
    Ok((Task::new(problem, settings, options.target.clone())?, start))
}
