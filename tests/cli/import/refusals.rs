//! Damaged streams, and video of other kinds.

use super::clips::{FFMPEG, with_written_clip};
use crate::support::{Sandbox, has_program};

#[test]
fn a_damaged_stream_gets_status_2_with_unit_and_offset_and_leaves_no_output() {
    let sandbox = with_written_clip("pcm");
    let clip = sandbox.read("clip.hevc");
    let cut = clip.len() - 20;
    let last_slice = clip.windows(3).rposition(|bytes| bytes == [0, 0, 1]).unwrap();
    let mut corrupt = clip.clone();
    corrupt[last_slice + 14] ^= 0x55;
    sandbox.write("old.bins", "kept");
    for (damaged, complaint) in [
        (
            &clip[..cut],
            format!("NAL unit 8 (slice segment), offset {cut}: the slice data runs past"),
        ),
        (&corrupt, "NAL unit 8 (slice segment), offset ".to_owned()),
        (&clip[9..], "NAL unit 0, offset 0: it does not begin with a start code".to_owned()),
        (&[], "NAL unit 0, offset 0: the file is empty".to_owned()),
    ] {
        sandbox.write("clip.hevc", damaged);
        for command in [
            "import clip.hevc old.bins",
            "import clip.hevc new.bins.gz",
            "import clip.hevc -",
            "verify mcoder-enc --input clip.hevc",
            "vectors mcoder-dec --input clip.hevc --out bundle",
            "bench mcoder-dec --no-synth --input clip.hevc",
        ] {
            let run = sandbox.run(command).exits(2).complains(&format!("clip.hevc: {complaint}"));
            assert!(run.stdout.is_empty());
        }
    }
    assert_eq!(sandbox.file_names(), ["clip.hevc", "old.bins"]);
    assert_eq!(sandbox.read("old.bins"), b"kept");
}

/// Runs the first ffmpeg command in `advice` through a shell, and imports what it writes.
fn follow(sandbox: &Sandbox, advice: &str) {
    let command = advice.lines().find(|line| line.starts_with("  ffmpeg")).unwrap();
    sandbox.write("advice.sh", command);
    sandbox.run_program("sh", "advice.sh").exits(0);
    let stream = shlex::split(command).unwrap().pop().unwrap();
    sandbox.run(&format!("import {} -", shlex::try_quote(&stream).unwrap())).exits(0);
    std::fs::remove_file(sandbox.path(&stream)).unwrap();
}

#[test]
fn other_video_is_named_with_a_command_that_works() {
    if !has_program("ffmpeg") {
        return;
    }
    let hevc = "-c:v libx265 -preset ultrafast -x265-params log-level=error";
    let files = [
        ("-it's $(a): b.mp4", hevc, "an MP4 file", true),
        ("misnamed.hevc", &format!("{hevc} -f matroska"), "a Matroska (MKV or WebM) file", true),
        ("a.ts", hevc, "an MPEG transport stream", true),
        ("a.h264", "", "an H.264 stream", true),
        ("a.m2ts", "", "an MPEG transport stream", false),
        ("a.mov", "", "a QuickTime file", false),
        ("a.avi", "", "an AVI file", false),
        ("a.flv", "", "an FLV file", false),
        ("a.mpg", "", "an MPEG program stream", false),
        ("a.m2v", "", "an MPEG-1 or MPEG-2 video stream", false),
        ("a.y4m", "", "raw video (Y4M)", false),
        ("a.ivf", "-c:v libaom-av1 -cpu-used 8", "AV1 in an IVF file", false),
        ("a.obu", "-c:v libaom-av1 -cpu-used 8", "an AV1 stream", false),
    ];
    let sandbox = Sandbox::new();
    let path = |name: &str| shlex::try_quote(&format!("./{name}")).unwrap().into_owned();
    let outputs = files.map(|(name, options, ..)| format!("{options} {}", path(name))).join(" ");
    let source = "-f lavfi -i testsrc2=s=64x64:d=0.08";
    sandbox.run_program("ffmpeg", &format!("{FFMPEG} {source} {outputs}")).exits(0);

    for (name, _, what, is_followed) in files {
        let complaint = format!("{name}: it is {what}, not an Annex B H.265 stream");
        let quoted = shlex::try_quote(name).unwrap();
        let import = sandbox.run(&format!("import -- {quoted} -")).exits(2).complains(&complaint);
        if is_followed {
            follow(&sandbox, &import.stderr);
        }
        let verify = format!("verify mcoder-enc --input={quoted}");
        sandbox.run(&verify).exits(2).complains(&complaint).complains("--model bytes");
    }
    sandbox.run("verify mcoder-enc --input a.mov --model bytes").exits(0);
    sandbox.run("encode --coder range --raw misnamed.hevc -").exits(0);
    sandbox.run("encode --coder mcoder a.mov a.rn").exits(0);
    assert!(sandbox.run("decode a.rn -").exits(0).stdout == sandbox.read("a.mov"));
}

#[test]
fn a_cut_clip_names_keep_going_which_takes_the_whole_slices() {
    let sandbox = with_written_clip("pcm");
    let clip = sandbox.read("clip.hevc");
    let last_slice = clip.windows(4).rposition(|bytes| bytes == [0, 0, 0, 1]).unwrap();
    sandbox.write("whole.hevc", &clip[..last_slice]);
    sandbox.write("cut.hevc", &clip[..clip.len() - 20]);
    sandbox.run("import cut.hevc -").exits(2).complains("--keep-going");
    let taken =
        sandbox.run("import --keep-going cut.hevc -").exits(0).complains("skipped 1 NAL unit");
    assert!(taken.stdout == sandbox.run("import whole.hevc -").exits(0).stdout);

    let verify = "verify mcoder-enc mcoder-dec --input cut.hevc";
    sandbox.run(verify).exits(2).complains("--keep-going");
    let run =
        sandbox.run(&format!("{verify} --keep-going")).exits(0).prints("the slices that are whole");
    assert_eq!(run.stderr.matches("skipped 1 NAL unit").count(), 1);
}
