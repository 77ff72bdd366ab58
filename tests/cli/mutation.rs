//! `renorm mutate`.

use renorm_flow::synth::{self, ContextFields, Mutants, Recording};
use renorm_flow::{Design, Direction, Port, Source};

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

/// `text` is a module with a clock, a reset, `inputs` and the output `y`.
fn planted(text: &str, inputs: &[(&str, u32)], faults: u32) -> Mutants {
    let port = |(name, width): (&str, u32), direction| Port { name: name.into(), width, direction };
    let inputs = [("rst", 1)].iter().chain(inputs).map(|&input| port(input, Direction::Input));
    let ports = inputs.chain([port(("y", 1), Direction::Output)]).collect();
    let top = text.split(' ').nth(1).unwrap();
    let sources = vec![Source { name: format!("{top}.v"), text: text.into() }];
    let design = Design { top: top.into(), sources, ports, ..Design::default() };
    synth::mutants(&design, faults, 1).unwrap()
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
    let mutants = planted(COUNTER, &[("a", 1), ("b", 1)], 220);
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
            mutants.is_equivalent(index + 1, &Recording::new()).unwrap(),
            is_equivalent,
            "{}",
            mutants.faults[index]
        );
    }
}

/// No random run finds the key, so only the solver can tell that the lock opens.
const LOCK: &str = "module lock (input clk, input rst, input [27:0] key, output reg y);
  reg [27:0] held;
  reg fits, opens;
  always @(posedge clk) begin
    held <= key;
    fits <= held == 28'h5a3c96e;
    opens <= fits && held == 28'h1234567;
    y <= opens;
  end
endmodule
";

#[test]
fn a_fault_that_simulation_never_shows_is_not_called_equivalent() {
    let mutants = planted(LOCK, &[("key", 28)], 150);
    let is_hidden = |fault: &str| fault.starts_with("inv on A") && fault.contains("$eq");
    let hidden = (1..).zip(&mutants.faults).filter(|(_, fault)| is_hidden(fault));
    let numbers = Vec::from_iter(hidden.map(|(number, _)| number).take(2));
    assert_eq!(numbers.len(), 2, "{:#?}", mutants.faults);
    for number in numbers {
        assert!(
            !mutants.is_equivalent(number, &Recording::new()).unwrap(),
            "{}",
            mutants.faults[number - 1]
        );
    }
}

/// Either copy of a RAM may be read, at one address or at two.
const COPIES: &str =
    "module copies (input clk, input rst, input [1:0] a, input [1:0] b, input [1:0] c, output reg y);
  (* keep *) reg first[0:3], second[0:3];
  always @(posedge clk) begin
    {first[c], second[c]} <= {a[0], a[0]};
    y <= c[0] ? first[a] : second[a];
  end
endmodule
";

#[test]
fn copies_of_a_ram_agree_only_on_the_same_writes_and_address() {
    for (from, to, is_equivalent) in
        [("", "", true), ("second[a];", "second[b];", false), ("a[0]}", "b[0]}", false)]
    {
        let mutants = planted(&COPIES.replace(from, to), &[("a", 2), ("b", 2), ("c", 2)], 15);
        let is_wanted = |fault: &String| fault.contains(" on S[0]") && fault.contains(":5$");
        let index = mutants.faults.iter().position(is_wanted).expect("it is among the faults");
        let is_proved = mutants.is_equivalent(index + 1, &Recording::new()).unwrap();
        assert_eq!(is_proved, is_equivalent, "{to} {}", mutants.faults[index]);
    }
}

/// A reset clears eight contexts of each of two streams. After that each is read, and then set.
const STORE: &str =
    "module store (input clk, input rst, input [2:0] number, input stream, output reg y);
  reg words[0:15];
  reg [3:0] swept, address;
  reg sweeping, clears, writes;
  always @(posedge clk) begin
    swept <= rst ? 0 : swept + 1;
    sweeping <= rst || (sweeping && swept != 15);
    address <= sweeping ? swept : {number, stream};
    {clears, writes} <= {sweeping, !rst};
    if (writes) words[address] <= !clears;
    y <= writes && !clears && words[address];
  end
endmodule
";

#[test]
fn the_words_of_a_ram_may_be_moved_but_not_joined_nor_moved_out_of_it() {
    let (short, filled) = ("reg words[0:11];", "reg words[0:15]; initial words[3] = 1;");
    for (words, mode, is_equivalent) in [
        ("reg words[0:15];", "inv", true),
        ("reg words[0:15];", "const", false),
        (short, "inv", false),
        (filled, "inv", false),
    ] {
        let text = STORE.replace("reg words[0:15];", words);
        let mutants = planted(&text, &[("number", 3), ("stream", 1)], 250);
        let is_wanted = |fault: &String| {
            fault.starts_with(mode) && fault.contains(" on Q[") && fault.contains("(address[")
        };
        let index = mutants.faults.iter().position(is_wanted).expect("it is among the faults");
        let is_proved = mutants.is_equivalent(index + 1, &Recording::new()).unwrap();
        assert_eq!(is_proved, is_equivalent, "{words} {}", mutants.faults[index]);
    }
}

#[test]
fn contexts_may_be_renamed_but_not_joined() {
    let store = || planted(STORE, &[("number", 3), ("stream", 1)], 250);
    let fields =
        ContextFields { port: "number".into(), lowest_bits: vec![0], width: 3, stream_bits: 1 };
    let (plain, renaming) = (store(), store().with_contexts(fields));
    for (mode, pin, bits, is_equivalent) in [
        ("inv", "A", 1..4, true),
        ("inv", "B", 1..4, true),
        ("const", "A", 1..4, false),
        ("const", "B", 1..4, false),
        ("const", "A", 0..1, false),
    ] {
        let is_wanted = |fault: &String| {
            fault.starts_with(mode)
                && bits.clone().any(|bit| fault.contains(&format!(" on {pin}[{bit}]")))
                && fault.contains(":8$")
        };
        let index = plain.faults.iter().position(is_wanted).expect("it is among the faults");
        assert!(
            !plain.is_equivalent(index + 1, &Recording::new()).unwrap(),
            "{}",
            plain.faults[index]
        );
        assert_eq!(
            renaming.is_equivalent(index + 1, &Recording::new()).unwrap(),
            is_equivalent,
            "{mode} {pin}"
        );
    }
}
