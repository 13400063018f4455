import { isPlainObject, tagOf } from './kinds.js';

/** Data that `JSON.stringify` and `JSON.parse` give back as it was. */
export type Json = null | boolean | number | string | readonly Json[] | { readonly [name: string]: Json };

/** Well within what `JSON.stringify` can take. */
const DEEPEST = 1000;

const ODD_NUMBERS = ['NaN', 'Infinity', '-Infinity', '-0'];

/** How to write and read further types. Both are given the function that does so for what such a value holds. */
export interface Extension {
  write(value: unknown, write: (inner: unknown) => unknown): unknown;
  read(type: unknown, value: unknown, read: (inner: unknown) => unknown): unknown;
}

const SCALARS: readonly unknown[] = ['undefined', 'number', 'bigint', 'date'];

/**
 * A copy in which what JSON lacks is written as `{ $: type, value }`. It throws a `TypeError` rather than lose anything
 * else. With an extension it is lenient: a hole is `undefined`, and the members that JSON skips are skipped.
 */
export function toJsonSafe(value: unknown, depth = 0, extension?: Extension): Json {
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value;
  if (typeof value === 'number') {
    if (Object.is(value, -0)) return { $: 'number', value: '-0' };
    return Number.isFinite(value) ? value : { $: 'number', value: String(value) };
  }
  if (typeof value === 'bigint') return { $: 'bigint', value: String(value) };
  if (value === undefined) return { $: 'undefined' };
  if (tagOf(value) === 'Date') return { $: 'date', value: Number.isNaN(Number(value)) ? null : Number(value) };
  checkDepth(depth);
  const write = (inner: unknown): Json => toJsonSafe(inner, depth + 1, extension);
  if (Array.isArray(value)) {
    const elements = Array.from(value, write);
    if (extension || Object.keys(value).length === value.length) return elements;
    throw wouldLose('the holes or named members of an array');
  }
  if (!isPlainObject(value)) {
    if (extension) return extension.write(value, write) as Json;
    throw wouldLose(`a value of type ${typeName(value)}`);
  }
  if (!extension && hasSymbolMember(value)) throw wouldLose('a member named by a symbol');
  const members = mapMembers(value, write);
  return Object.hasOwn(value, '$') ? { $: 'object', value: members } : members;
}

/** Undoes `toJsonSafe`. It throws a `TypeError` for what that cannot have given. */
export function fromJsonSafe(json: unknown, depth = 0, extension?: Extension): unknown {
  if (typeof json === 'string' || typeof json === 'boolean' || json === null || Number.isFinite(json)) return json;
  const read = (inner: unknown): unknown => fromJsonSafe(inner, depth + 1, extension);
  if (isPlainObject(json) && Object.hasOwn(json, '$') && json.$ !== 'object') {
    const isScalar = !extension || SCALARS.includes(json.$);
    return isScalar ? readScalar(json.$, json.value) : extension.read(json.$, json.value, read);
  }
  checkDepth(depth);
  if (Array.isArray(json)) return Array.from(json, read);
  // An extension may have left an instance as it was.
  if (extension && !isPlainObject(json)) return json;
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
