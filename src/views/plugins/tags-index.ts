import type { Callback } from '../../core/arguments.js';
import type { Part } from '../part.js';
import type { Arena, Table } from '../rows/arena.js';
import type { ValueColumn } from '../rows/columns.js';
import { ControlIndex, HIDDEN, lookupLike, PASSES, THREW, THROWN, type Lookup } from '../controls/control-index.js';

interface TagsLookup extends Lookup {
  /** The ids of the tags that `key` gives for a thing. The index is for errors. */
  readonly tagIdsOf: (thing: unknown, index: number) => unknown[];
  /** The tags that pass, as `valueId` gives them. */
  readonly ids: ReadonlySet<unknown>;
}

export function tagsLookup(key: Callback, tagIdsOf: TagsLookup['tagIdsOf'], ids: ReadonlySet<unknown>): Lookup {
  const lookup: TagsLookup = {
    by: 'tags',
    key,
    tagIdsOf,
    ids,
    createIndex: (table, arena) => new TagsIndex(table, arena, lookup),
  };
  return lookup;
}

// A row with no tags, or whose callback threw, is filed under an id that no tag has, so that a reset finds it too.
const UNTAGGED: readonly unknown[] = [{}];
const UNREADABLE: readonly unknown[] = [THROWN];

/** A `oneOf` with `many`. It keeps the rows of each tag, so a change costs the rows of the tags that come or go. */
class TagsIndex extends ControlIndex {
  readonly #rowsById = new Map<unknown, Set<number>>();
  readonly #ids: ValueColumn<readonly unknown[]>;
  readonly #readIds: (thing: unknown) => unknown;
  /** `undefined` while the control is not set. */
  #wanted: ReadonlySet<unknown> | undefined;

  constructor(
    table: Table,
    arena: Arena,
    private readonly lookup: TagsLookup,
  ) {
    super(table, arena);
    this.#ids = arena.values(table);
    this.#readIds = (thing) => lookup.tagIdsOf(thing, 0);
    this.#wanted = lookup.ids;
  }

  override remove(slots: readonly number[]): void {
    super.remove(slots);
    for (const slot of slots) {
      for (const id of this.#ids.get(slot)) {
        const rows = this.#rowsById.get(id);
        rows?.delete(slot);
        if (rows?.size === 0) this.#rowsById.delete(id);
      }
    }
  }

  override moveTo(part: Part | undefined): (readonly number[])[] | undefined {
    const lookup = lookupLike(this.lookup, part);
    if (part && !lookup) return undefined;
    const before = this.#wanted;
    const after = (this.#wanted = lookup?.ids);
    const changed =
      before && after ? [...before, ...after].filter((id) => before.has(id) !== after.has(id)) : this.#rowsById.keys();
    const crossed: number[] = [];
    for (const id of changed) {
      for (const slot of this.#rowsById.get(id) ?? []) {
        const verdict = this.#verdictOn(this.#ids.get(slot));
        if (verdict !== this.verdicts.at[slot]) crossed.push(slot);
        this.verdicts.at[slot] = verdict;
      }
    }
    return [crossed];
  }

  protected read(slot: number, thing: unknown): number {
    const given = this.tryApp(this.#readIds, slot, thing) as unknown[] | typeof THROWN;
    const ids = given === THROWN ? UNREADABLE : given.length === 0 ? UNTAGGED : given;
    this.#ids.set(slot, ids);
    for (const id of ids) this.#rowsById.set(id, (this.#rowsById.get(id) ?? new Set<number>()).add(slot));
    return this.#verdictOn(ids);
  }

  #verdictOn(ids: readonly unknown[]): number {
    const wanted = this.#wanted;
    if (!wanted) return PASSES;
    if (ids === UNREADABLE) return THREW;
    return ids.some((id) => wanted.has(id)) ? PASSES : HIDDEN;
  }
}
