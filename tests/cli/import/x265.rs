//! Clips that ffmpeg draws and x265 encodes go through the RTL byte for byte.

use renorm_hevc::Tool::{self, *};

use super::clips::{FFMPEG, import_and_verify, read_trace, uses};
use crate::support::{Sandbox, has_program};

/// Moving shapes with grain, fading in. No block size divides either side.
const SCENE: &str = "testsrc2=s=202x138:r=8,noise=alls=6:allf=t,fade=in:0:9";

/// `clip.hevc`, and what `import` says of it.
fn check(pixels: &str, options: &str, tools: &[Tool]) -> Option<(Sandbox, String)> {
    if !has_program("ffmpeg") || !has_program("x265") {
        return None;
    }
    let sandbox = Sandbox::new();
    let draw =
        format!("{FFMPEG} -f lavfi -i {SCENE} -frames:v 7 -pix_fmt {pixels} -strict -1 in.y4m");
    sandbox.run_program("ffmpeg", &draw).exits(0);
    let encode = format!("in.y4m -o clip.hevc --pools 1 --frame-threads 1 {options}");
    sandbox.run_program("x265", &encode).exits(0);

    let summary = import_and_verify(&sandbox);
    assert!(summary.contains("7 pictures of 202x138"), "{summary}");
    for tool in tools {
        assert!(uses(&summary, tool.name()), "no {} in {summary}", tool.name());
    }
    let streams = read_trace(&sandbox.path("clip.bins")).1;
    let coded = sandbox.run("encode --coder mcoder --engine rtl --raw clip.bins -").exits(0);
    assert!(coded.stdout == streams.concat());
    assert!(is_all_slice_data(&sandbox.read("clip.hevc"), &streams));
    Some((sandbox, summary))
}

/// Whether each slice segment is a short header and then the next of `streams`. This does not rely
/// on the parser.
fn is_all_slice_data(clip: &[u8], streams: &[Vec<u8>]) -> bool {
    const LONGEST_HEADER: usize = 64;
    let mut units = vec![Vec::new()];
    for (index, &byte) in clip.iter().enumerate() {
        match (clip[..index].ends_with(&[0, 0]), byte) {
            (true, 1) => units.push(Vec::new()),
            (true, 3) => {}
            _ => units.last_mut().unwrap().push(byte),
        }
    }
    let mut streams = streams.iter().rev().peekable();
    let is_covered = |unit: &Vec<u8>| {
        let mut rest = &unit[..=unit.iter().rposition(|&byte| byte != 0).unwrap()];
        let length = rest.len();
        while let Some(stream) = streams.next_if(|stream| rest.ends_with(stream)) {
            rest = &rest[..rest.len() - stream.len()];
        }
        rest.len() < length.min(LONGEST_HEADER)
    };
    units[1..].iter().rev().filter(|unit| unit[0] < 64).all(is_covered) && streams.next().is_none()
}

/// One test for each row: `name: pixel format, options of x265, what the clip must use`.
macro_rules! clips {
    ($($name:ident: $pixels:literal, $options:literal, $tools:expr;)*) => {$(
        #[test]
        fn $name() {
            check($pixels, $options, &$tools);
        }
    )*};
}

