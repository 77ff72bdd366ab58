//! The golden M-coder beside the `cabac` crate's, in processor time.
//!
//! The peer has no terminate bin, so both code a trace's other bins as one stream.

#[path = "../tests/ours/mod.rs"]
mod ours;
#[path = "../tests/peer/mod.rs"]
mod peer;

use std::fs::{self, File};
use std::hint::black_box;
use std::path::Path;
use std::time::Duration;

use criterion::{Bencher, Criterion, Throughput, criterion_group, criterion_main};
use ours::Ours;
use peer::Peer;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use renorm_formats::trace::{Reader, Record};
use renorm_golden::Op;
use renorm_golden::mcoder::Context;
use rustix::time::{ClockId, clock_gettime};

fn inputs() -> Vec<(String, Vec<Op>)> {
    let Some(corpus) = std::env::var_os("RENORM_CORPUS").filter(|folder| !folder.is_empty()) else {
        eprintln!("RENORM_CORPUS is not set: these are seeded synthetic bins, not real data");
        return vec![("synthetic".to_owned(), synthetic())];
    };
    let folder = Path::new(&corpus).join("traces");
    let entries = fs::read_dir(&folder).unwrap_or_else(|e| panic!("{}: {e}", folder.display()));
    let mut traces = Vec::new();
    for entry in entries.map(Result::unwrap) {
        if let Some(name) = entry.file_name().to_string_lossy().strip_suffix(".bins.gz") {
            traces.push((name.to_owned(), trace(&entry.path())));
        }
    }
    assert!(!traces.is_empty(), "{} holds no .bins.gz file", folder.display());
    traces.sort_by(|a, b| a.0.cmp(&b.0));
    traces
}

fn trace(path: &Path) -> Vec<Op> {
    let file = Box::new(File::open(path).unwrap());
    let mut reader = Reader::new(&path.to_string_lossy(), file).unwrap();
    let records = std::iter::from_fn(|| reader.next_record().unwrap());
    let ops = records.filter_map(|record| match record {
        Record::Op(Op::Terminate(_)) | Record::Expect(_) => None,
        Record::Op(op) => Some(op),
    });
    ops.collect()
}

/// Each context has its own skew.
fn synthetic() -> Vec<Op> {
    let mut rng = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let op = |_| match (rng.next_u32() % 75, rng.next_u32() % 128) {
        (context @ ..64, draw) => Op::Decision { context: context as u16, bin: draw <= context },
        (_, draw) => Op::Bypass(draw < 64),
    };
    (0..1_000_000).map(op).collect()
}

/// Other work on the machine would distort wall time.
fn time<T>(bencher: &mut Bencher, mut work: impl FnMut() -> T) {
    let now = || Duration::try_from(clock_gettime(ClockId::ThreadCPUTime)).unwrap();
    bencher.iter_custom(|rounds| {
        let start = now();
        (0..rounds).for_each(|_| drop(black_box(work())));
        now() - start
    });
}

fn mcoder(criterion: &mut Criterion) {
    let (mut ours, mut peer) = (Ours::default(), Peer::new());
    for (name, ops) in inputs() {
        // Every round starts from the same contexts.
        let clear = |context| Op::Load { context, value: Context::default() };
        let ops: Vec<Op> = (0..renorm_formats::trace::CONTEXTS).map(clear).chain(ops).collect();
        let bins = ops.iter().filter_map(|op| op.bin()).count();
        let bytes = [ours.encode(&ops), vec![0; 2]].concat();
        assert_eq!(ours.matching_bins(&ops, &bytes), bins);
        assert_eq!(peer.matching_bins(&ops, &bytes), bins);

        let mut group = criterion.benchmark_group(name);
        group.throughput(Throughput::Elements(bins as u64)).sample_size(10);
        group.warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_secs(1));
        group.bench_function("encode/golden", |b| time(b, || ours.encode(&ops)));
        group.bench_function("encode/cabac", |b| time(b, || peer.encode(&ops)));
        group.bench_function("decode/golden", |b| time(b, || ours.matching_bins(&ops, &bytes)));
        group.bench_function("decode/cabac", |b| time(b, || peer.matching_bins(&ops, &bytes)));
        group.finish();
    }
}

criterion_group!(benches, mcoder);
criterion_main!(benches);
