//! From bins to values (9.3.3).

use super::{Element, Syntax};
use crate::engine::Engine;

/// No value that is coded with Exp-Golomb bins has this many bits.
const MOST_BITS: u32 = 24;

impl<E: Engine> Syntax<'_, E> {
    /// A bin in the element's context `increment`.
    #[inline]
    pub(super) fn bin(&mut self, element: Element, increment: u32) -> bool {
        let number = element.contexts().start + increment as u16;
        debug_assert!(element.contexts().contains(&number));
        self.engine.decision(number, &mut self.estimates.contexts[usize::from(number)])
    }

    /// The bin of an element with one context.
    #[inline]
    pub(super) fn flag(&mut self, element: Element) -> bool {
        self.bin(element, 0)
    }

    /// Bypass bins as a number, the first on top.
    #[inline]
    pub(super) fn bypass_bits(&mut self, count: u32) -> u32 {
        (0..count).fold(0, |value, _| value << 1 | u32::from(self.engine.bypass()))
    }

    /// Counts ones up to a zero, or to `most`. `bin` is given the count so far.
    #[inline]
    pub(super) fn unary(&mut self, most: u32, bin: impl Fn(&mut Self, u32) -> bool) -> u32 {
        (0..most).find(|&index| !bin(self, index)).unwrap_or(most)
    }

    #[inline]
    pub(super) fn bypass_unary(&mut self, most: u32) -> u32 {
        self.unary(most, |syntax, _| syntax.engine.bypass())
    }

    /// Unary, with one bin in each of the element's contexts and then bypass bins.
    pub(super) fn index(&mut self, element: Element, most: u32) -> u32 {
        self.unary(most, |syntax, index| {
            if index < element.contexts().len() as u32 {
                syntax.bin(element, index)
            } else {
                syntax.engine.bypass()
            }
        })
    }

    /// 9.3.3.5.
    pub(super) fn exp_golomb(&mut self, order: u32) -> u32 {
        let most = MOST_BITS.saturating_sub(order);
        let ones = self.bypass_unary(most);
        if ones == most {
            self.fault = Some("a value is out of range: the slice data is corrupt");
            return 0;
        }
        (((1 << ones) - 1) << order) + self.bypass_bits(ones + order)
    }
}
