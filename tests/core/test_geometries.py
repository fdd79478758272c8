"""What every geometry offers besides K."""

import pickle

import attrs
import joblib
import numpy as np
import pytest

from sifcat import Polynomial, catalog, describe

each_geometry = pytest.mark.parametrize("geometry", [*map(catalog.get, catalog.names())], ids=str)


@each_geometry
def test_is_frozen_and_survives_pickling_after_use(geometry):
    tip = next(iter(geometry.tips), None)
    K = geometry.K(1, tip=tip)
    copy = pickle.loads(pickle.dumps(geometry))
    assert (copy, hash(copy), copy.K(1, tip=tip)) == (geometry, hash(geometry), K)
    with pytest.raises(attrs.exceptions.FrozenInstanceError):
        geometry.a = 0.1


@each_geometry
def test_its_data_records_an_error_within_the_stated_accuracy(geometry):
    error = describe.measured_error(type(geometry))
    assert error is None if geometry.model is None else 0 < error < geometry.accuracy


@each_geometry
def test_its_sketch_measures_every_length(geometry):
    sketch = geometry.sketch(*(getattr(geometry, name) for name in geometry.size_names))
    labels = {measure.label.partition(" (")[0] for measure in sketch.measures}
    lengths = {d.name for d in geometry.declared_dimensions().values() if d.is_length}
    assert labels >= {*geometry.size_names, *lengths}


@each_geometry
def test_one_idea_of_sizes_and_tips_serves_it(geometry):
    sizes = {name: getattr(geometry, name) * np.array([0.9, 1]) for name in geometry.size_names}
    ends = geometry.checked_cracks(**sizes).ends
    assert geometry.sizes_of(ends) == {name: pytest.approx(row) for name, row in sizes.items()}
    room = np.min(list(geometry.margins(ends).values()), axis=0)
    assert (geometry.ligaments(ends) >= room).all() and (room > 0).all()

    stress = Polynomial([1, 0.5])
    found = geometry.K_of_tips(stress, ends)
    by_name = {tip.name: K for tip, K in zip(geometry.front_tips, found, strict=True)}
    for tip in geometry.tips or (None,):
        assert by_name[tip] == pytest.approx(geometry.K(stress, **sizes, tip=tip))
    assert (geometry.peak_at(stress, ends).K >= found.max(axis=0) * (1 - 1e-9)).all()


def test_a_sweep_spreads_over_processes():
    ring = catalog.get("ring")
    stress, a = ring.load("pressure", pressure=100), np.linspace(0.01, 0.45, 1000)
    parts = joblib.Parallel(2)(joblib.delayed(ring.K)(stress, part) for part in np.split(a, 4))
    assert np.concatenate(parts) == pytest.approx(ring.K(stress, a), rel=1e-12)
