//! Bitstreams for development boards.

use std::fs;
use std::path::PathBuf;

use super::report::Report;
use super::yosys;
use crate::{Design, IoContext, Result, Tool, process};

pub struct Board {
    pub name: &'static str,
    pub top: &'static str,
    /// A file of `constraints/`.
    pub constraints: &'static str,
    /// The Yosys commands for a top module. The last one takes `-json`.
    synthesize: fn(&str) -> String,
    placer: Tool,
    /// They name the constraints, and leave `routed`.
    placer_flags: &'static str,
    packer: Tool,
    /// They turn `routed` into `bitstream`.
    packer_flags: &'static str,
}

const ULX3S_85F: Board = Board {
    name: "ulx3s-85f",
    top: "rn_ulx3s",
    constraints: "ulx3s.lpf",
    synthesize: |_| "synth_ecp5".to_owned(),
    placer: Tool::NEXTPNR_ECP5,
    placer_flags: "--85k --package CABGA381 --textcfg routed --lpf ulx3s.lpf",
    packer: Tool::ECPPACK,
    packer_flags: "routed bitstream",
};

pub const BOARDS: &[Board] = &[
    Board {
        name: "icebreaker",
        top: "rn_icebreaker",
        constraints: "icebreaker.pcf",
        synthesize: yosys::synth_ice40,
        placer: Tool::NEXTPNR_ICE40,
        placer_flags: "--up5k --package sg48 --asc routed --pcf icebreaker.pcf",
        packer: Tool::ICEPACK,
        packer_flags: "routed bitstream",
    },
    Board {
        name: "ulx3s-12f",
        placer_flags: "--12k --package CABGA381 --textcfg routed --lpf ulx3s.lpf",
        ..ULX3S_85F
    },
    Board {
        name: "ulx3s-45f",
        placer_flags: "--45k --package CABGA381 --textcfg routed --lpf ulx3s.lpf",
        ..ULX3S_85F
    },
    ULX3S_85F,
    Board {
        name: "tangnano9k",
        top: "rn_tangnano9k",
        constraints: "tangnano9k.cst",
        synthesize: |_| "synth_gowin -family gw1n".to_owned(),
        placer: Tool::NEXTPNR_GOWIN,
        placer_flags: "--device GW1NR-LV9QN88PC6/I5 --vopt family=GW1N-9C --vopt cst=tangnano9k.cst \
                       --freq 27 --write routed",
        packer: Tool::GOWIN_PACK,
        packer_flags: "--device GW1N-9C --output bitstream routed",
    },
];

pub struct Bitstream {
    pub path: PathBuf,
    pub fmax_mhz: f64,
    pub clock_mhz: f64,
}

impl Board {
    pub fn tools(&self) -> [Tool; 2] {
        [self.placer, self.packer]
    }

    /// `constraints` is the text of the board's file. A design that misses timing is an error.
    pub fn build(&self, design: &Design, constraints: &str) -> Result<Bitstream> {
        let script = format!(
            "{}{} -json netlist.json\n",
            yosys::elaborate_commands(design),
            (self.synthesize)(&design.top)
        );
        let key =
            yosys::key("bitstreams", design, &script)?.with(constraints).with(self.placer_flags);
        let folder = key.with(self.placer.identity()?).with(self.packer.identity()?).get_or_build(
            |folder| {
                fs::write(folder.join(self.constraints), constraints).at(folder)?;
                yosys::run(design, &script, folder)?;
                let mut nextpnr = self.placer.command()?;
                nextpnr.args(self.placer_flags.split(' '));
                process::run(
                    nextpnr.args(["--json", "netlist.json", "--report", "report.json"]),
                    folder,
                    "nextpnr.log",
                )?;
                process::run(
                    self.packer.command()?.args(self.packer_flags.split(' ')),
                    folder,
                    "pack.log",
                )
            },
        )?;
        let clock = Report::read(&folder.join("report.json"))?.clock()?;
        Ok(Bitstream {
            path: folder.join("bitstream"),
            fmax_mhz: clock.achieved,
            clock_mhz: clock.constraint,
        })
    }
}
