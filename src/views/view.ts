import { LiveList } from './live-list.js';
import { partsUpToStop, planOf } from './plan.js';
import type { Memo } from './query.js';
import { Recorder } from './recorder.js';
import { netOf, NO_DIFFERENCE, NO_SLOTS, type Change, type Difference } from './rows/change.js';
import { Arena, type Table } from './rows/arena.js';
import { CannotAnswer, type Plan, type Stage } from './stage.js';
import { padPlan, type Padding } from './stages/pad.js';
import type { Step } from './step.js';

/** What a view needs to know beside its input. */
export interface Conditions {
  /** Whether totals must be exact now, and whether they always must. */
  readonly exact: boolean;
  readonly isAlwaysExact: boolean;
  /** Whether the rows are not expected to change, so that keeping something for each would be wasted. */
  readonly isSettled: boolean;
}

/** A view's stages, which are made for one input table. */
interface Built {
  readonly arena: Arena;
  readonly input: Table;
  readonly stage: Stage;
  readonly output: LiveList;
  /** Whether some parts are run afresh only because the rows were settled. */
  readonly isForSettledRows: boolean;
  recorder?: Recorder;
}

/**
 * Keeps what one step or select gives current. Whenever it is updated, it catches up on what has happened to its input.
 * That input may also be another list than last time, as it is when a step has been added before it.
 */
export class View {
  /** For the engine: whether it has yet to catch up on the latest change. */
  isBehind = false;
  /** What its last update did to its output. */
  lastChange = NO_DIFFERENCE;
  #built: Built | undefined;
  /** The input that the stages have been told of, and up to which of its versions. */
  #input: LiveList | undefined;
  #version = 0;

  constructor(public step: Step) {}

  get isStarted(): boolean {
    return this.#built !== undefined;
  }

  /** Whether it can go on with this step. One more `append` makes a new step, but needs no new stages. */
  fits(step: Step): boolean {
    return step === this.step || (step.padding !== undefined && this.step.padding !== undefined);
  }

  /**
   * Catches up with its input, and gives its output, or `undefined` if only a fresh run can tell that. With a memo, it
   * keeps the output there, or puts back what is kept.
   */
  update(input: LiveList, conditions: Conditions, memo?: Memo): LiveList | undefined {
    const built = this.#builtFor(input.table, conditions, memo !== undefined);
    const { arena, stage, output } = built;
    arena.exact = conditions.exact;
    try {
      const change = stage.apply(this.#catchUp(input));
      output.apply((this.lastChange = change));
      if (memo) (built.recorder ??= new Recorder(output, arena.bytes(output.table))).record(change, memo);
      return output;
    } catch (error) {
      this.reset();
      if (error instanceof CannotAnswer) return undefined;
      throw error;
    }
  }

  recycle(): void {
    this.#built?.arena.recycle();
    this.#built?.output.forgetChanges();
  }

  /** Lets go of the stages. The next update makes new ones. */
  reset(): void {
    this.#built?.arena.dispose();
    this.#built?.output.forgetOrder();
    this.#built = this.#input = undefined;
    this.lastChange = NO_DIFFERENCE;
  }

  #builtFor(input: Table, { exact, isAlwaysExact, isSettled }: Conditions, isStep: boolean): Built {
    const old = this.#built;
    if (old?.input === input && old.arena.isAlwaysExact === isAlwaysExact && (isSettled || !old.isForSettledRows))
      return old;
    this.reset();
    const afresh = isSettled ? this.#partsToRunAfresh(isStep && !exact) : 0;
    const arena = new Arena(isAlwaysExact);
    const { output, start } = this.#plan(afresh)(input, arena);
    return (this.#built = {
      arena,
      input,
      stage: start(),
      output: new LiveList(output, arena),
      isForSettledRows: afresh > 0,
    });
  }

  /** On settled rows, stopping early saves callbacks, and a step that is one aggregate is fastest as itself. */
  #partsToRunAfresh(isPlainStep: boolean): number {
    const { parts } = this.step;
    return isPlainStep && parts.length === 1 && parts[0].gives === 'one' ? 1 : partsUpToStop(parts);
  }

  #plan(afresh: number): Plan {
    const { parts, copy, padding } = this.step;
    return padding ? padPlan(() => this.step.padding as Padding) : planOf(parts, copy, afresh);
  }

  /** All that has happened to the input since the last update, as one change. */
  #catchUp(input: LiveList): Change {
    const { removed, added } = this.#differenceTo(input);
    this.#input = input;
    this.#version = input.version;
    return { removed, added, order: input.order };
  }

  #differenceTo(input: LiveList): Difference {
    const old = this.#input;
    if (!old) return { removed: NO_SLOTS, added: input.members.toArray() };
    const differences = old.since(this.#version);
    if (old !== input) differences.push(input.members.since(old.members));
    return netOf(differences);
  }
}
