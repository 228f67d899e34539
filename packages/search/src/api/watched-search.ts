import type { Integer } from "@clpfd/core";
import { negate } from "@clpfd/domains/kernel";
import type { LabelingOptions, Progress } from "../options.js";
import { Outcome } from "../problem.js";
import { ModelSearch } from "./model-search.js";
import type { SearchProgress } from "./search-options.js";

/** A search that reports its progress, and can be cut short at the best solution so far. */
export class WatchedSearch<Values> extends ModelSearch<Values> {
  private firstObjective: Integer | undefined = undefined;

  /** Whether the time limit or `stop` cut the search short. */
  get wasCut(): boolean {
    return this.isCut || this.main?.timedOut === true;
  }

  get isOptimal(): boolean {
    const progress = this.main?.progress;
    if (progress === undefined || progress.objectiveIndex !== this.objectives.length - 1) return false;
    return !this.wasCut || (progress.best !== undefined && progress.best === progress.bound);
  }

  get progress(): SearchProgress {
    const none: Progress = { objectiveIndex: 0, nodes: 0, failures: 0, milliseconds: 0 };
    const { objectiveIndex, bound, nodes, failures, milliseconds } = this.main?.progress ?? none;
    const isMaximum = this.request.options.maximize !== undefined;
    const signed = (value?: Integer): Integer | undefined => (isMaximum && value !== undefined ? negate(value) : value);
    const objective = signed(this.firstObjective);
    return {
      objective,
      bound: objectiveIndex > 0 ? objective : signed(bound),
      statistics: { nodes, failures, milliseconds },
    };
  }

  override read(): Values {
    if (this.objectives.length > 0) this.firstObjective = this.store.exactValue(this.objectives[0]);
    return super.read();
  }

  /** Gives up, at the best solution so far if there is one. */
  stop(): Outcome {
    this.isCut = true;
    const isAtBest = this.main?.stop() === Outcome.Solution && this.others.every(({ id }) => this.isFixed(id));
    return isAtBest ? Outcome.Solution : Outcome.Exhausted;
  }

  protected override watching(): Partial<LabelingOptions> {
    const { timeLimit, onImprovement, onProgress } = this.request.options;
    return {
      timeLimit,
      onProgress: onProgress && (() => onProgress(this.progress)),
      onImprovement: ({ objectiveIndex, best }) => {
        if (objectiveIndex === 0) this.firstObjective = best;
        onImprovement?.(this.read(), this.progress);
      },
    };
  }
}
