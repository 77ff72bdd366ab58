//! Clips with what x265 cannot write. ffmpeg's decoder is the judge of what they mean.

use super::clips::{FFMPEG, import_and_verify, read_trace, uses};
use super::writer::{PICTURES, Recipe, Samples, Written, byte_stream, recipes};
use crate::support::{Sandbox, has_program};

/// How many PCM blocks ffmpeg does not decode to their luma samples, and its complaints.
fn judge(recipe: &Recipe, written: &Written) -> (usize, Vec<String>) {
    let sandbox = Sandbox::new();
    sandbox.write("clip.hevc", byte_stream(&written.units));
    let decode = "-threads 1 -f hevc -i clip.hevc -vsync passthrough -f rawvideo -";
    let decoded = sandbox.run_program("ffmpeg", &format!("{FFMPEG} {decode}"));
    let samples: Vec<u8> = match recipe.bit_depth - 8 {
        0 => decoded.stdout,
        extra => {
            let top = |pair: &[u8]| (u16::from_le_bytes([pair[0], pair[1]]) >> extra) as u8;
            decoded.stdout.chunks(2).map(top).collect()
        }
    };
    let is_decoded = |picture: usize, Samples { block, bytes }: &Samples| {
        let first = picture * samples.len() / PICTURES as usize;
        (0..block.size * block.size).zip(bytes).all(|(index, byte)| {
            let (x, y) = (block.x + index % block.size, block.y + index / block.size);
            samples.get(first + (y * recipe.size[0] + x) as usize) == Some(byte)
        })
    };
    let wrong =
        written.samples.iter().enumerate().map(|(picture, blocks)| {
            blocks.iter().filter(|block| !is_decoded(picture, block)).count()
        });
    let is_harmless = |line: &str| line.contains("not yet tested") || line.contains("repeated");
    let complaints = decoded.stderr.lines().filter(|line| !is_harmless(line));
    (wrong.sum(), complaints.map(str::to_owned).collect())
}

#[test]
fn ffmpeg_reads_the_written_clips_as_we_do() {
    if !has_program("ffmpeg") {
        return;
    }
    for recipe in recipes().iter().filter(|recipe| recipe.suits_ffmpeg) {
        let written = recipe.write();
        assert!(written.samples.iter().flatten().count() >= 50, "{}", recipe.name);
        assert_eq!(judge(recipe, &written), (0, Vec::new()), "{}", recipe.name);
    }
}

#[test]
fn ffmpeg_notices_a_writer_that_forgets_to_restore_contexts() {
    if !has_program("ffmpeg") {
        return;
    }
    for name in ["tiles", "wavefronts"] {
        let recipe = Recipe { forgets_restores: true, ..Recipe::named(name) };
        assert!(judge(&recipe, &recipe.write()).0 > 0, "{name}");
    }
}

#[test]
fn the_written_clips_import_to_their_bins_and_pass_the_rtl() {
    for recipe in recipes() {
        let (sandbox, written) = (Sandbox::new(), recipe.write());
        sandbox.write("clip.hevc", byte_stream(&written.units));
        let summary = import_and_verify(&sandbox);
        assert!(recipe.tools.iter().all(|tool| uses(&summary, tool.name())), "{summary}");
        assert!(read_trace(&sandbox.path("clip.bins")).0 == written.ops, "{}", recipe.name);
    }
}
