import type { ListChanges } from '../algorithms/sorted-list/changes.js';
import type { SortedList } from '../algorithms/sorted-list/sorted-list.js';
import { assert } from './assert.js';
import { originOf, type QueryRow } from './query.js';
import type { Change, Order } from './rows/change.js';
import { Members } from './rows/members.js';
import { addRow, Arena } from './rows/arena.js';
import { SlotsByPlace } from './rows/slots-by-place.js';

/**
 * Gives each buffered row a slot. It is shown whichever rows are the present ones, and works out how they differ from
 * the last that it saw. So a new value, an undo, an expiry and a restore all look alike to the views.
 */
export class Source {
  readonly #arena = new Arena();
  readonly table = this.#arena.newTable();
  readonly members = new Members(this.#arena.bytes(this.table));
  readonly #places = this.#arena.floats(this.table);
  #order = this.#newOrder();
  #rows: SortedList<QueryRow> | undefined;
  /** Made when a row first leaves, which in many subjects none ever does. */
  #byPlace: SlotsByPlace | undefined;

  get order(): Order {
    return this.#order;
  }

  show(rows: SortedList<QueryRow>): Change {
    const changes = rows.changesSince(this.#rows ?? rows.slice(0, 0));
    this.#rows = rows;
    if (this.#byPlace?.isOutgrown(rows.size)) this.#byPlace = undefined;
    const left = this.#takeSlots(changes.removed);
    const hasMoves = left.length > 0 && (changes.removed.some(wasMoved) || changes.added.some(wasMoved));
    const { removed, arrived } = hasMoves ? this.#applyMoves(changes, left) : { removed: left, arrived: changes.added };
    const added = this.#add(arrived);
    this.#release(removed);
    const change = { removed, added, order: this.#order };
    this.members.apply(change);
    return change;
  }

  recycle(): void {
    this.#arena.recycle();
  }

  /** A row that has only been moved keeps its slot, and all that is known of it. It gives the rest of the changes. */
  #applyMoves(
    { removed, added }: ListChanges<QueryRow>,
    slots: readonly number[],
  ): { removed: number[]; arrived: QueryRow[] } {
    const slotByOrigin = new Map(removed.map((row, index) => [originOf(row), slots[index]]));
    const arrived: QueryRow[] = [];
    for (const row of added) {
      const slot = slotByOrigin.get(originOf(row));
      if (slot === undefined) arrived.push(row);
      else this.#place(slot, row);
      slotByOrigin.delete(originOf(row));
    }
    if (arrived.length < added.length) this.#order = this.#newOrder();
    return { removed: [...slotByOrigin.values()], arrived };
  }

  #add(rows: readonly QueryRow[]): number[] {
    this.table.slots.reserve(rows.length);
    const slots = new Array<number>(rows.length);
    for (let i = 0; i < rows.length; i++) slots[i] = this.#place(addRow(this.table, rows[i].thing), rows[i]);
    return slots;
  }

  #release(slots: readonly number[]): void {
    for (let i = 0; i < slots.length; i++) this.table.slots.release(slots[i]);
  }

  #place(slot: number, { place }: QueryRow): number {
    this.#places.at[slot] = place;
    this.#byPlace?.add(slot);
    return slot;
  }

  /** The slots of rows that leave their places. */
  #takeSlots(rows: readonly QueryRow[]): number[] {
    const slots = new Array<number>(rows.length);
    for (let i = 0; i < rows.length; i++) {
      this.#byPlace ??= new SlotsByPlace(this.#places, this.members.toArray());
      const slot = this.#byPlace.take(rows[i].place);
      assert(slot !== undefined, 'only a row that is there is removed');
      slots[i] = slot;
    }
    return slots;
  }

  #newOrder(): Order {
    const places = this.#places;
    return (a, b) => places.at[a] - places.at[b];
  }
}

function wasMoved({ origin }: QueryRow): boolean {
  return origin !== undefined;
}
