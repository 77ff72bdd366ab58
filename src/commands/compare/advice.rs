//! Which coder to build for a file.

use super::hardware::CoreRow;
use super::report::{CoderRow, FileReport};

/// Coders within this share of the fewest bits with RTL count as compressing equally well.
const NEAR: f64 = 0.05;

type Choice<'a> = (&'a CoderRow, &'a CoreRow);

/// Questions and their answers, as far as the measurements go.
pub fn of(file: &FileReport) -> Vec<[String; 2]> {
    let Some((best, _)) = file.cores().next() else { return Vec::new() };
    let unit = file.unit;
    let bits = |coder: &CoderRow| format!("{:.4} bits/{unit}", coder.bits_per_symbol);
    let mut advice =
        vec![["Fewest bits with RTL".into(), format!("{}: {}", best.coder, bits(best))]];
    if best.bits >= file.symbols * file.kind.bins_per_symbol() {
        advice[0][1] += ", which is no less than uncoded";
    }

    let mut add = |question: String, choice: Option<Choice>| {
        let Some((coder, core)) = choice else { return };
        let rate = core.rate.map(|rate| format!("{rate:.1} M{unit}/s"));
        let luts = core.luts.map(|luts| format!("{luts} LUTs"));
        let facts: Vec<String> = [rate, luts, Some(bits(coder))].into_iter().flatten().collect();
        advice.push([question, format!("{}: {}", core.config, facts.join(", "))]);
    };
    let is_near = |(coder, _): &Choice| coder.bits as f64 <= best.bits as f64 * (1.0 + NEAR);
    let near = format!("within {}% of that", 100.0 * NEAR);
    for (direction, is_decoder) in [("encoder", false), ("decoder", true)] {
        let cores = file.cores().filter(|(_, core)| core.is_decoder() == is_decoder);
        // The engine has no contexts, so it cannot code a file on its own.
        let cores = cores.filter(|(_, core)| is_decoder || core.core.ends_with("-enc"));
        let rivals = cores.clone().filter(is_near);
        let fastest = highest(rivals.clone(), |core| core.rate);
        let smallest = highest(rivals, |core| Some(-(core.luts? as f64)));
        if fastest.zip(smallest).is_some_and(|(a, b)| std::ptr::eq(a.1, b.1)) {
            add(format!("Best {direction} {near}"), fastest);
        } else {
            add(format!("Fastest {direction} {near}"), fastest);
            add(format!("Smallest {direction} {near}"), smallest);
        }
        let fastest = highest(cores, |core| core.rate).filter(|choice| !is_near(choice));
        add(format!("Fastest {direction} of all"), fastest);
    }

    let overall = &file.coders[0];
    if overall.bits < best.bits {
        let saving = 100.0 * (1.0 - overall.bits as f64 / best.bits as f64);
        let answer = format!("{}: {}, {saving:.1}% fewer", overall.coder, bits(overall));
        advice.push(["Fewest bits without RTL".into(), answer]);
    }
    let is_known = |(_, core): Choice| core.luts.is_some();
    if file.cores().any(is_known) && !file.cores().all(is_known) {
        advice.push(["Left out".into(), "the cores that have not been synthesized".into()]);
    }
    advice
}

fn highest<'a>(
    choices: impl Iterator<Item = Choice<'a>>,
    score: impl Fn(&CoreRow) -> Option<f64>,
) -> Option<Choice<'a>> {
    let scored = choices.filter_map(|choice| Some((score(choice.1)?, choice)));
    scored.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, choice)| choice)
}
