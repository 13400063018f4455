import type { NextObserver, OperatorFunction } from 'rxjs';
import { NOTHING, type Accumulator, type Growing, type Nothing } from '../algorithms/statistics/accumulator.js';
import type { Definition, Reader } from './definition.js';
import { badArgument } from './errors.js';
import { finish, operate } from './kernel.js';

// A registered symbol, so that an app which loads both the ESM and the CommonJS build can mix their operators.
const DEFINITION: unique symbol = /* @__PURE__ */ Symbol.for('rxjs-knife.aggregate');

/** An operator that emits one result on completion, and that `running` and `moving` can drive value by value. */
export interface Aggregate<T, R> extends OperatorFunction<T, R> {
  /** It exists in the type alone, and is named for the error that the compiler gives for any other operator. */
  readonly 'is an aggregate of rxjs-knife, such as sum() or median()': unknown;
}

declare const DEFINITE: unique symbol;

/** An aggregate that has a result even for no things. The mark is optional, so any aggregate can take its place. */
export interface DefiniteAggregate<T, R> extends Aggregate<T, R> {
  readonly [DEFINITE]?: true;
}

interface Marked<T, R, Mark> extends Aggregate<T, R> {
  readonly [DEFINITE]?: Mark;
}

/** Any aggregate, for a signature that infers its things too. `Mark` is inferred as `true` for a definite one. */
export type MarkedAggregate<T, R, Mark> = Aggregate<T, R> | Marked<T, R, Mark>;

/**
 * The mark by which `perList` knows to give arrays. `first` and `last` spell it out, so that an app's declarations need
 * no name for it.
 */
export interface FirstOrLast {
  readonly 'is first() or last()': true;
}

export type IsDefinite<A> = typeof DEFINITE extends keyof A ? true : false;

export type ResultOf<A> = A extends Aggregate<never, infer R> ? R : never;

export function aggregate<T, R, V>(definition: Definition<T, R, V>): Aggregate<T, R> {
  const operator = operate<T, R>(
    (out, input) => {
      const accumulator = definition.create();
      const add = definition.read(accumulator);
      const addUntilSettled = (thing: T): void => {
        add(thing);
        if (accumulator.settled) finish(out, input, accumulator.result() as R);
      };
      return {
        next: accumulator.settled === undefined ? add : addUntilSettled,
        flush: () => emitResult(out, accumulator),
      };
    },
    { role: { kind: 'aggregate', definition } },
  );
  return asAggregate(operator, definition);
}

/** Makes an operator an aggregate too. It must give what the definition does. */
export function asAggregate<T, R, V>(
  operator: OperatorFunction<T, R>,
  definition: Definition<T, R, V>,
): Aggregate<T, R> {
  Object.assign(operator, { [DEFINITION]: definition });
  return operator as Aggregate<T, R>;
}

export function isAggregate<T, R>(operator: OperatorFunction<T, R>): operator is Aggregate<T, R> {
  return typeof operator === 'function' && DEFINITION in operator;
}

export function definitionOf<T, R>(operator: string, given: Aggregate<T, R>, name = 'the operator'): Definition<T, R> {
  if (isAggregate(given)) return Reflect.get(given, DEFINITION) as Definition<T, R>;
  throw badArgument(operator, name, 'an aggregate of rxjs-knife, such as sum() or median()', given);
}

/** An accumulator whose result is cheap to ask for after every value. */
export function growingOf<T, R>(definition: Definition<T, R>): Growing<unknown, R> {
  return (definition.growing ?? definition.create)();
}

/** The same without the aggregate's `start`. */
export function growingPartOf<T, R>(definition: Definition<T, R>): Growing<unknown, R> {
  return (definition.growingPart ?? definition.growing ?? definition.part ?? definition.create)();
}

export function emitResult<R>(out: NextObserver<R>, accumulator: Pick<Accumulator<never, R>, 'result'>): void {
  const result = accumulator.result();
  if (result !== NOTHING) out.next(result);
}

/** Reads things for an owner who decides later where their values go. A thing that is passed over gives `NOTHING`. */
export function valueReader<T, V>(
  definition: Definition<T, unknown, V>,
  unread?: () => number,
): (thing: T) => V | Nothing {
  let caught: V | Nothing = NOTHING;
  const read = definition.read({ add: (value) => (caught = value) }, unread);
  return (thing) => {
    read(thing);
    const value = caught;
    caught = NOTHING;
    return value;
  };
}

/** The reader of an aggregate for which every thing counts. */
export function readAll<T, V>(pick: (thing: T) => V): Reader<T, V> {
  return (into) => (thing) => {
    into.add(pick(thing));
    return true;
  };
}
