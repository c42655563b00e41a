"""Time whole processes, percell's and its peers' in turn, and print the table of docs/speed.md."""

import argparse
from pathlib import Path
from tempfile import TemporaryDirectory

import speed_at_scale
import speed_beside_peers
import speed_of_small_jobs
import speed_of_studies
from timing import Bench

CASES = (
    speed_of_studies.CASES
    | speed_beside_peers.CASES
    | speed_of_small_jobs.CASES
    | speed_at_scale.CASES
)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of public data")
    parser.add_argument("--only", nargs="+", choices=CASES, default=list(CASES))
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--work", type=Path, help="keep the inputs and peers here; needs 12 GB")
    arguments = parser.parse_args()
    with TemporaryDirectory(prefix="percell-speed-") as scratch:
        work = (arguments.work or Path(scratch)).resolve()
        work.mkdir(parents=True, exist_ok=True)
        bench = Bench(arguments.data.resolve(), work, arguments.repeats)
        print("| Work | percell | Beside | Result |\n|---|---|---|---|")
        for name in arguments.only:
            for row in CASES[name](bench):
                print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
