import type { Integer } from "@clpfd/domains";
import { negate } from "@clpfd/domains/kernel";
import { Constant, negated } from "@clpfd/core/kernel";
import type { VarId } from "@clpfd/core/kernel";
import { Outcome, SLICE } from "../problem.js";
import type { Assignment, Problem, Task } from "../problem.js";
import { TreeSearch } from "../tree/tree-search.js";
import { Incumbent } from "./incumbent.js";
import { minimise } from "./minimise.js";

/** The work that may pass without a solution before the tree search gets help. */
const enum Patience {
  Usual = 3_000_000,
  Scheduling = 300_000,
}

/** A solution that is known to lie ahead. */
export interface Lead {
  readonly assignment: Assignment;
  /** The work that it took to find. */
  readonly work: number;
  /** Whether it is known that none comes before it. */
  readonly isEarliest: boolean;
}

/**
 * Enumerates by tree search, and helps it out of a subtree in which it is stuck: `minimise` either refutes that
 * subtree, or finds a solution there to steer to. Steering only swaps branches, so each solution still comes once.
 * With "leftmost" it steers to the very next solution in order, by minimising one variable after another.
 */
export class GuidedSearch {
  readonly tree: TreeSearch;
  private witness: Assignment | undefined;
  private patience: number;
  private lastSolutionAt: number;

  constructor(
    private readonly problem: Problem,
    lead: Lead | undefined,
  ) {
    const { store, options } = problem;
    const witness = (this.witness = lead?.assignment);
    this.tree = new TreeSearch(problem);
    this.patience =
      problem.resources.length > 0 || problem.favoursLearning
        ? Patience.Scheduling
        : Math.max(Patience.Usual, lead?.work ?? 0);
    if (options.learning === "always") this.patience = 0;
    this.tree.enter();
    if (witness !== undefined && options.select === "auto") this.#steerTo(witness);
    if (witness !== undefined && options.select === "leftmost" && lead?.isEarliest === true) this.#skipTo(witness);
    this.lastSolutionAt = store.work;
  }

  /** Whether `advance` has paused because it is time for `rescue`. */
  get isStuck(): boolean {
    return this.problem.store.work - this.lastSolutionAt > this.patience;
  }

  advance(): Outcome {
    const { store } = this.problem;
    const outcome = this.tree.advance(store.work + (this.patience === 0 ? 1 : SLICE));
    if (outcome === Outcome.Solution) this.lastSolutionAt = store.work;
    return outcome;
  }

  *rescue(): Task<void> {
    const { problem, tree } = this;
    if (tree.rewind()) {
      const isSolvable = yield* problem.options.select === "leftmost" ? this.#steerToNext() : this.#steerToAny();
      if (!isSolvable) tree.abandon();
    }
    this.lastSolutionAt = problem.store.work;
    // Where solutions are merely sparse, help costs more than it saves.
    this.patience *= 1.2;
  }

  *#steerToAny(): Task<boolean> {
    const found = yield* this.#least(Constant.Zero);
    if (found.assignment !== undefined) this.#steerTo(found.assignment);
    return found.assignment !== undefined;
  }

  #steerTo(assignment: Assignment): void {
    const { tree } = this;
    const { store, variables } = this.problem;
    variables.every(
      (x, i) =>
        (store.exactMax(x) <= assignment[i] || tree.descend(x, assignment[i], true)) &&
        (store.exactMin(x) >= assignment[i] || tree.descend(negated(x), negate(assignment[i]), true)),
    );
  }

  /** Goes to a solution, past the branches before it, which have none. */
  #skipTo(assignment: Assignment): void {
    this.problem.variables.every((variable, i) => this.#startAt(variable, assignment[i]));
  }

  #startAt(variable: VarId, value: Integer): boolean {
    const { tree } = this;
    const { store, options } = this.problem;
    if (store.exactValue(variable) === value) return true;
    const [x, limit] = options.order === "ascending" ? [variable, value] : [negated(variable), negate(value)];
    return tree.descend(negated(x), negate(limit), false) && tree.descend(x, limit, true);
  }

  *#steerToNext(): Task<boolean> {
    const { store, variables, options } = this.problem;
    const isAscending = options.order === "ascending";
    for (const [i, variable] of variables.entries()) {
      if (store.exactValue(variable) !== undefined) continue;
      const first = isAscending ? store.exactMin(variable) : store.exactMax(variable);
      if (this.witness?.[i] !== first || !this.problem.allows(this.witness)) {
        const found = yield* this.#least(isAscending ? variable : negated(variable));
        if (found.assignment === undefined) return false;
      }
      if (!this.#startAt(variable, this.witness![i])) break;
    }
    return true;
  }

  *#least(objective: VarId): Task<Incumbent> {
    const { problem, witness } = this;
    const incumbent = new Incumbent(problem, objective);
    if (witness !== undefined) incumbent.adopt(witness);
    yield* minimise(problem, incumbent);
    this.witness = incumbent.assignment ?? witness;
    return incumbent;
  }
}
