//! `hevc-dec` and `hevc-enc`.

use std::path::Path;

use crate::faults::{faults, plant};
use crate::import::clips::{read_trace, with_written_clip};
use crate::import::writer::{Recipe, byte_stream, recipes};
use crate::support::{Sandbox, corpus, has_program, quoted, repository_file};

const BOTH: &str = "verify hevc-dec hevc-enc";

/// Both cores pass `clip.hevc`, with as many bins as its trace has. Returns their bins a cycle.
fn passes(sandbox: &Sandbox, options: &str) -> [f64; 2] {
    sandbox.run("import clip.hevc clip.bins").exits(0);
    let bins = read_trace(&sandbox.path("clip.bins")).0.iter().filter_map(|op| op.bin()).count();
    let runs = sandbox.run(&format!("{BOTH} --json --input clip.hevc {options}")).exits(0).json();
    [0, 1].map(|core| {
        assert_eq!(runs[core]["symbols"], bins);
        runs[core]["symbols_per_cycle"].as_f64().unwrap()
    })
}

fn with_clip(path: &Path) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("clip.hevc", std::fs::read(path).unwrap());
    sandbox
}

#[test]
fn the_written_clips_pass_or_are_refused_for_what_they_use() {
    for recipe in recipes() {
        let sandbox = with_written_clip(recipe.name);
        let tool = match recipe.name {
            "range-420" | "extended-precision" => "persistent Rice",
            "range-422" => "4:2:2 sampling",
            "range-444" | "deep-444" => "4:4:4 sampling",
            "grey" => "4:0:0 sampling",
            "planes" => "separate colour planes",
            _ => {
                passes(&sandbox, "");
                continue;
            }
        };
        for command in ["verify hevc-enc --input clip.hevc", "import --syntax clip.hevc out"] {
            sandbox.run(command).exits(2).complains("clip.hevc: NAL unit 3").complains(tool);
        }
        assert_eq!(sandbox.file_names(), ["clip.hevc"]);
    }
}

#[test]
fn clips_of_other_encoders_pass() {
    let Some(folder) = corpus("video/main") else { return };
    let clips: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(clips.len() >= 12);
    for clip in clips.iter().filter(|clip| !clip.ends_with("bbb1080.hevc")) {
        passes(&with_clip(clip), "");
    }
}

#[test]
fn the_measured_clips_pass_at_the_stated_bins_a_cycle() {
    let (Some(traces), Some(video)) = (corpus("traces"), corpus("video/main")) else { return };
    let rates = [(&traces, "hevc-intra-qp22"), (&traces, "hevc-inter-qp32"), (&video, "bbb1080")]
        .map(|(folder, name)| passes(&with_clip(&folder.join(format!("{name}.hevc"))), ""));
    for (core, least) in [1.04, 3.4].into_iter().enumerate() {
        let mean = rates.iter().map(|rates| rates[core]).product::<f64>().cbrt();
        assert!(mean > least, "{rates:?}");
    }
}

#[test]
fn a_wide_clip_needs_a_wider_core() {
    let sandbox = Sandbox::new();
    let recipe = Recipe { size: [8192, 24], ..Recipe::named("wavefronts") };
    sandbox.write("clip.hevc", byte_stream(&recipe.write().units));
    sandbox.run(&format!("{BOTH} --input clip.hevc")).exits(2).complains("MAX_WIDTH=8192");
    passes(&sandbox, "--param MAX_WIDTH=8192 --param ESCAPED=0");
}

#[test]
fn other_input_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("t.bins", "t 1\n");
    sandbox.run("verify hevc-dec --input t.bins").exits(2).complains("t.bins").complains("H.265");
}

#[test]
fn the_syntax_of_the_frozen_clip_is_still_the_frozen_text() {
    let sandbox = Sandbox::new();
    let clip = quoted(&repository_file("tests/data/v1-syntax.hevc"));
    let frozen = std::fs::read(repository_file("tests/data/v1-syntax.txt")).unwrap();
    assert!(sandbox.run(&format!("import --syntax {clip} -")).exits(0).stdout == frozen);
    sandbox.run(&format!("import --syntax {clip} out.gz")).exits(0);
    assert!(sandbox.run_program("gzip", "-dc out.gz").exits(0).stdout == frozen);
}

