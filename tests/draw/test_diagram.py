from itertools import combinations

import pytest
from systems import alternating, lattice, random_model

from relcore import Exponential, Model, Transition

NAMED = Model(
    [
        Transition("both pumps fine", "$5 seal <b>", Exponential(0.001)),
        Transition("$5 seal <b>", "both pumps fine", Exponential(2)),
    ],
    "both pumps fine",
    {"$5 seal <b>"},
)


@pytest.mark.parametrize("model", [NAMED, lattice((9,), 0.5), random_model(1), random_model(2)])
def test_no_label_overlaps_another_or_leaves_the_figure(model):
    figure = model.diagram()
    texts = figure.axes[0].texts
    assert sum(text.get_label() == "state" for text in texts) == len(model.states)
    boxes = [text.get_window_extent() for text in texts]
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    assert all(figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max) for box in boxes)


def test_a_notebook_shows_a_diagram_and_tables():
    model = alternating(Exponential(1), Exponential(3))
    assert "<svg" in model._repr_svg_()
    assert "<td>availability</td><td>0.75</td>" in model.solve()._repr_html_()
    assert r"\frac{3}{4}" in model.derive()._repr_latex_()
    assert lattice((9, 9), 1)._repr_svg_() is None
