import { grownFloats, grownInts } from "./growth.js";
import { Info, infoOf, Listener, VariableTable } from "./variable-table.js";
import { AtomKind, Cause, Constant, Event, Limit } from "./variable.js";
import type { VarId } from "./variable.js";

/** A trail entry in `entries`: the state of one variable before a change, and the cause of that change. */
export const enum Entry {
  Variable,
  /** The same variable's entry before this one, or -1. */
  Previous,
  /** Unless this is 0, it is all that undoing needs. The rest, and `oldBounds`, are then written only while learning. */
  OldWord,
  OldHoles,
  OldStorage,
  Cause,
  /** One integer that the cause chose, to explain the change by. */
  Detail,
  /** While learning: the `AtomKind` that was asked for in the low two bits, and the depth above them. */
  KindAndDepth,
  /** While learning: the value that was asked for. Holes may have carried the bound further. */
  Value,
  Size,
}

/** Records changes to variables: for undoing them, for explaining them, and for telling their watchers. */
export class Trail extends VariableTable {
  entries: Int32Array = new Int32Array(256 * Entry.Size);
  /** For entry e, the old `bounds` of its variable at 2e and of the negation at 2e + 1. */
  oldBounds: Float64Array = new Float64Array(256 * 2);
  entryCount = 0;
  /** The number of levels that have been pushed. */
  depth = 0;
  /** Whether every change gets an entry with its atom. Otherwise a variable is saved once a level. */
  isLearning = false;
  /** The cause of the changes now being made. */
  cause: number = Cause.Implied;

  /** The variables that became fixed, in order; the first `fixedCount` are valid. */
  fixedLog: Int32Array = new Int32Array(64);
  fixedCount = 0;

  /** The change that failed last. Its cause is still in `cause`. */
  readonly conflict = { kind: AtomKind.Unexplained, variable: 0, value: 0, detail: 0 };

  /** A variable whose last entry is at or after this one need not be saved again, except for learning. */
  protected floor = -1;
  /** The end of the chain of variables with pending events, which starts from `Constant.Zero`. */
  protected lastChanged: VarId = Constant.Zero;
  /** For a variable with pending events, its `bounds` as its watchers last saw them. */
  protected seenBounds: Float64Array = new Float64Array(128);
  /** The running propagator, if it need not hear of its own changes; otherwise -1. */
  protected author = -1;

  /** Reports a failure that the running propagator can explain by `detail`. */
  fail(detail: number): false {
    return this.refuse(AtomKind.False, 0, 0, detail);
  }

  /** The lower bound as advisors know it: incremental state must start from this, as the rest is yet to be advised. */
  advisedMin(x: VarId): number {
    return this.info[infoOf(x) + Info.Pending] === 0 ? this.bounds[x] : this.seenBounds[x];
  }

  protected refuse(kind: AtomKind, x: VarId, value: number, detail: number): false {
    if (!this.isLearning) return false;
    const { conflict } = this;
    const fits = Math.abs(value) <= Limit.Word;
    conflict.kind = fits ? kind : AtomKind.Opaque;
    conflict.variable = x;
    conflict.value = fits ? value | 0 : 0;
    conflict.detail = detail;
    return false;
  }

  /**
   * Narrows the unsigned x, which is a word, to a part of it other than none or all. While learning, the caller saves it
   * first. Most changes of most searches come here, so it does the work of `save` and `announce` in line.
   */
  protected setWord(x: VarId, word: number): void {
    const { bounds, info } = this;
    const at = x << (Info.Shift - 1);
    const old = info[at + Info.Word];
    const previous = info[at + Info.LastEntry];
    if (previous < this.floor) {
      const to = this.entryCount * Entry.Size;
      if (to === this.entries.length) this.#growEntries();
      const { entries } = this;
      entries[to + Entry.Variable] = x;
      entries[to + Entry.Previous] = previous;
      entries[to + Entry.OldWord] = old;
      info[at + Info.LastEntry] = this.entryCount++;
    }
    info[at + Info.Word] = word;

    const lowest = word & (0 - word);
    const above = Math.clz32(word);
    const gone = old ^ word;
    let events = (gone & (0 - lowest)) << above === 0 ? 0 : Event.Hole;
    if ((gone & (lowest - 1)) !== 0) events |= Event.Min;
    if (above !== Math.clz32(old)) events |= Event.Max;
    if (lowest === word) {
      events |= Event.Fixed;
      this.fixedLog[this.fixedCount++] = x;
    }

    const interest = info[at + Info.Interest];
    const pending = info[at + Info.Pending];
    events |= interest >> Listener.Missed;
    if (pending !== 0) {
      info[at + Info.Pending] = pending | events | (pending >> 4 === this.author ? 0 : -1 << 4);
    } else if ((interest & events) !== 0 || this.isLearning) {
      info[at + Info.Pending] = events | (this.author << 4);
      const { seenBounds } = this;
      seenBounds[x] = bounds[x];
      seenBounds[x + 1] = bounds[x + 1];
      info[(this.lastChanged << (Info.Shift - 1)) + Info.NextChanged] = x;
      this.lastChanged = x;
    }
    const top = info[at + Info.Storage] + 31;
    bounds[x] = top - Math.clz32(lowest);
    bounds[x + 1] = above - top;
  }

