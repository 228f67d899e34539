import type { Literal, VarId } from "../store/variable.js";
import type { Store } from "./store.js";

/** Tasks that share a capacity. Search orders the pairs that cannot overlap, and builds neighbourhoods from them. */
export interface Resource {
  readonly starts: readonly VarId[];
  /** Whether no two of the tasks can overlap. */
  isUnary(store: Store): boolean;
  /** The pairs that cannot overlap, and could still come in either order. */
  openOrders(store: Store): Iterable<TaskOrder>;
  /** Keeps the tasks that are not freed in the order of a solution, which has x at `values[x >> 1]`. */
  keepSequence(store: Store, values: Float64Array, freed: ReadonlySet<VarId>): boolean;
}

/** Two tasks that cannot overlap, by their starts. */
export interface TaskOrder {
  readonly first: VarId;
  readonly second: VarId;
  /** Once it is posted: true if `first` comes first. */
  readonly literal: Literal;
  /** Gives it its literal. From the same state of the store, that gets the same id again. */
  post(store: Store): boolean;
}
