//! Memoryless sources.

/// In bits.
pub fn entropy(probabilities: &[f64]) -> f64 {
    probabilities.iter().filter(|&&p| p > 0.0).map(|p| p * (1.0 / p).log2()).sum()
}

pub fn binary_entropy(p: f64) -> f64 {
    entropy(&[p, 1.0 - p])
}

/// The probabilities of 0 to `n` ones among `n` bits, each a one with probability `p`.
pub fn binomial(n: u32, p: f64) -> Vec<f64> {
    // Outward from the mode, so that only the negligible tails underflow.
    let (n, odds) = (n as usize, p / (1.0 - p));
    let mode = (((n + 1) as f64 * p) as usize).min(n);
    let mut weights = vec![0.0; n + 1];
    weights[mode] = 1.0;
    for k in mode..n {
        weights[k + 1] = weights[k] * odds * (n - k) as f64 / (k + 1) as f64;
    }
    for k in (0..mode).rev() {
        weights[k] = weights[k + 1] / odds * (k + 1) as f64 / (n - k) as f64;
    }
    let total: f64 = weights.iter().sum();
    weights.iter().map(|weight| weight / total).collect()
}

/// The mean of `value` over the number of ones among `n` bits.
pub fn over_weights(n: u32, p: f64, value: impl Fn(u32) -> f64) -> f64 {
    (0..).zip(binomial(n, p)).map(|(k, probability)| probability * value(k)).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn binomials_hold_at_the_edges_and_for_long_words() {
        assert_eq!(binomial(3, 0.5), [0.125, 0.375, 0.375, 0.125]);
        assert_eq!(
            (binomial(2, 0.0), binomial(2, 1.0)),
            (vec![1.0, 0.0, 0.0], vec![0.0, 0.0, 1.0])
        );
        assert!((over_weights(60_000, 0.3, f64::from) - 18_000.0).abs() < 1e-6);
    }
}
