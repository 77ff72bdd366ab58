//! Keeps a user's waivers working when our RTL moves.

/// A file, the released path of its code, and the only core for which that holds, if not all.
const MOVED: &[(&str, &str, Option<&str>)] = &[
    ("rtl/common/rn_bit_window.v", "rtl/blade/rn_blade_window.v", None),
    ("rtl/common/rn_stride_shift.v", "rtl/blade/rn_blade_shift.v", None),
    ("rtl/common/rn_carry_resolver.v", "rtl/mcoder/rn_mcoder_carry.v", None),
    ("rtl/common/rn_bit_packer.v", MERGED, Some("blade-enc")),
    ("rtl/blade/rn_blade_single_enc.v", "rtl/blade/rn_blade_enc.v", None),
    ("rtl/blade/rn_blade_codeword.v", "rtl/blade/rn_blade_enc.v", None),
    ("rtl/blade/rn_blade_weight.v", "rtl/blade/rn_blade_context.v", None),
    ("rtl/blade/rn_blade_single_dec.v", "rtl/blade/rn_blade_dec.v", None),
    ("rtl/blade/rn_blade_word.v", "rtl/blade/rn_blade_dec.v", None),
    ("rtl/range/rn_range_single_dec.v", "rtl/range/rn_range_dec.v", None),
    ("rtl/range/rn_range_streams_narrow.v", "rtl/range/rn_range_streams_interval.v", None),
    ("rtl/common/rn_request_decode.v", "rtl/mcoder/rn_mcoder_dec.v", Some("mcoder-dec")),
    ("rtl/common/rn_request_decode.v", "rtl/range/rn_range_dec.v", Some("range-dec")),
];

/// Not all of its points have a successor.
const MERGED: &str = "rtl/blade/rn_blade_packer.v";

pub fn former_path(core: &str, file: &str) -> Option<&'static str> {
    let moved = MOVED.iter().find(|row| row.0 == file && row.2.is_none_or(|only| only == core));
    moved.map(|row| row.1)
}

/// Whether `pattern` may match nothing without being a mistake.
pub fn may_be_gone(pattern: &str) -> bool {
    pattern.starts_with(MERGED)
}

/// A pattern for a point of our RTL with `*` for its line and column, if it names the point as well.
pub fn on_any_line(pattern: &str) -> Option<String> {
    let (place, point) = pattern.split_once(' ')?;
    let (file, position) = place.split_once(':')?;
    let is_ours = file.starts_with("rtl/") && position.starts_with(|c: char| c.is_ascii_digit());
    (is_ours && point.contains(|c| c != '*')).then(|| format!("{file}:* {point}"))
}
