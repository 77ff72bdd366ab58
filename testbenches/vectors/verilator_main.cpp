// Verilator's clock source; other simulators get theirs from top.v.
#include "Vtop.h"

int main(int argc, char** argv) {
  VerilatedContext context;
  context.commandArgs(argc, argv);
  context.randReset(2);
  // Keep $fatal from aborting, so that the exit status is an ordinary one.
  context.fatalOnError(false);
  Vtop top(&context);
  for (top.clk = 0; !context.gotFinish(); top.clk = !top.clk) top.eval();
  top.final();
  return context.gotError();
}
