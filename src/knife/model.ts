import { deepCopy } from '../algorithms/deep-copy.js';
import { sameKey } from '../algorithms/same-data.js';
import type { Clock } from '../core/clock.js';
import type { Operator } from '../views/parts.js';
import { thingsOf, type Outlook } from '../views/things.js';
import { Buffer, type Label } from './buffer/buffer.js';
import type { Values } from './buffer/values.js';
import { History } from './history/history.js';
import { Recipe } from './history/recipe.js';
import type { Setting } from './history/setting.js';
import type { State } from './history/state.js';
import { stepOf } from './history/step.js';
import { Moment, outcomeOf, type Conditions, type Streak } from './moment.js';
import type { Rules } from './options.js';

/** A subject with no subscribers: each call takes it from one moment to the next, or throws and leaves it as it was. */
export class Model {
  readonly buffer: Buffer;
  readonly #conditions: Conditions;
  readonly #needsLabels: boolean;
  #moment: Moment;
  /** Values that need no label wait here for a read. So `next` costs a push, and most never get a state of their own. */
  #waiting: unknown[] = [];
  #expectsControls = false;

  constructor(
    readonly rules: Rules,
    lifetime: Conditions['lifetime'],
    /** The model to start as a copy of. */
    original?: Model,
  ) {
    this.buffer = new Buffer(rules, original?.buffer.clock);
    this.#conditions = { dropsValues: this.buffer.dropsValues, lifetime, outlook: () => this.#outlook() };
    this.#needsLabels = rules.key !== undefined || rules.windowTime < Infinity || this.#coalescesValues;
    this.#moment = new Moment(this.#conditions, original?.now.history ?? new History(rules), original?.now.baseline);
  }

