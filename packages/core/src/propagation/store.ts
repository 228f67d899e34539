import { Domain } from "@clpfd/domains";
import type { Integer } from "@clpfd/domains";
import type { GlobalConstraint } from "../model/constraint.js";
import { DomainStore } from "../store/domain-store.js";
import { grownInts } from "../store/growth.js";
import { Info, infoOf, Listener } from "../store/variable-table.js";
import { AtomKind, Cause, Constant, Event, isNegated } from "../store/variable.js";
import type { VarId } from "../store/variable.js";
import { Agenda } from "./agenda.js";
import { CreepGuard, Verdict } from "./creep-guard.js";
import { walkEdges } from "./edges.js";
import type { Propagator } from "./propagator.js";
import { List, listOf, WatchLists } from "./watch-lists.js";

/** What `push` remembers: the size of everything that only grows until backtracking. */
const enum Level {
  Entries,
  CellLog,
  Cells,
  Fixed,
  Retired,
  WatchLog,
  WatchPool,
  Variables,
  Propagators,
  ExactDomains,
  Deferred,
  Size,
}

const enum Steps {
  /** A long propagation can be interrupted this often. */
  Long = 2048,
}

/** Propagates learned nogoods. */
export interface NogoodWatcher {
  /** The lower bounds of the unsigned x and of its negation have risen from `oldMin` and `oldNegatedMin`. */
  onChange(x: VarId, events: number, oldMin: number, oldNegatedMin: number): boolean;
}

/**
 * The kernel: variables, propagators and the levels to backtrack to. After anything returns false, the store is
 * unusable until a level is popped.
 */
export class Store extends DomainStore {
  readonly propagators: Propagator[] = [];
  readonly lists = new WatchLists();
  readonly agenda = new Agenda();
  /** The variables whose watchers were not told of a change, to cut an endless propagation short. */
  readonly deferred: VarId[] = [];
  /** Steps of propagation so far: a clock that runs alike on every machine. A costly propagator may add to it. */
  work = 0;
  /** Called now and then during a long propagation. It may throw to end it; propagation can then be resumed. */
  poll: (() => void) | undefined = undefined;
  /**
   * Whether a hole wakes an equation that could pass it on. In SWI-Prolog only a bound does, and `ff` must see the same
   * domains as there to give the same first solution.
   */
  wakesOnHoles = true;
  /** The global constraint that is being posted, if any. */
  source: GlobalConstraint | undefined = undefined;

  private nogoods: NogoodWatcher | undefined = undefined;
  private levels: Int32Array = new Int32Array(64 * Level.Size);
  /** How far each bound of the variable now being dispatched has moved. */
  private readonly moved = new Float64Array(2);
  private readonly creepGuard = new CreepGuard(this);

  constructor() {
    super();
    this.newVariable(Domain.range(0, 0));
  }

  override newVariable(domain?: Domain): VarId {
    const x = super.newVariable(domain);
    this.lists.open(x);
    return x;
  }

  constant(value: Integer): VarId {
    return value === 0 ? Constant.Zero : this.newVariable(Domain.range(value, value));
  }

  /** The variable that stands for all those that the unsigned x has been unified with. */
  representative(x: VarId): VarId {
    for (;;) {
      const link = this.info[infoOf(x) + Info.Link];
      if (link >= this.propagators.length || this.propagators[link].aliased() !== x) return x;
      x = this.propagators[link].scope[1];
    }
  }

  /** Adds a propagator until backtracking, and schedules its first run. */
  add(propagator: Propagator): void {
    propagator.id = this.propagators.push(propagator) - 1;
    propagator.source ??= this.source;
    this.agenda.register(propagator);
    propagator.attach(this);
    this.agenda.schedule(propagator.id);
  }

  /** Until backtracking, schedules the propagator on any of these events of x. */
  watch(x: VarId, events: Event, propagator: Propagator): void {
    if (!this.isFixed(x))
      this.lists.append(listOf(x, List.Wake), 1, (propagator.id << 4) | this.listen(x, events, Listener.Watcher));
  }

  /** Until backtracking, calls `propagator.onChange(store, tag)` on any of these events of x. */
  advise(x: VarId, events: Event, propagator: Propagator, tag: number): void {
    this.lists.append(listOf(x, List.Advise), 2, (propagator.id << 4) | this.listen(x, events, Listener.Advisor), tag);
  }

  /** Makes sure that these events of x are dispatched, and returns them as events of the unsigned variable. */
  listen(x: VarId, events: Event, listener: Listener): number {
    const swaps = isNegated(x) && ((events ^ (events >> 1)) & 1) !== 0;
    const own = swaps ? events ^ Event.Bounds : events;
    this.info[infoOf(x) + Info.Interest] |= own | (own << listener);
    return own;
  }

