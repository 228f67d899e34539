import type { Bound, Integer } from "@clpfd/domains";
import { subtract } from "@clpfd/domains/kernel";
import { Constant } from "@clpfd/core/kernel";
import type { Store, VarId } from "@clpfd/core/kernel";
import type { Monitor } from "../monitor.js";
import type { Strategy } from "../options.js";
import { Outcome } from "../problem.js";
import type { Problem } from "../problem.js";
import { splitPoint } from "./choice.js";
import { Selector } from "./selection.js";

/** In `firstOpens`, marks a step whose alternative has been taken or is known to be empty. */
const CLOSED = -1;

/**
 * Depth-first search, without recursion. Every step is "x <= value", on a variable or its negation. An open step has a
 * level of the store to itself; its alternative takes its place in the level before, so that memory stays flat.
 */
export class TreeSearch {
  /** Solutions must have `objective <= ceiling`. The ceiling may fall between calls. */
  objective: VarId = Constant.Zero;
  ceiling: Bound = Infinity;

  private readonly store: Store;
  private readonly monitor: Monitor;
  private readonly strategy: Strategy;
  private readonly selector: Selector;
  private readonly variableCount: number;
  /** Whether every first branch is simply the least value. */
  private readonly takesLeast: boolean;
  // The path from the root.
  private readonly views: VarId[] = [];
  private readonly limits: Integer[] = [];
  private readonly firstOpens: number[] = [];
  private length = 0;
  private openCount = 0;
  /** No solution has been found below the node that this many steps lead to. */
  private barrenLength = 0;
  /** Every variable before this place is fixed. */
  private firstOpen = 0;
  private baseDepth = 0;
  /** False if the node has failed, or is a solution that was reported. */
  private isLive = true;
  /** The variable that "enumerate" is going through, or -1. */
  private current: VarId = -1;

  constructor({ store, variables, monitor, options }: Problem) {
    this.store = store;
    this.monitor = monitor;
    this.strategy = { select: options.select, order: options.order, branch: options.branch };
    this.selector = new Selector(store, variables, options.select);
    this.variableCount = variables.length;
    this.takesLeast = options.branch !== "bisect" && options.select !== "auto" && !this.selector.isExact;
  }

  get hasAlternatives(): boolean {
    return this.openCount > 0;
  }

  /**
   * Takes the store from the root to where the search stands, or to its node at `length` steps. Returns an estimate of
   * the share of the tree that is done, which takes each value of a variable for an equal part.
   */
  enter(length = this.length): number {
    const { store, views, limits, firstOpens } = this;
    const wasLive = this.isLive || length < this.length;
    this.baseDepth = store.depth;
    store.push();
    this.selector.attach();
    this.length = this.openCount = this.firstOpen = 0;
    this.current = -1;
    this.isLive = this.#applyCeiling() && store.propagate();
    let done = 0;
    let weight = 1;
    for (let i = 0; i < length && this.isLive; i++) {
      const x = views[i];
      const isOpen = firstOpens[i] !== CLOSED;
      const share = Math.max(
        0,
        Math.min(1, (Number(limits[i]) - store.min(x) + 1) / (store.max(x) - store.min(x) + 1)),
      );
      if (!isOpen) done += weight * (1 - share);
      weight *= share;
      this.descend(x, limits[i], isOpen);
    }
    this.isLive &&= wasLive;
    return done;
  }

  /** Puts the store back at the root, and keeps the path. */
  leave(): void {
    this.store.popTo(this.baseDepth);
  }

  /** Goes back up to the highest node below which no solution has been found. False if there is none to search. */
  rewind(): boolean {
    if (this.barrenLength > this.length) return false;
    this.leave();
    this.enter(this.barrenLength);
    return this.isLive;
  }

  /** Searches on, until a solution, the end, or the given reading of `store.work`. */
  advance(until: number): Outcome {
    const { store, selector, strategy, views, firstOpens } = this;
    const sign = strategy.order === "ascending" ? 0 : 1;
    while (store.work < until) {
      const isOpen = this.isLive;
      let x: VarId;
      let limit: Integer;
      if (isOpen) {
        const first = (this.firstOpen = selector.firstOpen(this.firstOpen));
        if (first === this.variableCount) {
          this.isLive = false;
          if (!store.settle()) continue;
          this.barrenLength = this.length + 1;
          return Outcome.Solution;
        }
        x =
          this.current >= 0 && store.exactValue(this.current) === undefined
            ? this.current
            : selector.pick(first) ^ sign;
        this.current = -1;
        limit = this.takesLeast ? store.bounds[x] : splitPoint(store, x, strategy);
      } else {
        if (this.openCount === 0) return Outcome.Exhausted;
        let at = this.length - 1;
        while (firstOpens[at] === CLOSED) at--;
        const tried = this.limits[at];
        x = views[at] ^ 1;
        limit = selector.isExact ? subtract(-1, tried) : -1 - (tried as number);
        this.firstOpen = firstOpens[at];
        store.popTo(this.baseDepth + this.openCount--);
        // The new step supersedes a closed one just before it on the same bound.
        this.length = at > 0 && firstOpens[at - 1] === CLOSED && views[at - 1] === x ? at - 1 : at;
        if (this.barrenLength > this.length) this.barrenLength = this.length + 1;
        if (strategy.branch === "enumerate") this.current = x ^ 1;
        if (!this.#applyCeiling()) continue;
      }
      // Branching and backtracking share this call, so that V8 inlines it only once.
      this.descend(x, limit, isOpen);
    }
    return Outcome.Paused;
  }

  /** Steps to x <= limit. If the step is open, x > limit is searched later. */
  descend(x: VarId, limit: Integer, isOpen: boolean): boolean {
    const { store, length } = this;
    this.views[length] = x;
    this.limits[length] = limit;
    this.firstOpens[length] = isOpen ? this.firstOpen : CLOSED;
    this.length = length + 1;
    if (isOpen) {
      store.push();
      this.openCount++;
    }
    this.monitor.nodes++;
    const isNarrowed = typeof limit === "number" ? store.setMax(x, limit) : store.setExactMax(x, limit);
    this.isLive = isNarrowed && store.propagate();
    if (!this.isLive) this.monitor.failures++;
    return this.isLive;
  }

  /** Gives up the present node, which is known to have no solution. */
  abandon(): void {
    this.isLive = false;
  }

  #applyCeiling(): boolean {
    return this.ceiling === Infinity || this.store.setExactMax(this.objective, this.ceiling);
  }
}
