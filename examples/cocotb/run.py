"""Builds each core and runs bench.py on it. cocotb's own runner exits with 0 after a failure."""

import argparse
import sys
from pathlib import Path

from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner
from stimulus import STIMULUS

FOLDER = Path(__file__).resolve().parent
FILE_LISTS = FOLDER.parents[1] / "filelists"


def passes(core: str, simulator: str, rtl: Path, seed: int) -> bool:
    files = (FILE_LISTS / f"{core}.f").read_text().split()
    top, build = Path(files[0]).stem, FOLDER / "build" / simulator / core
    runner = get_runner(simulator)
    runner.build(
        sources=[rtl / Path(file).relative_to("rtl") for file in files],
        hdl_toplevel=top,
        build_dir=build,
        timescale=("1ns", "1ns"),
        always=True,
    )
    results = runner.test(
        test_module="bench", hdl_toplevel=top, seed=seed, extra_env={"CORE": core}
    )
    tests, failures = get_results(results)
    return tests > 0 and failures == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--simulator", required=True)
    parser.add_argument("--rtl", type=Path, required=True)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("cores", nargs="*")
    args = parser.parse_args()
    known = sorted(path.stem for path in FILE_LISTS.glob("*.f"))
    cores: list[str] = args.cores or known
    for core in cores:
        if core not in STIMULUS:
            parser.error(f"there is no stimulus for {core}; there is for {', '.join(STIMULUS)}")

    verdicts = {core: passes(core, args.simulator, args.rtl, args.seed) for core in cores}
    for core, has_passed in verdicts.items():
        print("PASS" if has_passed else "FAIL", core)
    return 0 if all(verdicts.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
