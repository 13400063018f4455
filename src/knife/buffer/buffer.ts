import { keepKey } from '../../algorithms/same-data.js';
import { Clock } from '../../core/clock.js';
import { badArgument } from '../../core/errors.js';
import { entriesFrom } from '../../views/things.js';
import type { Rules } from '../options.js';
import { KeyIndex, TimeIndex } from './row-index.js';
import { Values, type Row, type Rows } from './values.js';

/** What the user's callbacks say of a value. */
export interface Label {
  readonly key?: unknown;
  readonly time?: number;
  readonly isTombstone?: boolean;
}

/** The rules by which values come, replace one another and leave. Each method gives new `Values` for old. */
export class Buffer {
  readonly clock: Clock;
  #keys = new KeyIndex();
  #times = new TimeIndex();

  constructor(
    private readonly rules: Rules,
    clock = new Clock(rules.scheduler),
  ) {
    this.clock = clock;
  }

  /** Whether values can leave. A total must then be exact, or it would depend on those that have left. */
  get dropsValues(): boolean {
    const { bufferSize, key, windowTime } = this.rules;
    return bufferSize < Infinity || key !== undefined || windowTime < Infinity;
  }

  /** Calls all of the user's callbacks before anything changes, so that one which throws does no harm. */
  label(value: unknown): Label {
    const { tombstone } = this.rules;
    const key = this.keyOf(value);
    return tombstone?.(value) ? { key, isTombstone: true } : { key, time: this.timeOf(value) };
  }

  keyOf(value: unknown): unknown {
    const { key } = this.rules;
    return key && keepKey(key(value));
  }

  timeOf(value: unknown): number | undefined {
    const { windowTime, timestamp } = this.rules;
    if (!timestamp) return windowTime < Infinity ? this.clock.now() : undefined;
    const given = timestamp(value);
    const time = given instanceof Date ? given.getTime() : given;
    if (!Number.isFinite(time))
      throw badArgument('KnifeSubject', 'a timestamp', 'a finite number or a valid date', given);
    return time + this.clockAhead();
  }

  /** What to add to a time of the scheduler's to get the buffer's. */
  clockAhead(): number {
    this.clock.now();
    return this.clock.ahead;
  }

  /** The values with one more, or with it in place of the one that has its key. */
  put({ rows }: Values, thing: unknown, { key, time }: Label): Values {
    const replaced = this.#find(rows, key);
    const row: Row = { thing, place: replaced?.place ?? placeAfter(rows), key, time };
    const added = this.hasExpired(row) ? [] : [row];
    const isFull = rows.size + added.length > this.rules.bufferSize;
    const leaving = replaced ?? (isFull ? rows.at(0) : undefined);
    return new Values(rows.patch(leaving ? [leaving] : [], added));
  }

  /**
   * As `put` for each of many things that have no label, but it gives only the values after each of the last `wanted`.
   * They are windows on one list: with `bufferSize` 3, putting `def` after `abc` and wanting two gives `cde` and `def`,
   * both cut from `cdef`.
   */
  putAll({ rows }: Values, things: readonly unknown[], wanted: number): Values[] {
    const { bufferSize } = this.rules;
    const firstEnd = rows.size + Math.max(things.length - wanted, 0) + 1;
    const evicted = Math.min(Math.max(firstEnd - bufferSize, 0), rows.size);
    const all = rows.patch(rows.slice(0, evicted).toArray(), entriesFrom(placeAfter(rows), things));
    const windows: Values[] = [];
    for (let end = firstEnd - evicted; end < all.size; end++) windows.push(new Values(lazySlice(all, end, bufferSize)));
    windows.push(new Values(all.slice(all.size - bufferSize)));
    return windows;
  }

  /** The same values if the key is absent. */
  delete(values: Values, key: unknown): Values {
    const row = this.#find(values.rows, key);
    return row ? new Values(values.rows.patch([row], [])) : values;
  }

  /** The same values if none is too old. */
  expire(values: Values): Values {
    if (this.rules.windowTime === Infinity) return values;
    const { rows, revision } = values;
    const byTime = this.#times.oldestFirst(rows);
    const now = this.clock.now();
    const expired: Row[] = [];
    for (let row; (row = byTime.at(expired.length)) && this.hasExpired(row, now);) expired.push(row);
    return expired.length > 0 ? new Values(rows.patchUnsorted(expired, []), revision) : values;
  }

  hasExpired({ time }: Row, now?: number): boolean {
    return time !== undefined && time + this.rules.windowTime <= (now ?? this.clock.now());
  }

  /** When the next value will expire: `Infinity` if none will. */
  nextExpiry({ rows }: Values): number {
    const { windowTime } = this.rules;
    return windowTime < Infinity ? (this.#times.oldestFirst(rows).at(0)?.time ?? Infinity) + windowTime : Infinity;
  }

  /** The indexes would otherwise hold the last rows that they saw until the next value. */
  forgetRows(): void {
    this.#keys = new KeyIndex();
    this.#times = new TimeIndex();
  }

  #find(rows: Rows, key: unknown): Row | undefined {
    return this.rules.key && this.#keys.find(rows, key);
  }
}

function placeAfter(rows: Rows): number {
  return (rows.last?.place ?? -1) + 1;
}

function lazySlice(rows: Rows, end: number, most: number): () => Rows {
  return () => rows.slice(end - most, end);
}
