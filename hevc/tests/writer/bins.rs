//! The engine that makes bins up and encodes them.

use renorm_golden::Op;
use renorm_golden::mcoder::{Context, Contexts, Encoder};
use renorm_hevc::{Element, Engine, PcmBlock, Terminator};

use super::Recipe;

/// A linear congruential generator.
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, limit: u32) -> u32 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (((self.0 >> 32) * u64::from(limit)) >> 32) as u32
    }

    pub fn chance(&mut self, percent: u32) -> bool {
        self.below(100) < percent
    }
}

/// A PCM block. Its luma samples come first, a byte each.
pub struct Samples {
    pub block: PcmBlock,
    pub bytes: Vec<u8>,
}

pub struct RandomBins {
    pub ops: Vec<Op>,
    /// Of the newest segment.
    pub substreams: Vec<Vec<u8>>,
    pub samples: Vec<Samples>,
    dice: Dice,
    encoder: Encoder,
    contexts: Contexts,
    blocks_left: usize,
    /// That of the newest context-coded bin, the bypass bins since, and the ones they end in.
    element: Element,
    bypassed: u32,
    ones: u32,
    forgets_restores: bool,
}

impl RandomBins {
    pub fn new(recipe: &Recipe) -> Self {
        Self {
            ops: Vec::new(),
            substreams: Vec::new(),
            samples: Vec::new(),
            dice: Dice(!recipe.seed),
            encoder: Encoder::new(),
            contexts: Contexts::new(),
            blocks_left: 0,
            element: Element::SplitCu,
            bypassed: 0,
            ones: 0,
            forgets_restores: recipe.forgets_restores,
        }
    }

    pub fn begin_segment(&mut self, blocks: usize) {
        (self.blocks_left, self.substreams) = (blocks, vec![Vec::new()]);
    }

    fn apply(&mut self, op: Op) {
        self.encoder.apply(&mut self.contexts, op);
        self.ops.push(op);
    }
}

impl Engine for RandomBins {
    fn load(&mut self, context: u16, value: Context) {
        if !self.forgets_restores || self.substreams.len() == 1 {
            self.apply(Op::Load { context, value });
        }
    }

    fn decision(&mut self, number: u16, context: &mut Context) -> bool {
        self.element = *Element::ALL.iter().find(|e| e.contexts().contains(&number)).unwrap();
        let bin = self.dice.chance(match self.element {
            Element::Skip | Element::Lossless | Element::SaoMerge => 20,
            Element::Merge | Element::Significant => 35,
            Element::SplitCu | Element::ChromaCbf | Element::DeltaQp => 65,
            Element::LastX | Element::LastY => 75,
            Element::Reference | Element::MergeIndex | Element::RootCbf => 75,
            _ => 50,
        });
        (self.bypassed, self.ones) = (0, 0);
        context.update(bin);
        self.apply(Op::Decision { context: number, bin });
        bin
    }

    fn bypass(&mut self) -> bool {
        // Spells of many ones drive the Rice parameters up, and spells of few bring them down before
        // they give values that the standard forbids.
        let (percent, longest) = match self.element {
            Element::SaoType => (85, u32::MAX),
            Element::DeltaQp => (50, 3),
            _ if self.bypassed < 40 && self.ops.len() % 8000 < 4000 => (70, 6),
            _ => (40, 4),
        };
        let bin = self.ones < longest && self.dice.chance(percent);
        self.bypassed += 1;
        self.ones = if bin { self.ones + 1 } else { 0 };
        self.apply(Op::Bypass(bin));
        bin
    }

    fn terminate(&mut self, element: Terminator) -> bool {
        self.blocks_left -= usize::from(element == Terminator::Segment);
        let bin = match element {
            Terminator::Segment => self.blocks_left == 0,
            Terminator::Substream => true,
            Terminator::Pcm(_) => self.dice.chance(50),
        };
        self.apply(Op::Terminate(bin));
        let substream = self.substreams.last_mut().unwrap();
        substream.extend(self.encoder.take_bytes());
        match element {
            Terminator::Substream => self.substreams.push(Vec::new()),
            Terminator::Pcm(block) if bin => {
                // Dark blocks need emulation prevention.
                let limit = if self.dice.chance(25) { 3 } else { 256 };
                let bytes: Vec<_> =
                    (0..block.bytes).map(|_| self.dice.below(limit) as u8).collect();
                substream.extend(&bytes);
                self.samples.push(Samples { block, bytes });
            }
            _ => {}
        }
        bin
    }
}
