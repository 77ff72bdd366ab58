//! One H.265 core's output as the other's input, with ffmpeg to judge what the values mean.

use std::fs;
use std::path::Path;
use std::process::Command;

use renorm_hevc::Parser;
use renorm_hevc::cores::Coded;
use renorm_hevc::records::{Kind, Record};
use renorm_sim::bench::Stall;
use renorm_sim::coders::hevc::{record, substreams};
use renorm_sim::stimulus::{Stated, Stimulus};

use crate::skipping::has_program;
use crate::support::{checked, model};

const START_CODE: [u8; 3] = [0, 0, 1];
const FIRST_PARAMETER_SET: u8 = 32;
const PPS: u8 = 34;

fn run(folder: &Path, command: &str) -> Vec<u8> {
    let words: Vec<&str> = command.split(' ').collect();
    let output = Command::new(words[0]).args(&words[1..]).current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

fn frames(folder: &Path, clip: &[u8]) -> Vec<u8> {
    fs::write(folder.join("judged.hevc"), clip).unwrap();
    run(folder, "ffmpeg -nostdin -v error -f hevc -i judged.hevc -f rawvideo -")
}

fn decoded_by_the_rtl(segments: &[Coded]) -> Vec<Record> {
    let stated = segments
        .iter()
        .map(|coded| Stated::CodedSegment { headers: coded.headers(), data: coded.data.clone() });
    let stimulus = Stimulus::stated("clip", "", stated);
    let (beats, _) = checked(&model("hevc-dec", &[]), &stimulus, 1, Stall::NEVER);
    beats.iter().map(|beat| record(beat).unwrap()).collect()
}

/// The slice data of each segment.
fn encoded_by_the_rtl(records: &[Record]) -> Vec<Vec<u8>> {
    let segments = records.split_inclusive(|record| record.kind() == Kind::End);
    let stimulus = Stimulus::stated("records", "", segments.map(|s| Stated::Segment(s.to_vec())));
    let (beats, _) = checked(&model("hevc-enc", &[]), &stimulus, 1, Stall::NEVER);
    substreams(&beats).iter().map(|segment| segment.concat()).collect()
}

/// `clip` with other slice data, and with sign hiding switched off in its PPS.
fn without_sign_hiding(clip: &[u8], segments: &[Coded], data: &[Vec<u8>]) -> Vec<u8> {
    let mut starts: Vec<usize> =
        (0..clip.len()).filter(|&index| clip[index..].starts_with(&START_CODE)).collect();
    starts.push(clip.len());
    let mut slices = segments.iter().zip(data);
    let rewrite = |ends: &[usize]| {
        let mut unit = clip[ends[0]..ends[1]].to_vec();
        match unit[3] >> 1 {
            ..FIRST_PARAMETER_SET => {
                let (segment, data) = slices.next().unwrap();
                unit = [&START_CODE[..], &segment.header, data].concat();
            }
            // The flag is the eighth bit, as both numbers before it are 0.
            PPS => unit[5] &= !1,
            _ => {}
        }
        unit
    };
    starts.windows(2).flat_map(rewrite).collect()
}

#[test]
fn a_clip_taken_through_both_cores_without_its_sign_hiding_decodes_to_the_same_frames() {
    if !has_program("ffmpeg") || !has_program("x265") {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let scene = "testsrc2=s=200x136:r=8,noise=alls=9:allf=t";
    run(folder, &format!("ffmpeg -nostdin -f lavfi -i {scene} -frames:v 5 in.y4m"));
    run(folder, "x265 in.y4m -o clip.hevc -p slower --tskip --signhide --no-wpp --crf 22");
    let clip = fs::read(folder.join("clip.hevc")).unwrap();
    let original = frames(folder, &clip);
    assert_eq!(original.len(), 5 * 200 * 136 * 3 / 2);

    let mut parser = Parser::new(&clip[..]);
    let segments: Vec<Coded> = std::iter::from_fn(|| parser.next_segment(4096).unwrap()).collect();
    let mut records = decoded_by_the_rtl(&segments);
    let same = encoded_by_the_rtl(&records);
    assert!(same.iter().eq(segments.iter().map(|segment| &segment.data)));

    for record in &mut records {
        if let Record::Picture(picture) = record {
            assert!(std::mem::take(&mut picture.sign_hiding));
        }
    }
    let all_signs = encoded_by_the_rtl(&records);
    assert!(all_signs.concat().len() > same.concat().len() + 50);
    assert!(frames(folder, &without_sign_hiding(&clip, &segments, &all_signs)) == original);

    // The judge does notice one wrong sign.
    let has_large_dc =
        |record: &&mut Record| matches!(record, Record::Levels(block) if block.levels[0].abs() > 4);
    let Some(Record::Levels(block)) = records.iter_mut().find(has_large_dc) else { panic!() };
    block.levels[0] *= -1;
    let wrong = without_sign_hiding(&clip, &segments, &encoded_by_the_rtl(&records));
    assert!(frames(folder, &wrong) != original);
}
