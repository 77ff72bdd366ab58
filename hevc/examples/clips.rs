//! Saves the clips of the tests' stream writer into a folder, as seeds for fuzzing.

#[path = "../tests/writer/mod.rs"]
mod writer;

use std::path::PathBuf;

fn main() -> std::io::Result<()> {
    let folder = PathBuf::from(std::env::args_os().nth(1).expect("name a folder"));
    for recipe in writer::recipes() {
        let path = folder.join(recipe.name).with_extension("hevc");
        std::fs::write(path, writer::byte_stream(&recipe.write().units))?;
    }
    Ok(())
}
