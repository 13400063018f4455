import { deepCopy } from '../algorithms/deep-copy.js';
import { sameKey } from '../algorithms/same-data.js';
import { valueId } from '../algorithms/value-map.js';
import type { Operator } from '../views/part.js';
import { newHistory, type CoalescedRun } from './history/history.js';
import type { Moment, Surroundings } from './moment.js';
import type { Rules } from './options.js';
import { Revision, type Revise } from './outside/edit.js';
import type { Arrival, Buffer } from './state/buffer.js';
import { Queries } from './state/queries.js';
import { Recipe } from './state/recipe.js';
import { inOrder, type Setting } from './state/setting.js';
import type { State } from './state/state.js';
import type { Row, Values } from './state/values.js';
import { Timeline } from './timeline.js';

/**
 * A subject with no subscribers. It works out the state that a value, a step or a control leads to, and hands that to
 * its timeline; or it throws, and leaves all as it was.
 */
export class Model {
  readonly rules: Rules;
  readonly timeline: Timeline;
  /** Whether a value must be given to `arrivalOf` and `emit`. Any other can be given to `emitPlain`. */
  readonly needsArrivals: boolean;

  constructor(
    readonly buffer: Buffer,
    private readonly surroundings: Surroundings,
    queries = new Queries(buffer.rules),
    history = newHistory(buffer),
  ) {
    const rules = (this.rules = buffer.rules);
    this.timeline = new Timeline(buffer, surroundings, queries, history);
    this.needsArrivals = rules.isKeyed || rules.windowTime < Infinity || this.#coalescesValues;
  }

  /** The present moment, with waiting values buffered and expired ones dropped. */
  catchUp(): Moment {
    return this.timeline.catchUp();
  }

  /** What is kept of something that the app gives. */
  held<T>(given: T): T {
    return this.rules.copy ? deepCopy(given) : given;
  }

  // Values

  find(key: unknown): Row | undefined {
    return this.buffer.find(this.catchUp().state.values, key);
  }

  /** If a value only repeats the buffered one of its key, renews that one's age and says so. */
  absorbEcho(arrival: Arrival): boolean {
    const row = this.rules.equals && this.find(arrival.key);
    if (!this.buffer.isEcho(arrival, row)) return false;
    this.buffer.ages.renew(row, arrival.time);
    return true;
  }

  emitPlain(value: unknown): void {
    this.refuseOutsideWithoutKey();
    this.timeline.addPlain(value);
  }

  /** A new key goes last, or to `place`. */
  emit(arrival: Arrival, place?: number): void {
    const before = this.catchUp().state.values;
    const values = this.buffer.put(before, arrival, place);
    if (this.editsEveryState) this.#noteOverwrite(arrival.key, before, values);
    this.timeline.changeValues(values, this.#runOfValue(arrival.key));
  }

  delete(key: unknown): void {
    const before = this.catchUp().state.values;
    const values = this.buffer.delete(before, key);
    if (this.editsEveryState) this.#noteOverwrite(key, before, values);
    this.timeline.changeValues(values);
  }

  /**
   * Edits a key's value, and in an outside batch its value in every state. Where it brings the key back, the row goes to
   * `place`. It gives the present's new value, if there is one.
   */
  revise(key: unknown, revise: Revise, place?: number): unknown {
    const { buffer } = this;
    const before = this.catchUp().state.values;
    const old = buffer.find(before, key);
    const revision = new Revision(
      buffer,
      key,
      revise,
      place === undefined ? place : buffer.placeFor(before, key, place),
    );
    const value = revise(old?.thing);
    const row = revision.become(old, value);
    if (row !== old) this.timeline.changeValues(buffer.swap(before, old, row), this.#runOfValue(key));
    if (this.editsEveryState) this.timeline.noteOutside(revision);
    return row === old ? undefined : value;
  }

  /** Whether an edit of a row must be made in the other states too. Under `'steps'` they have no rows of their own. */
  get editsEveryState(): boolean {
    return this.timeline.isOutside && this.rules.rewindsValues;
  }

  refuseOutsideWithoutKey(): void {
    if (!this.editsEveryState || this.rules.isKeyed) return;
    throw new TypeError("batch: under rewind 'all', values in an outside batch need the key option");
  }

  // Steps and controls

  /** A `checked` step is refused if the things cannot be read after it. */
  addStep(operators: readonly Operator[], checked: boolean): void {
    this.#changeRecipe(this.catchUp().state.recipe.withStep(operators, this.rules.copy), checked);
  }

  addPadding(things: readonly unknown[], atFront: boolean): void {
    this.#changeRecipe(this.catchUp().state.recipe.withPadding(things, atFront), false);
  }

  /** With no setting, the control is taken out, which is never refused. */
  setControl(name: string, setting: Setting | undefined, checked: boolean): void {
    const recipe = this.catchUp().state.recipe.withSetting(name, setting);
    this.#changeRecipe(recipe, checked && setting !== undefined, this.runOf('control', name));
    this.timeline.noteOutside({ kind: 'control', id: name, setting });
  }

  /** Gives a control a setting in every state in which it has none. */
  addInitial(setting: Setting, checked: boolean): void {
    const { state, queries: old } = this.catchUp();
    const queries = new Queries(this.rules, inOrder([setting], old.initials));
    if (checked) this.check(state, queries);
    this.timeline.readBy(queries);
  }

  dropRecipe(): void {
    this.timeline.changeIfDifferent(this.catchUp().state.withRecipe(new Recipe()));
  }

  /** Throws what a read would. Nothing can be read through a step that reads the clock, so then only controls count. */
  check(state: State, queries: Queries): void {
    const { recipe } = state;
    const { lifetime, views } = this.surroundings;
    const isReadable = !recipe.readsClock || !lifetime.isLive;
    views.check(queries.of(isReadable ? state : state.withRecipe(new Recipe(recipe.settings))));
  }

  // All of it

  clear(): void {
    this.timeline.replace(newHistory(this.buffer));
  }

  /** The run that a change may join, if changes coalesce at all. */
  runOf(of: CoalescedRun['of'], id: unknown): CoalescedRun | undefined {
    return this.rules.coalesce > 0 ? { of, id, time: this.buffer.ages.clock.now() } : undefined;
  }

  get #coalescesValues(): boolean {
    return this.rules.rewindsValues && this.rules.coalesce > 0;
  }

  #runOfValue(key: unknown): CoalescedRun | undefined {
    return this.#coalescesValues ? this.runOf('value', key) : undefined;
  }

  #changeRecipe(recipe: Recipe, checked: boolean, run?: CoalescedRun): void {
    const { state: before, queries } = this.catchUp();
    const state = before.withRecipe(recipe);
    if (checked) this.check(state, queries);
    this.timeline.change(state, run);
  }

  /** Notes what has become of a key, and of any that it has pushed out of the buffer. */
  #noteOverwrite(key: unknown, before: Values, after: Values): void {
    this.refuseOutsideWithoutKey();
    const { removed, added } = after.rows.changesSince(before.rows);
    for (const row of removed) {
      if (!sameKey(row.key, key))
        this.timeline.noteOutside({ kind: 'overwrite', id: valueId(row.key), row: undefined });
    }
    this.timeline.noteOutside({ kind: 'overwrite', id: valueId(key), row: added[0] });
  }
}
