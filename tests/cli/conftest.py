import json

import pytest


@pytest.fixture
def answer(sifcat_says):
    """The JSON of a command that must succeed."""

    def parsed(line, *more):
        status, out, err = sifcat_says(line, *more, "--format", "json")
        assert status == 0, err
        return json.loads(out)

    return parsed
