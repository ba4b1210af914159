"""Adding up the polling stations of one election."""

from collections.abc import Sequence
from fractions import Fraction

from enestrom_phragmen.ballots import Ballots, natural_order, vote_types
from enestrom_phragmen.formats.station import Station


def combined(stations: Sequence[Station], case: str | None) -> Ballots:
    """One set of ballots from all `stations`, which must agree about the candidates."""
    sources = tuple(station.finish() for station in stations)
    spelling = _one_spelling(stations, case)
    candidates = _candidates(stations, spelling)
    weights = _added(stations, spelling)
    return Ballots(
        candidates,
        vote_types(weights),
        Fraction(weights.get((), 0)),
        seats=_seats(stations),
        parties=_parties(stations),
        capacities=_capacities(stations, spelling),
        title=" + ".join(dict.fromkeys(station.title for station in stations if station.title)),
        labels=_labels(stations),
        sources=sources,
        warnings=tuple(warning for station in stations for warning in station.warnings),
    )


def _one_spelling(stations: Sequence[Station], case: str | None) -> dict[str, str]:
    """The name to use instead, for each that differs from another only in case."""
    if case == "sensitive":
        return {}
    alike: dict[str, dict[str, Station]] = {}
    for station in sorted(stations, key=lambda station: not station.declares):
        for i in station.first_line:
            alike.setdefault(i.casefold(), {}).setdefault(i, station)
    spelling: dict[str, str] = {}
    for names in alike.values():
        (first, station), *others = names.items()
        is_deliberate = station.declares and station.format not in ("csv", "xlsx")
        if not others or (is_deliberate and all(other is station for _, other in others)):
            continue
        if case is None:
            second, later = others[0]
            raise later.error(
                f"{second!r} differs only in case from {first!r} "
                f"({station.place(station.first_line[first])}). Give --case insensitive "
                "if they are one candidate, or --case sensitive if they are two",
                later.first_line[second],
            )
        kept = first if station.declares else min(names)
        spelling |= {name: kept for name in names if name != kept}
    return spelling


def _candidates(stations: Sequence[Station], spelling: dict[str, str]) -> tuple[str, ...]:
    named = [(s, [spelling.get(i, i) for i in s.first_line]) for s in stations]
    declared = dict.fromkeys(i for station, names in named if station.declares for i in names)
    if not declared:
        return natural_order({i for _, names in named for i in names})
    for station, names in named:
        if station.declares:
            if absent := sorted(declared.keys() - set(names))[:3]:
                station.warn(f"other files declare candidates that this one lacks: {absent}")
            elif names != list(declared):
                station.warn("declares the candidates in another order. Ties follow the first file")
        for i, line in zip(names, station.first_line.values(), strict=True):
            if i not in declared:
                raise station.error(f"{i!r} is not among the candidates that are declared", line)
    return tuple(declared)


def _added(
    stations: Sequence[Station], spelling: dict[str, str]
) -> dict[tuple[str, ...], Fraction | int]:
    if len(stations) == 1 and not spelling:
        return stations[0].weights
    weights: dict[tuple[str, ...], Fraction | int] = {}
    for station in stations:
        for names, weight in station.weights.items():
            approved = tuple(sorted({spelling.get(i, i) for i in names})) if spelling else names
            weights[approved] = weights.get(approved, 0) + weight
    return weights


def _seats(stations: Sequence[Station]) -> int | None:
    given = [station for station in stations if station.seats is not None]
    for station in given:
        if station.seats != given[0].seats:
            station.warn(
                f"gives {station.seats} seats and {given[0].name} gives {given[0].seats}, "
                "so neither is used"
            )
            return None
    return given[0].seats if given else None


def _parties(stations: Sequence[Station]) -> bool:
    given = [station for station in stations if station.parties is not None]
    for station in given:
        if station.parties != given[0].parties:
            raise station.error(f"of this file and {given[0].name}, only one declares PARTIES")
    return any(station.parties for station in given)


def _capacities(stations: Sequence[Station], spelling: dict[str, str]) -> dict[str, int | None]:
    capacities: dict[str, int | None] = {}
    for station in stations:
        for i, m_i in station.capacities.items():
            if capacities.setdefault(spelling.get(i, i), m_i) != m_i:
                raise station.error(f"{i!r} has another capacity in an earlier file")
    return capacities


def _labels(stations: Sequence[Station]) -> dict[str, str]:
    labels: dict[str, str] = {}
    for station in stations:
        for i, label in station.labels.items():
            if labels.setdefault(i, label) != label:
                raise station.error(
                    f"candidate {i} is {label!r} here but {labels[i]!r} in an earlier file, "
                    "so the files cannot be added up",
                    station.first_line[i],
                )
    return labels
