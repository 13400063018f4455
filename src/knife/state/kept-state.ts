import type { Buffer } from './buffer.js';
import { differenceByKey, sameOrder } from './difference.js';
import type { Recipe } from './recipe.js';
import { State } from './state.js';
import { Values, type Row, type Rows } from './values.js';

/** Under `'steps'` no rewind brings values back, so a kept state lets go of them. */
const NO_VALUES = /* @__PURE__ */ new Values();

/**
 * A state that a rewind can return to. At first it is simply that state. From the first outside change of a row on, it
 * is only its **overrides**: the rows in which it differs from its neighbour, the next state toward the present. A key
 * that it does not override is as in the neighbour, and so in the end as in the present.
 *
 * In the history a neighbour never changes. For the baseline, and the start of a change that is still open, it is the
 * present itself, so those `follow` the present before they are used.
 */
export class KeptState {
  /** `undefined` once an outside change has outdated them. */
  #values: Values | undefined;
  /** Its row for each key, by id, in which it differs: `undefined` where it has none. */
  #overrides: Map<unknown, Row | undefined> | undefined;
  /** The rows that the overrides are to be laid over, if it follows the present. */
  #followed: Rows | undefined;
  #recipe: Recipe;

  constructor(
    private readonly buffer: Buffer,
    { values, recipe }: Pick<State, 'values' | 'recipe'>,
    /** The label of the change between it and its neighbour. */
    readonly label?: string,
  ) {
    this.#values = buffer.rules.rewind === 'all' ? values : NO_VALUES;
    this.#recipe = recipe;
  }

  get recipe(): Recipe {
    return this.#recipe;
  }

  /** Its values, unless an outside change has outdated them. */
  get values(): Values | undefined {
    return this.#values;
  }

  /** Whether it has the same values as a neighbour that has not been outdated either. */
  hasValuesOf(values: Values | undefined): boolean {
    return this.buffer.rules.rewind === 'steps' || this.#values?.revision === values?.revision;
  }

  /** The state as a rewind from its neighbour brings it back. */
  recall(neighbour: State): State {
    if (this.buffer.rules.rewind === 'steps') return neighbour.withRecipe(this.#recipe);
    if (this.#values) return new State(this.#values, this.#recipe);
    return new State(this.buffer.override(neighbour.values, this.#overridesOver(neighbour.values.rows)), this.#recipe);
  }

  /**
   * Whether a rewind from the present would change nothing. Unless rows are compared `byContent`, any value or deletion
   * since makes a difference, even one that was made good by another.
   */
  isSameAs(present: State, byContent: boolean): boolean {
    const { buffer } = this;
    const { rewind, key } = buffer.rules;
    if (!this.#recipe.equals(present.recipe)) return false;
    if (rewind === 'steps' || this.#values?.revision === present.values.revision) return true;
    if (this.#values && !byContent) return false;
    const { rows } = present.values;
    if (!key) return hasSameRows(this.#values as Values, present.values, buffer);

    const byId = buffer.byId(rows);
    const overrides = this.follow(rows);
    let isOnlyPlacedOtherwise = false;
    for (const [id, own] of overrides) {
      const row = own && !buffer.hasExpired(own) ? own : undefined;
      if (!buffer.sameValue(row, byId.get(id))) return false;
      isOnlyPlacedOtherwise ||= row !== undefined;
    }
    return !isOnlyPlacedOtherwise || sameOrder(buffer.override(present.values, overrides).rows, rows);
  }

  /** Brings the overrides up to date with the present rows, at a cost that follows what has changed since last time. */
  follow(present: Rows): ReadonlyMap<unknown, Row | undefined> {
    const overrides = (this.#overrides ??= new Map<unknown, Row | undefined>());
    const followed = this.#followed ?? (this.#values as Values).rows;
    for (const [id, { before, after }] of differenceByKey(followed, present)) {
      const own = overrides.has(id) ? overrides.get(id) : before;
      const row = own && !this.buffer.hasExpired(own) ? own : undefined;
      if (row?.place === after?.place && this.buffer.sameValue(row, after)) overrides.delete(id);
      else overrides.set(id, row);
    }
    this.#followed = present;
    return overrides;
  }

  /** Gives up its say on some keys, which are from now on as in its neighbour. Says whether it overrides any others. */
  yieldKeys(ids: readonly unknown[]): boolean {
    const overrides = this.#overrides as Map<unknown, Row | undefined>;
    this.#values = undefined;
    for (const id of ids) overrides.delete(id);
    return overrides.size > 0;
  }

  /** Stops following, once its neighbour will not change any more. */
  stopFollowing(): void {
    this.#followed = undefined;
  }

  setRecipe(recipe: Recipe): void {
    this.#recipe = recipe;
  }

  /** A copy that shares nothing which can change. */
  copy(buffer: Buffer, label = this.label): KeptState {
    const copy = new KeptState(buffer, { values: this.#values ?? NO_VALUES, recipe: this.#recipe }, label);
    if (!this.#values) {
      copy.#values = undefined;
      copy.#overrides = new Map(this.#overrides);
      copy.#followed = this.#followed;
    }
    return copy;
  }

  /** A copy for the history, whose neighbour is the present as it is now. */
  before(present: State, label: string | undefined): KeptState {
    if (!this.#values) this.follow(present.values.rows);
    const copy = this.copy(this.buffer, label);
    copy.stopFollowing();
    return copy;
  }

  #overridesOver(neighbour: Rows): ReadonlyMap<unknown, Row | undefined> {
    return this.#followed ? this.follow(neighbour) : (this.#overrides as Map<unknown, Row | undefined>);
  }
}

/** Values with no keys are the same only if no row has come or gone, expiry aside. */
function hasSameRows(kept: Values, present: Values, buffer: Buffer): boolean {
  if (kept.rows.last !== present.rows.last && buffer.rules.windowTime === Infinity) return false;
  const { removed, added } = present.rows.changesSince(kept.rows);
  return added.length === 0 && removed.every((row) => buffer.hasExpired(row));
}
