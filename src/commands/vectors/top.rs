//! The bundle's `top.v`, which wires the core to the bench.

use renorm_flow::Design;
use renorm_sim::Field;
use renorm_sim::export::{Packing, Port};
use serde_json::Value;

const ROLES: [(Port, &str); 3] =
    [(Port::Input, "input"), (Port::Request, "request"), (Port::Output, "output")];

const HEAD: &str = "\
// Connects the core to the bench. To check another core, instantiate it in place of u_core.
`ifdef VERILATOR
module top (
    input wire clk
);
`else
module top;
  reg clk = 1'b0;
  always #5 clk = !clk;
`endif
  wire rst;
";

/// `streams` are the core's, each with its number of beats.
pub fn verilog(design: &Design, streams: &[(&Packing, u64)], lookahead: Option<u64>) -> String {
    let mut text = HEAD.to_owned();
    let mut sizes =
        Vec::from_iter(lookahead.map(|lead| ("LOOKAHEAD".to_owned(), lead.to_string())));
    let mut bench =
        vec![("clk".to_owned(), "clk".to_owned()), ("rst".to_owned(), "rst".to_owned())];
    let mut core = bench.clone();
    for (port, role) in ROLES {
        let Some((packing, beats)) = streams.iter().find(|(packing, _)| packing.port == port)
        else {
            let ties = [("valid", ""), ("ready", "1'b0"), ("beat", "")];
            bench.extend(ties.map(|(signal, tie)| (format!("{role}_{signal}"), tie.to_owned())));
            continue;
        };
        text += &format!(
            "  wire {role}_valid, {role}_ready;\n  wire [{}:0] {role}_beat;\n",
            packing.bits - 1
        );
        let upper = role.to_ascii_uppercase();
        sizes.extend([
            (format!("{upper}_BITS"), packing.bits.to_string()),
            (format!("{upper}_BEATS"), beats.to_string()),
        ]);
        bench.extend(
            ["valid", "ready", "beat"]
                .map(|signal| (format!("{role}_{signal}"), format!("{role}_{signal}"))),
        );
        core.extend(
            ["valid", "ready"]
                .map(|signal| (format!("{}_t{signal}", port.prefix()), format!("{role}_{signal}"))),
        );
        for Field { name, lsb, width } in &packing.signals {
            core.push((
                format!("{}_{name}", port.prefix()),
                format!("{role}_beat[{lsb}+:{width}]"),
            ));
            let padding = width.next_multiple_of(4) - width;
            if port == Port::Output && padding > 0 {
                text +=
                    &format!("  assign output_beat[{}+:{padding}] = {padding}'d0;\n", lsb + width);
            }
            if port == Port::Output && name == "tkeep" {
                sizes.extend([
                    ("KEEP_LSB".to_owned(), lsb.to_string()),
                    ("KEEP_BITS".to_owned(), width.to_string()),
                ]);
            }
        }
    }
    core.extend(["trace_valid", "trace_data"].map(|port| (port.to_owned(), String::new())));
    let parameters: Vec<_> =
        design.parameters.iter().map(|(name, value)| (name.clone(), value.to_string())).collect();
    text + &instance("rn_vector_bench", &sizes, "u_bench", &bench)
        + &instance(&design.top, &parameters, "u_core", &core)
        + "endmodule\n"
}

/// `text`, a `top.v`, with the counts of a manifest's `streams`. `None` if it has no place for one.
pub fn with_beats(text: &[u8], streams: &Value) -> Option<Vec<u8>> {
    let mut text = text.to_vec();
    for (port, role) in ROLES {
        let Some(beats) = streams[port.prefix()]["beats"].as_u64() else { continue };
        let name = format!(".{}_BEATS", role.to_ascii_uppercase());
        let after = text.windows(name.len()).position(|word| word == name.as_bytes())? + name.len();
        let start = after + text[after..].iter().position(|byte| !b" (".contains(byte))?;
        let digits =
            text[start..].iter().position(|byte| !byte.is_ascii_digit()).filter(|&n| n > 0)?;
        text.splice(start..start + digits, beats.to_string().into_bytes());
    }
    Some(text)
}

fn instance(
    module: &str,
    parameters: &[(String, String)],
    name: &str,
    ports: &[(String, String)],
) -> String {
    let list = |pairs: &[(String, String)]| {
        pairs
            .iter()
            .map(|(name, value)| format!("      .{name}({value})"))
            .collect::<Vec<_>>()
            .join(",\n")
    };
    format!("\n  {module} #(\n{}\n  ) {name} (\n{}\n  );\n", list(parameters), list(ports))
}
