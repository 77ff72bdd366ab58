//! The hardware files built into the command, so that it needs no checkout.

use include_dir::{Dir, include_dir};
use renorm_flow::Source;
use renorm_sim::Library;

static RTL: Dir = include_dir!("$CARGO_MANIFEST_DIR/rtl");

pub fn library() -> Library {
    let files = RTL.dirs().flat_map(Dir::files);
    let sources = files.map(|file| Source {
        name: format!("rtl/{}", file.path().display()),
        text: String::from_utf8_lossy(file.contents()).into_owned(),
    });
    Library::new(sources.collect())
}
