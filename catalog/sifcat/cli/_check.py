"""sifcat check"""

from sifcat import catalog
from sifcat.cli import _options as options
from sifcat.cli._progress import progress
from sifcat_core import SifcatError


def check(name: options.Name) -> None:
    """Test an installed geometry for the properties that every weight function has."""
    from sifcat_core import checks

    outcomes = []
    with progress(f"checking {name}") as step:
        for outcome in checks.run_checks(catalog.find(name).kind):
            outcomes.append(outcome)
            step(f"checking {name}, {len(outcomes)} done")
    for claim, problem in outcomes:
        print(f"ok    {claim}" if problem is None else f"FAIL  {claim}\n      But {problem}")
    if failures := sum(problem is not None for _, problem in outcomes):
        raise SifcatError(f"{name} fails {failures} of {len(outcomes)} checks")
    print(f"{name} passes all {len(outcomes)} checks")
