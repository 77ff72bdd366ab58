# Timing constraints for any one core as a block. Set clock_period (ns) before reading this file.
if {![info exists clock_period]} { set clock_period 5.0 }

create_clock -name clk -period $clock_period [get_ports clk]

# Neighbours are taken to have registers right at the ports. Put in your own budgets.
foreach port [all_inputs] {
  if {[get_full_name $port] ne "clk"} { set_input_delay 0 -clock clk $port }
}
set_output_delay 0 -clock clk [all_outputs]