  /** The present. It first buffers the waiting values and drops the expired ones, so every change starts by reading it. */
  get now(): Moment {
    if (this.#waiting.length > 0) this.#bufferWaiting();
    const { history, state, streak } = this.#moment;
    const values = this.buffer.expire(state.values);
    if (values !== state.values) this.#go(history.amend(state.withValues(values)), streak);
    return this.#moment;
  }

  /** When the next value will expire, and by which clock. */
  nextExpiry(): { clock: Clock; time: number } {
    return { clock: this.buffer.clock, time: this.buffer.nextExpiry(this.now.state.values) };
  }

  /** What is kept of something that the app gives. */
  held<T>(given: T): T {
    return this.rules.copy ? deepCopy(given) : given;
  }

  /** It throws if the value cannot be taken. */
  label(value: unknown): Label | undefined {
    return this.#needsLabels ? this.buffer.label(value) : undefined;
  }

  emit(value: unknown, label: Label | undefined): void {
    if (label) this.#emitLabelled(value, label);
    else if (this.#waiting.push(value) >= this.rules.bufferSize) this.#bufferWaiting();
  }

  delete(key: unknown): void {
    this.#changeValues(this.buffer.delete(this.now.state.values, key));
  }

  /** A `checked` step is refused if the things cannot be read after it. */
  addStep(operators: readonly Operator[], checked: boolean): void {
    const step = stepOf(operators, this.rules.copy);
    this.#changeRecipe(this.now.state.recipe.withStep(step, operators.length), checked);
  }

  addPadding(things: readonly unknown[], atFront: boolean): void {
    this.#changeRecipe(this.now.state.recipe.withPadding(things, atFront), false);
  }

  expectControls(): void {
    this.#expectsControls = true;
  }

  /** With no setting, the control is taken out, which is never refused. */
  setControl(name: string, setting: Setting | undefined, checked: boolean): void {
    const recipe = this.now.state.recipe.withSetting(name, setting);
    this.#changeRecipe(recipe, checked && setting !== undefined, name);
  }

  /** Throws what a read would. Nothing can be read through a step that reads the clock, so then only controls count. */
  check(state: State): void {
    const { recipe } = state;
    const isReadable = !recipe.readsClock || !this.#conditions.lifetime.isLive;
    thingsOf(outcomeOf(isReadable ? state : state.withRecipe(new Recipe(recipe.settings)), this.#conditions));
  }

  travel(direction: 'undo' | 'redo', n: number): void {
    this.#go(this.now.history.travel(direction, n));
  }

  markBaseline(): void {
    const { history, state } = this.now;
    this.#moment = this.#moment.next(history, undefined, history.stored(state));
  }

  goToBaseline(): void {
    const { history, baseline } = this.now;
    this.#go(history.changeIfDifferent(history.recalled(baseline)));
  }

  dropRecipe(): void {
    const { history, state } = this.now;
    this.#go(history.changeIfDifferent(state.withRecipe(new Recipe())));
  }

  /** Makes the present state the beginning. */
  forgetHistory(): void {
    if (this.#waiting.length > 0) this.#bufferWaiting(0);
    this.replace(new History(this.rules, this.now.state));
  }

  clear(): void {
    this.buffer.forgetRows();
    this.replace(new History(this.rules));
  }

  replace(history: History, baseline?: State): void {
    this.returnTo(new Moment(this.#conditions, history, baseline));
  }

  returnTo(moment: Moment): void {
    this.#waiting = [];
    this.#moment = moment;
  }

  /** Makes all that has happened since that moment one change. */
  joinSince({ history, streak }: Moment): void {
    const { now } = this;
    this.#go(history.changeIfDifferent(now.state), now.streak === streak ? streak : undefined);
  }

  /** What will become of the values of a buffer that drops none. Under `'all'`, an undo takes one out. */
  #outlook(): Outlook {
    if (this.#expectsControls) return 'open';
    if (!this.#conditions.lifetime.isLive) return 'fixed';
    return this.rules.rewind === 'steps' ? 'growing' : 'open';
  }

  get #coalescesValues(): boolean {
    return this.rules.rewind === 'all' && this.rules.coalesce > 0;
  }

  #changeRecipe(recipe: Recipe, checked: boolean, control?: string): void {
    const state = this.now.state.withRecipe(recipe);
    if (checked) this.check(state);
    this.#change(state, control === undefined ? undefined : this.#streakOf('control', control));
  }

  #emitLabelled(value: unknown, label: Label): void {
    const { values } = this.now.state;
    const after = label.isTombstone ? this.buffer.delete(values, label.key) : this.buffer.put(values, value, label);
    this.#changeValues(after, this.#coalescesValues ? this.#streakOf('value', label.key) : undefined);
  }

  #bufferWaiting(undoable = this.rules.rewind === 'all' ? this.rules.snapshots : 0): void {
    const waiting = this.#waiting;
    this.#waiting = [];
    // The oldest state that `undo` can reach is the one before the last `undoable` values.
    const contents = this.buffer.putAll(this.#moment.state.values, waiting, undoable + 1);
    for (const values of contents) this.#changeValues(values);
  }

  /** Under `'steps'`, values are no change, and so they end no streak either. */
  #changeValues(values: Values, streak?: Streak): void {
    const { history, state } = this.#moment;
    if (values === state.values) return;
    if (this.rules.rewind === 'all') this.#change(state.withValues(values), streak);
    else this.#go(history.amend(state.withValues(values)), this.#moment.streak);
  }

  #change(state: State, streak: Streak | undefined): void {
    const { history, streak: last } = this.#moment;
    const joins =
      streak && streak.of === last?.of && streak.time - last.time < this.rules.coalesce && sameKey(streak.id, last.id);
    this.#go(joins ? history.amend(state) : history.change(state), streak);
  }

  #streakOf(of: Streak['of'], id: unknown): Streak {
    return { of, id, time: this.buffer.clock.now() };
  }

  #go(history: History, streak?: Streak): void {
    this.#moment.state.recipe.giveWayTo(history.state.recipe);
    this.#moment = this.#moment.next(history, streak);
  }
}