  /** Within `onChange`: how far the lower bound of x, the changed variable or its negation, has risen. */
  raisedBy(x: VarId): number {
    return this.moved[x & 1];
  }

  schedule(propagator: Propagator): void {
    this.agenda.schedule(propagator.id);
  }

  /** Stops running an entailed propagator until backtracking. Returns true, to end `propagate` with. */
  retire(propagator: Propagator): true {
    this.agenda.retire(propagator.id);
    return true;
  }

  /** Retires a propagator in favour of another for the same constraint. */
  replacePropagator(old: Propagator, successor: Propagator): true {
    successor.source = old.source;
    this.add(successor);
    return this.retire(old);
  }

  /** Lets an idempotent propagator stop short of its fixpoint: the changes it makes from now on wake it again. */
  wakeOnOwnChanges(): void {
    this.author = -1;
  }

  /** Runs propagators until nothing changes. Returns false on failure. */
  propagate(): boolean {
    const { changed, agenda, propagators } = this;
    let steps = 0;
    let nextPause: number = Steps.Long;
    let isConsistent = true;
    this.creepGuard.reset();
    while (isConsistent) {
      if (++steps === nextPause) nextPause += this.pause(steps);
      if (!changed.isEmpty) {
        isConsistent = this.dispatch(changed.shift(), steps);
        continue;
      }
      const id = agenda.next();
      if (id < 0) break;
      if (agenda.isRetired(id)) continue;
      this.cause = id;
      this.work += agenda.costOf(id);
      this.author = agenda.isIdempotent(id) ? id : -1;
      isConsistent = propagators[id].propagate(this);
      this.author = -1;
    }
    this.work += steps;
    if (isConsistent) this.cause = Cause.Implied;
    return isConsistent;
  }

  /** Propagates what was put off, until only unbounded variables are left creeping. Due before reporting a solution. */
  settle(): boolean {
    if (this.deferred.length === 0) return true;
    do {
      for (const x of this.deferred) if (this.exactValue(x) === undefined) this.announce(x, Event.Any);
      if (!this.propagate()) return false;
    } while (this.creepGuard.hasDeferredFinite);
    return true;
  }

  /** Starts a level. Propagation must have reached its fixpoint. */
  push(): void {
    const at = this.depth++ * Level.Size;
    if (at === this.levels.length) this.levels = grownInts(this.levels, 0);
    const { levels, cells, lists } = this;
    levels[at + Level.Entries] = this.entryCount;
    levels[at + Level.CellLog] = cells.logTop;
    levels[at + Level.Cells] = cells.count;
    levels[at + Level.Fixed] = this.fixedCount;
    levels[at + Level.Retired] = this.agenda.retiredCount;
    levels[at + Level.WatchLog] = lists.logTop;
    levels[at + Level.WatchPool] = lists.poolTop;
    levels[at + Level.Variables] = this.nextVariable;
    levels[at + Level.Propagators] = this.propagators.length;
    levels[at + Level.ExactDomains] = this.exactDomains.length;
    levels[at + Level.Deferred] = this.deferred.length;
    this.setFloors();
  }

  /** Undoes everything since the store last had this depth: changes, variables and constraints alike. */
  popTo(depth: number): void {
    if (depth >= this.depth) return;
    const { levels, cells, changed, info, propagators, exactDomains, deferred } = this;
    const at = depth * Level.Size;
    while (!changed.isEmpty) info[infoOf(changed.shift()) + Info.Pending] = 0;
    this.agenda.undo(levels[at + Level.Retired]);
    this.undoEntries(levels[at + Level.Entries]);
    cells.undo(levels[at + Level.CellLog]);
    cells.count = levels[at + Level.Cells];
    this.lists.undo(levels[at + Level.WatchLog], levels[at + Level.WatchPool]);
    this.fixedCount = levels[at + Level.Fixed];
    this.nextVariable = levels[at + Level.Variables];
    // Assigning a length is slow even when it stays the same.
    if (propagators.length > levels[at + Level.Propagators]) propagators.length = levels[at + Level.Propagators];
    if (exactDomains.length > levels[at + Level.ExactDomains]) exactDomains.length = levels[at + Level.ExactDomains];
    if (deferred.length > levels[at + Level.Deferred]) deferred.length = levels[at + Level.Deferred];
    this.conflict.kind = AtomKind.Unexplained;
    this.cause = Cause.Implied;
    this.author = -1;
    this.depth = depth;
    this.setFloors();
  }

