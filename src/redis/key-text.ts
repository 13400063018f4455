import { isDate } from '../algorithms/kinds.js';

/** A key as JSON. What JSON would lose is an object with one member, which no key is. */
type PlainKey = string | number | boolean | null | PlainKey[] | Tagged;
type Tagged = { number: string } | { bigint: string } | { date: string } | { undefined: true };

/** JSON text that is the same for keys that are equal by value. */
export function keyToText(key: unknown): string {
  return JSON.stringify(toPlain(key));
}

export function keyFromText(text: string): unknown {
  return fromPlain(JSON.parse(text) as PlainKey);
}

function toPlain(key: unknown): PlainKey {
  if (typeof key === 'string' || typeof key === 'boolean' || key === null) return key;
  if (typeof key === 'number') return Number.isFinite(key) ? key : { number: String(key) };
  if (typeof key === 'bigint') return { bigint: String(key) };
  if (key === undefined) return { undefined: true };
  if (isDate(key)) return { date: String(key.getTime()) };
  if (Array.isArray(key)) return Array.from(key, toPlain);
  // Such a key is equal only to itself, which means nothing in another process.
  throw new TypeError(
    `streamJob: a key must be a string, number, bigint, boolean, null, undefined, date or an array of those, got ${typeof key === 'object' ? 'an object' : `a ${typeof key}`}`,
  );
}

function fromPlain(plain: PlainKey): unknown {
  if (typeof plain !== 'object' || plain === null) return plain;
  if (Array.isArray(plain)) return plain.map(fromPlain);
  if ('number' in plain) return Number(plain.number);
  if ('bigint' in plain) return BigInt(plain.bigint);
  if ('date' in plain) return new Date(Number(plain.date));
  return undefined;
}
