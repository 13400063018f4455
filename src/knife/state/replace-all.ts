import { IdMap, isIndex } from '../../algorithms/id-map.js';
import { valueId } from '../../algorithms/value-map.js';
import type { Arrival, Buffer } from './buffer.js';
import type { Row, Values } from './values.js';

export interface Replacement {
  readonly values: Values;
  /** The values that `subscribe` is to hear: all but the echoes. */
  readonly heard: readonly unknown[];
}

/** The values become these, in this order. If `equals` throws, nothing has changed. */
export function replaceAll(buffer: Buffer, values: Values, arrivals: Iterable<Arrival>): Replacement {
  const { key, equals } = buffer.rules;
  const buffered = key ? buffer.byId(values.rows) : undefined;
  const byId = new Map<unknown, Row>();
  const deleted = new Set<unknown>();
  const heard: unknown[] = [];
  const echoes: { readonly row: Row; readonly arrival: Arrival }[] = [];
  for (const arrival of arrivals) {
    const id = key ? valueId(arrival.key) : heard.length;
    const earlier = byId.get(id);
    const old = buffered?.get(id);
    const echoed = equals && [old, earlier].find((row) => buffer.isEcho(arrival, row));
    const lastHeard = earlier ?? (deleted.has(id) ? undefined : old);
    if (!echoed || echoed !== lastHeard) heard.push(arrival.thing);
    if (echoed) {
      echoes.push({ row: echoed, arrival });
      byId.set(id, echoed);
    } else if (arrival.isTombstone || buffer.ages.hasExpired(arrival)) {
      byId.delete(id);
      deleted.add(id);
    } else {
      byId.set(id, buffer.rowOf(arrival, (earlier ?? old)?.place ?? buffer.places.after(values.rows)));
    }
  }
  for (const { row, arrival } of echoes) buffer.ages.renew(row, arrival.time);
  return { values: buffer.replace(values, [...byId.values()], key && byId), heard };
}

/** `replaceAll` for a new subject with `key`. Where each value simply becomes a row, it is much quicker. */
export function loadAll(
  buffer: Buffer,
  none: Values,
  given: Iterable<unknown>,
  arrivalOf: (value: unknown) => Arrival,
): Replacement {
  const { tombstone, windowTime } = buffer.rules;
  if (tombstone || windowTime < Infinity) return replaceAll(buffer, none, Array.from(given, arrivalOf));
  const rows = rowsOf(given, (value) => buffer.rowOf(arrivalOf(value), buffer.places.after(none.rows)));
  const byId = indexOf(rows);
  if (byId.size < rows.length) return replaceAll(buffer, none, rows);
  return { values: buffer.replace(none, rows, byId), heard: [] };
}

/** Each value is copied and keyed before the next is asked for, since a generator may reuse one object. */
function rowsOf(values: Iterable<unknown>, rowOf: (value: unknown) => Row): Row[] {
  // An array is quicker to copy and map than to iterate.
  return Array.isArray(values) ? Array.from<unknown>(values).map(rowOf) : Array.from(values, rowOf);
}

function indexOf(rows: readonly Row[]): IdMap<Row> {
  // Ids that count from 0 or 1 all fit. The first row tells whether there may be such ids.
  const limit = rows.length + 1;
  const byId = new IdMap<Row>(isIndex(rows[0]?.key, limit) ? limit : 0);
  for (let i = 0; i < rows.length; i++) byId.set(valueId(rows[i].key), rows[i]);
  return byId;
}
