import { isIterable, isObject } from '../algorithms/kinds.js';
import { badThing } from './errors.js';

/** The members of an iterable. */
export type ElementOf<T> = T extends Iterable<infer Member> ? Member : never;

/** A thing that must be iterable. */
export function iterableAt(operator: string, thing: unknown, index: number): Iterable<unknown> {
  if (isIterable(thing)) return thing;
  throw badThing(operator, 'an iterable', index, thing);
}

/** A thing that must have members of its own. */
export function objectAt(operator: string, thing: unknown, index: number): object {
  if (isObject(thing)) return thing;
  throw badThing(operator, 'an object', index, thing);
}

/** A thing that must be a string. */
export function textAt(operator: string, thing: unknown, index: number): string {
  if (typeof thing === 'string') return thing;
  throw badThing(operator, 'a string', index, thing);
}

const ALWAYS_FITS = 10_000;
const ignore: (...args: unknown[]) => void = () => {};

/** `fn(...args)`, with a clear error where the engine would overflow its stack on so many arguments. */
export function callSpread<R>(operator: string, fn: (...args: unknown[]) => R, args: unknown[], index: number): R {
  if (args.length > ALWAYS_FITS) {
    try {
      Reflect.apply(ignore, undefined, args);
    } catch {
      throw new RangeError(`${operator}: ${args.length} arguments at index ${index} are more than one call can take`);
    }
  }
  return fn(...args);
}

/** Lets a result be destructured as a tuple too, without showing in comparisons or JSON. */
export function withIterator<Fields extends object>(fields: Fields): Fields & Iterable<Fields[keyof Fields]> {
  return Object.defineProperty(fields, Symbol.iterator, { value: iterateFields }) as Fields &
    Iterable<Fields[keyof Fields]>;
}

function iterateFields(this: object): Iterator<unknown> {
  return Object.values(this).values();
}
