import { FrozenList, type List } from './list.js';
import { bySlot, derivedOrder, isEmpty, NO_SLOTS, reversed, type Change, type Order } from './rows/change.js';
import { Members } from './rows/members.js';
import { Ranking, rankingColumns } from './rows/ranking.js';
import { Scope, type Table } from './rows/scope.js';
import { attempt } from './stage.js';

/** A ranking that is made when it is first read, and then kept current. */
class LazyRanking {
  #kept: { readonly ranking: Ranking; readonly scope: Scope } | undefined;

  constructor(private readonly orderFrom: (order: Order) => Order) {}

  of({ table, members, order }: LiveList): Ranking {
    if (!this.#kept) {
      const scope = new Scope();
      this.#kept = { scope, ranking: new Ranking(rankingColumns(table, scope)) };
      this.#kept.ranking.apply({ removed: NO_SLOTS, added: members.toArray(), order: this.orderFrom(order) });
    }
    return this.#kept.ranking;
  }

  apply({ removed, added, order }: Change): void {
    const ranking = this.#kept?.ranking;
    if (!ranking) return;
    // If a comparer throws, whoever reads next will hear of it.
    const applied = attempt(() => {
      ranking.apply({ removed, added, order: this.orderFrom(order) });
      return true;
    });
    if (!applied) this.drop();
  }

  drop(): void {
    this.#kept?.scope.dispose();
    this.#kept = undefined;
  }
}

/** The rows that a view gives now. It knows which they are, and puts them in order only for whoever reads them. */
export class LiveList implements List {
  readonly members: Members;
  order: Order = bySlot;
  /** Goes up with each change that changes anything. */
  version = 0;
  readonly #forward = new LazyRanking((order) => order);
  readonly #backward = new LazyRanking(derivedOrder(reversed));

  constructor(
    public table: Table,
    scope: Scope,
  ) {
    this.members = new Members(scope.bytes(table));
  }

  get size(): number {
    return this.members.size;
  }

  apply(change: Change): void {
    if (isEmpty(change) && change.order === this.order) return;
    this.members.apply(change);
    this.order = change.order;
    this.version++;
    this.#forward.apply(change);
    this.#backward.apply(change);
  }

  slice(start: number, end: number): unknown[] {
    const { things } = this.table;
    return this.#read(this.#forward, (ranking) => ranking.slice(start, end)).map((slot) => things.get(slot));
  }

  last(): unknown {
    const slot = this.#read(this.#backward, (ranking) => ranking.first());
    return slot === undefined ? undefined : this.table.things.get(slot);
  }

  /** The things as they are now, for good. After the first time it costs only the rows that have changed. */
  freeze(): FrozenList {
    return new FrozenList(
      this.#read(this.#forward, (ranking) => ranking.sortedUpTo(Infinity)).freeze(this.table.things),
    );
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
