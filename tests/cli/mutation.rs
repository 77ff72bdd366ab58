//! `renorm mutate`.

use renorm_flow::{Design, Source, synth};

use crate::support::Sandbox;

#[test]
fn most_faults_die_and_the_rest_are_listed() {
    let score = &Sandbox::new().run("mutate range-enc --faults 30 --json").exits(0).json()[0];
    let count = |key: &str| score[key].as_u64().unwrap() as usize;
    let survivors = score["survivors"].as_array().unwrap();
    for judge in ["regression", "corner_suite"] {
        let survived =
            survivors.iter().filter(|fault| fault[format!("survives_{judge}")] == true).count();
        assert_eq!(
            count(&format!("killed_by_{judge}")) + survived + count("proved_equivalent"),
            30
        );
        assert!(survived <= 5, "{score}");
    }
}

#[test]
fn only_faults_that_change_nothing_are_called_equivalent() {
    let text = "module absorb (input clk, input a, input b, output reg y);\n  always @(posedge clk) y <= a | (a & b);\nendmodule\n";
    let sources = vec![Source { name: "absorb.v".into(), text: text.into() }];
    let design =
        Design { top: "absorb".into(), sources, parameters: Vec::new(), ports: Vec::new() };
    let mutants = synth::mutants(&design, 24).unwrap();
    let mut verdicts = Vec::new();
    for (number, fault) in (1..).zip(&mutants.faults) {
        let is_on_b = fault.contains("on B[0]") && fault.contains("$and");
        if is_on_b
            || fault.contains("of state")
            || (fault.contains("on Y[0]") && fault.contains("$or"))
        {
            assert_eq!(mutants.is_equivalent(number).unwrap(), is_on_b, "{fault}");
            verdicts.push(is_on_b);
        }
    }
    assert!(verdicts.contains(&true) && verdicts.contains(&false));
}
