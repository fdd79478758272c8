import pytest

from sifcat_core.analysis._fatigue.course import Course


@pytest.fixture
def calls(monkeypatch):
    """An entry for each time that growth asks for K."""
    made, sample = [], Course.sample
    monkeypatch.setattr(Course, "sample", lambda *given: made.append(1) or sample(*given))
    return made
