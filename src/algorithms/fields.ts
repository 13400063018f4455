// A row's fields are its own top-level properties. They are compared deeply, and an absent one equals `undefined`.
import { isObject } from './kinds.js';
import { sameData } from './same-data.js';

/** Some fields, each with a value. `undefined` removes one. */
export type Fields = readonly (readonly [name: string, value: unknown])[];

/** Whether a value is one whose fields can be told apart. A number, an array or a date is compared whole. */
export function hasFields(value: unknown): value is Record<string, unknown> {
  return isObject(value) && Object.prototype.toString.call(value) === '[object Object]';
}

export function fieldOf(row: Record<string, unknown>, name: string): unknown {
  return Object.hasOwn(row, name) ? row[name] : undefined;
}

export function sameFields(a: unknown, b: unknown): boolean {
  if (a === b || !hasFields(a) || !hasFields(b)) return sameData(a, b);
  for (const name of Object.keys(a)) if (!sameData(a[name], fieldOf(b, name))) return false;
  for (const name of Object.keys(b)) if (b[name] !== undefined && !Object.hasOwn(a, name)) return false;
  return true;
}

/** Those of the fields that the row does not have yet. */
export function newFields(row: Record<string, unknown>, fields: Fields): Fields {
  return fields.filter(([name, value]) => !sameData(fieldOf(row, name), value));
}

/** A copy of the row with these fields, or the row itself if it has them all. */
export function withFields<Row extends Record<string, unknown>>(row: Row, fields: Fields): Row {
  const changed = newFields(row, fields);
  if (changed.length === 0) return row;
  let copy: Record<string, unknown> = { ...row };
  for (const [name, value] of changed) {
    if (value === undefined) delete copy[name];
    // Assigning would set the prototype, if the name were `__proto__`.
    else if (name in copy && !Object.hasOwn(copy, name)) copy = { ...copy, [name]: value };
    else copy[name] = value;
  }
  const prototype = Object.getPrototypeOf(row) as object | null;
  return (prototype === Object.prototype ? copy : Object.setPrototypeOf(copy, prototype)) as Row;
}
