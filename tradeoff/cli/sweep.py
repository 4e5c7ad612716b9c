"""`tradeoff sweep`: one problem over a fleet."""

from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

import tradeoff
from tradeoff.cli.options import AsJson, ListAssumptions, OutFolder, Scheduler, Settings, changes
from tradeoff.cli.output import Saved, open_terminal, out_folder, print_json, progress_bar
from tradeoff.findings.finding import texts


def sweep(
    problem: Annotated[Path, typer.Argument(metavar="PROBLEM", help="The problem's TOML file.")],
    boats: Annotated[
        Path,
        typer.Argument(
            metavar="BOATS.csv",
            help="A row for each boat. Columns: name, scenario, and fields such as hull.weight (kg).",
        ),
    ],
    out: OutFolder = None,
    workers: Annotated[int | None, typer.Option(min=1, max=256, help="Processes to use. [default: every core]")] = None,
    scheduler: Scheduler = None,
    settings: Settings = None,
    as_json: AsJson = False,
    assumptions: ListAssumptions = False,
) -> None:
    """Run one problem over a CSV of boats or conditions.

    Run it again to resume: finished studies are kept. A bad row fails alone, and the exit status is then 2.
    """
    from tradeoff.decisions.sweep import sweep as run_sweep
    from tradeoff.report.sweep import fleet_assumptions, save_summary, summary, sweep_table
    from tradeoff.study.workers import cores, open_workers

    loaded, folder = tradeoff.load_problem(problem, changes(settings)), out_folder(out, problem, "-sweep")
    with open_workers(workers or cores(), scheduler) as pool, progress_bar("Studies") as progress:
        outcomes, findings = run_sweep(loaded, boats, folder, pool, progress)
    counts = Counter(outcome.status for outcome in outcomes)
    with Saved(lambda: save_summary(loaded, outcomes, findings, folder)) as saved:
        if as_json:
            print_json(summary(loaded, outcomes, findings))
        else:
            terminal = open_terminal(loaded.name)
            said = (f"{o.name}: {text}" for o in outcomes if o.study and (text := o.study["answer"] or o.message))
            terminal.bullets("The answer for each boat", said)
            terminal.table(sweep_table(loaded, outcomes))
            cautions = Counter(warning for each in outcomes if each.study for warning in each.study["warnings"])
            of_every_boat = [text for text, count in cautions.items() if count == len(outcomes)]
            terminal.warnings(texts(findings) + of_every_boat)
            tally = ", ".join(f"{count} {status}" for status, count in counts.items())
            terminal.line(f"\n{tally}; {sum(outcome.reused for outcome in outcomes)} kept from before.")
            terminal.verbatim(f"{saved}\nEach boat's warnings and assumptions are in summary.json.")
            terminal.assumptions(fleet_assumptions(outcomes), assumptions)
        for outcome in outcomes:
            if outcome.status == "failed":
                typer.echo(f"Error: {outcome.name}: {outcome.message}", err=True)
    if counts["failed"] or not counts["done"]:
        raise typer.Exit(2 if counts["failed"] else 3)
