// How the server's rows are merged with the user's, field by field. `undefined` stands for an absent row, and a row
// that has no fields, such as a string, counts as one field. These functions are pure.
import { fieldOf, hasFields, sameFields, withFields, type Fields } from '../../algorithms/fields.js';
import { sameData } from '../../algorithms/same-data.js';
import type { Revise } from '../outside/edit.js';

type FieldRow = Record<string, unknown>;

/** The fields that turn one row into another. */
function fieldsBetween(from: FieldRow, to: FieldRow): Fields {
  const fields: [string, unknown][] = [];
  for (const name of Object.keys(to)) if (!sameData(fieldOf(from, name), to[name])) fields.push([name, to[name]]);
  for (const name of Object.keys(from))
    if (from[name] !== undefined && !Object.hasOwn(to, name)) fields.push([name, undefined]);
  return fields;
}

/** What the server has once it has accepted a row. */
export function withReply(sent: unknown, reply: FieldRow | undefined): unknown {
  return reply && hasFields(sent) ? withFields(sent, Object.entries(reply)) : sent;
}

/** After an answer: wherever the server has another field than was sent, that replaces the sent one, and no other. */
export function correction(sent: unknown, server: unknown): Revise | undefined {
  if (!hasFields(sent) || !hasFields(server)) {
    return sameData(sent, server) ? undefined : (row) => (sameFields(row, sent) ? server : row);
  }
  const fields = fieldsBetween(sent, server);
  if (fields.length === 0) return undefined;
  return (row) => {
    // That is the usual case. It spares a copy, and the later check that the row is the server's.
    if (row === sent) return server;
    return hasFields(row) ? withFields(row, untouched(fields, row, sent)) : row;
  };
}

/** What the subject is to take of some news. */
export interface Uptake {
  readonly revise: Revise | undefined;
  /** What it has seen of the server's row afterwards: all but the fields that the user's edits hide. */
  readonly seen: unknown;
}

/** After news of a row: the fields that differ from those `seen`, but for those that the user has edited. */
export function uptake(seen: unknown, server: unknown, present: unknown): Uptake {
  if (seen === undefined) {
    // The user has inserted the same key. Taking that back must leave the server's row, and not delete it.
    const { revise } = uptake({}, server, present);
    return { revise: (row) => (row === undefined ? server : (revise?.(row) ?? row)), seen: server };
  }
  if (!hasFields(seen) || !hasFields(server) || (present !== undefined && !hasFields(present))) {
    if (present !== undefined && !sameData(present, seen)) return { revise: undefined, seen };
    return { revise: sameData(seen, server) ? undefined : (row) => (row === undefined ? row : server), seen: server };
  }
  const differing = fieldsBetween(seen, server);
  const fields = present === undefined ? differing : untouched(differing, present, seen);
  const revise: Revise = (row) => (hasFields(row) ? withFields(row, fields) : row);
  const hasSeenAll = fields.length === differing.length;
  return { revise: fields.length > 0 ? revise : undefined, seen: hasSeenAll ? server : revise(seen) };
}

/** A row with what has been done to another since it was sent: its edits, or its deletion. */
export function withEditsSince(sent: unknown, present: unknown, row: unknown): unknown {
  if (present === undefined) return undefined;
  return hasFields(row) && hasFields(sent) && hasFields(present) ? withFields(row, fieldsBetween(sent, present)) : row;
}

/** Those of the fields that a row still has as `base` does. */
function untouched(fields: Fields, row: FieldRow, base: FieldRow): Fields {
  return fields.filter(([name]) => sameData(fieldOf(row, name), fieldOf(base, name)));
}
