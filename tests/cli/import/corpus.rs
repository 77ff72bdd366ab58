//! Two streams whose bins another decoder has recorded.

use std::mem::discriminant;

use renorm_golden::Op;

use super::clips::read_trace;
use crate::support::{Sandbox, corpus, quoted};

#[test]
fn the_shared_streams_import_to_the_traces_beside_them() {
    let Some(folder) = corpus("traces") else { return };
    // That decoder numbers its contexts otherwise.
    let bins = |ops: Vec<Op>| -> Vec<_> {
        ops.iter().filter_map(|op| Some((discriminant(op), op.bin()?))).collect()
    };
    for name in ["hevc-intra-qp22", "hevc-inter-qp32"] {
        let (sandbox, clip) = (Sandbox::new(), quoted(&folder.join(format!("{name}.hevc"))));
        sandbox.run(&format!("import {clip} ours.bins.gz")).exits(0);
        let ours = read_trace(&sandbox.path("ours.bins.gz"));
        let theirs = read_trace(&folder.join(format!("{name}.bins.gz")));
        assert!(bins(ours.0) == bins(theirs.0), "{name}");
        assert!(ours.1 == theirs.1, "{name}");
    }
}
