"""What to tell a user whose file does not cover the crack."""

from sifcat.problem._errors import FieldError, in_flags
from sifcat.problem._job import Job
from sifcat_core import NotCovered


def not_covered(job: Job, error: NotCovered) -> FieldError:
    """The error, laid on the file that falls short, with the option that would help."""
    message, profiles = in_flags(str(error), job.given), job.files.profiles
    if not profiles:
        return FieldError(message, "stress")
    length, is_in_z = job.units.labels["length"], error.axis == "z"
    message += (
        f"\nz is in {length}." if is_in_z else f"\nx is in {length}, from {job.geometry.origin}."
    )
    for field, profile in profiles.items():
        first, last = profile.table.z_domain if is_in_z else profile.table.domain
        if error.needed and (first > error.needed[0] or last < error.needed[1]):
            advice = profile.advice(*error.needed, error.axis)
            return FieldError(f"{message} {advice}".rstrip(), field)
    return FieldError(message, next(iter(profiles)) if len(profiles) == 1 else "stress")
