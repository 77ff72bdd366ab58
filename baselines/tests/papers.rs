use renorm_baselines::papers::block_code::{AdaptiveCode, Ties};
use renorm_golden::blade::{Code, Encoder};

fn blade_16(ties: Ties, p: f64) -> [String; 3] {
    let code = AdaptiveCode::unlimited(16, ties);
    [16, 160, 1024].map(|bits| format!("{:.3}", code.relative_redundancy(bits, p)))
}

#[test]
fn blade_16_without_a_length_limit_has_the_known_redundancy() {
    assert_eq!(blade_16(Ties::FewerOnes, 0.1), ["0.218", "0.059", "0.043"]);
    assert_eq!(blade_16(Ties::FewerOnes, 0.5), ["0.099", "0.029", "0.021"]);
}

/// In the universal code 3 ones are as probable as 13, and some of those words get a bit more.
#[test]
fn the_cores_tie_rule_favours_the_other_symbol() {
    assert_eq!(blade_16(Ties::MoreOnes, 0.1), ["0.216", "0.058", "0.043"]);
    assert_eq!(blade_16(Ties::MoreOnes, 0.9), blade_16(Ties::FewerOnes, 0.1));
}

#[test]
fn huffman_and_package_merge_agree_until_the_limit_binds() {
    for (n, same) in [(8, true), (12, true), (16, false)] {
        let limited = AdaptiveCode::limited(&Code::new(n).unwrap());
        assert_eq!(AdaptiveCode::unlimited(n, Ties::MoreOnes) == limited, same, "{n} bits");
    }
}

#[test]
fn the_exact_mean_is_that_of_the_golden_encoder_over_all_inputs() {
    let (code, p) = (Code::new(8).unwrap(), 0.3f64);
    // The words before a block count only by their weight, so one of each weight stands for all.
    let weights = || (0..=8).map(|k| (code.words(k)[0], code.words(k).len() as f64));
    let probability =
        |word: u32| p.powi(word.count_ones() as i32) * (1.0 - p).powi(8 - word.count_ones() as i32);
    let mut mean = 0.0;
    for ((first, firsts), (second, seconds)) in
        weights().flat_map(|a| weights().map(move |b| (a, b)))
    {
        for word in 0..256 {
            let mut encoder = Encoder::new(code.clone());
            let [.., last] = [first, second, word].map(|word| encoder.block(word).len);
            let share: f64 = [first, second, word].map(probability).iter().product();
            mean += firsts * seconds * share * f64::from(last);
        }
    }
    assert!((AdaptiveCode::limited(&code).mean_length(2, p) - mean).abs() < 1e-9, "{mean}");
}
