//! The bits of a NAL unit's header and payload.

pub struct Bits(Vec<bool>);

impl Bits {
    pub fn of_unit(kind: u32) -> Self {
        let mut bits = Self(Vec::new());
        bits.fixed(7, kind).fixed(6, 0).fixed(3, 1);
        bits
    }

    /// Returns it, for the syntax that depends on it.
    pub fn flag(&mut self, flag: bool) -> bool {
        self.0.push(flag);
        flag
    }

    pub fn flags(&mut self, flags: &[bool]) -> &mut Self {
        self.0.extend(flags);
        self
    }

    pub fn fixed(&mut self, count: u32, value: u32) -> &mut Self {
        self.0.extend((0..count).rev().map(|bit| value.checked_shr(bit).unwrap_or(0) & 1 == 1));
        self
    }

    /// One of `count` things.
    pub fn index(&mut self, count: u32, value: u32) -> &mut Self {
        self.fixed(32 - (count - 1).leading_zeros(), value)
    }

    pub fn unsigned(&mut self, values: &[u32]) -> &mut Self {
        values.iter().fold(self, |bits, value| bits.fixed(2 * (value + 1).ilog2() + 1, value + 1))
    }

    pub fn signed(&mut self, values: &[i32]) -> &mut Self {
        let code = |value: i32| 2 * value.unsigned_abs() - u32::from(value > 0);
        values.iter().fold(self, |bits, &value| bits.unsigned(&[code(value)]))
    }

    /// Adds the stop bit, zeros up to a byte, and emulation prevention.
    pub fn finish(mut self) -> Vec<u8> {
        self.0.push(true);
        self.0.resize(self.0.len().next_multiple_of(8), false);
        let byte = |bits: &[bool]| bits.iter().fold(0, |byte, &bit| byte << 1 | u8::from(bit));
        escape(&self.0.chunks(8).map(byte).collect::<Vec<_>>())
    }
}

pub fn escape(bytes: &[u8]) -> Vec<u8> {
    let mut escaped = Vec::new();
    for &byte in bytes {
        if byte <= 3 && escaped.ends_with(&[0, 0]) {
            escaped.push(3);
        }
        escaped.push(byte);
    }
    escaped
}
