import type { Buffer } from './buffer.js';
import { Overrides } from './overrides.js';
import type { Recipe } from './recipe.js';
import { State } from './state.js';
import { Values, type Row, type Rows } from './values.js';

/** Under `'steps'` no rewind brings values back, so a kept state lets go of them. */
const NO_VALUES = /* @__PURE__ */ new Values();

/**
 * A state that a rewind can return to. At first it is **whole**: it holds that state's values. The first outside change
 * of a row makes it **relative**: it then holds only how it differs from its neighbour, the next state toward the
 * present. A key that it does not override is as in the neighbour, and so in the end as in the present.
 *
 * In the history a neighbour never changes. For the baseline, and the start of a change that is still open, it is the
 * present itself, so those `follow` the present before they are used.
 */
export class KeptState {
  recipe: Recipe;
  #values: Values | undefined;
  /** A whole state may have them too, so that comparing it with the present costs only what has changed. */
  #overrides: Overrides | undefined;
  /** The rows that the overrides are relative to, if it follows the present. */
  #followed: Rows | undefined;

  constructor(
    private readonly buffer: Buffer,
    { values, recipe }: Pick<State, 'values' | 'recipe'>,
    /** The label of the change between it and its neighbour. */
    readonly label?: string,
  ) {
    this.#values = buffer.rules.rewind === 'all' ? values : NO_VALUES;
    this.recipe = recipe;
  }

  /** Its values, while it is whole. */
  get values(): Values | undefined {
    return this.#values;
  }

  /** Its overrides, once it is relative. */
  get overrides(): Overrides | undefined {
    return this.#values ? undefined : this.#overrides;
  }

  /** Whether it is whole, and has a whole neighbour's very values. */
  hasValuesOf(values: Values | undefined): boolean {
    return this.buffer.rules.rewind === 'steps' || this.#values?.revision === values?.revision;
  }

  /** The state as a rewind from its neighbour brings it back. */
  recall(neighbour: State): State {
    return this.buffer.fit(this.recallInFull(neighbour));
  }

  /** As `recall`, but with all its values, though outside ones may have made them more than `bufferSize`. */
  recallInFull(neighbour: State): State {
    if (this.buffer.rules.rewind === 'steps') return neighbour.withRecipe(this.recipe);
    if (this.#values) return new State(this.#values, this.recipe);
    const overrides = this.#followed ? this.follow(neighbour.values.rows) : (this.#overrides as Overrides);
    return new State(overrides.applyTo(neighbour.values), this.recipe);
  }

  /**
   * Whether a rewind from the present would change nothing. Unless rows are compared `byContent`, any value or deletion
   * since makes a difference, even one that was made good by another.
   */
  isSameAs({ values, recipe }: State, byContent: boolean): boolean {
    const { rewind, key } = this.buffer.rules;
    if (!this.recipe.equals(recipe)) return false;
    if (rewind === 'steps' || this.#values?.revision === values.revision) return true;
    if (this.#values && !byContent) return false;
    if (!key) return hasSameRows(this.#values as Values, values, this.buffer);
    return this.follow(values.rows).changeNothingIn(values);
  }

  /** Whether outside values have overfilled it, and what `recall` has room for is the same as the present. */
  isSameOnceFitted(present: State): boolean {
    const { buffer } = this;
    const { values } = present;
    if (this.#values || values.rows.size < buffer.rules.bufferSize) return false;
    if (!this.follow(values.rows).hasAllOf(values)) return false;
    return new KeptState(buffer, this.recall(present)).isSameAs(present, true);
  }

  /** Brings the overrides up to date with the present rows, at a cost that follows what has changed since last time. */
  follow(present: Rows): Overrides {
    const overrides = (this.#overrides ??= new Overrides(this.buffer));
    overrides.rebase(this.#followed ?? (this.#values as Values).rows, present);
    this.#followed = present;
    return overrides;
  }

  /** Makes it relative to the present, which it goes on following. */
  relateToPresent(present: Rows): void {
    this.follow(present);
    this.#values = undefined;
  }

  /** Makes it relative to a neighbour that will not change any more. */
  relateTo(neighbour: Rows): void {
    this.relateToPresent(neighbour);
    this.#followed = undefined;
  }

  /** A copy that shares nothing which can change. */
  copy(buffer: Buffer, label = this.label): KeptState {
    const copy = new KeptState(buffer, { values: this.#values ?? NO_VALUES, recipe: this.recipe }, label);
    if (!this.#values) {
      copy.#values = undefined;
      copy.#overrides = this.#overrides?.copy(buffer);
      copy.#followed = this.#followed;
    }
    return copy;
  }

  /** A copy for the history, whose neighbour is the present as it is now. */
  before(present: State, label: string | undefined): KeptState {
    if (this.#values) return this.copy(this.buffer, label);
    this.follow(present.values.rows);
    const copy = this.copy(this.buffer, label);
    copy.#followed = undefined;
    return copy;
  }

  /** The same state, for a neighbour that has lost these rows. */
  keeping(lost: readonly Row[]): KeptState {
    const copy = this.copy(this.buffer);
    copy.overrides?.inheritRows(lost);
    return copy;
  }
}

/** Values with no keys are the same only if no row has come or gone, expiry aside. */
function hasSameRows(kept: Values, present: Values, buffer: Buffer): boolean {
  if (kept.rows.last !== present.rows.last && buffer.rules.windowTime === Infinity) return false;
  const { removed, added } = present.rows.changesSince(kept.rows);
  return added.length === 0 && removed.every((row) => buffer.hasExpired(row));
}
