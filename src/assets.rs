//! The hardware files built into the command, so that it needs no checkout.

use include_dir::{Dir, File, include_dir};
use renorm_flow::Source;
use renorm_sim::Library;

static RTL: Dir = include_dir!("$CARGO_MANIFEST_DIR/rtl");
static BOARDS: Dir = include_dir!("$CARGO_MANIFEST_DIR/boards");
static CONSTRAINTS: Dir = include_dir!("$CARGO_MANIFEST_DIR/constraints");
static VECTOR_BENCH: Dir = include_dir!("$CARGO_MANIFEST_DIR/testbenches/vectors");
static HARNESSES: Dir = include_dir!("$CARGO_MANIFEST_DIR/testbenches/formal");

fn source(folder: &str, file: &File) -> Source {
    Source {
        name: format!("{folder}{}", file.path().display()),
        text: String::from_utf8_lossy(file.contents()).into_owned(),
    }
}

pub fn library() -> Library {
    let cores = RTL.dirs().flat_map(Dir::files).map(|file| source("rtl/", file));
    Library::new(cores.chain(BOARDS.files().map(|file| source("boards/", file))).collect())
}

pub fn constraints(name: &str) -> String {
    CONSTRAINTS.get_file(name).map(|file| source("", file).text).unwrap_or_default()
}

/// The formal harnesses, and the models that stand in for modules of the library.
pub fn harnesses() -> Vec<Source> {
    HARNESSES.files().map(|file| source("formal/", file)).collect()
}

/// The files that run a vector bundle.
pub fn vector_bench() -> Vec<Source> {
    VECTOR_BENCH.files().map(|file| source("", file)).collect()
}
