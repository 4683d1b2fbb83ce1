"""Seeded random decks as they are built: curved, haunched, with cantilevers, columns, guides and diaphragms."""

import random
from dataclasses import replace

from skewdeck import (
    Beam,
    Bearing,
    Column,
    Combination,
    Cut,
    DeckError,
    Diaphragm,
    Haunch,
    Load,
    Point,
    SectionPoint,
    Support,
    Traffic,
)
from skewdeck.checks import check
from skewdeck.geometry.plan import Plan
from skewdeck.units import SYSTEMS
from tests.decks import UDL, in_units, slab


def random_real_deck(seed, plate=None, units=None):
    rng = random.Random(seed)
    while True:
        model = _draw(rng, plate or ("thin", "thick")[seed % 2])
        try:
            check(model)
        except DeckError:
            continue
        return in_units(model, units or rng.choice(list(SYSTEMS)))


def random_real_road_deck(seed):
    """The same under its own weight and one load model."""
    model, rng = random_real_deck(seed, units="kN-m"), random.Random(-seed)
    name = rng.choice(["LM1", "LM1", "LM2", "HL-93", "HB"])
    kerbs = {"from_y": rng.uniform(0.3, 0.7), "to_y": model.deck.width - rng.uniform(0.3, 0.7)}
    combinations = (
        Combination(name="ULS", case="weight", factor=1.35, relieving_factor=1.0),
        Combination(name="ULS", case="road", factor=1.5),
    )
    return replace(
        model,
        loads=(Load(case="weight", type="self weight"),),
        traffic=(Traffic(name="road", model=name, surfacing=0.1, hb_units=30 if name == "HB" else None, **kerbs),),
        combinations=combinations,
        points=model.points[1:3],
        cuts=model.cuts[:1],
    )


def _draw(rng, plate):
    kind = rng.choice(["lines", "lines", "bearings", "bearings", "girders", "frame"])
    length, width = rng.uniform(10, 22), rng.uniform(5, 12)
    spans = [length * rng.uniform(0.7, 1.0) for _ in range(rng.choice([1, 1, 2] if kind == "frame" else [1, 2, 2, 3]))]
    thickness = 0.25 if kind == "girders" else length / rng.uniform(18, 25)
    plan = {
        "skew": rng.choice([0.0, rng.uniform(-45, 45), rng.uniform(-45, 45)]),
        "radius": rng.choice([None, rng.choice([-1, 1]) * width * rng.uniform(2, 15)]),
        "baseline": rng.choice([None, rng.uniform(0, width)]),
    }
    model = slab(*spans, width=width, thickness=thickness, plate=plate, unit_weight=25.0, expansion=1e-5, **plan)
    supports = [_support(rng, model, kind, line) for line in range(1, len(spans) + 2)]
    if rng.random() < 0.6:
        supports = [replace(row, skew=model.deck.skew + rng.uniform(-20, 20)) for row in supports]
    model = replace(model, supports=tuple(supports), haunches=tuple(_haunches(rng, model, kind)))
    if kind == "girders":
        model = _with_girders(rng, model)
    elif rng.random() < 0.6:
        model = replace(model, cross_section=_cross_section(rng, width, thickness))
    model = _with_bearings(rng, model)
    return replace(model, loads=tuple(_loads(rng, model)), points=tuple(_points(rng, model)), cuts=_cuts(rng, model))


def _support(rng, model, kind, line):
    thickness, is_end = model.deck.thickness, line in (1, len(model.spans) + 1)
    if kind == "frame":
        springs = {"footing_vertical": 3e5, "footing_sliding": 1e5, "footing_rocking": 4e5, "soil_stiffness": 1e4}
        springs = {name: value * rng.uniform(0.3, 3) for name, value in springs.items() if rng.random() < 0.6}
        sizes = {"wall_height": rng.uniform(4, 7), "wall_thickness": thickness}
        return Support(line=line, type="wall", wall_base=rng.choice(["fixed", "fixed", "pinned"]), **sizes, **springs)
    if kind == "lines" or (kind == "girders" and line == 2 and rng.random() < 0.3):
        held = rng.choice([{}, {"in_plane": "held", "bearing_level": thickness / 2}, {"in_plane": "tangential"}])
        types = [{}] * 4 + [{"type": "fixed"}, {"type": "elastic", "stiffness": 2e5, "rotational_stiffness": 1e5}]
        overhang = rng.choice([None, thickness]) if is_end else None
        return Support(line=line, overhang=overhang, **held, **rng.choice(types))
    return Support(line=line, type="bearings", overhang=0.6 if is_end else None, bearing_level=thickness / 2)


def _cross_section(rng, width, thickness):
    wing, tip = width * rng.uniform(0.12, 0.22), thickness * rng.uniform(0.3, 0.6)
    near = [(0.0, tip), (wing, rng.uniform(tip, thickness)), (wing + rng.choice([0.0, 0.5]), thickness)]
    return tuple(SectionPoint(y=y, thickness=t) for y, t in (*near, (width - wing, thickness), (width, tip)))


def _haunches(rng, model, kind):
    deck, count = model.deck, len(model.spans)
    for line in range(1, count + 2) if kind == "frame" else range(2, count + 1):
        if rng.random() < 0.6:
            before, after = (rng.uniform(1.5, 3.5) if is_there else None for is_there in (line > 1, line <= count))
            across = rng.choice([{}, {}, {"from_y": 0.27 * deck.width, "to_y": 0.74 * deck.width}])
            shape = rng.choice(["linear", "parabolic", "constant"])
            depth = deck.thickness * rng.uniform(0.2, 0.8)
            yield Haunch(line=line, extra_depth=depth, length_before=before, length_after=after, shape=shape, **across)


