import type { Callback } from '../../core/arguments.js';
import type { Part } from '../part.js';
import type { Order } from '../rows/change.js';
import type { NumberColumn } from '../rows/columns.js';
import { MEMBER } from '../rows/members.js';
import type { Arena, Table } from '../rows/arena.js';

// The verdicts on a row. Each is a bit, and a slot with no row has 0.
/** It is the flag of a member, so a list's flags can serve as the verdicts of a control that passes every row. */
export const PASSES = MEMBER;
export const HIDDEN = 2;
/** A callback threw for this row. That matters only if no earlier control hides the row. */
export const THREW = 4;

/**
 * What one filter or sort of a control says of every buffered row, whatever the other controls say. So moving one
 * control costs the others nothing, and a select can ignore any of them.
 */
export abstract class ControlIndex {
  readonly verdicts: NumberColumn<Uint8Array>;
  /** Whether its verdict on a row can be `THREW` because of the keys of other rows. */
  readonly comparesKeys: boolean = false;
  /** The rows for which a callback has thrown, or whose key was refused. */
  readonly #thrown = new Set<number>();

  /** The arena becomes its own. */
  constructor(
    protected readonly table: Table,
    private readonly arena: Arena,
  ) {
    this.verdicts = arena.bytes(table);
  }

  /** While it is false, no row has the verdict `THREW`. */
  get hasThrown(): boolean {
    return this.#thrown.size > 0;
  }

  add(slots: readonly number[]): void {
    const verdicts = this.verdicts.at;
    for (let i = 0; i < slots.length; i++) verdicts[slots[i]] = this.read(slots[i], this.table.things.get(slots[i]));
  }

  remove(slots: readonly number[]): void {
    this.verdicts.fill(slots, 0);
    if (this.hasThrown) for (const slot of slots) this.#thrown.delete(slot);
  }

  /**
   * Takes on the control's new filter, or none, and gives the rows whose verdict may have changed. It gives `undefined`
   * if it cannot, and is then replaced.
   */
  moveTo?(part: Part | undefined): (readonly number[])[] | undefined;

  /** For a sort: the order of the rows, given that of the controls before it. */
  orderAfter?(ties: Order): Order;

  dispose(): void {
    this.arena.dispose();
  }

  /** Calls the app back for a new row, and gives its verdict. */
  protected abstract read(slot: number, thing: unknown): number;

  /** What code of the app's gives for a thing, or `THROWN`. */
  protected tryApp(callback: (thing: unknown) => unknown, slot: number, thing: unknown): unknown {
    try {
      return callback(thing);
    } catch {
      this.noteThrow(slot);
      return THROWN;
    }
  }

  protected noteThrow(slot: number): void {
    this.#thrown.add(slot);
  }

  /** For an index that is about to read every row again. */
  protected forgetThrows(): void {
    this.#thrown.clear();
  }
}

/** What `tryApp` gives for a throw. */
export const THROWN: unique symbol = /* @__PURE__ */ Symbol();

/** Which keys a filter lets by. It brings the index for that, so only an app that imports the filter bundles it. */
export interface Lookup {
  /** Names the kind of lookup, which says what other fields it has. */
  readonly by: string;
  readonly key: Callback;
  /** An index with no rows yet, or `undefined` if this lookup cannot be answered from one. */
  createIndex(table: Table, arena: Arena): ControlIndex | undefined;
}

export function lookupOf(part: Part | undefined): Lookup | undefined {
  const role = part?.traits.role;
  return role?.kind === 'each' ? (role.lookup as Lookup | undefined) : undefined;
}

/** A part's lookup, if it is of the same kind and key as another, so that the other's index can be moved to it. */
export function lookupLike<L extends Lookup>(other: L, part: Part | undefined): L | undefined {
  const lookup = lookupOf(part);
  return lookup?.by === other.by && lookup.key === other.key ? (lookup as L) : undefined;
}
