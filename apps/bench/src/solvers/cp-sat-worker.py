"""The process that gives one scheduling job to CP-SAT, and prints an `Answer`."""

import json
import sys
import time
from typing import Optional, TypedDict

from ortools.sat.python import cp_model


class Instance(TypedDict, total=False):
    """A job shop has `machines`; a project has `capacities` and `demands`. Tasks are numbered from 1."""

    horizon: int
    durations: list[int]
    precedences: list[list[int]]
    machines: list[int]
    capacities: list[int]
    demands: list[list[int]]


def schedule(instance: Instance, patience: float) -> dict[str, object]:
    began = time.perf_counter()
    durations, horizon = instance["durations"], instance["horizon"]
    model = cp_model.CpModel()
    starts = [model.NewIntVar(0, horizon, "") for _ in durations]
    makespan = model.NewIntVar(0, horizon, "")
    tasks = [model.NewFixedSizeIntervalVar(start, duration, "") for start, duration in zip(starts, durations)]
    for before, after in instance["precedences"]:
        model.Add(starts[before - 1] + durations[before - 1] <= starts[after - 1])
    for start, duration in zip(starts, durations):
        model.Add(start + duration <= makespan)
    machines = instance.get("machines", [])
    for machine in set(machines):
        model.AddNoOverlap([task for task, own in zip(tasks, machines) if own == machine])
    for demands, capacity in zip(instance.get("demands", []), instance.get("capacities", [])):
        model.AddCumulative(tasks, demands, capacity)
    model.Minimize(makespan)

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = patience
    status = solver.Solve(model)
    seconds = time.perf_counter() - began
    solution: Optional[list[int]] = None
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        solution = [solver.Value(each) for each in [*starts, makespan]]
    return {
        "seconds": seconds,
        "isComplete": status in (cp_model.OPTIMAL, cp_model.INFEASIBLE),
        "nodes": solver.NumBranches(),
        **({} if solution is None else {"value": solution[-1], "solution": solution}),
    }


with open(sys.argv[1], encoding="utf8") as file:
    job = json.load(file)
print(json.dumps(schedule(job["data"], job["patience"])))
