"""`python -m validation fit`: the constants, the same without each hull, and the errors that those leave."""

import json
from pathlib import Path

from tradeoff.boat import trial_corrections
from validation import constants, scores, spreads
from validation.petrol import DATA, HULLS

STORED = Path(trial_corrections.__file__).with_suffix(".json")


def _write(path: Path, content: dict[str, object]) -> None:
    lines = (f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in content.items())
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


def refit() -> None:
    fitted = constants.fit()
    about = constants.Linear.about(fitted)
    names = [*HULLS, *(boat[0] for boat in DATA["fuel_only"]["boats"])]
    _write(scores.LEFT_OUT, {name: constants.fit(name, about.best(name), rounds=1) for name in names})
    # Calibration takes these as its priors, so they come before the scores.
    trial_corrections.SPREADS.update(spreads.plate_spreads())
    trial_corrections.SPREADS.update(spreads.trial_spreads())
    scores.scores.cache_clear()
    _write(
        STORED,
        {
            "constants": fitted,
            **{f"spreads: {k}": v for k, v in trial_corrections.SPREADS.items()},
            "errors": scores.quoted(),
        },
    )
