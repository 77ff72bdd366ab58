use std::fs;
use std::path::Path;

use renorm_flow::Source;
use renorm_sim::bench::{self, Observer, Run, Stall};
use renorm_sim::stimulus::Stimulus;
use renorm_sim::{Beat, Library, Model, find_core};

pub fn library() -> Library {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let files = root
        .join("rtl")
        .read_dir()
        .unwrap()
        .flat_map(|folder| folder.unwrap().path().read_dir().unwrap());
    let sources = files.map(|file| file.unwrap().path()).map(|path| Source {
        name: path.strip_prefix(root).unwrap().display().to_string(),
        text: fs::read_to_string(&path).unwrap(),
    });
    Library::new(sources.collect())
}

pub fn model(core: &str, settings: &[(&str, u32)]) -> Model {
    Model::build(&library(), &find_core(core).unwrap().configure(settings).unwrap()).unwrap()
}

struct Collector(Vec<Beat>);

impl Observer for Collector {
    fn output(&mut self, beat: &Beat) -> renorm_sim::Result<()> {
        self.0.push(*beat);
        Ok(())
    }
}

/// The core's output beats in a run that passed all checks, and the cycles that it took.
#[track_caller]
pub fn checked(model: &Model, stimulus: &Stimulus, seed: u64, stall: Stall) -> (Vec<Beat>, u64) {
    let mut beats = Collector(Vec::new());
    let outcome = bench::run(model, Run { stimulus, seed, stall }, &mut beats).unwrap();
    assert_eq!(outcome.mismatch, None, "{} on {}, {stall:?}", model.config, stimulus.name);
    (beats.0, outcome.cycles)
}

pub fn payload(beats: &[Beat]) -> Vec<u8> {
    beats.iter().flat_map(Beat::bytes).collect()
}

/// A payload as the closed-loop driver takes it.
pub fn marked(payload: &[u8]) -> impl Iterator<Item = renorm_sim::Result<(u8, bool)>> {
    payload.iter().enumerate().map(|(index, &byte)| Ok((byte, index + 1 == payload.len())))
}
