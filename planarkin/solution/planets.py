"""A planet by its instant centre, which is its contact with the fixed wheel."""

from planarkin.language import sentences as say
from planarkin.model.formulas import (
    Formula,
    Value,
    evaluate,
    product,
    quotient,
    signed,
    size_of,
    total,
)
from planarkin.model.pairs import Pair, Rim, Size
from planarkin.model.plane import unit
from planarkin.solution.balances import link_title, point_title
from planarkin.solution.document import Worked, text, title
from planarkin.solution.poles import Poles
from planarkin.solution.scene import Rate, Scene


def _meshes(scene: Scene, solved: set[int]) -> dict[str, Pair]:
    """Return the gear pairs whose axes a link carries round a fixed point."""
    return {
        name: pair
        for name, pair in scene.graph.pairs.items()
        if pair.relation
        and any(rim.toothed for rim in pair.rims)
        and not pair.relation.span
        and solved.issuperset([*pair.bodies, pair.rims[0].turner])
        and sum(rim.center in scene.fixed for rim in pair.rims) == 1
    }


def planet_step(poles: Poles, solved: set[int], done: set[str]) -> bool:
    """Write the next step of any planet that rolls on a fixed wheel, and add its mesh to `done`."""
    scene = poles.scene
    meshes = _meshes(scene, solved)
    for name, pair in meshes.items():
        if 0 not in pair.bodies:
            continue
        planet = _Planet(poles, name)
        if planet.rim.center in scene.fixed:
            continue
        others = [n for n, p in meshes.items() if planet.rim.body in p.bodies and 0 not in p.bodies]
        others = [n for n in others if n not in done and planet.is_central(n)]
        if used := planet.step(others, name in done):
            done.update(used)
            return True
    return False


class _Planet:
    def __init__(self, poles: Poles, fixed: str) -> None:
        self.poles, self.pad, self.scene, self.fixed = poles, poles.pad, poles.scene, fixed
        self.rim = next(rim for rim in self.scene.graph.pairs[fixed].rims if rim.body)
        self.link = self.scene.graph.bodies[self.rim.body].name
        self.rate, self.axis = Rate("turn", self.link), self.rim.center

    def _rims(self, mesh: str) -> tuple[Rim, Rim]:
        """Return the planet's rim in a mesh, and its mate's."""
        first, second = self.scene.graph.pairs[mesh].rims
        return (first, second) if first.body == self.rim.body else (second, first)

    def _arm(self, rim: Rim) -> complex:
        spin = self.scene.results.state.frames[rim.turner].spin
        return complex(spin.turned(rim.arm)[0]) * self.scene.measures.scale

    def _mate(self, mesh: str) -> Rate:
        return Rate("turn", self.scene.graph.bodies[self._rims(mesh)[1].body].name)

    def is_central(self, mesh: str) -> bool:
        """Tell whether a mesh is with a wheel on the fixed one's axis, and not at the centre."""
        own, mate = self._rims(mesh)
        apart = abs(self._arm(own) - self._arm(self.rim)) > 1e-6 * self.scene.size
        return apart and (own.center, mate.center) == (self.axis, self._rims(self.fixed)[1].center)

    def step(self, others: list[str], rolled: bool) -> list[str]:
        """Write what the known rates allow, and return the meshes that this uses up."""
        pad = self.pad
        turning, moving = self.rate in pad.rates, self.axis in pad.points
        if not turning and moving:
            lever = self._locate()
            self._begin(self.rate, say.PLANET_BY_AXIS)
            pad.work_rate(
                self.rate, signed(pad.sense(self.rate), quotient(pad.size(self.axis), lever))
            )
            return [self.fixed]
        if turning and not moving and not rolled:
            self._locate()
            pad.begin(point_title(pad, self.axis))
            self.poles.velocity(self.link, self.axis)
            return [self.fixed]
        for mesh in others:
            if (self._mate(mesh) in pad.rates) != turning:
                self._through(mesh)
                return [mesh]
        return []

    def _begin(self, rate: Rate, sentence: str, **blanks: str) -> None:
        scene = self.scene
        self.pad.begin(link_title(self.pad, rate.name))
        centre = self.poles.found[self.link][0]
        self.pad.write(
            text(sentence, link=scene.called(self.link), centre=centre, base=self.axis, **blanks)
        )

    def _radius(self, mesh: str, rim: Rim) -> Value:
        """Write a pitch radius: the teeth share the distance between the axes."""
        scene, pair = self.scene, self.scene.graph.pairs[mesh]
        assert pair.relation is not None
        radius = scene.sized(Size("r", rim.radius, rim.body))
        assert radius.symbol is not None
        teeth = {size.body: scene.sized(size) for size in pair.relation.sizes["teeth"]}
        if not self.pad.has(radius.symbol) and teeth[rim.body].symbol != radius.symbol:
            less, more = sorted(teeth.values(), key=evaluate)
            whole = total(more, signed(-1 if any(one.hollow for one in pair.rims) else 1, less))
            apart = scene.length(*(one.center for one in pair.rims))
            self.pad.note(Worked(radius, quotient(product(apart, teeth[rim.body]), whole)))
        return radius

    def _locate(self) -> Value:
        """Write where the centre is, unless that is done. Return its distance from the axis."""
        pad, scene, poles = self.pad, self.scene, self.poles
        if self.link not in poles.found:
            pad.begin(title(say.CENTRE_STEP[1], link=scene.called(self.link)))
            centre = poles.name(self.link, scene.at[self.axis] + self._arm(self.rim), self.axis)
            line = scene.line(self._rims(self.fixed)[1].center, self.axis)
            pad.write(
                text(say.PLANET_CENTRE, link=scene.called(self.link), centre=centre, segment=line)
            )
            poles.measure(centre, self.axis, self._radius(self.fixed, self.rim))
        return scene.length(poles.found[self.link][0], self.axis)

    def _through(self, mesh: str) -> None:
        """Pass the speed of a pitch point from the planet to its mate, or the other way."""
        pad, scene, near = self.pad, self.scene, self._locate()
        (own, other), mate = self._rims(mesh), self._mate(mesh)
        pitch = scene.numbering.on("K", other.body).short
        scene.at[pitch] = scene.at[self.axis] + self._arm(own)
        known, wanted = (self.rate, mate) if self.rate in pad.rates else (mate, self.rate)
        self._begin(wanted, say.PITCH_POINT, point=pitch, mate=scene.called(mate.name))
        centre, levers = self.poles.found[self.link][0], dict[Rate, Formula]()
        levers[mate] = self._radius(mesh, other)
        side = -(self._arm(own) / self._arm(self.rim)).real
        whole = total(near, signed(side, self._radius(mesh, own)))
        levers[self.rate] = self.poles.measure(centre, pitch, signed(evaluate(whole), whole))
        speed = pad.work(pad.symbol(pitch), product(size_of(pad.value(known)), levers[known]))
        way = 1j * unit(self._arm(other)) * pad.sense(mate)
        pad.note(pad.drawn(speed, speed.value.number * way))
        pad.work_rate(wanted, signed(pad.sense(wanted), quotient(speed.value, levers[wanted])))
