//! Matches a Verilated model's ports with the ones that the bench drives.

use std::path::Path;

use renorm_flow::{Direction, IoContext, Port};

use crate::interface::Interface;
use crate::{Error, Result};

/// The ports of the model built in `folder`.
pub fn read(folder: &Path) -> Result<Vec<Port>> {
    let header = folder.join("obj/Vcore.h");
    Ok(std::fs::read_to_string(&header).at(&header)?.lines().filter_map(parse).collect())
}

/// Reads a line such as `VL_IN16(&name,11,0);`.
fn parse(line: &str) -> Option<Port> {
    let (kind, arguments) = line.trim().strip_prefix("VL_")?.split_once('(')?;
    let direction = match kind.trim_end_matches(|c: char| c.is_ascii_digit() || c == 'W') {
        "IN" => Direction::Input,
        "OUT" => Direction::Output,
        _ => return None,
    };
    let mut arguments = arguments.split([',', ')']).map(str::trim);
    let name = arguments.next()?.trim_start_matches('&').to_owned();
    let mut bound = || arguments.next()?.parse::<i32>().ok();
    Some(Port { name, direction, width: bound()?.abs_diff(bound()?) + 1 })
}

/// The macros that cpp/instance.cc needs, or an error that names every port that does not fit.
pub fn glue(top: &str, ports: &[Port], interface: &Interface) -> Result<String> {
    let mut wiring = interface.stream_wiring();
    wiring.extend(interface.trace_wiring());
    let clock = Port { name: "clk".to_owned(), direction: Direction::Input, width: 1 };
    let wanted = || wiring.iter().map(|wire| (&wire.port, wire.optional)).chain([(&clock, false)]);

    let mut faults = Vec::new();
    for (want, optional) in wanted() {
        match ports.iter().find(|port| port.name == want.name) {
            None if !optional => faults.push(format!("{} is missing ({})", want.name, shape(want))),
            Some(port) if port != want => {
                faults.push(format!(
                    "{} is {}, but must be {}",
                    want.name,
                    shape(port),
                    shape(want)
                ));
            }
            _ => {}
        }
    }
    for port in ports.iter().filter(|port| port.direction == Direction::Input) {
        if wanted().all(|(want, _)| want.name != port.name) {
            faults.push(format!("{} is an input that the bench does not drive", port.name));
        }
    }
    if !faults.is_empty() {
        return Err(Error::Usage(format!(
            "the ports of {top} do not fit:\n  {}",
            faults.join("\n  ")
        )));
    }

    let copies = |direction: Direction, function: &str| -> String {
        let wires =
            wiring.iter().filter(|w| w.port.direction == direction && ports.contains(&w.port));
        wires
            .map(|w| {
                format!(" {function}<{}>(top.{}, &pins.{});", w.port.width, w.port.name, w.member)
            })
            .collect()
    };
    Ok(format!(
        "#define DRIVE_INPUTS{}\n#define SAMPLE_OUTPUTS{}\n#define OUTPUT_WIDTH {}\n",
        copies(Direction::Input, "drive"),
        copies(Direction::Output, "sample"),
        interface.output.data
    ))
}

fn shape(port: &Port) -> String {
    let direction = if port.direction == Direction::Input { "input" } else { "output" };
    format!("an {direction} of {} bit{}", port.width, if port.width == 1 { "" } else { "s" })
}
