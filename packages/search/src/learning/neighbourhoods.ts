import { negated, unsigned } from "@clpfd/core/kernel";
import type { TaskOrder, VarId } from "@clpfd/core/kernel";
import type { Problem } from "../problem.js";

/** The ways to choose what is set free. */
const enum Kind {
  /** Neighbours in time, or else in the list of variables. */
  Stretch,
  Scattered,
  /** The tasks of whole resources. */
  Resources,
}

/**
 * Large neighbourhood search (Shaw, 1998): keeps most of the best solution, and frees the rest. A schedule keeps the
 * order of its tasks rather than their times, so that it can shrink. Each kind adapts its size to be just solvable.
 */
export class Neighbourhoods {
  private readonly freedShares = [0.2, 0.15, 0.2];
  private kind: Kind = Kind.Stretch;
  private readonly starts: VarId[];
  private readonly others: VarId[];

  /** @param values The best solution, at half the id of each variable. */
  constructor(
    private readonly problem: Problem,
    private readonly orders: readonly TaskOrder[],
    private readonly values: Float64Array,
    objective: VarId,
  ) {
    const { store, resources, variables } = problem;
    const starts = new Set(resources.flatMap((resource) => resource.starts));
    this.starts = [...starts];
    // Ends and makespans follow from the starts, and have to move with them.
    this.others = starts.size > 0 ? [] : variables.filter((x) => x !== unsigned(objective) && !store.isFixed(x));
  }

  /** Confines the store to a new neighbourhood. */
  impose(): boolean {
    const { store, random, resources } = this.problem;
    const { values } = this;
    this.kind = random.below(resources.length > 4 ? 3 : 2);
    if (this.starts.length === 0) {
      const freed = this.#choose(this.others);
      // A value that is gone already is left free: it is where the best solution has to change.
      return this.others.every(
        (x) => freed.has(x) || !store.contains(x, values[x >> 1]) || store.fix(x, values[x >> 1]),
      );
    }
    const freed = this.#choose(this.starts.sort((x, y) => values[x >> 1] - values[y >> 1]));
    for (const { first, second, literal } of this.orders) {
      if (freed.has(first) || freed.has(second)) continue;
      if (!store.setTrue(values[literal >> 1] === 1 ? literal : negated(literal))) return false;
    }
    return resources.every((resource) => resource.keepSequence(store, values, freed));
  }

  /** Widens the last kind of neighbourhood if it was searched to the end, and narrows it otherwise. */
  adapt(wasExhausted: boolean): void {
    const share = this.freedShares[this.kind] * (wasExhausted ? 1.05 : 1 / 1.08);
    this.freedShares[this.kind] = Math.max(0.002, Math.min(0.95, share));
  }

  #choose(variables: readonly VarId[]): Set<VarId> {
    const { random, resources } = this.problem;
    const count = Math.ceil(this.freedShares[this.kind] * variables.length);
    if (this.kind === Kind.Stretch) {
      const from = Math.max(
        0,
        Math.min(variables.length - count, random.below(variables.length + count / 2) - (count >> 2) - (count >> 1)),
      );
      return new Set(variables.slice(from, from + count));
    }
    const freed = new Set<VarId>();
    while (freed.size < count) {
      if (this.kind === Kind.Scattered) freed.add(variables[random.below(variables.length)]);
      else for (const x of resources[random.below(resources.length)].starts) if (freed.size < count) freed.add(x);
    }
    return freed;
  }
}
