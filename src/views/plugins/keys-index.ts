import { valueId } from '../../algorithms/value-map.js';
import type { Callback } from '../../core/arguments.js';
import type { Part } from '../part.js';
import type { ValueColumn } from '../rows/columns.js';
import type { Arena, Table } from '../rows/arena.js';
import type { SlotSet } from '../rows/slot-set.js';
import { ControlIndex, HIDDEN, lookupLike, PASSES, THREW, THROWN, type Lookup } from '../controls/control-index.js';

interface KeysLookup extends Lookup {
  /** The keys that pass, as `valueId` gives them. */
  readonly ids: ReadonlySet<unknown>;
}

export function keysLookup(key: Callback, ids: ReadonlySet<unknown>): Lookup {
  const lookup: KeysLookup = {
    by: 'keys',
    key,
    ids,
    createIndex: (table, arena) => new KeysIndex(table, arena, lookup),
  };
  return lookup;
}

/** A `oneOf`. It keeps the rows of each key, so a change costs the rows of the keys that come or go. */
class KeysIndex extends ControlIndex {
  readonly #rowsById = new Map<unknown, SlotSet>();
  readonly #ids: ValueColumn;
  readonly #newSet: () => SlotSet;
  readonly #readId: (thing: unknown) => unknown;
  /** `undefined` while the control is not set. */
  #wanted: ReadonlySet<unknown> | undefined;

  constructor(
    table: Table,
    arena: Arena,
    private readonly lookup: KeysLookup,
  ) {
    super(table, arena);
    this.#ids = arena.values(table);
    this.#newSet = arena.slotSets(table);
    this.#readId = (thing) => valueId(lookup.key.call(undefined, thing));
    this.#wanted = lookup.ids;
  }

  override remove(slots: readonly number[]): void {
    super.remove(slots);
    for (const slot of slots) {
      const id = this.#ids.get(slot);
      const rows = this.#rowsById.get(id) as SlotSet;
      rows.delete(slot);
      if (rows.slots.length === 0) this.#rowsById.delete(id);
    }
  }

  override moveTo(part: Part | undefined): (readonly number[])[] | undefined {
    const lookup = lookupLike(this.lookup, part);
    if (part && !lookup) return undefined;
    const before = this.#wanted;
    const after = (this.#wanted = lookup?.ids);
    const crossed: (readonly number[])[] = [];
    for (const id of before && after ? [...before, ...after] : this.#rowsById.keys()) {
      const slots = this.#rowsById.get(id)?.slots;
      const verdict = this.#verdictOn(id);
      if (!slots || verdict === this.verdicts.at[slots[0]]) continue;
      this.verdicts.fill(slots, verdict);
      crossed.push(slots);
    }
    return crossed;
  }

  protected read(slot: number, thing: unknown): number {
    const id = this.tryApp(this.#readId, slot, thing);
    this.#ids.set(slot, id);
    let rows = this.#rowsById.get(id);
    if (!rows) this.#rowsById.set(id, (rows = this.#newSet()));
    rows.add(slot);
    return this.#verdictOn(id);
  }

  #verdictOn(id: unknown): number {
    if (!this.#wanted) return PASSES;
    if (id === THROWN) return THREW;
    return this.#wanted.has(id) ? PASSES : HIDDEN;
  }
}
