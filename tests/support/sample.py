"""Running a slow test on a few of its cases, and on all of them with `pytest --full`."""

import pytest


def sample(everything, quick):
    """Values for `parametrize`, with those that are not among the `quick` ones marked `full`."""
    unknown = [value for value in quick if value not in everything]
    assert not unknown, unknown
    return [pytest.param(value, marks=() if value in quick else pytest.mark.full) for value in everything]
