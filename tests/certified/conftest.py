import pytest

from enestrom_phragmen.certified import arithmetic, balls
from enestrom_phragmen.certified.real import Real


@pytest.fixture(params=["compiled", "plain"])
def backend(request, monkeypatch):
    """With NumPy and python-flint, and as in a browser, which has neither."""
    if request.param == "plain":
        monkeypatch.setattr(arithmetic, "find_spec", lambda _: None)
        monkeypatch.setattr(balls, "has_flint", lambda: False)
        for shared in Real.of(0), Real.of(1):
            monkeypatch.setattr(shared, "results", {})
    return request.param
