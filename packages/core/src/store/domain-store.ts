import { Domain } from "@clpfd/domains";
import type { Bound, Integer } from "@clpfd/domains";
import { negate } from "@clpfd/domains/kernel";
import { lowestBit, reverseBits } from "./bits.js";
import { DomainForms } from "./domain-forms.js";
import { grownFloats, grownInts } from "./growth.js";
import { Info, infoOf, Layout } from "./variable-table.js";
import { AtomKind, Event, isNegated, Limit } from "./variable.js";
import type { Literal, VarId } from "./variable.js";

/**
 * Creates and narrows variables. Each narrowing returns false if it would empty the domain, which it then leaves as
 * it was. A `number` argument must be a safe integer; `detail` comes back to the propagator when it has to explain.
 */
export abstract class DomainStore extends DomainForms {
  newVariable(domain: Domain = Domain.all): VarId {
    this.willGrow();
    const x = this.nextVariable;
    if (x === this.bounds.length) {
      this.bounds = grownFloats(this.bounds, 0);
      this.seenBounds = grownFloats(this.seenBounds, 0);
      this.info = grownInts(this.info, 0);
      this.fixedLog = grownInts(this.fixedLog, 0);
    }
    this.nextVariable = x + 2;
    const { info } = this;
    const at = infoOf(x);
    info[at + Info.Word] = info[at + Info.Holes] = info[at + Info.Pending] = info[at + Info.Interest] = 0;
    info[at + Info.LastEntry] = -1;
    info[at + Info.Serial]++;
    this.install(x, domain);
    return x;
  }

  setMin(x: VarId, value: number, detail = 0): boolean {
    return value <= this.bounds[x] || this.#raiseMin(x, value, detail, AtomKind.AtLeast);
  }

  setMax(x: VarId, value: number, detail = 0): boolean {
    return 0 - value <= this.bounds[x ^ 1] || this.#raiseMin(x ^ 1, 0 - value, detail, AtomKind.AtLeast);
  }

  setTrue(literal: Literal, detail = 0): boolean {
    return this.bounds[literal] + (literal & 1) > 0 || this.#raiseMin(literal, ~literal & 1, detail, AtomKind.AtLeast);
  }

  remove(x: VarId, value: number, detail = 0): boolean {
    const { info } = this;
    const at = (x >> 1) << Info.Shift;
    const own = (x & 1) === 0 ? value : 0 - value;
    const word = info[at + Info.Word];
    if (word === 0) return this.#removeFromLong(x & ~1, own, detail);
    const bit = own - info[at + Info.Storage];
    if (bit < 0 || bit > 31 || ((word >> bit) & 1) === 0) return true;
    return this.narrowWord(x & ~1, word ^ (1 << bit), AtomKind.NotEqual, own, detail);
  }

  fix(x: VarId, value: number, detail = 0): boolean {
    if (isNegated(x)) return this.fix(x ^ 1, 0 - value, detail);
    if (!this.contains(x, value)) return this.refuse(AtomKind.Equal, x, value, detail);
    const { bounds, info } = this;
    const events = (value > bounds[x] ? Event.Min : 0) | (value + bounds[x + 1] < 0 ? Event.Max : 0);
    if (events === 0) return true;
    const at = x << (Info.Shift - 1);
    if (info[at + Info.Word] !== 0)
      return this.narrowWord(x, 1 << (value - info[at + Info.Storage]), AtomKind.Equal, value, detail);
    if (info[at + Info.Holes] === Layout.Exact || Math.abs(value) > Limit.Small) {
      return this.replace(x, Domain.range(value, value), AtomKind.Equal, value, detail);
    }
    this.save(x, AtomKind.Equal, value, detail);
    this.announce(x, events | Event.Fixed);
    bounds[x] = value;
    bounds[x + 1] = 0 - value;
    info[at + Info.Holes] = 0;
    this.becomeWord(x);
    return true;
  }

  /**
   * Narrows the unsigned x, which is a word, to a part of it other than all. Only a caller that has seen to it that the
   * store is not learning may leave out the atom.
   */
  narrowWord(x: VarId, word: number, kind = AtomKind.Opaque, value = 0, detail = 0): boolean {
    if (word === 0) return this.refuse(kind, x, value, detail);
    if (this.isLearning) this.save(x, kind, value, detail);
    this.setWord(x, word);
    return true;
  }

