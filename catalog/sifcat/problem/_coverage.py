"""What to tell a user whose file does not cover the crack."""

from sifcat.problem._errors import FieldError
from sifcat.problem._job import Job
from sifcat_core import NotCovered


def not_covered(job: Job, error: NotCovered) -> FieldError:
    """The error, laid on the file that falls short, with the option that would help."""
    profiles = job.files.profiles
    if not profiles:
        return FieldError(str(error), "stress")
    axis = f"x is in {job.units.labels['length']}, from {job.geometry.origin}."
    for field, profile in profiles.items():
        covered = profile.table.z_domain if error.axis == "z" else profile.table.domain
        if error.needed and (covered[0] > error.needed[0] or covered[1] < error.needed[1]):
            advice = profile.advice(*error.needed, error.axis)
            return FieldError(f"{error}\n{axis} {advice}".rstrip(), field)
    return FieldError(f"{error}\n{axis}", next(iter(profiles)) if len(profiles) == 1 else "stress")
