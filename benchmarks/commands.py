"""The real commands: how long they take, and how they scale in designs, memory and workers."""

import tempfile
from pathlib import Path

from benchmarks.measure import PROBLEMS, SCENARIOS, Targets, command, one_core, seconds

ADVISE = ("advise", "--engine", "F150", "--length", "21 ft", "--propeller", "14.25 x 17", "--top-rpm", "5400")
ADVISE += ("--top-speed", "39 mph", "--compare", "14 x 19", "--compare", "15 x 15")
GRID = """
scenario = "{scenario}"
objectives = ["top_speed", "fuel_power", "cavitation_margin"]
search.method = "exhaustive"
[variables]
"hull.deadrise" = {{ min = "8 deg", max = "17 deg", step = "1 deg" }}
"hull.lcg" = {{ min = "33 %", max = "42 %", step = "1 %" }}
"propeller.diameter" = {{ min = "19.5 in", max = "24 in", step = "0.5 in" }}
"propeller.area_ratio" = {{ min = 0.5, max = 0.95, step = 0.05 }}
"drive.gear_ratio" = {{ min = 1.5, max = 2.4, step = 0.1 }}
"propeller.pitch" = {{ values = {pitches} }}
"""


def main(folder: Path) -> None:
    targets, out = Targets(), ("--out", folder / "out")
    with one_core():
        for what, arguments, most in (
            ("tradeoff --help", ("--help",), 0.3),
            ("tradeoff predict", ("predict", SCENARIOS / "workboat.toml"), 1.5),
            ("tradeoff advise", (*ADVISE, *out), 1.5),
            ("tradeoff guards on the gillnetter", ("guards", SCENARIOS / "gillnetter.toml", *out), 10),
        ):
            targets.check(what, seconds(lambda line=arguments: command(*line)), "s", most=most)

        times, memory = [], []
        for pitches in ([30], range(21, 40, 2)):
            text = GRID.format(scenario=(SCENARIOS / "workboat.toml").as_posix(), pitches=[f"{p} in" for p in pitches])
            (folder / "grid.toml").write_text(text)
            times.append(seconds(lambda: memory.append(command("run", folder / "grid.toml", *out)), 1))
        targets.check(
            f"a million designs ({times[1]:.0f} s) over 100,000", times[1] / times[0], "times as long", most=12
        )
        targets.check("peak memory for a million designs", memory[1], "MB", most=500)

    (folder / "fleet.csv").write_text("hull.weight (lb)\n" + "\n".join(str(10_500 + 50 * n) for n in range(60)))
    sweep = ("sweep", PROBLEMS / "workboat.toml", folder / "fleet.csv")
    one, two = (seconds(lambda n=n: command(*sweep, "--workers", n, "--out", folder / str(n)), 1) for n in (1, 2))
    targets.check(f"a sweep of 60 studies ({one:.0f} s) on two workers", one / two, "times as fast", least=1.7)
    targets.finish()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
