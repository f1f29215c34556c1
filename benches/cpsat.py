"""Prints the seconds that OR-Tools CP-SAT takes on a file of cases, and how many it left unproven.

Usage: cpsat.py CASES.jsonl SECONDS [--bounded]. It needs `pip install ortools`, and whole positions.

Only CP-SAT's own solve time counts, not start-up or building the models. A case that it has not
proven after SECONDS counts as that long, so the total is a lower bound. With --bounded, CP-SAT is
told for nothing what a heuristic might find, twice the optimum, which keeps large models small.
"""

import json
import sys
from multiprocessing import Pipe, Process
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

from ortools.sat.python import cp_model


class Point(NamedTuple):
    depth: int
    count: int
    # For each leg on the way from the centre, the depth at which the way leaves it.
    way: dict[int, int]


def points(instance: dict[str, Any], kind: str) -> list[Point]:
    found: list[Point] = []
    starts: list[tuple[int, dict[int, int]]] = []
    for index, leg in enumerate(instance["legs"]):
        start, way = 0, {}
        if fork := leg.get("from"):
            start = starts[fork["leg"]][0] + fork["x"]
            way = {**starts[fork["leg"]][1], fork["leg"]: start}
        starts.append((start, way))
        for point in leg.get(kind, []):
            fields = point if isinstance(point, dict) else {"x": point}
            depth = start + fields["x"]
            found.append(Point(depth, fields.get("count", 1), {**way, index: depth}))
    return found


def distance(a: Point, b: Point) -> int:
    meeting = max((min(a.way[leg], b.way[leg]) for leg in a.way.keys() & b.way.keys()), default=0)
    return a.depth + b.depth - 2 * meeting


def assignment_model(instance: dict[str, Any], bound: int | None) -> cp_model.CpModel:
    """Each stack of users is shared out among hosts, and a host in use has at least r users.

    In gathering the hosts are the facilities. In clustering a cluster's host is its deepest user,
    which ends a diameter; so there are no pair constraints and no symmetry between clusters. A stack
    is one whole-number variable for each host, and pairs more than `bound` apart are left out.
    """
    users = sorted(points(instance, "users"), key=lambda user: user.depth)
    gathering = instance["problem"] == "gathering"
    hosts = points(instance, "facilities") if gathering else users
    pairs = ((u, h) for u in range(len(users)) for h in range(0 if gathering else u, len(hosts)))
    trips = {(u, h): distance(users[u], hosts[h]) for u, h in pairs}
    trips = {pair: trip for pair, trip in trips.items() if bound is None or trip <= bound}

    model = cp_model.CpModel()
    value = model.new_int_var_from_domain(cp_model.Domain.from_values(sorted({0, *trips.values()})), "")
    goes = {pair: model.new_bool_var("") for pair in trips}
    used = [model.new_bool_var("") if gathering else goes[h, h] for h in range(len(hosts))]
    sent: list[list[cp_model.IntVar]] = [[] for _ in users]
    received: list[list[cp_model.IntVar]] = [[] for _ in hosts]
    for (u, h), trip in trips.items():
        share = goes[u, h]
        if users[u].count > 1:
            share = model.new_int_var(0, users[u].count, "")
            model.add(share <= users[u].count * goes[u, h])
        model.add(value >= trip).only_enforce_if(goes[u, h])
        model.add_implication(goes[u, h], used[h])
        sent[u].append(share)
        received[h].append(share)
    for user, shares in zip(users, sent):
        model.add(sum(shares) == user.count)
    for is_used, shares in zip(used, received):
        model.add(sum(shares) >= instance["r"] * is_used)
    model.minimize(value)
    return model


def solve_case(case: dict[str, Any], limit: float, bounded: bool, parent: Connection) -> None:
    """Sends None as the solve starts, then its time and whether it proved the known optimum."""
    bound = 2 * case["optimum"] if bounded and case["optimum"] is not None else None
    model = assignment_model(case["instance"], bound)
    solver = cp_model.CpSolver()
    # Eight workers is the least that runs CP-SAT's whole portfolio of strategies.
    solver.parameters.num_workers = 8
    solver.parameters.max_time_in_seconds = limit
    parent.send(None)
    status = solver.solve(model)
    proven = status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
    found = round(solver.objective_value) if status == cp_model.OPTIMAL else None
    if proven and found != case["optimum"]:
        sys.exit(f"{case['name']}: CP-SAT found {found}, not {case['optimum']}")
    parent.send((solver.wall_time, proven))


def timed(case: dict[str, Any], limit: float) -> tuple[float, bool]:
    """A process of its own, because CP-SAT can run many minutes past its limit."""
    ours, theirs = Pipe(duplex=False)
    child = Process(target=solve_case, args=(case, limit, "--bounded" in sys.argv, theirs))
    child.start()
    theirs.close()
    try:
        ours.recv()
        seconds, proven = ours.recv() if ours.poll(limit) else (limit, False)
    except EOFError:
        sys.exit(1)
    child.kill()
    child.join()
    return min(seconds, limit), proven


def main() -> None:
    with open(sys.argv[1], encoding="utf-8") as lines:
        runs = [timed(case, float(sys.argv[2])) for case in map(json.loads, lines)]
    print(sum(seconds for seconds, _ in runs), sum(not proven for _, proven in runs))


if __name__ == "__main__":
    main()
