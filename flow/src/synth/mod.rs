//! Synthesis, placement and routing by the methods in docs/performance.md.

mod asic;
mod board;
mod equivalence;
mod fpga;
pub(crate) mod frontend;
mod mutants;
mod netlist;
mod report;
mod wrapper;
mod xilinx;
mod yosys;

pub use asic::{AsicFigures, DEFAULT_LIBERTY, asic};
pub use board::{BOARDS, Bitstream, Board};
pub use equivalence::{ContextFields, Recording};
pub use fpga::{Figures, ecp5, gowin, ice40};
pub use frontend::{Elaborated, elaborate};
pub use mutants::{MOST_MUTANTS, Mutants, mutants};
pub use netlist::{Cells, gate_level, mapped};
pub use report::CriticalPath;
pub use xilinx::{XilinxFigures, xilinx};
