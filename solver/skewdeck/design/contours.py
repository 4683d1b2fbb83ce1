"""The nets of the search as one grid, for contours whose peaks are those of the summary."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from skewdeck.answers import Field, Grid
from skewdeck.arrays import Array
from skewdeck.design.climber import Hill
from skewdeck.design.peak import Peak
from skewdeck.geometry.plan import Plan


def design_grid(plan: Plan, nets: Sequence[tuple[Peak, Sequence[tuple[Hill, Array]]]]) -> Grid:
    """From each region's peak and nets. A strip is moved in from an edge, so the edge has the last strip's value."""
    on_sides = [each for each in nets if not each[0].width]
    nets = [each for each in nets if each[0].width]
    hills = [hill for _, parts in nets for hill, _ in parts]
    rows = {hill.area.band.y: hill.area.y for hill in sorted(hills, key=lambda hill: len(hill.area.y))}
    y = np.unique(np.concatenate([*rows.values(), [0.0, plan.width], [peak.y for peak, _ in on_sides]]))
    lines: dict[float, Array] = defaultdict(lambda: np.zeros((2, len(y))))
    for peak, parts in nets:
        for hill, net in parts:
            own = (hill.area.band.y[0] <= y) & (y <= hill.area.band.y[1])
            for s, row in zip(hill.area.s.tolist(), net, strict=True):
                sizes, errors = (np.interp(y[own], hill.area.y, part) for part in row.T)
                # The net is rougher than the peak, which no place exceeds.
                lines[s][:, own] = np.minimum(sizes, peak.size), errors
    stations = sorted(lines)
    sizes, errors = np.array([lines[s] for s in stations]).swapaxes(0, 1)
    s, y = np.meshgrid(stations, y, indexing="ij")
    for peak in sorted((peak for peak, _ in nets), key=lambda peak: peak.size):
        at = plan.s(peak.x, peak.y) if peak.depth is None else peak.depth
        i, j = np.abs(np.subtract(stations, at)).argmin(), 1 + np.abs(y[0, 1:-1] - peak.y).argmin()
        sizes[i, j], errors[i, j], y[i, j] = peak.size, peak.error, peak.y
        if 0 < i < len(stations) - 1:
            s[i, j] = at
    for peak, parts in on_sides:
        _draw_side(plan, peak, parts, (s, y), sizes)
    first = nets[0][0]
    plain = np.zeros(sizes.shape, dtype=bool)
    field = Field(first.sense * sizes + 0.0, errors, plain, errors <= max(peak.error for peak, _ in (*nets, *on_sides)))
    return Grid(plan.x(s, y) if first.depth is None else s, y, {first.quantity: field})


def _draw_side(
    plan: Plan, peak: Peak, parts: Sequence[tuple[Hill, Array]], nodes: tuple[Array, Array], sizes: Array
) -> None:
    """A fixed side or a step has values of its own, which take the place of the last strip's."""
    s, y = nodes
    column = np.abs(y[0] - peak.y).argmin()
    along, side = s[:, column], sizes[:, column]
    for hill, net in parts:
        within = (along >= hill.area.s[0]) & (along <= hill.area.s[-1])
        side[within] = np.minimum(np.interp(along[within], hill.area.s, net[:, 0, 0]), peak.size)
    at = plan.s(peak.x, peak.y)
    nearest = 1 + np.abs(along[1:-1] - at).argmin()
    along[nearest], side[nearest] = at, peak.size
