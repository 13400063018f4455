import type { Buffer } from '../buffer.js';
import { State } from '../state.js';
import { withSettings, type OutsideEdit } from './outside-batch.js';

/** An earlier snapshot can be brought up to date across edits of this many keys, or of twice as many as are buffered. */
const LEAST_REMEMBERED = 50_000;

interface Logged {
  readonly edit: OutsideEdit;
  /** How many outside batches came before the one that made it. */
  readonly batch: number;
}

/** The last outside edit of each key and control. The app holds its snapshots, so those catch up only when marked. */
export class OutsideLog {
  #count = 0;
  /** Oldest first. */
  readonly #latest = { row: new Map<unknown, Logged>(), control: new Map<unknown, Logged>() };
  #forgottenUpTo = -1;

  /** How many outside batches there have been. */
  get count(): number {
    return this.#count;
  }

  get hasEditedRows(): boolean {
    return this.#latest.row.size > 0;
  }

  add(edits: readonly OutsideEdit[], buffered: number): void {
    for (const edit of edits) {
      this.#latest[edit.of].delete(edit.id);
      this.#latest[edit.of].set(edit.id, { edit, batch: this.#count });
    }
    this.#count++;
    const most = Math.max(LEAST_REMEMBERED, 2 * buffered);
    if (this.#latest.row.size <= 2 * most) return;
    const all = [...this.#latest.row];
    this.#forgottenUpTo = all[all.length - most - 1][1].batch;
    this.#latest.row = new Map(all.slice(-most));
  }

  /** A state from when there had been `count` batches, with the outside changes since. */
  since(count: number, state: State, buffer: Buffer): State {
    if (count <= this.#forgottenUpTo) {
      throw new RangeError('snapshot: too many keys have had outside changes since that snapshot was taken');
    }
    const edits = [...this.#latest.row.values(), ...this.#latest.control.values()]
      .filter(({ batch }) => batch >= count)
      .map(({ edit }) => edit);
    const rows = new Map(edits.flatMap((edit) => (edit.of === 'row' ? [[edit.id, edit.row] as const] : [])));
    return buffer.fit(new State(buffer.override(state.values, rows), withSettings(state.recipe, edits)));
  }
}
