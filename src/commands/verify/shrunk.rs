//! Saves a failing run of built-in stimulus as a short trace.

use std::path::PathBuf;

use renorm_formats::trace::Writer;
use renorm_sim::{Library, Model, shrink};

use super::verdict::{Shrunk, Verdict};
use crate::error::{Error, Result};
use crate::output::Output;

pub fn save(library: &Library, verdict: &Verdict) -> Result<Option<Shrunk>> {
    let job = verdict.job;
    // A trace cannot hold syntax.
    if crate::input::takes_only_clips(&job.config) {
        return Ok(None);
    }
    let Some(ops) = shrink(&Model::build(library, &job.config)?.quiet(), job.run())? else {
        return Ok(None);
    };
    let path = PathBuf::from(format!("{}-mismatch.bins", job.config.core.name));
    let mut writer = Writer::plain(Output::create(&path)?);
    let origin =
        format!("{} fails on this with --seed {} --stall {}", job.config, job.seed, job.stall);
    writer
        .comment(&origin)
        .and_then(|()| ops.iter().try_for_each(|&op| writer.op(op)))
        .map_err(Error::file(&path))?;
    writer.finish().map_err(Error::file(&path))?.commit()?;
    Ok(Some(Shrunk { path, operations: ops.len() }))
}
