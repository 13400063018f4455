import { defer, filter, map, type Observable } from 'rxjs';
import { isObject } from '../../algorithms/kinds.js';
import { evaluate } from '../../views/evaluate.js';
import { readsClock, type Operator } from '../../views/parts.js';
import { linksOf } from '../../views/plan.js';
import { arrayOf, thingsOf, type Things } from '../../views/things.js';
import type { Rows } from '../buffer/values.js';
import { checkOperatorCount } from '../history/recipe.js';
import { clockError } from '../history/step.js';
import type { Moment } from '../moment.js';

/** What some operators give for a moment's things. */
export type Selector = (moment: Moment) => Things;

/** A select only ever looks at the present, so its links remember nothing, and history holds nothing for it. */
export function selectorOf(name: string, operators: readonly Operator[], copy: boolean): Selector {
  checkOperatorCount(operators.length);
  if (operators.some(readsClock)) throw clockError(name);
  const links = linksOf(operators, copy);
  return (moment) => {
    const input = moment.outcome();
    if (input.failure) throw input.failure.error;
    return thingsOf(evaluate(input, links, false));
  };
}

export function lastThings(moments: Observable<Moment>, selector: Selector): Observable<unknown> {
  return moments.pipe(map((moment) => selector(moment).last?.thing));
}

export function allThings(moments: Observable<Moment>, selector: Selector): Observable<readonly unknown[]> {
  return defer(() => {
    const list = new ShownList();
    return moments.pipe(
      filter((moment) => list.update(selector(moment), moment.state.values.rows)),
      map(() => list.array),
    );
  });
}

/** The list that a subscriber of `selectAll` was last shown. */
class ShownList {
  array: readonly unknown[] = [];
  #last: { readonly things: Things; readonly rows: Rows } | undefined;

  /** Says whether the list now differs. */
  update(things: Things, rows: Rows): boolean {
    const last = this.#last;
    this.#last = { things, rows };
    if (things === last?.things) return false;
    const array = arrayOf(things);
    if (last && sameThings(array, this.array) && !hasJustCome(array, rows, last.rows)) return false;
    this.array = Object.freeze(array);
    return true;
  }
}

function sameThings(a: readonly unknown[], b: readonly unknown[]): boolean {
  // As in `Map`, NaN equals itself.
  return a.length === b.length && a.every((thing, index) => thing === b[index] || Object.is(thing, b[index]));
}

/** An object that is emitted again has usually been changed in place. */
function hasJustCome(things: readonly unknown[], rows: Rows, before: Rows): boolean {
  const emitted = new Set(rows.changesSince(before).added.map(({ thing }) => thing));
  return things.some((thing) => isObject(thing) && emitted.has(thing));
}