def _with_girders(rng, model):
    count, length = rng.randint(2, 4), model.spans[0].length
    places = [model.deck.width * (index + 0.5) / count for index in range(count)]
    beams = tuple(Beam(name=f"G{index}", y=y, width=0.45, depth=length / 18) for index, y in enumerate(places))
    ends = {"from_y": places[0], "to_y": places[-1]}
    diaphragms = [Diaphragm(name=f"D{row.line}", line=row.line, width=0.4, depth=0.6, **ends) for row in model.supports]
    section = {"EI": 5e5, "GJ": 1e5, "EA": 8e6, "offset": 0.5}
    diaphragms.append(Diaphragm(name="inner", span=1, at=rng.uniform(0.3, 0.7), **section, **rng.choice([{}, ends])))
    return replace(model, beams=beams, diaphragms=tuple(diaphragms[rng.choice([0, 1, -1]) :]))


def _with_bearings(rng, model):
    places = [beam.y for beam in model.beams] or [0.33 * model.deck.width, 0.67 * model.deck.width]
    bearings, columns = [], []
    for line in (row.line for row in model.supports if row.type == "bearings"):
        on_columns = 1 < line <= len(model.spans) and rng.random() < 0.6
        for index, y in enumerate(places):
            name = f"B{line}.{index}"
            if on_columns:
                base = rng.choice(["fixed", "pinned"])
                columns.append(Column(name=name, line=line, y=y, height=rng.uniform(4, 9), diameter=0.8, base=base))
            else:
                x, y_way = (rng.choice([None, None, 5e3, 1e6, "rigid"]) for _ in "xy")
                springs = {"stiffness": rng.choice([None, 2e6]), "stiffness_x": x, "stiffness_y": y_way}
                bearings.append(Bearing(name=name, line=line, y=y, size=0.5, **springs))
    return replace(model, bearings=tuple(bearings), columns=tuple(columns))


def _anywhere(rng, model):
    plan, y = Plan.of(model), rng.uniform(0, model.deck.width)
    return plan.x(rng.uniform(0, plan.length), y), y


def _loads(rng, model):
    yield rng.choice([UDL, Load(case="weight", type="self weight")])
    (x1, y1), (x2, y2), size = _anywhere(rng, model), _anywhere(rng, model), rng.uniform(0.7, 3)
    patch = {"x1": x1 - size, "y1": y1 - size / 2, "x2": x1, "y2": y1 + size / 2}
    vertical = [
        Load(case="wheel", type="patch", value=100.0, **patch),
        Load(case="kerb", type="line", value=10.0, y1=y2),
        Load(case="knife", type="line", value=10.0, x1=x1, y1=y1, x2=x2, y2=y2),
        Load(case="point", type="point", value=100.0, x1=x2, y1=y2),
        Load(case="sun", type="gradient", value=10.0),
        Load(case="summer", type="temperature", value=20.0),
        Load(case="sinking", type="settlement", value=0.01, line=1),
        *(Load(case="earth", type="earth", value=8.0, line=1) for row in model.supports[:1] if row.type == "wall"),
    ]
    horizontal = [
        Load(case="braking", type="patch", value=8.0, y1=1.0, y2=4.0, direction="x"),
        Load(case="skid", type="patch", value=30.0, direction=rng.choice("xy"), **patch),
        Load(case="wind", type="line", value=6.0, y1=rng.choice([0.0, y2]), direction="y"),
        Load(case="impact", type="point", value=100.0, x1=x2, y1=y2, direction=rng.choice("xy")),
    ]
    yield from (rng.choice(vertical), rng.choice(horizontal + vertical[:1]))


def _points(rng, model):
    """Two anywhere, and one each on a side edge, a support line, a kink or a beam, a diaphragm and a wall."""
    plan, width = Plan.of(model), model.deck.width
    across = [rng.uniform(0, width), rng.uniform(0, width), rng.choice([0.0, width])]
    across.append(rng.choice([row.y for row in (*model.beams, *model.cross_section[1:-1])] or [width / 2]))
    for name, y in zip(("A", "B", "edge", "joint"), across, strict=True):
        yield Point(name=name, x=plan.x(rng.uniform(0, plan.length), y), y=y)
    y = rng.uniform(0, width)
    yield Point(name="line", x=plan.x(rng.choice(plan.lines), y), y=y, averaging_width=rng.choice([None, 1.0]))
    for row in model.diaphragms[-1:]:
        y = rng.uniform(row.from_y or 0.0, row.to_y or width)
        yield Point(name="diaphragm", x=plan.x(plan.s_at(1, row.at), y), y=y)
    for row in (row for row in model.supports[:1] if row.type == "wall"):
        yield Point(name="wall", wall=1, y=rng.uniform(0, width), depth=rng.uniform(0, row.wall_height))


def _cuts(rng, model):
    span, width = rng.randint(1, len(model.spans)), model.deck.width
    whole = Cut(name="whole", span=span, at=rng.choice([rng.random()] * 3 + [0.0, 1.0, 0.99]))
    return whole, Cut(
        name="part", span=span, at=rng.random(), from_y=rng.choice([None, 0.2 * width]), to_y=0.55 * width
    )
