//! The proofs: which harness, with which parameters, and what it shows.

mod first;
mod v2v;
mod vlc;
mod window;

pub struct Proof {
    pub name: &'static str,
    /// The cores that hold the logic.
    pub cores: &'static [&'static str],
    pub property: &'static str,
    /// What the harness assumes, beyond a reset in the first cycle.
    pub assumptions: &'static [&'static str],
    pub harness: &'static str,
    pub parameters: &'static [(&'static str, u32)],
    pub freed: &'static [&'static str],
    pub depth: u32,
    pub search_depth: u32,
    pub quick: bool,
}

const SLOW: Proof = Proof {
    name: "",
    cores: &[],
    property: "",
    assumptions: &[],
    harness: "",
    parameters: &[],
    freed: &[],
    depth: 2,
    search_depth: 12,
    quick: false,
};
const QUICK: Proof = Proof { quick: true, ..SLOW };

const PORT_RULES: &str = "m_axis keeps the AXI4-Stream rules, whatever the inputs do";

pub fn all() -> impl Iterator<Item = &'static Proof> {
    [first::PROOFS, window::PROOFS, vlc::PROOFS, v2v::PROOFS].into_iter().flatten()
}
