"""Each check of an elliptical crack fails for a weight function with the fault that it is for."""

import attrs
import numpy as np
import pytest

from fronts.stand_ins import StandInEmbedded, StretchedCircle
from sifcat import Polynomial, Table, Table2D
from sifcat_core.checks import run_checks


def failures(member="K", factor=lambda stress, cracks, angle: 1):
    class Faulty(StretchedCircle):
        pass

    def faulty(self, *given):
        return getattr(StretchedCircle(self.face, self.thickness), member)(*given) * factor(*given)

    @attrs.frozen(kw_only=True)
    class Flaw(StandInEmbedded):
        def weight_function(self):
            return Faulty(self.face, self.thickness)

    setattr(Faulty, member, faulty)
    return " ".join(what for what, problem in run_checks(Flaw) if problem)


def test_a_sound_one_passes():
    assert failures() == ""


FAULTS = {
    "reference K": ("K", lambda stress, cracks, angle: 1.1),
    "its powers": ("K", lambda s, *_: 1 + isinstance(s, Polynomial) * np.abs(s(0.4)) / 5),
    "A callable, a Table": ("K", lambda stress, *_: 1 + 0.1 * isinstance(stress, Table)),
    "Segments of one stress": ("influence", lambda x, cracks, angle: 1.1),
    "times the weight": ("weight", lambda x, cracks, angle: 1 + 0.1 * (angle == 90)),
    "no unit is built in": ("K", lambda stress, cracks, angle: 1 + 1e-4 * cracks.c),
    "a Table2D": ("K", lambda stress, *_: 1 + 0.1 * isinstance(stress, Table2D)),
    "mirror image": ("K", lambda stress, cracks, angle: 1 + 0.01 * np.cos(np.radians(angle))),
}


@pytest.mark.parametrize("check", FAULTS)
def test_a_fault_is_seen(check):
    assert check in failures(*FAULTS[check])
