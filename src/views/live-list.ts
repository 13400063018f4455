import { assert } from './assert.js';
import type { FrozenList } from './frozen-list.js';
import type { List } from './list.js';
import {
  bySlot,
  derivedOrder,
  isEmpty,
  NO_SLOTS,
  reversed,
  type Change,
  type Difference,
  type Order,
} from './rows/change.js';
import { Members } from './rows/members.js';
import type { Ranking } from './rows/ranking.js';
import { Arena, type Table } from './rows/arena.js';
import { CannotAnswer } from './stage.js';

/** A ranking that is made when it is first read, and then kept current. */
class LazyRanking {
  #kept: { readonly ranking: Ranking; readonly arena: Arena } | undefined;

  constructor(private readonly orderFrom: (order: Order) => Order) {}

  of({ table, members, order }: LiveList): Ranking {
    if (!this.#kept) {
      const arena = new Arena();
      this.#kept = { arena, ranking: arena.rankings(table)() };
      this.#kept.ranking.apply({ removed: NO_SLOTS, added: members.toArray(), order: this.orderFrom(order) });
    }
    return this.#kept.ranking;
  }

  apply({ removed, added }: Difference, order: Order): void {
    try {
      this.#kept?.ranking.apply({ removed, added, order: this.orderFrom(order) });
    } catch (error) {
      // If a comparer has thrown, whoever reads next will hear of it.
      this.drop();
      if (!(error instanceof CannotAnswer)) throw error;
    }
  }

  drop(): void {
    this.#kept?.arena.dispose();
    this.#kept = undefined;
  }
}

/** The rows that a view gives now. It knows which they are, and puts them in order only for whoever reads them. */
export class LiveList implements List {
  readonly members: Members;
  order: Order = bySlot;
  #version = 0;
  /** A row that was added by the last change that added any. */
  #newest = 0;
  /** The latest differences, for readers that have yet to catch up. */
  readonly #log: Difference[] = [];
  readonly #forward = new LazyRanking((order) => order);
  readonly #backward = new LazyRanking(derivedOrder(reversed));

  constructor(
    public table: Table,
    arena: Arena,
  ) {
    this.members = new Members(arena.bytes(table));
  }

  get size(): number {
    return this.members.size;
  }

  /** It goes up with each change that changes anything. */
  get version(): number {
    return this.#version;
  }

  /** The differences since a version. */
  since(version: number): Difference[] {
    const start = this.#log.length - (this.#version - version);
    assert(start >= 0, 'a change is kept until all have heard of it');
    return this.#log.slice(start);
  }

  /** Call it only when every reader has caught up. */
  forgetChanges(): void {
    while (this.#log.length > 0) this.#log.pop();
  }

  apply(change: Change): void {
    this.members.apply(change);
    this.#changed(change, change.order);
  }

  /** As `Members.recompute`. */
  recompute(
    candidates: readonly (readonly number[])[],
    columns: readonly Uint8Array[],
    bit: number,
    order: Order,
  ): void {
    this.#changed(this.members.recompute(candidates, columns, bit), order);
  }

  slice(start: number, end: number): unknown[] {
    const { things } = this.table;
    return this.#read(this.#forward, (ranking) => ranking.slice(start, end)).map((slot) => things.get(slot));
  }

  last(): unknown {
    // An aggregate's list has one row, which needs no ranking.
    const isLone = this.size === 1 && this.members.has(this.#newest);
    const slot = isLone ? this.#newest : this.#read(this.#backward, (ranking) => ranking.first());
    return slot === undefined ? undefined : this.table.things.get(slot);
  }

  /** The things as they are now, for good. After the first time it costs only the rows that have changed. */
  freeze(): FrozenList {
    return this.#read(this.#forward, (ranking) => ranking.sortedUpTo(Infinity)).freeze(this.table.things);
  }

  /** Gives the row at an index another thing, and says which slot that is. The list must have been frozen. */
  overwrite(index: number, thing: unknown): number {
    const sorted = this.#forward.of(this).sortedUpTo(Infinity);
    const [slot] = sorted.slice(index, index + 1);
    this.table.things.set(slot, thing);
    sorted.thaw(slot);
    return slot;
  }

  /** Stops keeping the rows in order, until someone reads them again. */
  forgetOrder(): void {
    this.#forward.drop();
    this.#backward.drop();
  }

  #changed(difference: Difference, order: Order): void {
    if (isEmpty(difference) && order === this.order) return;
    this.order = order;
    this.#version++;
    if (difference.added.length > 0) this.#newest = difference.added[0];
    this.#log.push(difference);
    this.#forward.apply(difference, order);
    this.#backward.apply(difference, order);
  }

  #read<R>(ranking: LazyRanking, read: (ranking: Ranking) => R): R {
    try {
      return read(ranking.of(this));
    } catch (error) {
      // A sort that was broken off leaves rows in neither head nor tail.
      ranking.drop();
      throw error;
    }
  }
}
