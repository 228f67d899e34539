import type { Integer } from "@clpfd/domains";
import { add, multiply } from "@clpfd/domains/kernel";
import { Outcome, SLICE } from "../problem.js";
import type { Problem, Task } from "../problem.js";
import { TreeSearch } from "../tree/tree-search.js";
import type { Incumbent } from "./incumbent.js";

/** After this many improvements in a row that each took less work than a dive, it tries larger strides. */
const CREEPING = 6;

/** Plain depth-first search for ever better solutions, in the caller's own order. */
export class BranchAndBound {
  /** An estimate of the share of the tree that is done. */
  done = 0;
  private readonly tree: TreeSearch;
  /** The work that the first solution took, which tells the cost of a dive. */
  private diveWork = 0;

  constructor(
    private readonly problem: Problem,
    private readonly incumbent: Incumbent,
  ) {
    this.tree = this.#newTree();
  }

  /** Searches until the minimum is proven, or for about this much work. */
  *run(work: number): Task<void> {
    const { tree, incumbent } = this;
    const { store } = this.problem;
    const until = store.work + work;
    let easyImprovements = 0;
    tree.ceiling = incumbent.ceiling;
    tree.enter();
    for (let since = store.work; !incumbent.isProven && store.work < until;) {
      const outcome = tree.advance(store.work + SLICE);
      if (outcome === Outcome.Exhausted) incumbent.raiseBound(Infinity);
      else if (outcome === Outcome.Solution) {
        incumbent.improve(true);
        this.diveWork ||= Math.min(store.work - since, 50 * SLICE) + 100;
        easyImprovements = store.work - since <= this.diveWork ? easyImprovements + 1 : 0;
        if (easyImprovements === CREEPING && !incumbent.isProven) {
          tree.leave();
          yield* this.#stride();
          tree.ceiling = incumbent.ceiling;
          tree.enter();
          easyImprovements = 0;
        }
        tree.ceiling = incumbent.ceiling;
        since = store.work;
      }
      yield;
    }
    tree.leave();
    if (incumbent.isProven) return;
    this.done = tree.enter();
    tree.leave();
  }

  /** Aims ever further below the best solution with fresh dives, for as long as each settles the matter quickly. */
  *#stride(): Task<void> {
    const { incumbent } = this;
    const { store } = this.problem;
    for (let stride: Integer = 4; !incumbent.isProven; stride = multiply(stride, 2)) {
      const dive = this.#newTree();
      dive.ceiling = incumbent.target(stride);
      dive.enter();
      const outcome = dive.advance(store.work + 4 * this.diveWork);
      if (outcome === Outcome.Solution) incumbent.improve();
      dive.leave();
      if (outcome === Outcome.Paused) return;
      if (outcome === Outcome.Exhausted) incumbent.raiseBound(add(dive.ceiling, 1));
      yield;
    }
  }

  #newTree(): TreeSearch {
    const tree = new TreeSearch(this.problem);
    tree.objective = this.incumbent.objective;
    return tree;
  }
}
