"""What a sketch shows, judged on the drawn figure."""

from itertools import combinations

import matplotlib.image
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.transforms import Bbox
from numpy.lib.stride_tricks import sliding_window_view

from sifcat import catalog, plots
from sifcat_core.sketch import Face

AWKWARD = {
    "thin ring": ("ring", {"inner_radius": 95, "outer_radius": 100}, 2),
    "thin pipe": ("pipe", {"inner_radius": 95, "outer_radius": 100}, 2),
    "small hole": ("hole", {"radius": 1}, 20),
    "small notch": ("notch", {"radius": 2, "width": 40}, 2),
    "short crack": ("eccentric_crack", {"half_width": 50, "offset": 30}, 0.5),
}
each_awkward = pytest.mark.parametrize("name, dimensions, a", AWKWARD.values(), ids=AWKWARD)


def labels(figure):
    """Each text, and the pixels that it covers."""
    renderer = FigureCanvasAgg(figure).get_renderer()
    return [(text.get_text(), text.get_window_extent(renderer)) for text in figure.axes[0].texts]


def words(figure):
    return {text.get_text() for text in figure.axes[0].texts}


def test_values_are_shown_with_their_unit():
    shown = words(plots.sketch(catalog.get("edge_crack", width=20), 2.5, units="in-ksi"))
    assert {"width = 20 in", "a = 2.5 in", "half_height = ∞"} <= shown


def test_a_value_that_was_not_given_is_not_shown():
    assert {"width = 20", "a"} <= words(plots.sketch(catalog.get("edge_crack", width=20)))
    assert {"width", "a"} <= words(plots.sketch(catalog.get("edge_crack")))


@pytest.mark.parametrize("half_width, corners", [(30, 0), (500, 4), (np.inf, 4)])
def test_a_length_that_is_drawn_shorter_has_a_break(half_width, corners):
    figure = plots.sketch(catalog.get("surface_crack", thickness=20, half_width=half_width), 4, 10)
    (line,) = (line for line in figure.axes[0].lines if line.get_ydata().min() > 20.1)
    assert len(np.unique(line.get_xdata())) == 2 + corners


def test_a_round_bar_is_told_from_a_strip_by_its_axis():
    strip, bar = (plots.thumbnail(catalog.get(name)) for name in ("double_edge_crack", "round_bar"))
    assert len(bar.axes[0].lines) == len(strip.axes[0].lines) + 1


@each_awkward
def test_the_x_arrow_is_drawn(name, dimensions, a, tmp_path):
    plots.save(plots.sketch(catalog.get(name, **dimensions), a), tmp_path / "sketch.png")
    red, _, blue, _ = np.moveaxis(matplotlib.image.imread(tmp_path / "sketch.png"), -1, 0)
    level_runs = sliding_window_view(blue - red > 0.25, 50, axis=1)
    assert level_runs.all(axis=-1).any()


def test_a_small_holes_label_leaves_it_free():
    figure = plots.sketch(catalog.get("hole", radius=1), 20, units="mm-MPa")
    hole = figure.axes[0].transData.transform([(-2, -1), (0, 1)])
    covered = dict(labels(figure))["radius = 1 mm"]
    assert not covered.overlaps(Bbox(hole))


@pytest.mark.parametrize(
    "name, dimensions, a",
    [*AWKWARD.values(), *((name, {}, None) for name in catalog.names())],
    ids=[*AWKWARD, *catalog.names()],
)
def test_labels_are_whole_and_apart(name, dimensions, a):
    geometry = catalog.get(name, **dimensions)
    figure = plots.sketch(geometry, a or geometry.a, units="mm-MPa")
    boxes = labels(figure)
    for text, box in boxes:
        assert figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max), text
    level = [
        box
        for box, text in zip(boxes, figure.axes[0].texts, strict=True)
        if text.get_rotation() % 90 == 0
    ]
    for (first, one), (second, other) in combinations(level, 2):
        assert not one.padded(-1).overlaps(other.padded(-1)), (first, second)


def test_a_face_bends_with_its_wall():
    face = Face(a=2, c=5 * np.pi, axis=-10)
    assert face.point(0) == pytest.approx((10, -10))
    assert face.point(90) == pytest.approx((0, 2))
