import type { Footprint } from '../history/footprint.js';
import type { Override, Patch, PlacedOverride } from '../history/patch.js';
import type { Buffer } from '../state/buffer.js';
import type { Recipe } from '../state/recipe.js';
import { byPlace, type Row, type Values } from '../state/values.js';
import type { OutsideEdit, RowEdit } from './edit.js';

/** Gives a state's row for the id of a key. */
export type FindRow = (id: unknown) => Row | undefined;

/** A patch of this many overrides is quicker to go through than to look keys up in. */
const SMALL_PATCH = 4;

/** Applies some outside edits to one state after another. A row that states share is edited once, and stays shared. */
export class Editor {
  readonly #keys = new Map<unknown, KeyEditor>();
  /** The keys whose edits give their row a place, by that place. */
  readonly #byPlace = new Map<number, KeyEditor>();
  readonly #controls: Extract<OutsideEdit, { kind: 'control' }>[] = [];

  /** A row that has expired by `now` counts as absent. */
  constructor(
    private readonly buffer: Buffer,
    edits: readonly OutsideEdit[],
    private readonly now: number,
  ) {
    for (const edit of edits) {
      if (edit.kind === 'control') this.#controls.push(edit);
      else if (edit.kind === 'revision' && this.#keys.has(edit.id)) this.#keys.get(edit.id)?.add(edit);
      else this.#keys.set(edit.id, new KeyEditor(edit));
    }
    for (const key of this.#keys.values()) if (key.place !== undefined) this.#byPlace.set(key.place, key);
  }

  get editsRows(): boolean {
    return this.#keys.size > 0;
  }

  edits(id: unknown): boolean {
    return this.#keys.has(id);
  }

  recipe(recipe: Recipe): Recipe {
    let edited = recipe;
    for (const { id, setting } of this.#controls) edited = edited.withSetting(id, setting);
    return edited;
  }

  /** The edited values of a whole state, and whether other rows had to move or go to make room. */
  values(values: Values, find: FindRow): { values: Values; isSqueezed: boolean } {
    const removed: Row[] = [];
    const added: Row[] = [];
    for (const [id, key] of this.#keys) {
      const old = find(id);
      const row = key.edit(this.buffer.ages.unlessExpired(old, this.now));
      if (old && row !== old) removed.push(old);
      if (row && row !== old) added.push(row);
    }
    const exchanged = this.buffer.exchange(values, removed.sort(byPlace), added.sort(byPlace));
    return { values: exchanged ?? this.buffer.squeeze(values, removed, added), isSqueezed: !exchanged };
  }

  /** The edited values of a whole state that is far from the present. */
  whole(values: Values): Values {
    const young = this.buffer.ages.expire(values, this.now);
    return this.editsRows ? this.values(young, (id) => this.buffer.byId(young.rows).get(id)).values : young;
  }

  /** Says that the next state to be edited lies beside these edited values. */
  startBeside({ rows }: Values): void {
    for (const [id, key] of this.#keys) key.latest = this.buffer.byId(rows).get(id);
  }

  /** Has the rows that the last state got count as the baseline's. */
  noteBaseline(): void {
    for (const key of this.#keys.values()) key.noteBaseline();
  }

  /** The edited patch, or `undefined` if an edited row would go to a place that the patch gives to another key. */
  patch(patch: Patch): Patch | undefined {
    const candidates = this.#candidatesIn(patch);
    const touched = candidates.filter(({ id }) => this.edits(id));
    if (touched.length === 0 && patch.revision === undefined)
      return candidates.some(this.#collides) ? undefined : patch;
    const edited = patch.with(touched, this.override);
    return this.#candidatesIn(edited).some(this.#collides) ? undefined : edited;
  }

  /** Whether the edits leave alone every patch that is within a footprint, and so every change that has one. */
  avoids({ ids, places }: Footprint): boolean {
    if (this.#controls.length > 0) return false;
    for (const [id, { place }] of this.#keys)
      if (ids.has(id) || (place !== undefined && places.has(place))) return false;
    return true;
  }

  readonly override = (override: Override): Override => {
    const key = this.#keys.get(override.id);
    if (!key) return override;
    const neighbour = key.edit(this.buffer.ages.unlessExpired(override.neighbour, this.now));
    const own = key.edit(this.buffer.ages.unlessExpired(override.own, this.now), neighbour);
    return { id: override.id, own, neighbour };
  };

  readonly #collides = ({ id, own }: Override): boolean => {
    const key = own && this.#byPlace.get(own.place);
    return key !== undefined && key !== this.#keys.get(id);
  };

  /** The overrides that may have an edited key or place. Either side may be large, so it goes through the smaller. */
  #candidatesIn(patch: Patch): PlacedOverride[] {
    if (patch.overrides.size <= Math.max(this.#keys.size, SMALL_PATCH)) return patch.overrides.toArray();
    const found = new Set<PlacedOverride | undefined>();
    for (const id of this.#keys.keys()) found.add(patch.find(id));
    for (const place of this.#byPlace.keys()) found.add(patch.findAt(place));
    return [...found].filter((override) => override !== undefined);
  }
}

/** The edits of one key, from the last that overwrites it. */
class KeyEditor {
  /** The place that the edits give the row, unless it keeps the one that it has in each state. */
  place: number | undefined;
  /** The row that the last state got. */
  latest: Row | undefined;
  readonly #edits: RowEdit[] = [];
  #results: Map<Row | undefined, Row | undefined> | undefined;
  #baseline: Row | undefined;

  constructor(first: RowEdit) {
    this.add(first);
  }

  add(edit: RowEdit): void {
    this.#edits.push(edit);
    this.place ??= edit.kind === 'overwrite' ? edit.row?.place : edit.place;
  }

  noteBaseline(): void {
    this.#baseline = this.latest;
  }

  /** `beside` is the edited row of the state's neighbour. */
  edit(row: Row | undefined, beside = this.latest): Row | undefined {
    const [first] = this.#edits;
    if (first.kind === 'overwrite' && this.#edits.length === 1) return (this.latest = first.row);
    const results = (this.#results ??= new Map<Row | undefined, Row | undefined>());
    if (!results.has(row)) {
      let result = row;
      for (const edit of this.#edits) result = this.#apply(edit, result, beside);
      results.set(row, result);
    }
    return (this.latest = results.get(row));
  }

  #apply(edit: RowEdit, row: Row | undefined, beside: Row | undefined): Row | undefined {
    if (edit.kind === 'overwrite') return edit.row;
    const result = edit.apply(row);
    // The other states' rows are known only as the last edit leaves them.
    const isLast = edit === this.#edits.at(-1);
    return result && (isLast ? edit.merged(result, beside, this.#baseline) : edit.merged(result, undefined, undefined));
  }
}