  /** The first trail entry made at the given depth, which is at least 1. */
  firstEntryAt(depth: number): number {
    return this.levels[(depth - 1) * Level.Size + Level.Entries];
  }

  /** Turns learning on, with the nogoods to propagate, or off. */
  setLearning(nogoods: NogoodWatcher | undefined): void {
    this.nogoods = nogoods;
    this.isLearning = nogoods !== undefined;
    this.setFloors();
  }

  private setFloors(): void {
    const at = (this.depth - 1) * Level.Size;
    // Nothing can undo the root level, so nothing is saved there.
    this.floor = at < 0 ? -1 : this.levels[at + Level.Entries];
    this.cells.floor = at < 0 ? -1 : this.levels[at + Level.CellLog];
    this.lists.firstFresh = at < 0 ? 0 : listOf(this.levels[at + Level.Variables], 0);
    this.exactFloor = at < 0 ? 0 : this.levels[at + Level.ExactDomains];
  }

  /** Breaks a long propagation, and returns the number of steps until the next break. */
  private pause(steps: number): number {
    this.poll?.();
    // A chain passes one kind of bound forward and the other backward. Served always in one order, the second kind
    // moves a single link per sweep; turning the queues round after a full sweep lets it cross in one.
    if (steps > Steps.Long) {
      this.changed.reverse();
      this.agenda.reverse();
    }
    return Steps.Long + 4 * (this.changed.length + this.agenda.length);
  }

  /** Tells everything that watches x of its pending events. */
  private dispatch(x: VarId, steps: number): boolean {
    const { info } = this;
    const record = infoOf(x);
    const events = info[record + Info.Pending] & Event.All;
    const author = info[record + Info.Pending] >> 4;
    const interest = info[record + Info.Interest];
    info[record + Info.Pending] = 0;
    const oldMin = this.seenBounds[x];
    const oldNegatedMin = this.seenBounds[x + 1];

    if (((interest >> Listener.Advisor) & events) !== 0 && !this.callAdvisors(x, events)) return false;
    if (
      (steps > this.creepGuard.patience || oldMin + oldNegatedMin === -Infinity) &&
      this.mayBeCreeping(x, events, steps, oldMin, oldNegatedMin)
    ) {
      const verdict = this.creepGuard.judge(x);
      if (verdict !== Verdict.Proceed) return verdict === Verdict.Defer ? this.defer(x) : this.refute();
    }
    if (((interest >> Listener.Edge) & events) !== 0 && !walkEdges(this, x, events, oldMin, oldNegatedMin))
      return false;
    if (this.nogoods !== undefined && !this.nogoods.onChange(x, events, oldMin, oldNegatedMin)) return false;

    if (((interest >> Listener.Watcher) & events) === 0) return true;
    const { agenda } = this;
    const { pool, ranges } = this.lists;
    const watchers = listOf(x, List.Wake);
    for (let at = ranges[watchers], end = ranges[watchers + 1]; at < end; at++) {
      const watch = pool[at];
      if ((watch & events) !== 0 && watch >> 4 !== author) agenda.schedule(watch >> 4);
    }
    return true;
  }

  /** Neither fixing a variable nor giving it a bound that it lacked can happen twice, so those always wake its watchers. */
  private mayBeCreeping(x: VarId, events: number, steps: number, oldMin: number, oldNegatedMin: number): boolean {
    const { bounds } = this;
    if ((events & Event.Fixed) !== 0 || bounds[x] - oldMin === Infinity || bounds[x + 1] - oldNegatedMin === Infinity)
      return false;
    return steps > this.creepGuard.patience || bounds[x] + bounds[x + 1] === -Infinity;
  }

  private callAdvisors(x: VarId, events: number): boolean {
    const { pool, ranges } = this.lists;
    const advisors = listOf(x, List.Advise);
    this.moved[0] = this.bounds[x] - this.seenBounds[x];
    this.moved[1] = this.bounds[x + 1] - this.seenBounds[x + 1];
    for (let at = ranges[advisors], end = ranges[advisors + 1]; at < end; at += 2) {
      const id = pool[at] >> 4;
      if ((pool[at] & events) === 0 || this.agenda.isRetired(id)) continue;
      this.cause = id;
      if (!this.propagators[id].onChange(this, pool[at + 1])) return false;
    }
    return true;
  }

  private defer(x: VarId): true {
    if (this.creepGuard.isNewlyDeferred(x)) this.deferred.push(x);
    // Any later change to it, its fixing at the latest, must reach the watchers that missed this one.
    this.info[infoOf(x) + Info.Interest] |= Event.Any << Listener.Missed;
    return true;
  }

  private refute(): false {
    this.cause = Cause.Implied;
    return false;
  }
}
