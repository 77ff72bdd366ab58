//! `renorm mutate`.

use renorm_flow::{Design, Direction, Port, Source, synth};

use crate::support::Sandbox;

#[test]
fn most_faults_die_and_the_rest_are_listed() {
    let score = &Sandbox::new().run("mutate vlc-dec --faults 30 --json").exits(0).json()[0];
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

/// The count never reaches 12, so the AND with `b` is never seen; it reaches 9 only after nine steps.
const COUNTER: &str = "module counter (input clk, input rst, input a, input b, output reg y);
  reg [3:0] count;
  wire hidden = count == 12 && b;
  always @(posedge clk) begin
    if (a) count <= count == 9 ? 0 : count + 1;
    if (rst) count <= 0;
    y <= hidden | count == 9;
  end
endmodule
";

#[test]
fn only_faults_that_change_nothing_are_called_equivalent() {
    let port = |name: &str, direction| Port { name: name.into(), width: 1, direction };
    let mut ports = Vec::from(["rst", "a", "b"].map(|name| port(name, Direction::Input)));
    ports.push(port("y", Direction::Output));
    let sources = vec![Source { name: "counter.v".into(), text: COUNTER.into() }];
    let design = Design { top: "counter".into(), sources, ports, ..Design::default() };
    let mutants = synth::mutants(&design, 220, 1).unwrap();
    for (mode, pin, cell, is_equivalent) in [
        ("", "B[0]", "$logic_and", true),
        ("const0", "Y[0]", "$logic_and", true),
        ("const1", "Y[0]", "$logic_and", false),
        ("const0", "Y[0]", "$or", false),
    ] {
        let is_wanted =
            |fault: &String| fault.contains(&format!("{mode} on {pin}")) && fault.contains(cell);
        let index = mutants.faults.iter().position(is_wanted).expect("it is among the faults");
        assert_eq!(
            mutants.is_equivalent(index + 1).unwrap(),
            is_equivalent,
            "{}",
            mutants.faults[index]
        );
    }
}
