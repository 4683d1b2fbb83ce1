"""Samples of forms whose coefficients vary. Across a strip, each coefficient is averaged together with its splines."""

from collections.abc import Iterator, Sequence

import numpy as np

from skewdeck.arrays import Array
from skewdeck.geometry.varying import Sampler, Varying
from skewdeck.mechanics.forms import Form, derivatives_in
from skewdeck.readings.boxes import centres
from skewdeck.spline.basis import gauss
from skewdeck.spline.sampling import Sample, sample
from skewdeck.spline.space import Space


def weighted_samples(space: Space, plate: int, span: int, boxes: Array, forms: Sequence[Form]) -> Iterator[Sample]:
    """One for each derivative that the forms use. Its `across` is [form, box, function], with their coefficients."""
    keys = derivatives_in(forms)
    s, y = centres(space.structure, plate, span, boxes)
    at_centres, strips = Sampler(s, y), _Strips(space, boxes, s)
    for key, plain in zip(keys, sample(space, plate, span, boxes, keys), strict=True):
        factors = [form.get(key, 0.0) for form in forms]
        across = np.array([at_centres(factor)[..., None] * plain.across for factor in factors])
        varying = [index for index, factor in enumerate(factors) if isinstance(factor, Varying)]
        if varying and strips.rows.size:
            weights = np.array([strips.weights * strips.at(factors[index]) for index in varying])
            for index, (low, high) in enumerate(strips.ranges):
                (own,) = np.nonzero(strips.which == index)
                values = plain.grid.across.rule((low, high), max(key[2], 2))
                means = weights[:, own, : len(values.points)] @ values.values[key[2]]
                across[np.array(varying)[:, None], strips.rows[own], values.functions] = means
        yield plain._replace(across=across)


class _Strips:
    """The boxes that have a width, which share a few `ranges` of y. Their Gauss points are padded to one length."""

    def __init__(self, space: Space, boxes: Array, s: Array) -> None:
        (self.rows,) = np.nonzero(boxes[:, 3] > boxes[:, 2])
        ranges, self.which = np.unique(boxes[self.rows, 2:], axis=0, return_inverse=True)
        self.ranges = ranges.tolist()
        rules = [gauss(space.deflection().across.cut(ends)) for ends in self.ranges]
        y, weights = np.zeros((2, len(rules), max((len(points) for points, _ in rules), default=0)))
        for index, (points, shares) in enumerate(rules):
            y[index, : len(points)], weights[index, : len(points)] = points, shares / shares.sum()
        self.weights, self.at = weights[self.which], Sampler(s[self.rows, None], y[self.which])
