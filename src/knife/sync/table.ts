import { sameKey } from '../../algorithms/same-data.js';
import { isMissing } from '../../core/order.js';
import type { ValueEvent } from '../outputs/delivery.js';
import type { Revise } from '../outside/edit.js';
import type { Store } from '../store.js';

/** All that `syncRows` does to a subject's rows. Its edits are made in an outside batch, and bypass `equals`. */
export class SyncedTable {
  constructor(private readonly store: Store) {}

  find(key: unknown): unknown {
    return this.store.model.find(key)?.thing;
  }

  placeOf(key: unknown): number | undefined {
    return this.store.model.find(key)?.place;
  }

  keys(): unknown[] {
    return this.store.model.catchUp().state.values.rows.map(({ key }) => key);
  }

  keyOf(row: unknown): unknown {
    return this.store.model.buffer.keyOf(row);
  }

  /** For an object that may be no row, such as `{ ok: true }`. The `key` option is written for rows, and may throw. */
  tryKeyOf(given: object): { readonly key: unknown } | undefined {
    try {
      return { key: this.keyOf(given) };
    } catch {
      return undefined;
    }
  }

  /** Whether a key can be a row's: no part of it is missing, and an empty object has another. */
  isWholeKey(key: unknown): boolean {
    return ![key].flat().some(isMissing) && !sameKey(key, this.tryKeyOf({})?.key);
  }

  /** A tombstone stands for an absent row. */
  unlessTombstone(row: unknown): unknown {
    return row !== undefined && this.store.model.rules.tombstone?.(row) ? undefined : row;
  }

  /** A row as it is safe to keep, or to hand to the app. */
  held<T>(row: T): T {
    return this.store.model.held(row);
  }

  /** Gives a key this row in every state, or with `undefined` none. A new key goes last, or to `place`. */
  overwrite(key: unknown, row: unknown, place?: number): void {
    if (row === undefined) return this.#submit({ kind: 'deletion', key });
    this.#submit({ kind: 'value', value: row, arrival: this.store.model.buffer.arrivalOf(row), isForced: true, place });
  }

  /** Edits the key's row in every state. One that it brings back goes to `place`. */
  revise(key: unknown, revise: Revise, place?: number): void {
    this.#submit({ kind: 'revision', key, revise, place });
  }

  #submit(event: ValueEvent): void {
    this.store.intake.submit(event);
  }
}
