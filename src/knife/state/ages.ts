import { isDate } from '../../algorithms/kinds.js';
import { Clock, type ClockReading } from '../../core/clock.js';
import { badArgument } from '../../core/errors.js';
import type { Rules } from '../options.js';
import { originOf } from '../../views/query.js';
import { differenceByKey } from './difference.js';
import { TimeIndex } from './row-index.js';
import { birthOf, Values, type Row } from './values.js';

/** The states whose rows are expired as time passes. Each has an index of its own, since they may be far apart. */
type Watched = 'present' | 'baseline' | 'start';

/** The clock of a subject, and under `windowTime` the ages of its rows. An age is in no state: it holds in them all. */
export class Ages {
  #indexes: Partial<Record<Watched, TimeIndex>> = {};
  /** What the batch in progress has renewed. */
  #renewals: { readonly origin: Row; readonly old: number }[] | undefined;
  /** For each row that came after the system clock was set back: how far ahead of it the subject's clock was then. */
  #aheadAtBirth: WeakMap<Row, number> | undefined;

  constructor(
    private readonly rules: Pick<Rules, 'windowTime' | 'timestamp' | 'scheduler'>,
    readonly clock = new Clock(rules.scheduler),
  ) {}

  /** Whether rows expire at all. */
  get areLimited(): boolean {
    return this.rules.windowTime < Infinity;
  }

  /** The time to judge ages by. Where nothing expires, the clock is not asked. */
  now(): number {
    return this.areLimited ? this.clock.now() : 0;
  }

  /** When a value's age begins. */
  timeOf(value: unknown): number | undefined {
    const { timestamp } = this.rules;
    if (!timestamp) return this.areLimited ? this.clock.now() : undefined;
    const given = timestamp(value);
    const time = isDate(given) ? given.getTime() : given;
    if (!Number.isFinite(time))
      throw badArgument('KnifeSubject', 'a timestamp', 'a finite number or a valid date', given);
    return time + this.clockAhead();
  }

  /** What to add to a time of the scheduler's to get the clock's. */
  clockAhead(): number {
    this.clock.now();
    return this.clock.ahead;
  }

  hasExpired(row: Pick<Row, 'time' | 'origin'>, now?: number): boolean {
    const time = birthOf(row);
    return time !== undefined && time + this.rules.windowTime <= (now ?? this.clock.now());
  }

  unlessExpired(row: Row | undefined, now: number): Row | undefined {
    return row && !this.hasExpired(row, now) ? row : undefined;
  }

  unexpired<R extends readonly Row[]>(rows: R, now: number): R | Row[] {
    return this.areLimited ? rows.filter((row) => !this.hasExpired(row, now)) : rows;
  }

  /** The same values if none is too old. */
  expire(values: Values, now = this.now(), state: Watched = 'present'): Values {
    if (!this.areLimited) return values;
    const rows = this.#indexOf(state).dropWhile(values.rows, (row) => this.hasExpired(row, now));
    return rows === values.rows ? values : new Values(rows, values.revision);
  }

  /** When the next value will expire: `Infinity` if none will. */
  nextExpiry({ rows }: Values, state: Watched = 'present'): number {
    const oldest = this.areLimited ? this.#indexOf(state).oldest(rows) : undefined;
    return oldest ? (birthOf(oldest) as number) + this.rules.windowTime : Infinity;
  }

  /** Has a row count its age from a later time, in every state and every place. */
  renew(row: Row, time: number | undefined): void {
    if (time === undefined) return;
    const origin = row.origin ?? row;
    const old = origin.time as number;
    this.#renewals?.push({ origin, old });
    origin.time = Math.max(old, time);
    this.noteBirth(origin);
  }

  /** Gives rows the ages of the equal ones that they stand in for. */
  renewAll(values: Values, equal: Values): void {
    if (!this.areLimited) return;
    for (const { before, after } of differenceByKey(values.rows, equal.rows).values()) {
      if (before && after) this.renew(before, birthOf(after));
    }
  }

  /** Puts the ages back if `fn` throws. */
  renewingUnlessThrown(fn: () => void): void {
    const outer = this.#renewals;
    const renewals = (this.#renewals = outer ?? []);
    const count = renewals.length;
    try {
      fn();
    } catch (error) {
      // The indexes expect ages to be renewed, but never to be put back.
      if (renewals.length > count) this.forgetRows();
      for (const { origin, old } of renewals.splice(count).reverse()) origin.time = old;
      throw error;
    } finally {
      this.#renewals = outer;
    }
  }

  noteBirth(origin: Row): void {
    const { ahead } = this.clock;
    if (ahead > 0) (this.#aheadAtBirth ??= new WeakMap()).set(origin, ahead);
  }

  /** The clock is to make up for time that passed before it was set back. Rows that came since have not lived that time. */
  spare(rows: readonly Row[], lost: number, since: ClockReading): void {
    // A clock that was set back by less than had passed since it was last read has not noticed when that was.
    const hasNoticed = this.clock.ahead > since.ahead;
    for (const origin of new Set<Row>(rows.map(originOf))) {
      const birth = origin.time as number;
      const isNew = hasNoticed ? (this.#aheadAtBirth?.get(origin) ?? 0) > since.ahead : birth > since.time;
      if (isNew) this.renew(origin, birth + lost);
    }
  }

  /** Has a state's index, if there is one, let go of the rows that these values lack. */
  follow(values: Values | undefined, state: Watched): void {
    if (values) this.#indexes[state]?.oldest(values.rows);
  }

  /** An index holds the last rows that it saw. This lets go of those of one state, or of all. */
  forgetRows(state?: Watched): void {
    if (state) delete this.#indexes[state];
    else this.#indexes = {};
  }

  #indexOf(state: Watched): TimeIndex {
    return (this.#indexes[state] ??= new TimeIndex());
  }
}