  /**
   * Removes low..high. This comes down to `remove`, or to a new bound where the range covers the old one; the reason
   * for such a bound must include that old one.
   */
  removeRange(x: VarId, low: number, high: number, detail = 0): boolean {
    if (isNegated(x)) return this.removeRange(x ^ 1, 0 - high, 0 - low, detail);
    if (low > high || high < this.min(x) || low > this.max(x)) return true;
    if (low === high) return this.remove(x, low, detail);
    if (!this.isSmall(x)) return this.#removeRangeExactly(x, low, high);
    if (low <= this.min(x)) return this.setMin(x, high + 1, detail);
    if (high >= this.max(x)) return this.setMax(x, low - 1, detail);
    if (!this.fitsBitset(this.min(x), this.max(x))) return this.#removeRangeExactly(x, low, high);
    if (this.isLearning) for (let value = low; value <= high; value++) this.remove(x, value, detail);
    else this.#punch(x, low | 0, high | 0, detail);
    return true;
  }

  /** Removes `from + i` for each bit i of the mask. This comes down to `remove` while learning. */
  removeMask(x: VarId, from: number, mask: number, detail = 0): boolean {
    if (mask === 0) return true;
    const { info } = this;
    const at = (x >> 1) << Info.Shift;
    const word = info[at + Info.Word];
    if (word === 0 || this.isLearning) return this.#removeMaskSlowly(x, from, mask, detail);
    const own = (x & 1) === 0 ? mask : reverseBits(mask);
    const offset = ((x & 1) === 0 ? from : -31 - from) - info[at + Info.Storage];
    const gone = offset > 31 || offset < -31 ? 0 : word & (offset >= 0 ? own << offset : own >>> (0 - offset));
    if (gone === word) return false;
    if (gone !== 0) this.setWord(x & ~1, word ^ gone);
    return true;
  }

  /** Keeps only the members of `domain`, through `setMin`, `setMax` and `removeRange` where the span allows. */
  intersect(x: VarId, domain: Domain, detail = 0): boolean {
    if (domain.isEmpty) return this.refuse(AtomKind.Opaque, x, 0, detail);
    if (!this.setExactMin(x, domain.min, detail) || !this.setExactMax(x, domain.max, detail)) return false;
    const { ends } = domain;
    if (ends.length === 2) return true;
    if (!this.fitsBitset(this.min(x), this.max(x))) return this.replace(x, domain, AtomKind.Opaque, 0, detail);
    for (let i = 1; i + 1 < ends.length && ends[i] < this.max(x); i += 2) {
      const low = Math.max(Number(ends[i]) + 1, this.min(x));
      if (!this.removeRange(x, low, Math.min(Number(ends[i + 1]) - 1, this.max(x)), detail)) return false;
    }
    return true;
  }

  setExactMin(x: VarId, value: Bound, detail = 0): boolean {
    if (typeof value === "number") return this.setMin(x, value, detail);
    return value <= this.exactMin(x) || this.replace(x, Domain.range(value, Infinity), AtomKind.Opaque, 0, detail);
  }

  setExactMax(x: VarId, value: Bound, detail = 0): boolean {
    return this.setExactMin(x ^ 1, negate(value), detail);
  }

  removeExact(x: VarId, value: Integer, detail = 0): boolean {
    return typeof value === "number" ? this.remove(x, value, detail) : this.#removeRangeExactly(x, value, value);
  }

  fixExact(x: VarId, value: Integer, detail = 0): boolean {
    return typeof value === "number" ? this.fix(x, value, detail) : this.intersect(x, Domain.range(value, value));
  }

