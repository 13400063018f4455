import { PASSES, THREW, type ControlIndex } from './controls/control-index.js';
import type { Controls } from './controls/controls.js';
import { LiveList } from './live-list.js';
import { memosOf, without, type Query } from './query.js';
import type { Change } from './rows/change.js';
import type { Numbers } from './rows/columns.js';
import { Members } from './rows/members.js';
import { Scope } from './rows/scope.js';
import type { Source } from './source.js';
import { attempt } from './stage.js';
import type { Step } from './step.js';
import { View, type Conditions } from './view.js';

/**
 * The subject's things as they are with some controls ignored: the rows that the other indexed controls let by, and then
 * a view for each further step. Snapshots and plain selects read the facet that ignores none.
 */
export class Facet {
  /** The selects that read it. They hear of each change, and work it in when they are read. */
  readonly readers = new Set<View>();
  readonly #scope = new Scope();
  /** For each row, the first verdict that is not a pass. */
  readonly #verdicts: Numbers<Uint8Array>;
  readonly #passing: Members;
  readonly #filtered: LiveList;
  /** How many rows reach a control that threw for them. */
  #thrown = 0;
  #steps: readonly Step[] | undefined;
  #indexes: ControlIndex[] = [];
  #viewSteps: Step[] = [];
  #views: View[] = [];
  #output: LiveList | undefined;

  constructor(
    readonly ignored: ReadonlySet<object>,
    private readonly source: Source,
    private readonly controls: Controls,
  ) {
    this.#verdicts = this.#scope.bytes(source.table);
    this.#passing = new Members(this.#scope.bytes(source.table));
    this.#filtered = new LiveList(source.table, this.#scope);
  }

  /** The things, or `undefined` if only a fresh run can tell them. */
  get output(): LiveList | undefined {
    return this.#thrown > 0 ? undefined : this.#output;
  }

  /** Catches up with the source and the controls. `touched` are the rows that have come, gone or crossed. */
  update(whole: Query, touched: readonly (readonly number[])[], isSettled: boolean): void {
    const query = without(whole, this.ignored);
    if (whole.steps !== this.#steps) {
      this.#steps = whole.steps;
      const { controls } = this;
      this.#indexes = query.steps.filter((step) => controls.covers(step)).flatMap((step) => controls.indexesOf(step));
      this.#viewSteps = query.steps.filter((step) => !controls.covers(step));
      this.#chooseViews();
    }
    const change = this.#updateViews(query, this.#filter(touched), { exact: query.exact, isSettled });
    for (const reader of this.readers) reader.hear(this.#output, change);
  }

  recycle(): void {
    for (const view of this.#views) view.recycle();
    for (const reader of this.readers) reader.recycle();
  }

  dispose(): void {
    this.#scope.dispose();
    this.#filtered.forgetOrder();
    for (const view of [...this.#views, ...this.readers]) view.reset();
  }

  #filter(touched: readonly (readonly number[])[]): Change {
    const present = this.source.members.flags.at;
    const verdicts = this.#verdicts.at;
    const columns = this.#indexes.map((index) => index.verdicts.at);
    for (const slots of touched) {
      for (const slot of slots) {
        let verdict = present[slot] ? PASSES : 0;
        for (let i = 0; verdict === PASSES && i < columns.length; i++) verdict = columns[i][slot];
        this.#thrown += Number(verdict === THREW) - Number(verdicts[slot] === THREW);
        verdicts[slot] = verdict;
      }
    }
    const { removed, added } = this.#passing.follow(touched, this.#verdicts, PASSES);
    const order = this.#indexes.reduce((ties, index) => index.orderAfter?.(ties) ?? ties, this.source.order);
    const change = { removed, added, order };
    this.#filtered.apply(change);
    return change;
  }

  /** A step that stays keeps its view, even if a step before it has changed. */
  #chooseViews(): void {
    const spare = this.#views;
    this.#views = this.#viewSteps.map((step) => {
      const found = spare.findIndex((view) => view.fits(step));
      const view = found < 0 ? new View(step) : spare.splice(found, 1)[0];
      view.step = step;
      return view;
    });
    for (const view of spare) view.reset();
  }

  /** Passes a change down the views, and gives that of the last. */
  #updateViews(query: Query, filtered: Change, conditions: Conditions): Change | undefined {
    const views = this.#views;
    const keepsThings = this.ignored.size === 0 && views.some(({ step }) => step.makesThings);
    const memos = keepsThings ? memosOf(query).slice(-views.length) : [];
    let list = this.#filtered;
    let change = filtered;
    for (let index = 0; index < views.length; index++) {
      const view = views[index];
      // Only the last list is read in order, and those that are kept for undo.
      if (index === 0 || !views[index - 1].step.makesThings) list.forgetOrder();
      view.hear(list, change);
      const next = attempt(() => view.update(list, conditions, view.step.makesThings ? memos[index] : undefined));
      if (!next) {
        for (const dropped of views.slice(index)) dropped.reset();
        return (this.#output = undefined);
      }
      list = view.output;
      change = next;
    }
    this.#output = list;
    return change;
  }
}
