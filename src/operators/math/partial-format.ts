import { fromJsonSafe, toJsonSafe, type Json } from '../../algorithms/json-safe.js';
import { isPlainObject } from '../../algorithms/kinds.js';
import type { Mergeable } from '../../algorithms/statistics/accumulator.js';
import type { Definition } from '../../core/definition.js';
import { badThing, describe } from '../../core/errors.js';

const FORMAT = 1;

/** What an aggregate knows of some things, as data that survives JSON. */
export interface PartialResult {
  readonly format: number;
  /** The aggregate's kind, options and members, such as `quantile(p=0.95)`. */
  readonly aggregate: string;
  readonly state: Json;
}

/** A text that two aggregates share if their kinds, options and members are the same, in whatever order written. */
export function signatureOf({ kind, options = {}, members = [], inner, where }: Definition<never, unknown>): string {
  if (where) return `where(${signatureOf(where.definition)})`;
  if (inner) return kind === 'combine' ? signatureOf(inner) : `${kind}(${signatureOf(inner)})`;
  const given = Object.entries(options).filter(([, value]) => value !== undefined && value !== false);
  const parts = [
    ...given.map(([name, value]) => `${name}=${value}${typeof value === 'bigint' ? 'n' : ''}`),
    ...members.map(({ name, definition }) => `${quoteIfOdd(name)}=${signatureOf(definition)}`),
  ];
  return `${kind}(${parts.sort().join(', ')})`;
}

function quoteIfOdd(name: string): string {
  return /^\w+$/.test(name) ? name : JSON.stringify(name);
}

export function writePartial(signature: string, part: Mergeable<unknown, unknown>): PartialResult {
  try {
    return { format: FORMAT, aggregate: signature, state: toJsonSafe(part.save()) };
  } catch (cause) {
    throw new TypeError(`partial: cannot write the state of ${signature}: ${(cause as Error).message}`, { cause });
  }
}

/** Loads a thing that should be a partial into an empty part. */
export function readPartial(signature: string, thing: unknown, index: number, part: Mergeable<unknown, unknown>): void {
  if (!isPlainObject(thing) || typeof thing.format !== 'number') throw badThing('combine', 'a partial', index, thing);
  const { format, aggregate, state } = thing;
  const culprit = `combine: the partial at index ${index}`;
  if (format !== FORMAT) {
    throw new TypeError(`${culprit} has format ${format}, and this version reads format ${FORMAT}`);
  }
  if (aggregate !== signature) {
    const theirs = typeof aggregate === 'string' ? aggregate : describe(aggregate);
    throw new TypeError(`${culprit} is of ${theirs}, not of ${signature}`);
  }
  try {
    part.load(fromJsonSafe(state));
  } catch (cause) {
    throw new TypeError(`${culprit} cannot be read: ${(cause as Error).message}`, { cause });
  }
}
