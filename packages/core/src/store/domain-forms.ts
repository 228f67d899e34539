import { Domain } from "@clpfd/domains";
import type { Bound } from "@clpfd/domains";
import { isInfinite, negate } from "@clpfd/domains/kernel";
import { countBits, nextClear, popCount, previousClear, rangeMask } from "./bits.js";
import { Trail } from "./trail.js";
import { Info, infoOf, Layout } from "./variable-table.js";
import { AtomKind, Event, isNegated, Limit, unsigned } from "./variable.js";
import type { VarId } from "./variable.js";

/** Writes the forms other than a word, and announces the change. Except for `replace`, the caller saves it. */
export abstract class DomainForms extends Trail {
  /** The entries of `exactDomains` from here on belong to the current level, and may be overwritten. */
  protected exactFloor = 0;

  /** Due before anything is added that only backtracking takes away again. */
  protected abstract willGrow(): void;

  protected fitsBitset(min: number, max: number): boolean {
    return max - min < Layout.BitsetSpan && min >= -Limit.Word && max <= Limit.Word;
  }

  /** For an unsigned x whose span has become short. It stays a word, with the same base, until that is undone. */
  protected becomeWord(x: VarId): void {
    const { info } = this;
    const min = this.bounds[x];
    if (min < -Layout.WordReach || min > Layout.WordReach) return;
    const at = x << (Info.Shift - 1);
    info[at + Info.Word] = this.longMask(x, min | 0);
    info[at + Info.Holes] = 0;
    info[at + Info.Storage] = min;
  }

  /** Finds the new lower bound in a bitset, and takes the holes that it passes off the count. */
  protected skipHoles(x: VarId, value: number, origin: number): number {
    const words = this.cells.ints;
    const old = this.bounds[x] | 0;
    const next = isNegated(x) ? previousClear(words, origin, -value | 0) : nextClear(words, origin, value);
    this.info[infoOf(x) + Info.Holes] -= countBits(
      words,
      origin,
      isNegated(x) ? next : old,
      isNegated(x) ? -old | 0 : next,
    );
    return isNegated(x) ? -next | 0 : next;
  }

  /** In the bitset of the unsigned x, makes holes of the inner values `from + i`, for each bit i of the mask. */
  protected addHoles(x: VarId, from: number, mask: number): void {
    const { cells } = this;
    const cell = this.#bitsetOf(x) + (from >> 5);
    const spill = (mask >>> 1) >>> (31 - (from & 31));
    if (mask << from !== 0) cells.setInt(cell, cells.ints[cell] | (mask << from));
    if (spill !== 0) cells.setInt(cell + 1, cells.ints[cell + 1] | spill);
    this.info[infoOf(x) + Info.Holes] += mask === 1 ? 1 : popCount(mask);
    this.announce(x, Event.Hole);
  }

  /** In the bitset of the unsigned x, makes holes of low..high, which lie strictly between the bounds. Announces nothing. */
  protected setHoles(x: VarId, low: number, high: number): void {
    const origin = this.#bitsetOf(x);
    for (let index = low >> 5; index <= high >> 5; index++) {
      const word = this.cells.ints[origin + index];
      const fresh = rangeMask(index, low, high) & ~word;
      this.cells.setInt(origin + index, word | fresh);
      this.info[infoOf(x) + Info.Holes] += popCount(fresh);
    }
  }

  #bitsetOf(x: VarId): number {
    const at = infoOf(x) + Info.Storage;
    if ((this.info[at] & 1) === 1) {
      // A spare word at each end lets `longMask` read without checking.
      const first = (this.min(x) >> 5) - 1;
      this.info[at] = (this.cells.allocate((this.max(x) >> 5) + 2 - first) - first) << 1;
    }
    return this.info[at] >> 1;
  }

  /** The general case of every narrowing but a word's: intersects exactly, and picks the form for the result. */
  protected replace(x: VarId, allowed: Domain, kind: AtomKind, value: number, detail: number): boolean {
    const old = this.domain(unsigned(x));
    const next = old.intersect(isNegated(x) ? allowed.negate() : allowed);
    if (next.isEmpty) return this.refuse(AtomKind.Opaque, x, 0, detail);
    if (next.equals(old)) return true;
    const moved = (next.min !== old.min ? Event.Min : 0) | (next.max !== old.max ? Event.Max : 0);
    const holes = next.ends.length > 2 ? Event.Hole : 0;
    this.save(x, kind, value, detail);
    this.announce(x, moved | holes | (next.min === next.max ? Event.Fixed : 0));
    this.install(unsigned(x), next);
    return true;
  }

  protected install(x: VarId, domain: Domain): void {
    const { info, exactDomains } = this;
    const at = infoOf(x);
    const { ends, min, max } = domain;
    this.bounds[x] = roundedDown(min);
    this.bounds[x + 1] = roundedDown(negate(max));
    if (ends.length === 2 ? isPlain(min) && isPlain(max) : this.fitsBitset(this.min(x), this.max(x))) {
      info[at + Info.Holes] = 0;
      info[at + Info.Storage] = Layout.NoBitset;
      for (let i = 1; i + 1 < ends.length; i += 2) this.setHoles(x, Number(ends[i]) + 1, Number(ends[i + 1]) - 1);
      if (this.max(x) - this.min(x) < Layout.WordSpan) this.becomeWord(x);
      return;
    }
    this.willGrow();
    if (!this.isExact(x) || info[at + Info.Storage] < this.exactFloor) info[at + Info.Storage] = exactDomains.length;
    info[at + Info.Holes] = Layout.Exact;
    exactDomains[info[at + Info.Storage]] = domain;
  }
}

function isPlain(bound: Bound): boolean {
  return isInfinite(bound) || (bound >= -Limit.Small && bound <= Limit.Small);
}

function roundedDown(bound: Bound): number {
  if (typeof bound === "number") return bound;
  return bound < 0 ? -Infinity : Number.MAX_SAFE_INTEGER;
}
