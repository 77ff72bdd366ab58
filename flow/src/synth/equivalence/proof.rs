//! The attempts to prove one fault harmless.

use std::time::{Duration, Instant};

use super::circuit::FALSE;
use super::guess::Watch;
use super::miter::{Contexts, Gates, Miter, Subject};
use super::planted::Planted;
use super::tour::Tour;
use super::verdict::{Claim, Verdict};
use super::{abc, guided};
use crate::Result;

/// For all attempts on one fault.
const LIMIT: Duration = Duration::from_secs(160);
/// For all rounds of one guided attempt.
const GUIDED_LIMIT: Duration = Duration::from_secs(20);
/// How often the shared registers are chosen anew.
const ROUNDS: usize = 8;

#[derive(Clone, Copy)]
enum Method {
    Guided {
        until: Instant,
    },
    Abc,
    /// ABC, after it has merged the signals that induction shows to be equal.
    Correspondence,
}

/// Each settles faults that the others do not. `true` is for the guided search.
const ATTEMPTS: [(Gates, bool); 4] =
    [(Gates::Cut, true), (Gates::Hinted, true), (Gates::Hinted, false), (Gates::Blurred, false)];

struct Proof<'a> {
    tour: &'a Tour,
    deadline: Instant,
}

pub fn is_harmless(planted: &Planted, fault: usize, tour: &Tour) -> Result<bool> {
    let proof = Proof { tour, deadline: Instant::now() + LIMIT };
    let subject = Subject { planted, fault, contexts: Contexts::Alike, gates: Gates::Hinted };
    if let Some(is_proved) = proof.attempt(subject)? {
        return Ok(is_proved);
    }
    let unchecked = apart(Subject { contexts: Contexts::Unchecked, ..subject });
    let Some(renaming) = Watch::new(&unchecked).renaming() else { return Ok(false) };
    let renamed = Subject { contexts: Contexts::Renamed(&renaming), ..subject };
    Ok(proof.attempt(renamed)? == Some(true))
}

fn apart(subject: Subject) -> Miter {
    Miter::new(subject, &vec![false; subject.planted.graph.latches.len()])
}

impl Proof<'_> {
    /// `None` if the copies do differ.
    fn attempt(&self, subject: Subject) -> Result<Option<bool>> {
        let exact = apart(subject);
        let mut watch = Watch::new(&exact);
        let start = watch.long_runs(self.tour);
        watch.short_runs(&start);
        for (gates, is_guided) in ATTEMPTS {
            if watch.parted != 0 {
                return Ok(None);
            }
            let subject = Subject { gates, ..subject };
            let until = Instant::now() + GUIDED_LIMIT;
            let method = if is_guided { Method::Guided { until } } else { Method::Abc };
            let is_proved = if gates == Gates::Hinted {
                self.refine(subject, &mut watch, &start, method)?
            } else {
                let loose = apart(subject);
                let mut loose_watch = Watch::new(&loose);
                loose_watch.always_equal.clone_from(&watch.always_equal);
                loose_watch.short_runs(&start);
                self.refine(subject, &mut loose_watch, &start, method)?
            };
            if is_proved {
                return Ok(Some(true));
            }
        }
        let nothing = vec![false; watch.always_equal.len()];
        let plain = Subject { gates: Gates::Plain, ..subject };
        let verdict = self.judge(plain, &nothing, &start, Method::Correspondence)?;
        Ok(Some(matches!(verdict, Verdict::Proved)))
    }

    /// Shares the registers that have been equal so far, and fewer after each counterexample.
    fn refine(
        &self,
        subject: Subject,
        watch: &mut Watch,
        start: &[bool],
        method: Method,
    ) -> Result<bool> {
        for _ in 0..ROUNDS {
            if watch.parted != 0 {
                break;
            }
            match self.judge(subject, &watch.always_equal, start, method)? {
                Verdict::Proved => return Ok(true),
                Verdict::Refuted { state, inputs } => watch.replay(state, &inputs),
                Verdict::Unknown => break,
            }
        }
        Ok(false)
    }

    /// Whether the copies agree for ever, outside and in the `shared` registers.
    fn judge(
        &self,
        subject: Subject,
        shared: &[bool],
        start: &[bool],
        method: Method,
    ) -> Result<Verdict> {
        let Miter { mut circuit, outside, registers, .. } = Miter::new(subject, shared);
        let claims = registers.into_iter().zip(shared).filter(|(_, shared)| **shared);
        let fails = circuit.any(claims.map(|(differs, _)| differs).chain([outside]));
        let claim = Claim { circuit, start, fails };
        match method {
            _ if fails == FALSE => Ok(Verdict::Proved),
            _ if Instant::now() > self.deadline => Ok(Verdict::Unknown),
            Method::Guided { until } => {
                // A tour does not say what the cut gates give.
                let tour = if subject.gates == Gates::Cut { &Tour::new() } else { self.tour };
                Ok(guided::solve(&claim, tour, until))
            }
            Method::Abc => abc::solve(claim, false),
            Method::Correspondence => abc::solve(claim, true),
        }
    }
}
