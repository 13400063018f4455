import { PASSES, THREW, type ControlIndex } from './controls/control-index.js';
import type { ControlIndexes, Crossing } from './controls/control-indexes.js';
import { LiveList } from './live-list.js';
import { isExactWithout, memosOf, stepsWithout, type Query } from './query.js';
import type { Change } from './rows/change.js';
import { Arena } from './rows/arena.js';
import type { Source } from './source.js';
import type { Step } from './step.js';
import { View, type Conditions } from './view.js';

/**
 * The subject's things as they are with some controls ignored: the rows that the other indexed controls let by, and then
 * a view for each further step. Snapshots and plain selects read the facet that ignores none.
 */
export class Facet {
  /** The views of the selects that read it. */
  readonly readers = new Set<View>();
  conditions: Conditions = { exact: false, isAlwaysExact: false, isSettled: false };
  readonly #arena = new Arena();
  readonly #passing: LiveList;
  readonly #thrown = new Set<number>();
  #indexes: ControlIndex[] = [];
  #controlsVersion: number | undefined;
  #views: View[] = [];
  #output: LiveList | undefined;

  constructor(
    readonly ignored: ReadonlySet<object>,
    private readonly source: Source,
    private readonly controls: ControlIndexes,
  ) {
    this.#passing = new LiveList(source.table, this.#arena);
  }

  /** The things, or `undefined` if only a fresh run can tell them. */
  get output(): LiveList | undefined {
    return this.#output;
  }

  /** The rows that reach a control which threw for them. While there are any, it has no output. */
  get thrown(): ReadonlySet<number> {
    return this.#thrown;
  }

  /** Catches up on a change of the source, and on the rows that have crossed a control. */
  update(query: Query, change: Change, crossings: readonly Crossing[], isSettled: boolean): void {
    const { ignored, controls } = this;
    const hadIndexes = this.#indexes.length > 0;
    if (controls.version !== this.#controlsVersion) {
      this.#controlsVersion = controls.version;
      this.#indexes = controls.indexesWithout(ignored);
      this.#chooseViews(stepsWithout(controls.otherSteps, ignored));
    }
    if (hadIndexes || this.#indexes.length > 0) this.#filter(change, crossings);
    else this.#passing.apply(change);
    this.conditions = {
      exact: isExactWithout(query, ignored),
      isAlwaysExact: query.dropsValues,
      isSettled,
    };
    const passing = this.#thrown.size > 0 ? undefined : this.#passing;
    this.#output = this.#views.length > 0 ? this.#updateViews(query, passing) : passing;
  }

  recycle(): void {
    this.#passing.forgetChanges();
    for (const view of this.#views) view.recycle();
    for (const reader of this.readers) reader.recycle();
  }

  dispose(): void {
    this.#arena.dispose();
    this.#passing.forgetOrder();
    for (const view of [...this.#views, ...this.readers]) view.reset();
  }

  #filter(change: Change, crossings: readonly Crossing[]): void {
    const touched = [change.removed, change.added];
    for (const { control, slots } of crossings) if (!this.ignored.has(control)) touched.push(slots);
    const columns = this.#indexes.map((index) => index.verdicts.at);
    // Once the last control is gone, every row that is there passes.
    if (columns.length === 0) columns.push(this.source.members.flags.at);
    if (this.#thrown.size > 0 || this.#indexes.some(({ hasThrown }) => hasThrown)) this.#noteThrows(touched, columns);
    const order = this.#indexes.reduce((ties, index) => index.orderAfter?.(ties) ?? ties, change.order);
    this.#passing.recompute(touched, columns, PASSES, order);
  }

  /** A throw counts only if no earlier control hides the row. */
  #noteThrows(touched: readonly (readonly number[])[], columns: readonly Uint8Array[]): void {
    for (const slot of touched.flat()) {
      const firstToStopIt = columns.find((verdicts) => verdicts[slot] !== PASSES);
      if (firstToStopIt?.[slot] === THREW) this.#thrown.add(slot);
      else this.#thrown.delete(slot);
    }
  }

  /** A step that stays keeps its view, even if a step before it has changed. */
  #chooseViews(steps: readonly Step[]): void {
    const spare = this.#views;
    this.#views = steps.map((step) => {
      const found = spare.findIndex((view) => view.fits(step));
      const view = found < 0 ? new View(step) : spare.splice(found, 1)[0];
      view.step = step;
      return view;
    });
    for (const view of spare) view.reset();
  }

  /** Updates each view from the one before, and gives the output of the last. */
  #updateViews(query: Query, list: LiveList | undefined): LiveList | undefined {
    const views = this.#views;
    const keepsThings = this.ignored.size === 0 && views.some(({ step }) => step.makesThings);
    const memos = keepsThings ? memosOf(query).slice(-views.length) : [];
    for (const [index, view] of views.entries()) {
      // Only the last list is read in order, and those that are kept for undo.
      if (index === 0 || !views[index - 1].step.makesThings) list?.forgetOrder();
      if (list) list = view.update(list, this.conditions, view.step.makesThings ? memos[index] : undefined);
      else view.reset();
    }
    return list;
  }
}