  /** Called before each change to x. */
  protected save(x: VarId, kind: AtomKind, value: number, detail: number): void {
    const at = (x >> 1) << Info.Shift;
    if (this.info[at + Info.LastEntry] >= this.floor && !this.isLearning) return;
    const entry = this.entryCount++;
    const to = entry * Entry.Size;
    if (to === this.entries.length) this.#growEntries();
    const { entries, oldBounds, bounds, info } = this;
    oldBounds[2 * entry] = bounds[x & ~1];
    oldBounds[2 * entry + 1] = bounds[x | 1];
    entries[to + Entry.Variable] = x;
    entries[to + Entry.Previous] = info[at + Info.LastEntry];
    entries[to + Entry.OldWord] = info[at + Info.Word];
    entries[to + Entry.OldHoles] = info[at + Info.Holes];
    entries[to + Entry.OldStorage] = info[at + Info.Storage];
    info[at + Info.LastEntry] = entry;
    if (!this.isLearning) return;
    entries[to + Entry.Cause] = this.cause;
    entries[to + Entry.Detail] = detail;
    entries[to + Entry.KindAndDepth] = (this.depth << 2) | (Math.abs(value) <= Limit.Word ? kind : AtomKind.Opaque);
    entries[to + Entry.Value] = value;
  }

  /** Called before the bounds of x move, so that the ones its watchers saw can be kept. */
  protected announce(x: VarId, events: number): void {
    const { info } = this;
    const at = (x >> 1) << Info.Shift;
    if ((events & Event.Fixed) !== 0) this.fixedLog[this.fixedCount++] = x & ~1;
    const interest = info[at + Info.Interest];
    const pending = info[at + Info.Pending];
    events |= interest >> Listener.Missed;
    if (pending !== 0) {
      info[at + Info.Pending] = pending | events | (pending >> 4 === this.author ? 0 : -1 << 4);
    } else if ((interest & events) !== 0 || this.isLearning) {
      info[at + Info.Pending] = events | (this.author << 4);
      const { seenBounds, bounds } = this;
      seenBounds[x] = bounds[x];
      seenBounds[x ^ 1] = bounds[x ^ 1];
      info[(this.lastChanged << (Info.Shift - 1)) + Info.NextChanged] = x & ~1;
      this.lastChanged = x & ~1;
    }
  }

  /** Turns the chain of changed variables round, and returns its length. */
  protected reverseChanged(): number {
    const { info, lastChanged } = this;
    const chain: VarId[] = [];
    for (let x: VarId = Constant.Zero; x !== lastChanged;) chain.push((x = info[infoOf(x) + Info.NextChanged]));
    this.lastChanged = Constant.Zero;
    for (const x of chain.reverse()) this.lastChanged = info[infoOf(this.lastChanged) + Info.NextChanged] = x;
    return chain.length;
  }

  /** Drops the pending events, and undoes all but the first `entryCount` entries. */
  protected undoEntries(entryCount: number): void {
    const { entries, oldBounds, bounds, info, lastChanged } = this;
    for (let x: VarId = Constant.Zero; x !== lastChanged;) {
      x = info[(x << (Info.Shift - 1)) + Info.NextChanged];
      info[(x << (Info.Shift - 1)) + Info.Pending] = 0;
    }
    this.lastChanged = Constant.Zero;
    for (let entry = this.entryCount - 1; entry >= entryCount; entry--) {
      const from = entry * Entry.Size;
      const x = entries[from + Entry.Variable] & ~1;
      const word = entries[from + Entry.OldWord];
      const at = x << (Info.Shift - 1);
      info[at + Info.LastEntry] = entries[from + Entry.Previous];
      info[at + Info.Word] = word;
      if (word !== 0) {
        const top = info[at + Info.Storage] + 31;
        bounds[x] = top - Math.clz32(word & (0 - word));
        bounds[x + 1] = Math.clz32(word) - top;
      } else {
        bounds[x] = oldBounds[2 * entry];
        bounds[x + 1] = oldBounds[2 * entry + 1];
        info[at + Info.Holes] = entries[from + Entry.OldHoles];
        info[at + Info.Storage] = entries[from + Entry.OldStorage];
      }
    }
    this.entryCount = entryCount;
  }

  #growEntries(): void {
    this.entries = grownInts(this.entries, 0);
    this.oldBounds = grownFloats(this.oldBounds, 0);
  }
}
