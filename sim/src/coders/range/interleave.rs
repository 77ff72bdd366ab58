//! Spreads one stimulus over the streams of a core.

use std::iter::repeat_n;

use renorm_golden::Op;

use super::STREAMS_PER_SWEEP;
use crate::Result;
use crate::coders::common::dealer::Dealer;
use crate::script::op_word::{self, Step};
use crate::script::{Abuse, Feed, Rng};

/// A plain stimulus is coded whole by every TID, in round robin. An untidy one is dealt out, each
/// step to one TID, in orders that change often.
pub struct Interleaver {
    feed: Feed,
    pub contexts: u32,
    streams: u32,
    rng: Rng,
    dealer: Dealer,
    id: u32,
    /// For each TID: it has a stream that has not ended.
    open: Vec<bool>,
}

impl Interleaver {
    pub fn new(feed: Feed, contexts: u32, streams: u32) -> Self {
        let rng = Rng::new(feed.rng.clone().next(), "interleave");
        let open = vec![false; streams as usize];
        Self { feed, contexts, streams, rng, dealer: Dealer::new(streams), id: 0, open }
    }

    /// Gives `take` the next few steps with their TIDs. `false` once there are none.
    #[inline]
    pub fn read(&mut self, mut take: impl FnMut(u32, Step)) -> Result<bool> {
        let (mut ops, mut steps) = (Vec::new(), Vec::new());
        self.feed.ops.read(&mut ops)?;
        if self.feed.abuse == Abuse::None {
            for &op in &ops {
                take(0, Step::of(op));
                (1..self.streams).for_each(|id| take(id, Step::of(self.varied(op, id))));
            }
            return Ok(!ops.is_empty());
        }
        op_word::steps(&ops, self.feed.abuse, self.contexts, &mut self.feed.rng, &mut steps);
        for step in steps {
            if self.streams > 1 {
                self.choose_id(&mut take);
                self.open[self.id as usize] = !step.effect.is_some_and(Op::ends_stream);
            }
            take(self.id, step);
        }
        if ops.is_empty() {
            let Some(id) = self.open.iter().position(|&open| open) else { return Ok(false) };
            self.open[id] = false;
            take(id as u32, Step::of(Op::End));
        }
        Ok(true)
    }

    /// The same context with other bins, so that crosstalk shows, and about as skewed ones.
    #[inline]
    fn varied(&mut self, op: Op, id: u32) -> Op {
        let flip = (id % 2 == 1) != self.rng.one_in(256);
        match op {
            Op::Decision { context, bin } => Op::Decision { context, bin: bin != flip },
            Op::Bypass(bin) => Op::Bypass(bin != flip),
            _ => op,
        }
    }

    fn choose_id(&mut self, take: &mut impl FnMut(u32, Step)) {
        self.id = self.dealer.deal(&mut self.rng);
        // Empty streams bring one TID's sweep into the middle of the others' streams.
        if self.rng.one_in(4_000) {
            let ends = 1 + self.rng.below(STREAMS_PER_SWEEP as u32);
            repeat_n(Step::of(Op::End), ends as usize).for_each(|end| take(self.id, end));
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::coders::find_core;
    use crate::stimulus;

    const STREAMS: u32 = 8;

    fn interleaved(case: &str) -> Vec<(u32, Option<Op>)> {
        let config = find_core("range-enc").unwrap().configure(&[("STREAMS", STREAMS)]).unwrap();
        let feed = stimulus::find(&config, case).unwrap().feed(1).unwrap();
        let (mut interleaver, mut all) = (Interleaver::new(feed, 1024, STREAMS), Vec::new());
        while interleaver.read(|id, step| all.push((id, step.effect))).unwrap() {}
        all
    }

    fn ops_of(all: &[(u32, Option<Op>)], id: u32) -> Vec<Op> {
        all.iter().filter(|step| step.0 == id).filter_map(|step| step.1).collect()
    }

    #[test]
    fn every_tid_codes_its_own_version_of_a_plain_stimulus() {
        let all = interleaved("window-growth");
        assert!(all.iter().zip((0..STREAMS).cycle()).all(|(step, id)| step.0 == id));
        for id in 0..STREAMS {
            assert!((0..id).all(|other| ops_of(&all, other) != ops_of(&all, id)));
        }
    }

    #[test]
    fn random_has_each_pair_of_tids_at_each_distance_and_ends_every_stream() {
        let all = interleaved("random");
        for distance in 1..=10 {
            let pairs: HashSet<_> =
                all.iter().zip(&all[distance..]).map(|(a, b)| (a.0, b.0)).collect();
            assert_eq!(pairs.len() as u32, STREAMS * STREAMS);
        }
        for id in 0..STREAMS {
            let ops = ops_of(&all, id);
            assert!(ops.last().unwrap().ends_stream());
            assert!(ops.iter().filter(|op| op.ends_stream()).count() as u64 > STREAMS_PER_SWEEP);
        }
    }
}
