"""Prints the seconds that OR-Tools CP-SAT takes on a file of cases, and how many it left unproven.

Optional: pip install ortools.

Only CP-SAT's own solve time counts, not start-up or building the models. A case that it has not
proven after LIMIT_SECONDS counts as that long, so the total is a lower bound.
"""

import itertools
import json
import sys
from typing import Any

from ortools.sat.python import cp_model

Point = tuple[int, int]

LIMIT_SECONDS = 5


def points(instance: dict[str, Any], kind: str) -> list[Point]:
    return [(index, x) for index, leg in enumerate(instance["legs"]) for x in leg.get(kind, [])]


def distance(a: Point, b: Point) -> int:
    return abs(a[1] - b[1]) if a[0] == b[0] else a[1] + b[1]


def assignment_model(instance: dict[str, Any]) -> cp_model.CpModel:
    """Each user picks one host, and a host in use has at least r users.

    In gathering the hosts are the facilities. In clustering a cluster's host is its outermost user,
    which ends a diameter; so there are no pair constraints and no symmetry between clusters.
    """
    users = sorted(points(instance, "users"), key=lambda user: user[1])
    gathering = instance["problem"] == "gathering"
    hosts = points(instance, "facilities") if gathering else users
    model = cp_model.CpModel()
    pairs = itertools.product(range(len(users)), range(len(hosts)))
    goes = {(u, h): model.new_bool_var("") for u, h in pairs if gathering or u <= h}
    trips = {(u, h): distance(users[u], hosts[h]) for u, h in goes}
    value = model.new_int_var_from_domain(cp_model.Domain.from_values(sorted({0, *trips.values()})), "")
    for u in range(len(users)):
        choices = [pair for pair in goes if pair[0] == u]
        model.add_exactly_one(goes[pair] for pair in choices)
        for pair in choices:
            model.add(value >= trips[pair]).only_enforce_if(goes[pair])
    for h in range(len(hosts)):
        used = model.new_bool_var("") if gathering else goes[h, h]
        members = [goes[pair] for pair in goes if pair[1] == h]
        model.add(sum(members) >= instance["r"] * used)
        for member in members:
            model.add_implication(member, used)
    model.minimize(value)
    return model


def main() -> None:
    seconds, unproven = 0.0, 0
    with open(sys.argv[1], encoding="utf-8") as lines:
        for case in map(json.loads, lines):
            solver = cp_model.CpSolver()
            # Eight workers is the least that runs CP-SAT's whole portfolio of strategies.
            solver.parameters.num_workers = 8
            solver.parameters.max_time_in_seconds = LIMIT_SECONDS
            status = solver.solve(assignment_model(case["instance"]))
            found = round(solver.objective_value) if status == cp_model.OPTIMAL else None
            if status not in (cp_model.OPTIMAL, cp_model.INFEASIBLE):
                unproven += 1
            elif found != case["optimum"]:
                sys.exit(f"{case['name']}: CP-SAT found {found}, not {case['optimum']}")
            seconds += solver.wall_time
    print(seconds, unproven)


if __name__ == "__main__":
    main()
