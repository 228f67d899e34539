import { Limit, negated } from "@clpfd/core/kernel";
import type { Learner, Store, TaskOrder, VarId } from "@clpfd/core/kernel";
import type { Monitor } from "../monitor.js";
import { Outcome, SLICE } from "../problem.js";
import type { Problem, Task } from "../problem.js";
import { Activity } from "./activity.js";

/** Search that is driven by conflicts: it decides the most active atom, the way that the best solution has it. */
export class ConflictSearch {
  /** At half the id of each variable: its value in the best solution or, before there is one, the last that it had. */
  readonly phases: Float64Array;
  private hasSolution = false;
  private readonly store: Store;
  private readonly monitor: Monitor;
  private readonly activity: Activity;
  private readonly isCandidate: Uint8Array;
  /** Starts go as early as they can rather than where they were, which closes the gaps in a schedule. */
  private readonly starts: Set<VarId>;
  /** Where the last look for an unfixed variable ended. */
  private cursor = 0;

  constructor(
    private readonly problem: Problem,
    private readonly learner: Learner,
    orders: readonly TaskOrder[],
  ) {
    const store = (this.store = problem.store);
    this.monitor = problem.monitor;
    const count = store.nextVariable / 2;
    this.phases = Float64Array.from({ length: count }, (_, i) => store.min(2 * i));
    this.isCandidate = Uint8Array.from({ length: count }, (_, i) => (fitsAtoms(store, 2 * i) ? 1 : 0));
    this.starts = new Set(problem.resources.flatMap(({ starts }) => starts));
    // Where no two tasks of a resource can overlap, their orders say everything, and times only distract.
    if (orders.length > 0 && problem.resources.every((resource) => resource.isUnary(store))) {
      for (const x of this.starts) this.isCandidate[x >> 1] = 0;
    }
    const activity = (this.activity = new Activity(store, learner.index, this.isCandidate));
    learner.analysis.onInvolved = (code, value) => activity.bump(code, value);
    for (const { literal, first, second } of orders) {
      this.phases[literal >> 1] = store.min(first) <= store.min(second) ? 1 : 0;
      activity.reward(literal, 1, problem.random.fraction() * 1e-3);
    }
  }

  /** Takes the solution that the store stands at as the guide. What it leaves unfixed is not the search's to decide. */
  followSolution(): void {
    const { store, phases } = this;
    this.hasSolution = true;
    for (let i = 0; i < phases.length; i++) {
      phases[i] = store.min(2 * i);
      if (!store.isFixed(2 * i)) this.isCandidate[i] = 0;
    }
  }

  /**
   * Searches from the root until a solution, a proof that there is none, or that many conflicts. It first decides
   * `objective <= target`, and pauses as soon as that is refuted. Unless exhausted, it ends at a fixpoint.
   */
  *dive(conflicts: number, objective: VarId, target: number): Task<Outcome> {
    const { store, monitor } = this;
    const lastFailure = monitor.failures + conflicts;
    this.activity.restore(store.depth - 1);
    for (;;) {
      const outcome = this.#advance(store.work + SLICE, lastFailure, objective, target);
      if (outcome !== undefined) return outcome;
      yield;
    }
  }

  #advance(until: number, lastFailure: number, objective: VarId, target: number): Outcome | undefined {
    const { store, learner, monitor } = this;
    while (store.work < until) {
      if (store.propagate()) {
        if (monitor.failures >= lastFailure || store.min(objective) > target) return Outcome.Paused;
        monitor.nodes++;
        if (store.max(objective) > target) learner.decide(negated(objective), 0 - target);
        else if (!this.#decideActive() && !this.#decideRest()) {
          if (store.settle()) return Outcome.Solution;
          if (!this.#learn()) return Outcome.Exhausted;
        }
      } else if (!this.#learn()) return Outcome.Exhausted;
    }
    return undefined;
  }

  #learn(): boolean {
    const { store, phases, activity } = this;
    this.monitor.failures++;
    if (!this.hasSolution) {
      for (let i = 0; i < store.fixedCount; i++) phases[store.fixedLog[i] >> 1] = store.min(store.fixedLog[i]);
    }
    if (!this.learner.learn()) return false;
    activity.decay();
    activity.restore(store.depth);
    return true;
  }

  #decideActive(): boolean {
    const { activity } = this;
    const slot = activity.best();
    if (slot < 0) return false;
    const x = activity.variables[slot];
    const value = activity.values[slot];
    if (this.phases[x >> 1] >= value) this.learner.decide(x, value);
    else this.learner.decide(negated(x), 1 - value);
    return true;
  }

  /** Moves some unfixed variable of the problem toward its phase. */
  #decideRest(): boolean {
    const { store, learner } = this;
    const { variables } = this.problem;
    for (let tried = 0; tried < variables.length; tried++, this.cursor = (this.cursor + 1) % variables.length) {
      const x = variables[this.cursor];
      if (store.isFixed(x)) continue;
      const wanted = this.starts.has(x) ? -Infinity : this.phases[x >> 1];
      if (wanted <= store.min(x)) learner.decide(negated(x), 0 - store.min(x));
      else learner.decide(x, Math.min(wanted, store.max(x)));
      return true;
    }
    return false;
  }
}

/** Whether every bound of x can be the value of an atom. */
export function fitsAtoms(store: Store, x: VarId): boolean {
  return store.min(x) > -Limit.Word && store.max(x) < Limit.Word;
}
