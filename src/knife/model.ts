import { deepCopy } from '../algorithms/deep-copy.js';
import type { Operator } from '../views/part.js';
import type { Moment, CoalescedRun, Surroundings } from './moment.js';
import type { Rules } from './options.js';
import { Buffer, type Arrival } from './state/buffer.js';
import { History } from './state/history.js';
import { OutsideBatch } from './state/outside/outside-batch.js';
import { Queries } from './state/queries.js';
import { Recipe } from './state/recipe.js';
import { inOrder, type Setting } from './state/setting.js';
import type { State } from './state/state.js';
import { Timeline } from './timeline.js';

/**
 * A subject with no subscribers. It works out the state that a value, a step or a control leads to, and hands that to
 * its timeline; or it throws, and leaves all as it was.
 */
export class Model {
  readonly buffer: Buffer;
  readonly timeline: Timeline;
  readonly outside: OutsideBatch;
  /** Whether a value must be given to `arrivalOf` and `emit`. Any other can be given to `emitPlain`. */
  readonly needsArrivals: boolean;

  constructor(
    readonly rules: Rules,
    private readonly surroundings: Surroundings,
    /** The model to start as a copy of, and the one that this replaces. */
    { original, replaced }: { original?: Model; replaced?: Model } = {},
  ) {
    const from = original?.present();
    const queries = new Queries(rules, inOrder(from?.queries.initials ?? [], replaced?.present().queries.initials));
    this.buffer = new Buffer(rules, original?.buffer);
    this.outside = new OutsideBatch(rules);
    this.timeline = new Timeline(this.buffer, surroundings, this.outside, queries, from);
    this.needsArrivals = rules.key !== undefined || rules.windowTime < Infinity || this.#coalescesValues;
  }

  present(): Moment {
    return this.timeline.present();
  }

  /** What is kept of something that the app gives. */
  held<T>(given: T): T {
    return this.rules.copy ? deepCopy(given) : given;
  }

  // Values

  /** If a value only repeats the buffered one of its key, renews that one's age and says so. */
  absorbEcho(arrival: Arrival): boolean {
    const row = this.rules.equals && this.buffer.find(this.present().state.values, arrival.key);
    if (!this.buffer.isEcho(arrival, row)) return false;
    this.buffer.renew(row, arrival.time);
    return true;
  }

  emitPlain(value: unknown): void {
    this.outside.refuseValueWithoutKey();
    this.timeline.addPlain(value);
  }

  emit(arrival: Arrival): void {
    const before = this.present().state.values;
    const values = this.buffer.put(before, arrival);
    this.outside.noteRow(arrival.key, before, values);
    this.timeline.changeValues(values, this.#coalescesValues ? this.#runOf('value', arrival.key) : undefined);
  }

  delete(key: unknown): void {
    const before = this.present().state.values;
    const values = this.buffer.delete(before, key);
    this.outside.noteRow(key, before, values);
    this.timeline.changeValues(values);
  }

  // Steps and controls

  /** A `checked` step is refused if the things cannot be read after it. */
  addStep(operators: readonly Operator[], checked: boolean): void {
    this.#changeRecipe(this.present().state.recipe.withStep(operators, this.rules.copy), checked);
  }

  addPadding(things: readonly unknown[], atFront: boolean): void {
    this.#changeRecipe(this.present().state.recipe.withPadding(things, atFront), false);
  }

  /** With no setting, the control is taken out, which is never refused. */
  setControl(name: string, setting: Setting | undefined, checked: boolean): void {
    const recipe = this.present().state.recipe.withSetting(name, setting);
    const run = this.rules.coalesce > 0 ? this.#runOf('control', name) : undefined;
    this.#changeRecipe(recipe, checked && setting !== undefined, run);
    this.outside.noteControl(name, setting);
  }

  /** Gives a control a setting in every state in which it has none. */
  addInitial(setting: Setting, checked: boolean): void {
    const { state, queries: old } = this.present();
    const queries = new Queries(this.rules, inOrder([setting], old.initials));
    if (checked) this.check(state, queries);
    this.timeline.readBy(queries);
  }

  dropRecipe(): void {
    this.timeline.changeIfDifferent(this.present().state.withRecipe(new Recipe()));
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
    this.buffer.forgetRows();
    this.timeline.replace(new History(this.buffer));
  }

  /** Runs an outside batch, or a batch inside one. What it does is made to hold in every state once it has succeeded. */
  runOutside(fn: () => void): void {
    const edits = this.outside.collect(fn);
    if (edits.length > 0) this.timeline.commitOutside(edits);
  }

  get #coalescesValues(): boolean {
    return this.rules.rewind === 'all' && this.rules.coalesce > 0;
  }

  #changeRecipe(recipe: Recipe, checked: boolean, run?: CoalescedRun): void {
    const { state: before, queries } = this.present();
    const state = before.withRecipe(recipe);
    if (checked) this.check(state, queries);
    this.timeline.change(state, run);
  }

  #runOf(of: CoalescedRun['of'], id: unknown): CoalescedRun {
    return { of, id, time: this.buffer.clock.now() };
  }
}
