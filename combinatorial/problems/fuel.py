"""Routing with limited fuel (thesis sections 4.2 and 4.3)."""

from dataclasses import dataclass

from .base import NetworkProblem
from .column import Column
from .numbers import Number, non_negative


@dataclass(frozen=True, kw_only=True)
class FuelRoute(NetworkProblem):
    """The shortest walk that never goes further than `range` between two fillings.

    The tank starts full, and the origin is a station whether listed or not. A walk may repeat
    vertices and arcs. Origin and destination may be the same vertex.
    """

    kind = "fuel-route"
    terminals = ("origin", "destination")
    columns = ("length",)

    origin: int
    destination: int
    range: Number
    stations: tuple[int, ...] = ()
    length: Column

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store(range=non_negative(self.range, "range"))
        self._store(stations=self._vertices(self.stations, "stations"))


@dataclass(frozen=True)
class RouteSolution:
    route: tuple[int, ...]
    """The vertices of the walk. Each step takes the shortest of any parallel arcs."""
    stops: tuple[int, ...]
    """The stations at which the vehicle fills up on the way, in order."""


@dataclass(frozen=True)
class RouteProof:
    """States that outdo the start of every shorter walk; none of them is at the destination."""

    vertex: Column
    travelled: Column
    burnt: Column
    """State k is at ``vertex[k]`` after ``travelled[k]``, with ``burnt[k]`` since the last filling."""
    remaining: Column
    """For each vertex, a lower bound on its distance to the destination."""


@dataclass(frozen=True, kw_only=True)
class FuelRange(NetworkProblem):
    """The least range with which a vehicle can go from the depot to any vertex and back.

    Edges are two-way. The depot is a station whether listed or not. Infeasible if not connected.
    """

    kind = "fuel-range"
    directed = False
    terminals = ("depot",)
    columns = ("length",)

    depot: int
    stations: tuple[int, ...] = ()
    length: Column

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store(stations=self._vertices(self.stations, "stations"))


@dataclass(frozen=True)
class RangeSolution:
    """The routes, in one of two forms. The range is the least that these routes need."""

    tree: tuple[int, ...] | None = None
    """The edge numbers of a spanning tree that holds all the routes."""
    legs: tuple[tuple[int, ...], ...] | None = None
    """Walks from a station to a station on one tank, as vertices. Their ends link up with the
    depot (in either direction), and every other vertex lies on one of them."""


@dataclass(frozen=True)
class RangeProof:
    cut: tuple[int, ...] | None
    """The depot's side of a cut that a shorter range cannot cross. None where the range is 0."""
    to_station: Column
    """For each vertex, a lower bound on its distance to the nearest station."""