clips! {
    ultrafast: "yuv420p", "-p ultrafast", [PSlices, BSlices, Wavefronts];
    superfast: "yuv420p", "-p superfast", [SignHiding];
    veryfast: "yuv420p", "-p veryfast", [Sao, DeltaQp];
    faster: "yuv420p", "-p faster --qp 4", [Sao];
    fast: "yuv420p", "-p fast --qp 51", [PSlices];
    medium: "yuv420p", "-p medium", [PSlices, BSlices, Wavefronts, Sao, DeltaQp, SignHiding];
    slow: "yuv420p", "-p slow", [WeightedPrediction];
    slower: "yuv420p", "-p slower", [AsymmetricPartitions];
    veryslow: "yuv420p", "-p veryslow", [AsymmetricPartitions, WeightedPrediction];
    placebo: "yuv420p", "-p placebo --merange 16", [TransformSkip];
    no_wavefronts: "yuv420p", "--no-wpp --ctu 16 --b-intra", [PSlices, BSlices, Sao];
    several_slices: "yuv420p", "--slices 3 --ctu 16", [SeveralSlices, Wavefronts];
    small_quantization_groups: "yuv420p", "--qg-size 8 --aq-mode 2 --aq-strength 3", [DeltaQp];
    transform_skip: "yuv420p", "--tskip --tu-intra-depth 4 --tu-inter-depth 4", [TransformSkip];
    lossless: "yuv420p", "--lossless", [Lossless];
    lossless_units: "yuv420p", "--cu-lossless --tskip --qp 2", [Lossless, SignHiding];
    large_units: "yuv420p", "--min-cu-size 16 --max-tu-size 8 --rect --amp", [AsymmetricPartitions];
    many_references: "yuv420p", "--ref 6 --max-merge 1 --weightb -b 2", [WeightedPrediction];
    scaling_lists: "yuv420p", "--scaling-list default --no-deblock", [ScalingLists];
    open_groups: "yuv420p", "--keyint 3 --repeat-headers --temporal-layers --aud --hash 1", [BSlices];
    broadcast_headers: "yuv420p",
        "--hrd --bitrate 900 --vbv-bufsize 300 --vbv-maxrate 900 --strict-cbr --sar 5:7 \
         --colorprim bt709 --chromaloc 1 --overscan show --display-window 2,2,2,2 --deblock 1:-1 \
         --cbqpoffs 3 --opt-qp-pps --opt-ref-list-length-pps", [DeltaQp];
}

#[test]
fn every_sampling_at_every_bit_depth() {
    let samplings =
        [("gray", "4:0:0"), ("yuv420p", "4:2:0"), ("yuv422p", "4:2:2"), ("yuv444p", "4:4:4")];
    for (pixels, sampling) in samplings {
        for depth in [8, 10, 12] {
            let options = format!("-D {depth} --crf 20 --tskip --rect --tu-intra-depth 3 --ctu 32");
            let Some((_, summary)) = check(pixels, &options, &[Sao, TransformSkip]) else { return };
            assert!(summary.contains(&format!("{depth}-bit {sampling}")), "{summary}");
        }
    }
}

/// The control for the tests above: the summary does not list what a clip lacks.
#[test]
fn a_plain_clip_uses_no_coding_tool_and_a_changed_byte_is_no_slice_data() {
    let options = "-p ultrafast --keyint 1 --qp 30 --no-wpp";
    let Some((sandbox, summary)) = check("yuv420p", options, &[]) else { return };
    assert!(summary.contains("in 7 streams"), "{summary}");
    assert!(summary.ends_with("\nuses: emulation prevention\n"), "{summary}");

    let (clip, mut streams) = (sandbox.read("clip.hevc"), read_trace(&sandbox.path("clip.bins")).1);
    assert!(!is_all_slice_data(&clip, &streams[1..]));
    streams[3][0] ^= 1;
    assert!(!is_all_slice_data(&clip, &streams));
}

#[test]
fn a_clip_that_starts_late_is_refused_until_ffmpeg_has_trimmed_it() {
    let options = "-p ultrafast --keyint 4 --no-open-gop --no-scenecut --repeat-headers --no-info";
    let Some((sandbox, _)) = check("yuv420p", options, &[]) else { return };
    let clip = sandbox.read("clip.hevc");
    let second_picture = clip.windows(4).position(|bytes| bytes == [0, 0, 1, 2]).unwrap();
    sandbox.write("late.hevc", &clip[second_picture..]);
    sandbox.run("import late.hevc -").exits(2).complains("NAL unit 0").complains("needs PPS 0");
    sandbox
        .run_program("ffmpeg", &format!("{FFMPEG} -i late.hevc -c:v copy trimmed.hevc"))
        .exits(0);
    sandbox.run("import trimmed.hevc -").exits(0).complains("3 pictures");
}
