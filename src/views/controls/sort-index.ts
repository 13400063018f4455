import type { Role } from '../../core/traits.js';
import { derivedOrder, type Order } from '../rows/change.js';
import type { ValueColumn } from '../rows/columns.js';
import type { Arena, Table } from '../rows/arena.js';
import type { Give } from '../stages/each.js';
import { byKeys, sortKeyReader } from '../stages/sort.js';
import { ControlIndex, PASSES, THREW, THROWN } from './control-index.js';

/** A sort. It hides no row, and only keeps each row's key. */
export class SortIndex extends ControlIndex {
  override readonly comparesKeys = true;
  readonly #keys: ValueColumn;
  readonly #readKey: Give;
  readonly #orderAfter: (ties: Order) => Order;

  constructor(table: Table, arena: Arena, { key, order }: Role & { kind: 'sort' }) {
    super(table, arena);
    this.#keys = arena.values(table);
    this.#readKey = sortKeyReader(key, order, () => this.#keys.recent());
    this.#orderAfter = derivedOrder((ties) => byKeys(this.#keys, order, ties));
  }

  override orderAfter(ties: Order): Order {
    return this.#orderAfter(ties);
  }

  protected read(slot: number, thing: unknown): number {
    const key = this.tryApp(this.#readKey, slot, thing);
    if (key === THROWN) return THREW;
    this.#keys.set(slot, key);
    return PASSES;
  }
}
