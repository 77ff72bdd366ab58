//! Making clips, and the checks that every clip must pass.

use std::path::Path;

use renorm_formats::trace::{Reader, Record};
use renorm_golden::Op;

use super::writer::{Recipe, byte_stream};
use crate::support::Sandbox;

pub const FFMPEG: &str = "-nostdin -v error -y";

/// A sandbox with `clip.hevc` from the tests' own writer.
pub fn with_written_clip(name: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("clip.hevc", byte_stream(&Recipe::named(name).write().units));
    sandbox
}

/// A trace's operations, and the `expect` bytes of each stream.
pub fn read_trace(path: &Path) -> (Vec<Op>, Vec<Vec<u8>>) {
    let mut reader = Reader::new("trace", Box::new(std::fs::File::open(path).unwrap())).unwrap();
    let (mut ops, mut streams) = (Vec::new(), Vec::<Vec<u8>>::new());
    while let Some(record) = reader.next_record().unwrap() {
        match record {
            Record::Op(op) => {
                streams.extend(op.ends_stream().then(Vec::new));
                ops.push(op);
            }
            Record::Expect(bytes) => streams.last_mut().unwrap().extend(bytes),
        }
    }
    (ops, streams)
}

/// Imports `clip.hevc` as `clip.bins`, and takes it through the RTL of encoder and decoder. Returns
/// what `import` said of it.
pub fn import_and_verify(sandbox: &Sandbox) -> String {
    let summary = sandbox.run("import clip.hevc clip.bins").exits(0).stderr;
    let bytes = read_trace(&sandbox.path("clip.bins")).1.concat().len();
    let table = sandbox.run("verify mcoder-enc mcoder-dec --input clip.hevc").exits(0).text();
    let verdict = format!("pass, with all {bytes} bytes of the original slice data");
    assert_eq!(table.matches(&verdict).count(), 2, "{table}");
    summary
}

/// Whether the summary lists `tool` as used.
pub fn uses(summary: &str, tool: &str) -> bool {
    let tools = summary.lines().find_map(|line| line.strip_prefix("uses: "));
    tools.is_some_and(|tools| tools.split(", ").any(|used| used == tool))
}
