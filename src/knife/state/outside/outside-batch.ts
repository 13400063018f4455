import { sameKey } from '../../../algorithms/same-data.js';
import { valueId } from '../../../algorithms/value-map.js';
import type { Rules } from '../../options.js';
import type { Recipe } from '../recipe.js';
import type { Setting } from '../setting.js';
import type { Row, Values } from '../values.js';

/** What an outside batch has done to one key or one control. `undefined` is a deletion or a reset. */
export type OutsideEdit =
  | { readonly of: 'row'; readonly id: unknown; readonly row: Row | undefined }
  | { readonly of: 'control'; readonly id: string; readonly setting: Setting | undefined };

/** Lists the edits of the outside batch in progress, and refuses what one cannot do. At other times it does nothing. */
export class OutsideBatch {
  #edits: OutsideEdit[] | undefined;

  constructor(private readonly rules: Pick<Rules, 'rewind' | 'key'>) {}

  get isRunning(): boolean {
    return this.#edits !== undefined;
  }

  /** Whether values must be listed by key. Under `'steps'` they need not be, since no rewind takes one back. */
  get listsRows(): boolean {
    return this.isRunning && this.rules.rewind === 'all';
  }

  /** Gives the edits that `fn` makes. A batch inside another gives none, but adds its own to the outer one's. */
  collect(fn: () => void): readonly OutsideEdit[] {
    const outer = this.#edits;
    const edits: OutsideEdit[] = (this.#edits = []);
    try {
      fn();
    } finally {
      this.#edits = outer;
    }
    if (!outer) return edits;
    for (const edit of edits) outer.push(edit);
    return [];
  }

  /** Notes what has become of a key, and of any that it has pushed out of the buffer. */
  noteRow(key: unknown, before: Values, after: Values): void {
    if (!this.listsRows) return;
    this.refuseValueWithoutKey();
    const { removed, added } = after.rows.changesSince(before.rows);
    for (const row of removed) {
      if (!sameKey(row.key, key)) this.#edits?.push({ of: 'row', id: valueId(row.key), row: undefined });
    }
    this.#edits?.push({ of: 'row', id: valueId(key), row: added[0] });
  }

  noteControl(name: string, setting: Setting | undefined): void {
    this.#edits?.push({ of: 'control', id: name, setting });
  }

  refuseValueWithoutKey(): void {
    if (!this.listsRows || this.rules.key) return;
    throw new TypeError("batch: under rewind 'all', values in an outside batch need the key option");
  }

  refuseJump(name: string): void {
    if (this.isRunning) throw new TypeError(`${name}: a step or a rewind cannot be in an outside batch`);
  }
}

export function withSettings(recipe: Recipe, edits: readonly OutsideEdit[]): Recipe {
  return edits.reduce(
    (edited, edit) => (edit.of === 'control' ? edited.withSetting(edit.id, edit.setting) : edited),
    recipe,
  );
}
