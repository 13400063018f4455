import { LiveList } from './live-list.js';
import { partsUpToStop, planOf } from './plan.js';
import type { Memo } from './query.js';
import { Recorder } from './recorder.js';
import { NO_SLOTS, type Change } from './rows/change.js';
import { MEMBER, Members } from './rows/members.js';
import { Scope, type Table } from './rows/scope.js';
import type { Stage } from './stage.js';
import { padPlan, type Padding } from './stages/pad.js';
import type { Step } from './step.js';

/** What a view needs to know beside its input. */
export interface Conditions {
  readonly exact: boolean;
  /** Whether the rows are not expected to change, so that keeping something for each would be wasted. */
  readonly isSettled: boolean;
}

/** A view's stages, which are made for one input table. */
interface Built {
  readonly scope: Scope;
  readonly input: Table;
  /** The input rows that the stages have been told of. */
  readonly seen: Members;
  readonly stage: Stage;
  readonly output: LiveList;
  /** Whether some parts are run afresh only because the rows were settled. */
  readonly isForSettledRows: boolean;
  recorder?: Recorder;
}

/**
 * Keeps what one step or select gives current. It notes the changes of its input as they happen, and works them in when
 * it is asked for its output. Its input may also be swapped for another list, as it is when a step is added before it.
 */
export class View {
  #built: Built | undefined;
  #input: LiveList | undefined;
  /** The input's changes since the last update, or `undefined` if they are not known. */
  #news: Change[] | undefined;

  constructor(public step: Step) {}

  /** The list that the last update left. */
  get output(): LiveList {
    return (this.#built as Built).output;
  }

  /** Whether it can go on with this step. One more `append` makes a new step, but needs no new stages. */
  fits(step: Step): boolean {
    return step === this.step || (step.padding !== undefined && this.step.padding !== undefined);
  }

  /** Notes a change of a list. With no list, that its input cannot be told. */
  hear(list: LiveList | undefined, change?: Change): void {
    if (list === this.#input && change) this.#news?.push(change);
    else this.#news = undefined;
  }

  /** Catches up with its input, and gives the change of its output. With a memo, it keeps that output or restores it. */
  update(input: LiveList, { exact, isSettled }: Conditions, memo?: Memo): Change {
    let built = this.#built;
    if (built?.input !== input.table || (built.isForSettledRows && !isSettled)) {
      built = this.#build(input.table, { exact, isSettled }, memo !== undefined);
    }
    built.scope.exact = exact;
    const change = built.stage.apply(this.#takeNews(input, built.seen));
    built.output.apply(change);
    if (memo)
      (built.recorder ??= new Recorder(built.output, built.scope.bytes(built.output.table))).record(change, memo);
    return change;
  }

  recycle(): void {
    this.#built?.scope.recycle();
  }

  /** Lets go of the stages. The next update makes new ones. */
  reset(): void {
    this.#built?.scope.dispose();
    this.#built?.output.forgetOrder();
    this.#built = this.#input = this.#news = undefined;
  }

  #build(input: Table, { exact, isSettled }: Conditions, isStep: boolean): Built {
    this.reset();
    const { parts, copy, padding } = this.step;
    // On settled rows a step that is one aggregate is fastest as itself, and early stops save callbacks.
    const isLoneAggregate = !padding && isStep && !exact && parts.length === 1 && parts[0].gives === 'one';
    const afresh = !isSettled || padding ? 0 : isLoneAggregate ? 1 : partsUpToStop(parts);
    const plan = padding ? padPlan(() => this.step.padding as Padding) : planOf(parts, copy, afresh);
    const scope = new Scope();
    const { output, start } = plan(input, scope);
    const seen = new Members(scope.bytes(input));
    return (this.#built = {
      scope,
      input,
      seen,
      stage: start(),
      output: new LiveList(output, scope),
      isForSettledRows: afresh > 0,
    });
  }

  /** All that has happened to the input since the last update, as one change. */
  #takeNews(input: LiveList, seen: Members): Change {
    const { members, order } = input;
    const news = input === this.#input ? this.#news : undefined;
    this.#input = input;
    this.#news = [];
    const known =
      news?.length === 1
        ? news[0]
        : seen.size === 0
          ? { removed: NO_SLOTS, added: members.toArray(), order }
          : undefined;
    if (known) {
      seen.apply(known);
      return known;
    }
    const candidates = news?.flatMap(({ removed, added }) => [removed, added]) ?? [seen.toArray(), members.toArray()];
    const { removed, added } = seen.follow(candidates, members.flags, MEMBER);
    return { removed, added, order };
  }
}
