//! The crate keeps its layers, and the paths that it was released with.

use std::fs;
use std::path::{Path, PathBuf};

use renorm_sim::coders::CODERS;

const LAYERS: [&str; 6] = ["script", "stimulus", "model", "bench", "coverage", "coders"];

fn files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

/// The names that follow `prefix` in `text`, alone or in braces.
fn named_after<'a>(prefix: &str, text: &'a str) -> Vec<&'a str> {
    let word = |text: &'a str| text.trim().split(|c: char| !c.is_alphanumeric() && c != '_').next();
    let names = text.split(prefix).skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(list) => list.split('}').next().unwrap().split(',').collect(),
        None => vec![rest],
    });
    names.filter_map(word).filter(|name| !name.is_empty()).collect()
}

fn trespasses(folder: &str, prefix: &str, is_allowed: impl Fn(&str) -> bool) -> Vec<String> {
    let mut found = Vec::new();
    for file in files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(folder)) {
        let text = fs::read_to_string(&file).unwrap();
        // A file's tests may take their cores from the registry.
        let code = text.split("#[cfg(test)]\nmod tests").next().unwrap();
        let names = named_after(prefix, code).into_iter().filter(|name| !is_allowed(name));
        found.extend(names.map(|name| format!("{} uses {name}", file.display())));
    }
    found
}

#[test]
fn a_layer_uses_only_those_before_it() {
    for (index, layer) in LAYERS.iter().enumerate() {
        let allowed = [&LAYERS[..=index], &["Error", "Result"]].concat();
        assert_eq!(trespasses(layer, "crate::", |name| allowed.contains(&name)), [""; 0]);
    }
    // The check itself: with nothing allowed, it finds what `bench` does use.
    assert!(trespasses("bench", "crate::", |_| false).iter().any(|t| t.ends_with("uses model")));
}

#[test]
fn no_coder_borrows_from_another() {
    for own in CODERS.iter().map(|coder| coder.name()).chain(["common"]) {
        let is_allowed = |name: &str| name == own || name == "common";
        assert_eq!(trespasses(&format!("coders/{own}"), "crate::coders::", is_allowed), [""; 0]);
    }
}

#[test]
fn released_paths_lead_to_the_same_things() {
    #[allow(unused_imports)]
    use renorm_sim::{
        Beat, CORES, Config, Core, Field, Library, Model, Parameter, Word, bench, blade,
        closed_loop::Parser, coverage, engine, export::Port, find_core, shrink, stimulus::Stated,
        v2v, vlc, waveform, window,
    };
    let _ = (blade::decode, blade::every_word, v2v::table_beat, vlc::descriptor, coverage::gaps);
    let _ = (renorm_formats::symbols::v2v::table, renorm_formats::symbols::vlc::FileEncoder::push);
    let _: fn(&Library, &Config) -> renorm_sim::Result<()> = Model::lint;
    let cores = [blade::ENCODER, window::DECODER, vlc::ENCODER, v2v::DECODER];
    assert!(cores.iter().all(|core| find_core(core.name).unwrap().top == core.top));
    assert_eq!((CORES[2].name, blade::BLOCK.default), ("mcoder-engine", 16));
}
