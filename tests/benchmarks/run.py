"""Speed and memory, as ratios measured in one run: `python -m tests.benchmarks.run`.

Each whole command runs in a fresh process, so its time includes starting, reading and printing.
The comparison with abcvoting needs `ENESTROM_CORPUS`. The status is 1 if a target is missed.
"""

import compileall
import csv
import gc
import os
import platform
import subprocess
import sys
import time
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from abcvoting import abcrules
from abcvoting.preferences import Profile, Voter

from enestrom_phragmen import Rules, count, read
from tests.support import ROOT, SCRIPTS, example_path

REPEATS = 5
missed = []

# A child's peak memory starts at that of its parent, so a small process stands in between.
MEASURE = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
print(time.perf_counter() - start, peak * (1 if sys.platform == "darwin" else 1024) / 1e6)
"""


def whole_command(*arguments):
    """Seconds and megabytes."""
    command = [sys.executable, "-c", MEASURE, SCRIPTS / "enestrom", "count", *map(str, arguments)]
    return tuple(map(float, subprocess.check_output(command).split()))


def timed(function):
    """Seconds, and the result."""
    start = time.perf_counter()
    result = function()
    return time.perf_counter() - start, result


def best(*measures):
    """The fastest run of each. They take turns, so that a slow spell falls on all alike."""
    rounds = [[measure() for measure in measures] for _ in range(REPEATS)]
    return [min(runs, key=lambda run: run[0]) for runs in zip(*rounds, strict=True)]


def report(what, figure, target="", met=True):
    print(f"| {what} | {figure} | {target}{'' if met else ', MISSED'} |", flush=True)
    if not met:
        missed.append(what)


def profiles(file, ballots):
    """abcvoting's input: the ballots as cast, and with equal ones merged."""
    index = {i: j for j, i in enumerate(ballots.candidates)}
    single, merged = Profile(len(index)), Profile(len(index))
    rows = file.read_text(encoding="utf-8").partition("\nVOTES\n")[2].splitlines()
    for row in csv.DictReader(rows, delimiter=";"):
        single.add_voter([index[i] for i in row["vote"].split(",")])
    for A_k, v_k in ballots.vote_types:
        merged.add_voter(Voter([index[i] for i in A_k], weight=int(v_k)))
    return single, merged


def against_abcvoting(corpus):
    file = Path(corpus, "Poland_Lodz_2022.pb")
    ballots = read(file)
    single, merged = profiles(file, ballots)
    gc.freeze()  # Neither side should pay for sweeping the other's input.

    def theirs(profile):
        (committee,) = abcrules.compute(
            "phragmen-enestroem", profile, 40, algorithm="fastest", resolute=True
        )
        return {ballots.candidates[j] for j in committee}

    (ours, result), (whole, _), (slow, first), (quick, second) = best(
        lambda: timed(lambda: count(ballots, 40, rules=Rules(quota="hare"))),
        lambda: whole_command(file, "--seats", 40, "--quota", "hare"),
        lambda: timed(lambda: theirs(single)),
        lambda: timed(lambda: theirs(merged)),
    )
    assert first == second == set(result.elected), "the winners differ"
    report("Łódź, 40 seats, Hare quota: our count", f"{ours:.3f} s")
    report("Our whole command", f"{whole:.2f} s")
    report("abcvoting's count, on the ballots as cast", f"{slow:.1f} s")
    for what, seconds, target in ("count", ours, 100), ("whole command", whole, 20):
        ratio = slow / seconds
        report(
            f"That, over our {what}", f"{ratio:.0f} times", f"at least {target}", ratio >= target
        )
    report("abcvoting's count, on merged ballots", f"{quick:.1f} s")
    report("That, over our count", f"{quick / ours:.0f} times")


def random_file(path, ballots, candidates, approvals, weights=1):
    """Popularity is skewed, as in real elections. Most ballots are still distinct."""
    random = Random(ballots)
    with path.open("w") as file:
        for _ in range(ballots):
            names = {f"c{int(candidates * random.random() ** 2)}" for _ in range(approvals)}
            print(f"{random.randint(1, weights)}:", *names, file=file)
    return path


def tenfold(what, small, large):
    (t, m), (T, M) = best(lambda: whole_command(*small), lambda: whole_command(*large))
    report(
        f"{what}: time",
        f"{t:.2f} s to {T:.2f} s, {T / t:.1f} times",
        "at most 12 times",
        12 * t >= T,
    )
    report(
        f"{what}: memory",
        f"{m:.0f} MB to {M:.0f} MB, {M / m:.1f} times",
        "at most 12 times, and 1,000 MB",
        min(12 * m, 1_000) >= M,
    )


def main():
    compileall.compile_dir(ROOT / "reference", quiet=1)  # as installing the package does
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| Measure | Figure | Target |\n|---|---|---|")
    if corpus := os.environ.get("ENESTROM_CORPUS"):
        against_abcvoting(corpus)
    else:
        report("Łódź against abcvoting", "skipped: ENESTROM_CORPUS is not set")
    lists = example_path("equation-40")
    ((seconds, _),) = best(lambda: whole_command(lists, "--seats", 349))
    report("The ballots of (40), 349 seats", f"{seconds:.2f} s")
    tenfold(
        "The same, 1,000 to 10,000 seats", [lists, "--seats", 1_000], [lists, "--seats", 10_000]
    )
    with TemporaryDirectory() as folder:
        wide = random_file(Path(folder, "wide.txt"), 20_000, 1_000, 20, weights=1_000)
        tenfold(
            "20,000 weighted types, 1,000 candidates, 30 to 300 seats",
            [wide, "--seats", 30],
            [wide, "--seats", 300],
        )
        few, many = (random_file(Path(folder, f"{n}.txt"), n, 160, 6) for n in (100_000, 1_000_000))
        tenfold(
            "100,000 to 1,000,000 ballots, 160 candidates, 40 seats",
            [few, "--seats", 40],
            [many, "--seats", 40],
        )
    return bool(missed)


if __name__ == "__main__":
    sys.exit(main())
