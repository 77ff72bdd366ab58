//! Steers the golden encoder into states that random bins seldom reach.

use renorm_golden::Op;
use renorm_golden::range::{Context, Encoder, Window};

use crate::script::Rng;

/// The top byte of `low` changes at the multiples of this.
pub const TOP_UNIT: u64 = 1 << 24;

/// What one bin does to the interval, before renormalization.
#[derive(Clone, Copy, Debug)]
pub struct Move {
    pub low: u64,
    pub range: u64,
    pub is_lps: bool,
    /// The bin's context is as skewed as the window allows.
    pub saturated: bool,
    pub narrowed_low: u64,
    pub narrowed_range: u64,
}

impl Move {
    /// Whether the top byte changes within the narrowed interval or right at its end.
    pub fn straddles(&self) -> bool {
        self.narrowed_range >= self.room()
    }

    /// From the start of the narrowed interval to the next change of the top byte.
    pub fn room(&self) -> u64 {
        TOP_UNIT - self.narrowed_low % TOP_UNIT
    }

    pub fn cuts(&self) -> bool {
        self.straddles() && self.narrowed_range < 1 << 16
    }

    pub fn at_top(&self) -> bool {
        self.low + self.range == 1 << 32
    }
}

/// A property of a move.
pub type Goal = fn(&Move) -> bool;

/// The golden encoder with two contexts, which every configuration has.
#[derive(Clone)]
pub struct Coder {
    pub encoder: Encoder,
    contexts: [Context; 2],
    window: Window,
}

impl Coder {
    pub fn new(window: Window) -> Self {
        Self { encoder: Encoder::new(window), contexts: Default::default(), window }
    }

    /// What `op`, a bin, would do.
    #[inline]
    pub fn preview(&self, op: Op) -> Move {
        let (probability, is_lps, saturated) = match op {
            Op::Decision { context, bin } => {
                let context = self.contexts[usize::from(context)];
                let mut confirmed = context;
                confirmed.update(context.mps(), self.window);
                (context.probability(), bin != context.mps(), confirmed == context)
            }
            _ => (1 << 13, op.bin() == Some(true), false),
        };
        let (low, range) = (u64::from(self.encoder.low()), u64::from(self.encoder.range()));
        let range_lps = ((range >> 14) * u64::from(probability)) | 1;
        let (narrowed_low, narrowed_range) =
            if is_lps { (low + range - range_lps, range_lps) } else { (low, range - range_lps) };
        Move { low, range, is_lps, saturated, narrowed_low, narrowed_range }
    }

    /// Codes `op`, a bin.
    #[inline]
    pub fn code(&mut self, op: Op) {
        match op {
            Op::Decision { context, bin } => {
                self.encoder.decision(&mut self.contexts[usize::from(context)], bin)
            }
            _ => self.encoder.bypass(op.bin() == Some(true)),
        }
    }
}

/// The bins to choose from. Only a goal's own bin uses the last pair, whose context is kept saturated.
const CHOICES: [[Op; 2]; 3] = [[Op::Bypass(false), Op::Bypass(true)], both_bins(0), both_bins(1)];

const fn both_bins(context: u16) -> [Op; 2] {
    [Op::Decision { context, bin: false }, Op::Decision { context, bin: true }]
}

/// A stream that reaches `goals` in turn. The search has a fixed seed, and the corner cases' tests
/// run it for every window, so it is known to end.
pub fn stream(goals: impl Iterator<Item = Goal>, window: Window) -> Vec<Op> {
    let (mut coder, mut ops) = (Coder::new(window), Vec::new());
    let mut rng = Rng::new(0, "steering");
    let saturating = CHOICES[2][0];
    for goal in goals {
        while !coder.preview(saturating).saturated {
            coder.code(saturating);
            ops.push(saturating);
        }
        // Each attempt would copy them.
        coder.encoder.take_bytes();
        let path = loop {
            if let Some(path) = attempt(coder.clone(), goal, &mut rng) {
                break path;
            }
        };
        path.iter().for_each(|&op| coder.code(op));
        ops.extend(path);
    }
    ops.push(Op::End);
    ops
}

/// A short random walk that mostly stays on a change of the top byte, where the rare moves are.
fn attempt(mut coder: Coder, goal: Goal, rng: &mut Rng) -> Option<Vec<Op>> {
    const STEPS: usize = 200;
    let mut path = Vec::with_capacity(STEPS);
    for _ in 0..STEPS {
        if let Some(&op) = CHOICES.as_flattened().iter().find(|&&op| goal(&coder.preview(op))) {
            path.push(op);
            return Some(path);
        }
        let pair = rng.pick(&CHOICES[..2]);
        let straddling = pair.into_iter().find(|&op| coder.preview(op).straddles());
        let op = straddling.filter(|_| !rng.one_in(8)).unwrap_or_else(|| rng.pick(&pair));
        coder.code(op);
        path.push(op);
    }
    None
}
