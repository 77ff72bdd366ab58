//! From bins to values (9.3.3). Each function is told what an encoder wants, and returns what the
//! bins say.

use std::ops::RangeInclusive;

use super::{Element, Syntax};
use crate::engine::Engine;
use crate::records::Body;

/// An Exp-Golomb prefix ends after so many ones, which no legal value has.
const MOST_ONES: u32 = 15;

impl<E: Engine> Syntax<'_, E> {
    /// The record to encode. For a decoder it is all zeros.
    #[inline]
    pub(super) fn given<T: Body>(&mut self) -> T {
        self.engine.given(T::KIND).and_then(T::of).unwrap_or_default()
    }

    /// A bin in the element's context `increment`.
    #[inline]
    pub(super) fn bin(&mut self, element: Element, increment: u32, wanted: bool) -> bool {
        let number = element.contexts().start + increment as u16;
        debug_assert!(element.contexts().contains(&number));
        self.engine.intend(wanted);
        self.engine.decision(number, &mut self.estimates.contexts[usize::from(number)])
    }

    /// The bin of an element with one context.
    #[inline]
    pub(super) fn flag(&mut self, element: Element, wanted: bool) -> bool {
        self.bin(element, 0, wanted)
    }

    #[inline]
    pub(super) fn bypass(&mut self, wanted: bool) -> bool {
        self.engine.intend(wanted);
        self.engine.bypass()
    }

    /// Bypass bins as a number, the first on top.
    #[inline]
    pub(super) fn bypass_bits(&mut self, count: u32, wanted: u32) -> u32 {
        let bits = (0..count).rev().map(|bit| wanted >> bit & 1 == 1);
        bits.fold(0, |value, bit| value << 1 | u32::from(self.bypass(bit)))
    }

    /// Counts ones up to a zero, or to `most`. `bin` is given the count so far.
    #[inline]
    pub(super) fn unary(
        &mut self,
        most: u32,
        wanted: u32,
        bin: impl Fn(&mut Self, u32, bool) -> bool,
    ) -> u32 {
        (0..most).find(|&index| !bin(self, index, index < wanted)).unwrap_or(most)
    }

    #[inline]
    pub(super) fn bypass_unary(&mut self, most: u32, wanted: u32) -> u32 {
        self.unary(most, wanted, |syntax, _, bin| syntax.bypass(bin))
    }

    /// Unary, with one bin in each of the element's contexts and then bypass bins.
    pub(super) fn index(&mut self, element: Element, most: u32, wanted: u32) -> u32 {
        self.unary(most, wanted, |syntax, index, bin| {
            if index < element.contexts().len() as u32 {
                syntax.bin(element, index, bin)
            } else {
                syntax.bypass(bin)
            }
        })
    }

    /// 9.3.3.5, for an `order` up to 16.
    pub(super) fn exp_golomb(&mut self, order: u32, wanted: u32) -> u32 {
        let ones = self.bypass_unary(MOST_ONES, ((wanted >> order) + 1).ilog2());
        if ones == MOST_ONES {
            self.fault = Some("a value is out of range: the slice data is corrupt");
        }
        let least = ((1 << ones) - 1) << order;
        least + self.bypass_bits(ones + order, wanted.wrapping_sub(least))
    }

    /// A value for a record, modulo 2^16.
    #[inline]
    pub(super) fn signed(
        &mut self,
        magnitude: u32,
        is_negative: bool,
        legal: RangeInclusive<i16>,
    ) -> i16 {
        let value = if is_negative { -i64::from(magnitude) } else { i64::from(magnitude) };
        if !i16::try_from(value).is_ok_and(|value| legal.contains(&value)) {
            self.engine.out_of_range();
        }
        value as i16
    }
}
