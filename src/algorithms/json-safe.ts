import { isPlainObject, tagOf } from './kinds.js';

/** Data that `JSON.stringify` and `JSON.parse` give back as it was. */
export type Json = null | boolean | number | string | readonly Json[] | { readonly [name: string]: Json };

/** Well within what `JSON.stringify` can take. */
const DEEPEST = 1000;

const ODD_NUMBERS = ['NaN', 'Infinity', '-Infinity', '-0'];

/** What to do beyond plain data. `write` and `read` are given the function that does so for what a value holds. */
export interface Dialect {
  /** Sees each array and plain object. Where it lets one by, a hole is `undefined` and what JSON skips is skipped. */
  check?(container: object): void;
  /** Writes a value of any other type. */
  write(value: unknown, write: (inner: unknown) => unknown): unknown;
  /** Reads a mark of its own, or gives `undefined` for any other. */
  read?(type: unknown, value: unknown, read: (inner: unknown) => unknown): unknown;
  /** Whether `write` leaves some values as they are, so that they may be met again. */
  readonly keepsInstances?: true;
}

/** It refuses whatever JSON would lose. */
const STRICT: Dialect = {
  check(container) {
    if (!Array.isArray(container)) {
      if (hasSymbolMember(container)) throw wouldLose('a member named by a symbol');
    } else if (Object.keys(container).length !== container.length) {
      throw wouldLose('the holes or named members of an array');
    }
  },
  write(value) {
    throw wouldLose(`a value of type ${typeName(value)}`);
  },
};

/** A copy in which what JSON lacks is written as `{ $: type, value }`. It throws a `TypeError` rather than lose anything. */
export function toJsonSafe(value: unknown): Json {
  return writeIn(STRICT, value);
}

/** Undoes `toJsonSafe`. It throws a `TypeError` for what that cannot have given. */
export function fromJsonSafe(json: unknown): unknown {
  return readIn(STRICT, json);
}

export function writeIn(dialect: Dialect, value: unknown, depth = 0): Json {
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value;
  if (typeof value === 'number') {
    if (Object.is(value, -0)) return { $: 'number', value: '-0' };
    return Number.isFinite(value) ? value : { $: 'number', value: String(value) };
  }
  if (typeof value === 'bigint') return { $: 'bigint', value: String(value) };
  if (value === undefined) return { $: 'undefined' };
  if (tagOf(value) === 'Date') return { $: 'date', value: Number.isNaN(Number(value)) ? null : Number(value) };
  checkDepth(depth);
  const write = (inner: unknown): Json => writeIn(dialect, inner, depth + 1);
  if (!Array.isArray(value) && !isPlainObject(value)) return dialect.write(value, write) as Json;
  dialect.check?.(value);
  if (Array.isArray(value)) return Array.from(value, write);
  const members = mapMembers(value, write);
  return Object.hasOwn(value, '$') ? { $: 'object', value: members } : members;
}

export function readIn(dialect: Dialect, json: unknown, depth = 0): unknown {
  if (typeof json === 'string' || typeof json === 'boolean' || json === null || Number.isFinite(json)) return json;
  const read = (inner: unknown): unknown => readIn(dialect, inner, depth + 1);
  if (isPlainObject(json) && Object.hasOwn(json, '$') && json.$ !== 'object') {
    return dialect.read?.(json.$, json.value, read) ?? readScalar(json.$, json.value);
  }
  checkDepth(depth);
  if (Array.isArray(json)) return Array.from(json, read);
  if (dialect.keepsInstances && !isPlainObject(json)) return json;
  const members = isPlainObject(json) && Object.hasOwn(json, '$') ? json.value : json;
  if (!isPlainObject(members)) throw new TypeError(`a value of type ${typeName(members)} is out of place`);
  return mapMembers(members, read);
}

function readScalar(type: unknown, value: unknown): unknown {
  if (type === 'undefined') return undefined;
  if (type === 'number' && ODD_NUMBERS.includes(value as string)) return Number(value);
  if (type === 'bigint' && typeof value === 'string' && /^-?\d+$/.test(value)) return BigInt(value);
  if (type === 'date' && typeof value === 'number' && new Date(value).getTime() === value) return new Date(value);
  if (type === 'date' && value === null) return new Date(NaN);
  throw new TypeError('a value marked with "$" is damaged');
}

function hasSymbolMember(object: object): boolean {
  return Object.getOwnPropertySymbols(object).some((name) => Object.prototype.propertyIsEnumerable.call(object, name));
}

function mapMembers<R>(object: Record<string, unknown>, convert: (member: unknown) => R): Record<string, R> {
  return Object.fromEntries(Object.entries(object).map(([name, member]) => [name, convert(member)]));
}

function checkDepth(depth: number): void {
  if (depth > DEEPEST) throw new TypeError(`a value contains itself, or is more than ${DEEPEST} levels deep`);
}

function wouldLose(what: string): TypeError {
  return new TypeError(`JSON would lose ${what}`);
}

function typeName(value: unknown): string {
  return (Object(value) as { constructor?: { name?: string } }).constructor?.name || tagOf(value);
}
