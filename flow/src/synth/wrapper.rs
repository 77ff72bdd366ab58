//! The measuring harness: a register on every port, so that paths to and from ports are timed.

use crate::{Design, Direction};

pub const TOP: &str = "rn_registered";

/// Verilog for `design` with all its ports registered.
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
