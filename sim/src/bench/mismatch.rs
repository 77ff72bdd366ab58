//! The first divergence of a run.

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mismatch {
    /// Since power-up; cycle 0 is the first reset.
    pub cycle: u64,
    /// The number of the symbol concerned, from zero.
    pub symbol: u64,
    /// Which check failed, such as "wrong state" or "surplus beat".
    pub kind: &'static str,
    /// The signal or field.
    pub field: String,
    pub expected: String,
    pub actual: String,
}

impl Mismatch {
    /// `symbol` is what the core calls a symbol.
    pub fn describe(&self, symbol: &str) -> String {
        let Self { cycle, symbol: number, kind, field, expected, actual } = self;
        format!(
            "{kind} at {symbol} {number}, cycle {cycle}: {field}: expected {expected}, got {actual}"
        )
    }
}
