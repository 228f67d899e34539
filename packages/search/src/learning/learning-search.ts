import type { Bound } from "@clpfd/domains";
import { Learner, Limit } from "@clpfd/core/kernel";
import type { TaskOrder } from "@clpfd/core/kernel";
import type { Incumbent } from "../optimisation/incumbent.js";
import { Outcome } from "../problem.js";
import type { Assignment, Problem, Task } from "../problem.js";
import { ConflictSearch, fitsAtoms } from "./conflict-search.js";
import { Neighbourhoods } from "./neighbourhoods.js";
import { findTaskOrders } from "./task-orders.js";

/** Limits on the conflicts of one dive. */
const enum Conflicts {
  /** Times the Luby sequence, between restarts. */
  Restart = 50,
  Neighbourhood = 150,
}

/** After this much work, some twenty seconds, neighbourhoods get half of the time even if they bring nothing. */
const LONG_PROOF = 1e8;

/** What exists only once the task orders have their literals. */
interface Parts {
  readonly learner: Learner;
  readonly search: ConflictSearch;
  readonly neighbourhoods: Neighbourhoods;
}

/** Minimises with learning: complete search with restarts, and neighbourhoods for as long as they bring improvements. */
export class LearningSearch {
  private parts: Parts | undefined = undefined;
  private orders: TaskOrder[] | undefined = undefined;
  /** Each run starts from the same state, in which the objective is at most this. */
  private readonly firstValue: Bound;
  private guide: Assignment | undefined = undefined;
  private restarts = 0;
  private stride = 1;
  /** Neighbourhoods earn this share of the work of complete search, and spend it from `credit`. */
  private neighbourhoodShare = 1;
  private credit = 0;
  private spent = 0;

  constructor(
    private readonly problem: Problem,
    private readonly incumbent: Incumbent,
  ) {
    this.firstValue = incumbent.value;
  }

  static canHandle({ store, variables }: Problem, { objective, value }: Incumbent): boolean {
    const isObjectiveSmall = store.min(objective) > -Limit.Word && (value < Limit.Word || fitsAtoms(store, objective));
    return isObjectiveSmall && variables.every((x) => fitsAtoms(store, x));
  }

  /** Searches until the minimum is proven, or for about this much work. */
  *run(work: number): Task<void> {
    const { incumbent } = this;
    const { store } = this.problem;
    const { depth } = store;
    const until = store.work + work;
    store.push();
    const parts = this.#setUp();
    if (parts === undefined || !parts.learner.begin()) incumbent.raiseBound(Infinity);
    else {
      while (this.#returnToRoot(parts) && store.work < until) {
        const before = store.work;
        const isLocal = this.credit > 0 && incumbent.assignment !== undefined;
        yield* isLocal ? this.#searchNeighbourhood(parts) : this.#searchCompletely(parts);
        this.spent += store.work - before;
        this.credit += (store.work - before) * (isLocal ? -1 : this.neighbourhoodShare);
        yield;
      }
      if (!incumbent.isProven) parts.learner.end();
    }
    store.popTo(depth);
    store.setLearning(undefined);
  }

  #setUp(): Parts | undefined {
    const { problem, incumbent } = this;
    const { store } = problem;
    if (!store.setExactMax(incumbent.objective, this.firstValue) || !store.propagate()) return undefined;
    const orders = (this.orders ??= findTaskOrders(store, problem.resources));
    if (!orders.every((order) => order.post(store)) || !store.propagate()) return undefined;
    if (this.parts === undefined) {
      const learner = new Learner(store);
      const search = new ConflictSearch(problem, learner, orders);
      this.parts = {
        learner,
        search,
        neighbourhoods: new Neighbourhoods(problem, orders, search.phases, incumbent.objective),
      };
    }
    if (incumbent.assignment !== undefined && incumbent.assignment !== this.guide) {
      store.push();
      if (problem.impose(incumbent.assignment)) this.parts.search.followSolution();
      store.popTo(store.depth - 1);
    }
    return this.parts;
  }

  /** Restarts under what is now known of the objective. False once the minimum is proven. */
  #returnToRoot({ learner }: Parts): boolean {
    const { incumbent } = this;
    const { store } = this.problem;
    const { objective } = incumbent;
    if (incumbent.isProven) return false;
    learner.retract();
    store.popTo(learner.rootDepth);
    const isOpen =
      store.setExactMax(objective, incumbent.ceiling) &&
      store.setExactMin(objective, incumbent.bound) &&
      store.propagate();
    incumbent.raiseBound(isOpen ? store.exactMin(objective) : Infinity);
    if (isOpen) learner.restart();
    return isOpen;
  }

  *#searchCompletely({ search }: Parts): Task<void> {
    const { incumbent } = this;
    const target = this.stride > 1 ? Number(incumbent.target(this.stride)) : Infinity;
    const conflicts = Conflicts.Restart * (this.stride > 1 ? 1 : luby(++this.restarts));
    const outcome = yield* search.dive(conflicts, incumbent.objective, target);
    this.stride = outcome === Outcome.Solution ? Math.min(2 * this.stride, Limit.Word) : 1;
    if (outcome === Outcome.Exhausted) incumbent.raiseBound(Infinity);
    else if (outcome === Outcome.Solution) this.#accept(search);
  }

  *#searchNeighbourhood({ learner, search, neighbourhoods }: Parts): Task<void> {
    const { objective } = this.incumbent;
    learner.assume();
    const outcome = neighbourhoods.impose()
      ? yield* search.dive(Conflicts.Neighbourhood, objective, Infinity)
      : Outcome.Exhausted;
    if (outcome === Outcome.Solution) {
      this.#accept(search);
      this.neighbourhoodShare = Math.min(4, 2 * this.neighbourhoodShare);
    } else {
      neighbourhoods.adapt(outcome === Outcome.Exhausted);
      // The longer a proof takes, the less likely it is to come, and the more a better solution is worth.
      const least = Math.min(1, 0.02 + (this.spent / LONG_PROOF) ** 2);
      this.neighbourhoodShare = Math.max(least, 0.9 * this.neighbourhoodShare);
    }
  }

  #accept(search: ConflictSearch): void {
    this.incumbent.improve();
    this.guide = this.incumbent.assignment;
    search.followSolution();
  }
}

/** The n-th term of 1, 1, 2, 1, 1, 2, 4, ... (Luby, Sinclair and Zuckerman, 1993). */
function luby(n: number): number {
  const half = 1 << (31 - Math.clz32(n));
  return n === 2 * half - 1 ? half : luby(n - half + 1);
}
