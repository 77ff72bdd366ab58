//! Modules put around a design.

use crate::{Design, Direction};

pub const TOP: &str = "rn_registered";

/// The measuring harness: a register on every port, so that paths to and from ports are timed.
pub fn registered(design: &Design) -> String {
    let mut ports = vec!["    input wire clk".to_owned()];
    let mut connections = vec!["      .clk(clk)".to_owned()];
    let mut body = String::new();
    for port in &design.ports {
        let (name, bits) = (&port.name, format!("[{}:0]", port.width - 1));
        let (declaration, inner, transfer) = match port.direction {
            Direction::Input => ("input wire", "reg", format!("core_{name} <= {name}")),
            Direction::Output => ("output reg", "wire", format!("{name} <= core_{name}")),
        };
        ports.push(format!("    {declaration} {bits} {name}"));
        connections.push(format!("      .{name}(core_{name})"));
        body += &format!("  {inner} {bits} core_{name};\n  always @(posedge clk) {transfer};\n");
    }
    let overrides: Vec<String> =
        design.parameters.iter().map(|(name, value)| format!(".{name}({value})")).collect();
    let overrides =
        if overrides.is_empty() { String::new() } else { format!("#({}) ", overrides.join(", ")) };
    format!(
        "module {TOP} (\n{}\n);\n{body}  {} {overrides}u_core (\n{}\n  );\nendmodule\n",
        ports.join(",\n"),
        design.top,
        connections.join(",\n"),
    )
}

pub const SEEDED_TOP: &str = "rn_mutants";

/// Verilog that gives module `faulty`, which has the ports of `design`, its `mutant` input.
pub fn seeded(design: &Design, bits: u32) -> String {
    let (mut ports, mut connections) = (String::new(), String::new());
    for port in &design.ports {
        let direction = if port.direction == Direction::Input { "input" } else { "output" };
        ports += &format!(", {direction} wire [{}:0] {}", port.width - 1, port.name);
        connections += &format!(", .{0}({0})", port.name);
    }
    format!(
        "module {SEEDED_TOP} (input wire clk{ports});\n  reg [{bits}-1:0] mutant;\n  \
         initial mutant = $c32(\"vlSymsp->_vm_contextp__->randSeed()\") - 1;\n  \
         faulty u_core (.clk(clk), .mutant(mutant){connections});\nendmodule\n"
    )
}
