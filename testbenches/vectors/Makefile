# Runs the vectors of this folder against the RTL.
#
#   make                  under Icarus Verilog
#   make SIM=verilator    under Verilator
#   make STALLS="0 80"    one run for each share of stalled cycles
#   make RESETS=0         without resets in mid-stream
#   make RTL="a.v b.v"    with other RTL; the core is instantiated in top.v
#   make TIMED=0          without one-cycle resets and the check of each beat's cycle, as with RTL=
SIM ?= icarus
STALLS ?= 30
RESETS ?= 2
TIMED ?= $(if $(filter file,$(origin RTL)),1,0)
RTL ?= $(shell cat rtl.f)
SOURCES = top.v rn_vector_bench.v rn_beat_file.v rn_beat_clock.v $(RTL)
if_timed = $(if $(filter 1,$(TIMED)),$(1))
HAS_CYCLES = 1
RUNS = $(foreach stall,$(STALLS),'+stall=$(stall) +resets=$(RESETS) $(call if_timed,+reset_cycles=1)') \
  $(if $(filter 1,$(HAS_CYCLES)),$(call if_timed,'+timed +reset_cycles=1'))

.PHONY: run used icarus verilator clean

# Icarus goes on after an $error, so the log is searched for one.
run: used $(SIM)
	@[ -n "$(strip $(RUNS))" ] || { echo "FAIL: STALLS is empty, so nothing runs" >&2; exit 1; }
	@for options in $(RUNS); do \
	  $(RUN_$(SIM)) $$options > build/log; status=$$?; cat build/log; \
	  [ $$status = 0 ] && grep -q '^PASS: [0-9]* beats in' build/log || exit 1; \
	  ! grep -q '^ERROR: ' build/log || { echo "FAIL: the design reports an error"; exit 1; }; \
	done

# Files of your own must define a module that the others use.
YOURS = $(filter-out rtl/%,$(filter %.v %.sv,$(RTL)))
used:
	@[ -n "$(YOURS)" ] || exit 0; \
	modules=$$(sed -n 's/^[[:space:]]*module[[:space:]]*\([[:alnum:]_]*\).*/\1/p' $(YOURS)); \
	cat top.v $(filter rtl/%,$(RTL)) | sed 's://.*::' | grep -qwF -e "$$modules" || \
	  { echo "FAIL: no module of $(YOURS) is in the design; instantiate yours in top.v" >&2; exit 1; }

RUN_icarus = vvp -n build/top.vvp
icarus:
	@mkdir -p build
	iverilog -g2005 -s top -o build/top.vvp $(SOURCES)

# Without a Verilator on the PATH, the one that `renorm setup` installs will do.
RENORM_HOME ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/renorm
VERILATOR ?= verilator
RUN_verilator = build/Vtop
# Verilator's own makefile refuses folder names with spaces, so the compiler is called directly.
verilator:
	@rm -rf build/obj && mkdir -p build
	@set -e; verilator="$(VERILATOR)"; \
	if ! command -v "$$verilator" > /dev/null; then \
	  for root in "$(RENORM_HOME)"/tools-*/lib/*/site-packages/verilator; do export VERILATOR_ROOT="$$root"; done; \
	  verilator="$$VERILATOR_ROOT/bin/verilator_bin"; \
	  [ -x "$$verilator" ] || { echo "$(VERILATOR) is missing: install it, or run renorm setup" >&2; exit 1; }; \
	fi; \
	"$$verilator" --cc --top-module top --Mdir build/obj --x-initial unique --assert $(SOURCES) > /dev/null; \
	include="$$("$$verilator" --getenv VERILATOR_ROOT)/include"; \
	printf '#include "%s"\n' verilated.cpp verilated_threads.cpp build/obj/*.cpp verilator_main.cpp > build/all.cpp; \
	$(CXX) -std=c++17 -O1 -w -pthread -DVL_TIME_CONTEXT -I. -Ibuild/obj -I"$$include" -I"$$include/vltstd" \
	  build/all.cpp -o build/Vtop

clean:
	rm -rf build
