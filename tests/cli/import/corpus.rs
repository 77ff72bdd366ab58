//! Streams that other encoders wrote.

use std::mem::discriminant;

use renorm_golden::Op;

use super::clips::{import_and_verify, read_trace, uses};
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

#[test]
fn the_rtl_writes_the_bytes_of_hms_range_extensions() {
    let Some(folder) = corpus("video/rext") else { return };
    for (name, format, tools) in [
        ("cqo444", "4:4:4", &["chroma QP offsets", "cross-component prediction"][..]),
        ("extprec16", "16-bit 4:4:4", &["extended precision", "persistent Rice"]),
        ("extprec16-400", "16-bit 4:0:0", &["extended precision"]),
        ("pcm400", "4:0:0", &["PCM"]),
        ("ra422", "12-bit 4:2:2", &["implicit RDPCM", "explicit RDPCM", "transform skip contexts"]),
        ("wpp-tiles", "", &["wavefronts", "tiles"]),
        ("wpp-tiles-dep", "", &["wavefronts", "tiles", "dependent slice segments"]),
    ] {
        let sandbox = Sandbox::new();
        sandbox.write("clip.hevc", std::fs::read(folder.join(format!("{name}.hevc"))).unwrap());
        let summary = import_and_verify(&sandbox);
        let is_as_named = summary.contains(format) && tools.iter().all(|tool| uses(&summary, tool));
        assert!(is_as_named && !summary.contains("renorm:"), "{name}: {summary}");
    }
}

#[test]
fn streams_that_other_decoders_take_are_taken() {
    let Some(folder) = corpus("video") else { return };
    let run = |command: &str, name: &str| {
        Sandbox::new().run(&command.replace("CLIP", &quoted(&folder.join(format!("{name}.hevc")))))
    };
    let original = run("import CLIP -", "main/main-random-access").exits(0).stdout;
    for (name, remark) in [("junk-after-slice", "junk"), ("reserved-nal", "reserved types")] {
        assert!(
            run("import CLIP -", &format!("odd/{name}")).exits(0).complains(remark).stdout
                == original
        );
    }
    let cut =
        run("import --keep-going CLIP -", "odd/cut-last-picture").exits(0).complains("4 pictures");
    assert!(original.starts_with(&cut.stdout));
    for (name, remark) in
        [("surplus-entry-points", "surplus entry"), ("two-views", "layers above 0")]
    {
        let verify = run("verify mcoder-enc mcoder-dec --input CLIP", &format!("odd/{name}"));
        verify.exits(0).complains(remark).prints("of the original slice data");
    }
}
