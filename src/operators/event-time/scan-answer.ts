import { isDate, isPlainObject } from '../../algorithms/kinds.js';
import { describe } from '../../core/errors.js';

/** What `next` and `expire` of `scanByKey` answer. What is left out, or is `undefined`, stays as it was. */
export interface ScanAnswer<S, R> {
  /** The key's new state. */
  readonly state?: S;
  /** The key's new deadline, at which `expire` runs. `Infinity` is none. */
  readonly until?: number | Date;
  /** Values to emit, each as `[key, value]`. */
  readonly emit?: readonly R[];
  /** Forgets the key, with its state and its deadline. */
  readonly done?: boolean;
}

/** Checks what a callback gave for a key at a time. A misspelt field is refused, since it would change results. */
export function readAnswer(given: unknown, callback: string, key: unknown, time: number): ScanAnswer<unknown, unknown> {
  const fault = faultOf(given);
  if (fault === undefined) return given as ScanAnswer<unknown, unknown>;
  throw new TypeError(`scanByKey: for the key ${describe(key)} at ${time}, ${callback} answered with ${fault}`);
}

function faultOf(answer: unknown): string | undefined {
  if (!isPlainObject(answer)) return `${describe(answer)}; expected nothing, or an object such as { state, emit }`;
  for (const name in answer) {
    if (name === 'state' || name === 'until' || name === 'emit' || name === 'done') continue;
    return `the unknown field "${name}"; it may have state, until, emit and done`;
  }
  const { until, emit, done } = answer;
  if (until !== undefined && !isTime(until)) return `until ${describe(until)}; expected a number or a valid Date`;
  if (emit !== undefined && !Array.isArray(emit)) return `emit ${describe(emit)}; expected an array`;
  if (done !== undefined && typeof done !== 'boolean') return `done ${describe(done)}; expected true or false`;
  return undefined;
}

function isTime(value: unknown): boolean {
  return (typeof value === 'number' || isDate(value)) && !Number.isNaN(Number(value));
}
