import { tap } from 'rxjs';
import { SortedList } from '../algorithms/sorted-list/sorted-list.js';
import type { Order } from '../algorithms/sorted-list/tree.js';
import { collect } from '../core/collect.js';
import type { Operator } from './parts.js';
import {
  arrayOf,
  entriesFrom,
  failureOf,
  numbered,
  replayOf,
  type Entry,
  type Failure,
  type Outcome,
  type Things,
} from './things.js';

/** Runs an operator itself over the whole of its input, and stops it once it has given more than `most` things. */
export function runAfresh(operator: Operator, input: Outcome, most = Infinity): Outcome {
  const { values, ending = { error: new TypeError('KnifeSubject: an operator did not finish synchronously') } } =
    collect(operator(replayOf(() => input)), most);
  if (values.length > most) return failed(input, tooMuch(`more than ${most} things`));
  // No later list will have this order, so nothing can go on from this one.
  const things = SortedList.of<Entry>(numbered(), entriesFrom(0, values));
  return { things, failure: failureOf(ending), exact: input.exact, outlook: 'fixed' };
}

/**
 * Runs one operator afresh, again and again. Where it has only left things out, as RxJS's `filter` does, they keep
 * their entries. Later views then see what has changed since the last run, and not a new list.
 */
export class Reruns {
  /** Its own order for each of its input's. It may have changed things in place, so it must not pass for that input. */
  readonly #orders = new WeakMap<Order<Entry>, Order<Entry>>();

  constructor(private readonly operator: Operator) {}

  outcomeOf(input: Outcome): Outcome {
    if (input.outlook === 'fixed') return runAfresh(this.operator, input);
    // One that stops early, as `take` does, must not cost a search of all its input.
    let read = 0;
    const output = runAfresh((source) => this.operator(source.pipe(tap(() => read++))), input);
    const picked = pickedFrom(input.things.slice(0, read), output.things);
    if (!picked) return output;
    return { ...output, things: SortedList.of(this.#orderAfter(input.things.order), picked), outlook: 'open' };
  }

  #orderAfter(input: Order<Entry>): Order<Entry> {
    let order = this.#orders.get(input);
    if (!order) this.#orders.set(input, (order = (a, b) => input(a, b)));
    return order;
  }
}

/** The entries of the input that hold the output's things, if it has them all, in that order. */
function pickedFrom(input: Things, output: Things): Entry[] | undefined {
  if (output.size > input.size) return undefined;
  // Where none is left out, one look rules out most operators that make new things.
  if (output.size === input.size && !Object.is(output.last?.thing, input.last?.thing)) return undefined;
  const given = arrayOf(output);
  const picked: Entry[] = [];
  for (const entry of input.toArray()) {
    if (picked.length < given.length && Object.is(entry.thing, given[picked.length])) picked.push(entry);
  }
  return picked.length === given.length ? picked : undefined;
}

export function failed({ things, exact }: Outcome, failure: Failure): Outcome {
  return { things: things.slice(0, 0), failure, exact, outlook: 'fixed' };
}

export function tooMuch(what: string): Failure {
  return { error: new RangeError(`KnifeSubject: a step gives ${what}`) };
}
