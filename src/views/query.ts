import type { SortedList } from '../algorithms/sorted-list/sorted-list.js';
import type { List, Outcome } from './list.js';
import type { Step } from './step.js';

/** A buffered value. It is a new object each time that a value is emitted, even if the value is the same. */
export interface QueryRow {
  readonly thing: unknown;
  /** Rows stand in the order of their places. */
  readonly place: number;
  /** For a row that has only been moved: the row as it was emitted. */
  readonly origin?: QueryRow;
}

/** The buffered values at one moment. */
export interface Buffered {
  readonly rows: SortedList<QueryRow>;
  /** Their things, while nobody has asked for `rows`. Reading these makes no rows. */
  readonly plain: List | undefined;
}

/** All that a subject's things depend on at one moment. It never changes. */
export interface Query {
  readonly values: Buffered;
  /** The controls that act, in order, and then the other steps. */
  readonly steps: readonly Step[];
  /** Whether values can leave the buffer. */
  readonly dropsValues: boolean;
  /** Whether totals must be exact, as they must where rows can leave: by the buffer, or by a control. */
  readonly exact: boolean;
  /** What steps have given for these rows. */
  readonly memo: () => Memo;
  /** Whether each read is checked against a run from scratch. */
  readonly verify: boolean;
}

/**
 * What some steps gave for some rows, and the memos of further steps. A memo goes when its rows or its step do, so what
 * history holds is exactly what an undo could ask for.
 */
export class Memo {
  outcome: Outcome | undefined;
  #further: WeakMap<Step, Memo> | undefined;

  after(step: Step): Memo {
    this.#further ??= new WeakMap();
    let memo = this.#further.get(step);
    if (!memo) this.#further.set(step, (memo = new Memo()));
    return memo;
  }
}

/** The memo after each step of a query. */
export function memosOf({ steps, memo }: Query): Memo[] {
  let last = memo();
  return steps.map((step) => (last = last.after(step)));
}

/** The query as if some controls were not there. It keeps nothing, since no snapshot shows it. */
export function without(query: Query, ignored: ReadonlySet<object>): Query {
  if (ignored.size === 0) return query;
  const steps = stepsWithout(query.steps, ignored);
  return { ...query, steps, exact: isExactWithout(query, ignored), memo: () => new Memo() };
}

export function isExactWithout({ exact, dropsValues, steps }: Query, ignored: ReadonlySet<object>): boolean {
  return ignored.size === 0 ? exact : dropsValues || steps.some(({ control }) => control && !ignored.has(control));
}

export function stepsWithout(steps: readonly Step[], ignored: ReadonlySet<object>): Step[] {
  return steps.filter(({ control }) => !control || !ignored.has(control));
}

/** The buffered values, before any step. */
export function valuesOf(values: Buffered): List {
  if (values.plain) return values.plain;
  const { rows } = values;
  return { size: rows.size, slice: (start, end) => rows.slice(start, end).map(({ thing }) => thing) };
}

/** What stays the same when a row is moved. */
export function originOf(row: QueryRow): QueryRow {
  return row.origin ?? row;
}