  /**
   * Moves the lower bound to the first value from `value` on. For `AtomKind.NotEqual`, what was asked is the removal of
   * the old bound. This is one long function so that V8 compiles it once, and not again into each caller.
   */
  #raiseMin(x: VarId, value: number, detail: number, kind: AtomKind): boolean {
    const { bounds, info } = this;
    if (0 - value < bounds[x ^ 1]) return this.refuse(kind, x, value, detail);
    const at = (x >> 1) << Info.Shift;
    const word = info[at + Info.Word];
    if (word !== 0) {
      const base = info[at + Info.Storage];
      if (this.isLearning) this.save(x, kind, value, detail);
      this.setWord(x & ~1, word & ((x & 1) === 0 ? -1 << (value - base) : ~(-2 << (0 - value - base))));
      return true;
    }
    const holes = info[at + Info.Holes];
    if (kind === AtomKind.NotEqual) this.save(x & ~1, kind, (x & 1) === 0 ? value - 1 : 1 - value, detail);
    else if (holes === Layout.Exact || value > Limit.Small || value < -Limit.Small) {
      return this.replace(x, Domain.range(value, Infinity), kind, value, detail);
    } else if (info[at + Info.LastEntry] < this.floor || this.isLearning) this.save(x, kind, value, detail);
    const min = holes > 0 ? this.skipHoles(x, value | 0, info[at + Info.Storage] >> 1) : value;
    const span = 0 - bounds[x ^ 1] - min;
    this.announce(x, (Event.Min << (x & 1)) | (span === 0 ? Event.Fixed : 0));
    bounds[x] = min;
    if (span < Layout.WordSpan) this.becomeWord(x & ~1);
    return true;
  }

  #removeFromLong(x: VarId, value: number, detail: number): boolean {
    const { bounds, info, cells } = this;
    const min = bounds[x];
    const max = 0 - bounds[x + 1];
    if (value < min || value > max) return true;
    const at = x << (Info.Shift - 1);
    const holes = info[at + Info.Holes];
    const isAtBound = value === min || value === max;
    if (holes > 0 && !isAtBound) {
      // The commonest case by far, spelled out for a cold JIT.
      const cell = (info[at + Info.Storage] >> 1) + (value >> 5);
      const word = cells.ints[cell];
      if ((word & (1 << value)) !== 0) return true;
      this.save(x, AtomKind.NotEqual, value, detail);
      cells.setInt(cell, word | (1 << value));
      info[at + Info.Holes] = holes + 1;
      this.announce(x, Event.Hole);
      return true;
    }
    if (min === max || holes === Layout.Exact || !(isAtBound || this.fitsBitset(min, max))) {
      if (!this.contains(x, value)) return true;
      return this.replace(x, Domain.range(value, value).complement(), AtomKind.NotEqual, value, detail);
    }
    if (value === min) return this.#raiseMin(x, value + 1, detail, AtomKind.NotEqual);
    if (value === max) return this.#raiseMin(x + 1, 1 - value, detail, AtomKind.NotEqual);
    this.save(x, AtomKind.NotEqual, value, detail);
    this.addHoles(x, value | 0, 1);
    return true;
  }

  #removeMaskSlowly(x: VarId, from: number, mask: number, detail: number): boolean {
    if ((mask & (mask - 1)) === 0 || this.isLearning || this.isExact(x) || !this.fitsBitset(this.min(x), this.max(x))) {
      for (; mask !== 0; mask &= mask - 1) if (!this.remove(x, from + lowestBit(mask), detail)) return false;
      return true;
    }
    if (isNegated(x)) return this.#removeMaskSlowly(x ^ 1, -from - 31, reverseBits(mask), detail);
    const min = this.min(x);
    const max = this.max(x);
    const minBit = min >= from && min < from + 32 ? mask & (1 << (min - from)) : 0;
    const maxBit = max >= from && max < from + 32 ? mask & (1 << (max - from)) : 0;
    const inner = mask & this.longMask(x, from) & ~(minBit | maxBit);
    if (inner !== 0) {
      this.save(x, AtomKind.Opaque, 0, detail);
      this.addHoles(x, from | 0, inner);
    }
    return (minBit === 0 || this.remove(x, min, detail)) && (maxBit === 0 || this.remove(x, max, detail));
  }

  /** Makes holes of low..high, which lie strictly between the bounds, a word at a time. */
  #punch(x: VarId, low: number, high: number, detail: number): void {
    if (this.nextValue(x, low) > high) return;
    if (this.info[infoOf(x) + Info.Word] !== 0) return void this.removeMask(x, low, ~(-2 << (high - low)), detail);
    this.save(x, AtomKind.Opaque, 0, detail);
    this.setHoles(x, low, high);
    this.announce(x, Event.Hole);
  }

  #removeRangeExactly(x: VarId, low: Bound, high: Bound): boolean {
    return this.replace(x, Domain.range(low, high).complement(), AtomKind.Opaque, 0, 0);
  }
}
