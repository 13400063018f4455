// How a control's value is written so that it survives JSON. It is the encoding of partials, with three more types.
import { readIn, writeIn, type Dialect } from '../../algorithms/json-safe.js';
import { isObject, isPlainObject, tagOf } from '../../algorithms/kinds.js';
import { isCollection, keepData } from '../../algorithms/same-data.js';
import type { SavedSetting } from './format.js';

const COLLECTIONS: Dialect = {
  keepsInstances: true,
  write(value, write) {
    if (isCollection(value)) return { $: tagOf(value) === 'Set' ? 'set' : 'map', value: write([...value]) };
    // An instance is left to the store, which may keep it whole, as `structuredClone` keeps a `RegExp`.
    if (wouldBeEmptied(value)) return { $: 'instance', value };
    // JSON will make a plain object of it, whose own `$` must not pass for a mark.
    return Object.hasOwn(value as object, '$') ? write({ ...(value as object) }) : value;
  },
  read(type, value, read) {
    if (type === 'instance') {
      if (value === undefined || isPlainObject(value)) throw new TypeError('JSON has emptied an object in its value');
      return value;
    }
    const members = type === 'set' || type === 'map' ? read(value) : undefined;
    if (!Array.isArray(members)) return undefined;
    if (type === 'set') return new Set(members);
    return members.every(isEntry) ? new Map(members) : undefined;
  },
};

function isEntry(member: unknown): member is [unknown, unknown] {
  return Array.isArray(member) && member.length === 2;
}

/** Whether encoded data marks anything that JSON lacks. An object with a `$` of its own is marked only to tell it apart. */
function marksAnything(encoded: unknown): boolean {
  if (Array.isArray(encoded)) return encoded.some(marksAnything);
  if (!isPlainObject(encoded)) return false;
  if (!Object.hasOwn(encoded, '$')) return Object.values(encoded).some(marksAnything);
  return encoded.$ !== 'object' || Object.values(encoded.value as object).some(marksAnything);
}

function wouldBeEmptied(value: unknown): boolean {
  if (!isObject(value) || typeof value === 'function') return true;
  return typeof value.toJSON !== 'function' && Object.keys(value).length === 0;
}

/** The value as it is if JSON keeps it so, which is all that format 1 can hold. */
export function writeControlValue(kept: unknown): Pick<SavedSetting, 'value' | 'encoded'> {
  const value = keepData(kept);
  let encoded: unknown;
  try {
    encoded = writeIn(COLLECTIONS, value);
  } catch (error) {
    // A cycle, for one, is beyond JSON altogether, but not beyond `structuredClone`.
    if (error instanceof TypeError) return { value };
    throw error;
  }
  return marksAnything(encoded) ? { value: encoded, encoded: true } : { value };
}

export function readControlValue(encoded: unknown): unknown {
  const value = readIn(COLLECTIONS, encoded);
  if (value === undefined) throw new TypeError('a control that is set has a value');
  return value;
}
