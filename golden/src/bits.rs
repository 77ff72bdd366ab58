//! Strings of up to 32 bits, to and from bytes that they fill from the top.

#[derive(Clone, Debug, Default)]
pub struct Writer {
    /// Its low `held` bits are not in `bytes` yet.
    bits: u64,
    held: u32,
    bytes: Vec<u8>,
}

impl Writer {
    #[inline]
    pub fn write(&mut self, bits: u32, len: u32) {
        self.bits = self.bits << len | u64::from(bits);
        self.held += len;
        // All held bits go out as eight bytes, of which the whole ones stay.
        let length = self.bytes.len() + self.held as usize / 8;
        self.bytes.extend_from_slice(&self.bits.unbounded_shl(64 - self.held).to_be_bytes());
        self.bytes.truncate(length);
        self.held %= 8;
    }

    pub fn pad(&mut self) {
        self.write(0, (8 - self.held) % 8);
    }

    pub fn take_bytes(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.bytes)
    }
}

/// Reads zeros past the end of its source.
#[derive(Clone, Debug)]
pub struct Reader<S> {
    pub source: S,
    /// Its low `held` bits are fetched and not consumed.
    bits: u64,
    held: u32,
    supplied: u64,
    consumed: u64,
}

impl<S: Iterator<Item = u8>> Reader<S> {
    pub fn new(source: S) -> Self {
        Self { source, bits: 0, held: 0, supplied: 0, consumed: 0 }
    }

    /// The next 32 bits, the first on top.
    #[inline]
    pub fn peek(&mut self) -> u32 {
        while self.held < 32 {
            let byte = self.source.next();
            self.supplied += if byte.is_some() { 8 } else { 0 };
            self.bits = self.bits << 8 | u64::from(byte.unwrap_or(0));
            self.held += 8;
        }
        (self.bits >> (self.held - 32)) as u32
    }

    /// Consumes `len` of the bits that were peeked at.
    #[inline]
    pub fn skip(&mut self, len: u32) {
        self.held -= len;
        self.consumed += u64::from(len);
    }

    #[inline]
    pub fn consumed(&self) -> u64 {
        self.consumed
    }

    /// Whether more bits were consumed than the source had.
    #[inline]
    pub fn overrun(&self) -> bool {
        self.consumed > self.supplied
    }
}
