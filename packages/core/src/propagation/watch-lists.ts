import { grownInts } from "../store/growth.js";
import type { VarId } from "../store/variable.js";

/** The lists that each variable has, and the integers of one record in each. */
export const enum List {
  /** [`Watch`] */
  Wake,
  /** [`Watch`, tag] */
  Advise,
  /** [y << 2 | `Differs` flags, c]: y is not this variable plus c. */
  Differs,
  /** [c, literal]: the literal is true exactly if this variable is c. */
  ValueLiterals,
  /** [y, c, guard]: if the guard is true, this variable plus c is at most y. The negation has the next list. */
  Successors,
  /** [x, y or `Guarded`, c]: what holds once this literal is true. Its opposite has the next list. */
  Guarded = Successors + 2,
  Count = Guarded + 2,
}

/** A propagator's id, and below it the events that it is to hear of. */
export const enum Watch {
  IdShift = 5,
  Events = 31,
}

/** Identifies one list of one variable. */
export type ListId = number;

export function listOf(x: VarId, list: List): ListId {
  return ((x >> 1) * List.Count + list) * 2;
}

/** For the two kinds of list that a variable and its negation each have. */
export function signedListOf(x: VarId, list: List.Successors | List.Guarded): ListId {
  return ((x >> 1) * List.Count + list + (x & 1)) * 2;
}

/**
 * Growable lists of integers in one pool. List l is `pool[ranges[l]]` up to `pool[ranges[l + 1]]`, and the integer
 * before its start is its capacity. A full list moves to the top of the pool; appends are undone on backtracking.
 */
export class WatchLists {
  pool: Int32Array = new Int32Array(1024);
  ranges: Int32Array = new Int32Array(64 * List.Count * 2);
  /** An empty list starts at 1, after a capacity of zero. */
  poolTop = 1;
  logTop = 0;
  /** The lists from here on belong to variables of the current level, and go with it: appends need no log. */
  firstFresh: ListId = 0;
  /** Triples of a list and its old range. */
  private log: Int32Array = new Int32Array(768);

  /** Gives a new variable its empty lists. */
  open(x: VarId): void {
    const first = listOf(x, 0);
    const end = first + List.Count * 2;
    if (end > this.ranges.length) this.ranges = grownInts(this.ranges, end);
    for (let i = first; i < end; i++) this.ranges[i] = 1;
  }

  /** Appends a record of `width` integers, and returns its place in the pool. */
  append(list: ListId, width: 1 | 2 | 3, first: number, second = 0, third = 0): number {
    const { ranges } = this;
    if (list < this.firstFresh) this.#save(list);
    const length = ranges[list + 1] - ranges[list];
    if (length === this.pool[ranges[list] - 1]) this.#relocate(list, length, 2 * (length + width));
    const { pool } = this;
    const at = ranges[list + 1];
    pool[at] = first;
    if (width > 1) pool[at + 1] = second;
    if (width > 2) pool[at + 2] = third;
    ranges[list + 1] = at + width;
    return at;
  }

  undo(logTop: number, poolTop: number): void {
    const { log, ranges } = this;
    for (let at = this.logTop - 3; at >= logTop; at -= 3) {
      ranges[log[at]] = log[at + 1];
      ranges[log[at] + 1] = log[at + 2];
    }
    this.logTop = logTop;
    this.poolTop = poolTop;
  }

  #save(list: ListId): void {
    if (this.logTop === this.log.length) this.log = grownInts(this.log, 0);
    this.log[this.logTop++] = list;
    this.log[this.logTop++] = this.ranges[list];
    this.log[this.logTop++] = this.ranges[list + 1];
  }

  #relocate(list: ListId, length: number, capacity: number): void {
    const start = this.poolTop + 1;
    this.poolTop = start + capacity;
    if (this.poolTop > this.pool.length) this.pool = grownInts(this.pool, this.poolTop);
    const { pool, ranges } = this;
    const old = ranges[list];
    pool[start - 1] = capacity;
    for (let i = 0; i < length; i++) pool[start + i] = pool[old + i];
    ranges[list] = start;
    ranges[list + 1] = start + length;
  }
}
