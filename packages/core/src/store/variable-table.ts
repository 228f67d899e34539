import { Domain } from "@clpfd/domains";
import type { Bound, Integer } from "@clpfd/domains";
import { negate } from "@clpfd/domains/kernel";
import { lowestBit, nextClear, popCount, previousClear, reverseBits } from "./bits.js";
import { Cells } from "./cells.js";
import { isNegated, Limit, unsigned } from "./variable.js";
import type { Literal, VarId } from "./variable.js";

/** The record of a variable in `info`. */
export const enum Info {
  /** For a short domain, bit i tells whether it has the value `Storage` + i. For any other, 0. */
  Word,
  /** How many values between the bounds its bitset lacks, or `Layout.Exact`. It is 0 for a word. */
  Holes,
  /**
   * For a word, the value of its bit 0. If exact, an index into `exactDomains`. Otherwise `Layout.NoBitset`, or twice the
   * origin in the cells of a bitset of holes.
   */
  Storage,
  /** The variable's newest trail entry, or -1. */
  LastEntry,
  /**
   * The events that its watchers have not yet been told of, or 0. Above their four bits: the propagator that made all of
   * them and need not hear of them, or -1.
   */
  Pending,
  /** The events that anything has ever watched it for. */
  Interest,
  /** While it has pending events: the next variable that has. That of `Constant.Zero` is the first such. */
  NextChanged,
  /** Tells this variable from earlier ones that had the same id. */
  Serial,
  Size,
  /** Multiplies by `Size`. */
  Shift = 3,
}

/** Who listens. Besides the events of all, `Info.Interest` has those of each, shifted left by these amounts. */
export const enum Listener {
  Watcher = 4,
  Advisor = 8,
  Differs = 12,
  ValueLiterals = 16,
  Successors = 20,
  Guarded = 24,
  /** Events that listeners were once not told of. They are added to every later change. */
  Missed = 28,
}

export const enum Layout {
  Exact = -1,
  NoBitset = 1,
  /**
   * A domain whose bounds differ by less than this is a word, unless its lower bound is past `WordReach`. With the sign
   * bit spare, arithmetic on words never overflows, which would cost V8 its compiled code.
   */
  WordSpan = 31,
  /** `Limit.Word` less the span. A bundler inlines an enum only if it names no other file's. */
  WordReach = 1073741823 - WordSpan,
  /** The widest domain that keeps its holes in a bitset, which then takes 2 kB. */
  BitsetSpan = 16384,
}

/** The hottest functions spell this out: until the JIT has compiled them, a call costs more than their other work. */
export function infoOf(x: VarId): number {
  return (x >> 1) << Info.Shift;
}

/**
 * The domains of all variables, and how to read them. A domain takes one of four forms:
 *
 * - a word of values, if it is short: most variables of most searches are. `bounds` follows the word;
 * - a longer interval, wholly described by `bounds`;
 * - a longer interval and a bitset of its holes;
 * - an immutable `Domain`, when it has holes in a long span or a finite bound that is not small.
 *
 * `bounds` is exact up to 2^53. Beyond, it is rounded outward, so rules on numbers stay sound for any variable; but
 * only `domain`, `exactMin`, `exactMax` and `exactValue` see such a value, or that it is fixed.
 */
export class VariableTable {
  readonly cells = new Cells();
  /** The lower bound of each `VarId`, so that `bounds[x ^ 1]` is minus the upper bound of x. */
  bounds: Float64Array = new Float64Array(128);
  info: Int32Array = new Int32Array(64 * Info.Size);
  /** The id that the next variable will get. */
  nextVariable = 0;
  protected readonly exactDomains: Domain[] = [];

  serialOf(x: VarId): number {
    return this.info[infoOf(x) + Info.Serial];
  }

  min(x: VarId): number {
    return this.bounds[x];
  }

  max(x: VarId): number {
    return 0 - this.bounds[x ^ 1];
  }

  isFixed(x: VarId): boolean {
    return this.bounds[x] + this.bounds[x ^ 1] === 0;
  }

  isTrue(literal: Literal): boolean {
    return this.bounds[literal] + (literal & 1) > 0;
  }

  isFalse(literal: Literal): boolean {
    return this.isTrue(literal ^ 1);
  }

  /** Whether both bounds are finite and within `Limit.Small`. A small variable stays small as it narrows. */
  isSmall(x: VarId): boolean {
    return this.bounds[x] >= -Limit.Small && this.bounds[x ^ 1] >= -Limit.Small;
  }

  /** Whether the domain is held as a `Domain`: `valueMask` is then unavailable, and other reads are slower. */
  isExact(x: VarId): boolean {
    return this.info[((x >> 1) << Info.Shift) + Info.Holes] === Layout.Exact;
  }

  /** False only if the domain is an interval. */
  mayHaveHoles(x: VarId): boolean {
    const at = (x >> 1) << Info.Shift;
    const word = this.info[at + Info.Word];
    // Adding its lowest bit clears the lowest run of a word.
    return this.info[at + Info.Holes] !== 0 || ((word + (word & (0 - word))) & word) !== 0;
  }

