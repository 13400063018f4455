import { defer, filter, finalize, map, type Observable } from 'rxjs';
import { isObject } from '../../algorithms/kinds.js';
import type { Operator } from '../../views/part.js';
import { originOf } from '../../views/query.js';
import { stepOf } from '../../views/step.js';
import { Selection, type Views } from '../../views/views.js';
import type { Moment } from '../moment.js';
import { checkOperatorCount } from '../state/recipe.js';
import { refuseUnreplayable } from '../state/replayable.js';
import type { Rows } from '../state/values.js';

/** What a select needs of its subject. */
export interface Selectable {
  readonly moments: Observable<Moment>;
  readonly views: Views;
  readonly copy: boolean;
  /** The controls that it works without. */
  readonly ignored: ReadonlySet<object>;
}

export function select(subject: Selectable, operators: readonly Operator[]): Observable<unknown> {
  return sharing('select', subject, operators, (answerAt) => subject.moments.pipe(map(answerAt)));
}

export function selectAll(subject: Selectable, operators: readonly Operator[]): Observable<readonly unknown[]> {
  return sharing('selectAll', subject, operators, (answerAt) => {
    const list = new ShownList();
    return subject.moments.pipe(
      filter((moment) => list.update(answerAt(moment) as unknown[], moment.state.values.rows)),
      map(() => list.array),
    );
  });
}

/** Calls `watch` for each subscriber. They all share one view of the operators, which lasts while there is any. */
function sharing<R>(
  name: 'select' | 'selectAll',
  { views, copy, ignored }: Selectable,
  operators: readonly Operator[],
  watch: (answerAt: (moment: Moment) => unknown) => Observable<R>,
): Observable<R> {
  checkOperatorCount(operators.length);
  refuseUnreplayable(name, operators);
  const selection = new Selection(stepOf(operators, copy), ignored, name === 'select');
  let subscribers = 0;
  return defer(() => {
    subscribers++;
    return watch((moment) => views.select(selection, moment.readableQuery())).pipe(
      finalize(() => {
        if (--subscribers === 0) views.release(selection);
      }),
    );
  });
}

/** The list that a subscriber of `selectAll` was last shown. */
class ShownList {
  array: readonly unknown[] = [];
  #last: { readonly things: readonly unknown[]; readonly rows: Rows } | undefined;

  /** Says whether the list now differs. */
  update(things: readonly unknown[], rows: Rows): boolean {
    const last = this.#last;
    this.#last = { things, rows };
    if (things === last?.things) return false;
    if (last && sameThings(things, this.array) && !hasJustCome(things, rows, last.rows)) return false;
    this.array = Object.freeze(things);
    return true;
  }
}

function sameThings(a: readonly unknown[], b: readonly unknown[]): boolean {
  // As in `Map`, NaN equals itself.
  return a.length === b.length && a.every((thing, index) => thing === b[index] || Object.is(thing, b[index]));
}

/** An object that is emitted again has usually been changed in place. */
function hasJustCome(things: readonly unknown[], rows: Rows, before: Rows): boolean {
  const { removed, added } = rows.changesSince(before);
  const earlier = new Set(removed.map(originOf));
  const emitted = new Set(added.filter((row) => !earlier.has(originOf(row))).map(({ thing }) => thing));
  return things.some((thing) => isObject(thing) && emitted.has(thing));
}
