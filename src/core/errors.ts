import { isObject, isPlainObject, tagOf } from '../algorithms/kinds.js';

const LONGEST = 80;

/** A value as an error message shows it: short, and with its type plain to see. */
export function describe(value: unknown): string {
  let text: string;
  try {
    if (typeof value === 'function') text = 'a function';
    else if (typeof value === 'bigint') text = `${value}n`;
    else if (typeof value === 'string' || Array.isArray(value) || isPlainObject(value)) text = JSON.stringify(value);
    else text = isObject(value) && tagOf(value) !== 'Date' ? value.constructor.name : String(value);
  } catch {
    text = Object.prototype.toString.call(value);
  }
  return text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text;
}

/** The error for a thing in the stream that an operator cannot work with. */
export function badThing(operator: string, expected: string, index: number, thing: unknown): TypeError {
  return new TypeError(`${operator}: expected ${expected} at index ${index}, got ${describe(thing)}`);
}

/** The error for an argument or option that an operator cannot be built with. */
export function badArgument(operator: string, name: string, expected: string, value: unknown, Kind = TypeError): Error {
  return new Kind(`${operator}: ${name} must be ${expected}, got ${describe(value)}`);
}
