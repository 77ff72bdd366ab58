# Timing constraints for any one core as a block. Set clock_period (ns) before reading this file.
if {![info exists clock_period]} { set clock_period 5.0 }

create_clock -name clk -period $clock_period [get_ports clk]

# Neighbours are taken to have registers at the ports, as in the measuring method.
set_input_delay 0 -clock clk [get_ports {rst s_axis_*tvalid s_axis_*tdata* m_axis_tready}]
set_output_delay 0 -clock clk [all_outputs]