#[test]
fn the_datasheet_has_every_field_where_it_is() {
    let datasheet = std::fs::read_to_string(repository_file("docs/hevc-syntax.md")).unwrap();
    for (number, kind) in renorm_hevc::records::Kind::ALL.iter().enumerate() {
        let (_, section) =
            datasheet.split_once(&format!("## {number}: `{}`", kind.name())).unwrap();
        let section = section.split("\n#").next().unwrap();
        for field in kind.fields() {
            let starts: Vec<String> = field.starts().map(|bit| (bit % 256).to_string()).collect();
            let starts = match &starts[..] {
                [first, second, _, _, _, .., last] => format!("{first}, {second}, … {last}"),
                few => few.join(", "),
            };
            let port = if field.lsb < 256 { "" } else { "TUSER " };
            let row = format!("| `{}` | {port}{starts} | {} |", field.name, field.width);
            assert!(section.contains(&row), "{}: {row}", kind.name());
        }
    }
}

fn lossless_example(edit: impl FnOnce(&Sandbox), options: &str) -> crate::support::Finished {
    let sandbox = Sandbox::new();
    let folders = ["rtl", "filelists", "examples"].map(|name| quoted(&repository_file(name)));
    sandbox.run_program("cp", &format!("-r {} .", folders.join(" "))).exits(0);
    edit(&sandbox);
    sandbox.run_program("make", &format!("-C examples/lossless-picture {options}"))
}

#[test]
fn ffmpeg_decodes_the_lossless_example_to_the_same_pixels() {
    if !has_program("ffmpeg") || !has_program("iverilog") {
        return;
    }
    let mut run = lossless_example(|_| {}, "").exits(0).prints("PASS: ffmpeg");
    for side in [4, 8, 16, 32] {
        for scan in &["diagonal", "horizontal", "vertical"][..if side <= 8 { 3 } else { 1 }] {
            run = run.prints(&format!("blocks of {side}x{side} in the {scan} scan"));
        }
    }
}

#[test]
fn sweep_the_lossless_example_fails_on_a_wrong_scan() {
    if !has_program("ffmpeg") || !has_program("iverilog") {
        return;
    }
    let wrong_scan = |sandbox: &Sandbox| {
        plant(sandbox, "hevc/rn_hevc_scan", "scan[0] ? place :", "1'b0 ? place :");
        sandbox.rename("faulty.v", "rtl/hevc/rn_hevc_scan.v");
    };
    lossless_example(wrong_scan, "WIDTH=96 HEIGHT=32").exits(2).prints("differ");
}

/// Queues that stay nearly full from one pause to the next are too rare at the default stall.
#[test]
fn sweep_both_cores_pass_under_heavy_back_pressure() {
    Sandbox::new().run(&format!("{BOTH} --case hostile --stall 90")).exits(0);
}

faults! {
    decoder_hides_the_wrong_sign: "hevc-dec --case levels", "hevc/rn_hevc_dec_output",
        "is_hidden2_q ? is_odd :" => "is_hidden2_q ? is_odd_q :", "wrong beat";
    sweep_decoder_misses_damage: "hevc-dec --case hostile", "hevc/rn_hevc_dec_control",
        "if (drops_one) is_corrupt_q <= 1'b1;" => "", "wrong beat";
    sweep_decoder_ends_a_bit_early: "hevc-dec --case hostile --stall 0", "hevc/rn_hevc_dec_window",
        "level_q[2:0] < spent_q" => "(level_q[2:0] ^ 3'd1) < spent_q", "wrong beat";
    sweep_decoder_overfills_its_ring: "hevc-dec --case hostile --stall 90", "hevc/rn_hevc_dec_output",
        "written_q - read_q" => "written_q - (read_q & 5'h17)", "wrong beat";
    sweep_decoder_loses_a_far_tile: "hevc-dec --case far-tiles", "hevc/rn_hevc_walker",
        "<= {right, top};" => "<= {right & 11'h77f, top};", "wrong beat";
    sweep_decoder_is_slow: "hevc-dec --case random --stall 0", "hevc/rn_hevc_dec_output",
        "findings < 5'd24" => "findings < 5'd1 && !has_more_q", "wrong timing";
    sweep_encoder_keeps_its_rice_parameter: "hevc-enc --case rice-steps", "hevc/rn_hevc_enc_golomb",
        "magnitude1_q > 16'd24" => "magnitude1_q > 16'd25", "wrong state";
    sweep_encoder_takes_illegal_syntax: "hevc-enc --case hostile", "hevc/rn_hevc_enc_inter",
        "record[1:0] == index_q &&" => "", "wrong state";
    sweep_encoder_is_slow: "hevc-enc --case random --stall 0", "hevc/rn_hevc_enc_lanes",
        "always @(posedge clk) has_room_q <=" =>
        "reg [4:0] turn; always @(posedge clk) turn <= turn + 1; always @(posedge clk) has_room_q <= &turn &&",
        "wrong timing";
}