  /** The number of values, rounded if past 2^53. */
  size(x: VarId): number {
    const at = (x >> 1) << Info.Shift;
    const word = this.info[at + Info.Word];
    if (word !== 0) return popCount(word);
    const holes = this.info[at + Info.Holes];
    if (holes === Layout.Exact) return Number(this.domain(unsigned(x)).size);
    return 1 - holes - this.bounds[x] - this.bounds[x ^ 1];
  }

  contains(x: VarId, value: number): boolean {
    const { bounds, info } = this;
    if (value < bounds[x] || value + bounds[x ^ 1] > 0) return false;
    const at = (x >> 1) << Info.Shift;
    const own = (x & 1) === 0 ? value : 0 - value;
    const word = info[at + Info.Word];
    const storage = info[at + Info.Storage];
    if (word !== 0) return ((word >> (own - storage)) & 1) !== 0;
    const holes = info[at + Info.Holes];
    if (holes === 0) return true;
    if (holes === Layout.Exact) return this.exactDomains[storage].has(own);
    return (this.cells.ints[(storage >> 1) + (own >> 5)] & (1 << own)) === 0;
  }

  /** The least value of a small variable that is at least `value`, or `Infinity`. */
  nextValue(x: VarId, value: number): number {
    const { bounds, info } = this;
    if (value <= bounds[x]) return bounds[x];
    if (value + bounds[x ^ 1] > 0) return Infinity;
    const at = (x >> 1) << Info.Shift;
    const word = info[at + Info.Word];
    const storage = info[at + Info.Storage];
    if (word !== 0)
      return (
        value + ((x & 1) === 0 ? lowestBit(word >> (value - storage)) : Math.clz32(word << (31 + value + storage)))
      );
    const holes = info[at + Info.Holes];
    if (holes === 0) return value;
    if (holes === Layout.Exact) return Number(this.domain(x).ceiling(value));
    const words = this.cells.ints;
    return isNegated(x)
      ? 0 - previousClear(words, storage >> 1, -value | 0)
      : nextClear(words, storage >> 1, value | 0);
  }

  /** Bit i tells whether `from + i` is a value of x, which is small and not exact. `from` may lie anywhere. */
  valueMask(x: VarId, from: number): number {
    const { info } = this;
    const at = (x >> 1) << Info.Shift;
    const low = (x & 1) === 0 ? from : -31 - from;
    let mask = info[at + Info.Word];
    if (mask === 0) mask = this.longMask(x & ~1, low);
    else {
      const offset = info[at + Info.Storage] - low;
      mask = offset > 31 || offset < -31 ? 0 : offset >= 0 ? mask << offset : mask >>> (0 - offset);
    }
    return (x & 1) === 0 ? mask : reverseBits(mask);
  }

  domain(x: VarId): Domain {
    if (isNegated(x)) return this.domain(x ^ 1).negate();
    const holes = this.info[infoOf(x) + Info.Holes];
    if (holes === Layout.Exact) return this.exactDomains[this.info[infoOf(x) + Info.Storage]];
    if (!this.mayHaveHoles(x)) return Domain.fromEnds([this.min(x) + 0, this.max(x)]);
    const max = this.max(x) | 0;
    const ends: number[] = [this.min(x) | 0];
    for (let from = ends[0], inHole = 0; from <= max; from += 32) {
      const window = ~this.valueMask(x, from);
      // A bit is set where a value and the one before it differ.
      let edges = (window ^ ((window << 1) | inHole)) & (-1 >>> Math.max(0, from + 31 - max));
      for (; edges !== 0; edges &= edges - 1) ends.push(from + lowestBit(edges) - (ends.length & 1));
      inHole = window >>> 31;
    }
    ends.push(max);
    return Domain.fromEnds(ends);
  }

  exactMin(x: VarId): Bound {
    if (!this.isExact(x)) return this.bounds[x] + 0;
    const domain = this.domain(unsigned(x));
    return isNegated(x) ? negate(domain.max) : domain.min;
  }

  exactMax(x: VarId): Bound {
    return negate(this.exactMin(x ^ 1));
  }

  /** The value of a fixed variable of any magnitude; otherwise undefined. */
  exactValue(x: VarId): Integer | undefined {
    if (this.isFixed(x)) {
      // Returning a 32-bit integer where possible keeps V8 from boxing the value on the heap.
      const value = this.bounds[x];
      return (value | 0) === value ? value | 0 : value;
    }
    if (!this.isExact(x)) return undefined;
    const min = this.exactMin(x);
    return min === this.exactMax(x) ? min : undefined;
  }

  /** As `valueMask`, for an unsigned variable that is not a word. */
  protected longMask(x: VarId, from: number): number {
    const { bounds, info } = this;
    const first = bounds[x] - from;
    const last = 0 - bounds[x + 1] - from;
    if (first > 31 || last < 0) return 0;
    const within = (first > 0 ? -1 << first : -1) & (last < 31 ? ~(-2 << last) : -1);
    const at = x << (Info.Shift - 1);
    if (info[at + Info.Holes] === 0) return within;
    const words = this.cells.ints;
    const index = (info[at + Info.Storage] >> 1) + (from >> 5);
    // Shifting in two steps keeps an offset of zero from wrapping round to a shift by 32.
    return within & ~((words[index] >>> from) | ((words[index + 1] << 1) << (31 - (from & 31))));
  }
}
