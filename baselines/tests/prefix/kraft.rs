use num_rational::BigRational;
use proptest::collection::vec;
use proptest::prelude::*;
use renorm_baselines::prefix::{Code, kraft};

use crate::common::seeded;
use crate::support::{lengths, words};

#[test]
fn the_prefix_set_of_techniques_that_is_not_compact() {
    let lengths = lengths(&Code::new(words("0 1000 1001 11"), 2).unwrap());
    assert_eq!(kraft::sum(&lengths, 2), BigRational::new(7.into(), 8.into()));
    assert!(kraft::holds(&lengths, 2) && !kraft::is_compact(&lengths, 2));
}

#[test]
fn the_compact_codes_of_techniques() {
    assert_eq!(kraft::compact_codes(2), [[1, 1]]);
    assert_eq!(kraft::compact_codes(3), [[1, 2, 2]]);
    assert_eq!(kraft::compact_codes(4), [[2, 2, 2, 2], [1, 2, 3, 3]]);
    assert_eq!(kraft::compact_codes(5), [[2, 2, 2, 3, 3], [1, 3, 3, 3, 3], [1, 2, 3, 4, 4]]);
    for (size, count) in [(0, 0), (1, 1), (6, 5), (7, 9), (8, 16)] {
        let codes = kraft::compact_codes(size);
        assert_eq!(codes.len(), count);
        assert!(codes.iter().all(|code| kraft::is_compact(code, 2)));
    }
    assert_eq!(kraft::compact_codes(26).len(), 565_168);
}

#[test]
fn only_prefix_sets_make_codes() {
    for text in ["0 01", "01 0", "1 1", "0 2"] {
        assert!(Code::new(words(text), 2).is_none(), "{text}");
    }
    assert!(Code::new(words("0"), 1).is_none());
}

proptest! {
    #![proptest_config(seeded(512))]

    #[test]
    fn a_code_exists_just_when_the_inequality_holds(sizes in vec(0..5u32, 0..9), radix in 2..4u8) {
        let code = Code::canonical(&sizes.iter().copied().map(Some).collect::<Vec<_>>(), radix);
        let expected = kraft::holds(&sizes, radix.into()).then_some(sizes);
        prop_assert_eq!(code.as_ref().map(lengths), expected);
    }
}
