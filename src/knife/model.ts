import { deepCopy } from '../algorithms/deep-copy.js';
import { sameData, sameKey } from '../algorithms/same-data.js';
import { valueId } from '../algorithms/value-map.js';
import type { Operator } from '../views/part.js';
import { Moment, type Run, type Surroundings } from './moment.js';
import type { Rules } from './options.js';
import { buttonsOf, LazySnapshot } from './snapshot.js';
import { Buffer, type Arrival } from './state/buffer.js';
import { History } from './state/history.js';
import { KeptState } from './state/kept-state.js';
import { OutsideChange, type OutsideEdit } from './state/outside.js';
import { Queries } from './state/queries.js';
import { Recipe } from './state/recipe.js';
import { inOrder, type Setting } from './state/setting.js';
import type { State } from './state/state.js';
import type { Values } from './state/values.js';

/** A subject with no subscribers: each call takes it from one moment to the next, or throws and leaves it as it was. */
export class Model {
  readonly buffer: Buffer;
  /** Whether a value must be given to `arrivalOf` and `emit`. Any other can be given to `emitPlain`. */
  readonly needsArrivals: boolean;
  #queries: Queries;
  #moment: Moment;
  /** Plain values wait here for a read. So `next` costs a push, and most never get a state of their own. */
  #waiting: unknown[] = [];
  /** What the outside batch in progress has done, if there is one. */
  #outsideEdits: OutsideEdit[] | undefined;
  /** A batch must tell a gesture that was cancelled inside it from one that was ended. */
  readonly #cancelled = new WeakSet<object>();

  constructor(
    readonly rules: Rules,
    private readonly surroundings: Surroundings,
    /** The model to start as a copy of, and the one that this replaces. */
    { original, replaced }: { original?: Model; replaced?: Model } = {},
  ) {
    const from = original?.present();
    this.buffer = new Buffer(rules, original?.buffer);
    this.needsArrivals = rules.key !== undefined || rules.windowTime < Infinity || this.#coalescesValues;
    this.#queries = new Queries(rules, inOrder(from?.queries.initials ?? [], replaced && replaced.#queries.initials));
    const history = from?.history.copy(this.buffer) ?? new History(this.buffer);
    const baseline = from?.baseline.copy(this.buffer) ?? new KeptState(this.buffer, history.state);
    this.#moment = new Moment(surroundings, this.#queries, history, baseline);
  }

  get isOutside(): boolean {
    return this.#outsideEdits !== undefined;
  }

  /** Buffers the waiting values, drops the expired ones, and gives the moment that results. Every change starts so. */
  present(): Moment {
    if (this.#waiting.length > 0) this.#bufferWaiting();
    const { history, state, run } = this.#moment;
    const values = this.buffer.expire(state.values);
    if (values !== state.values) this.#go(history.amend(state.withValues(values)), run);
    return this.#moment;
  }

  /** What is kept of something that the app gives. */
  held<T>(given: T): T {
    return this.rules.copy ? deepCopy(given) : given;
  }

  /** If a value only repeats the buffered one of its key, renews that one's age and says so. */
  absorbEcho(arrival: Arrival): boolean {
    const row = this.rules.equals && this.buffer.find(this.present().state.values, arrival.key);
    if (!this.buffer.isEcho(arrival, row)) return false;
    this.buffer.renew(row, arrival.time);
    return true;
  }

  emitPlain(value: unknown): void {
    this.#refuseOutsideWithoutKey();
    if (this.#waiting.push(value) >= this.rules.bufferSize) this.#bufferWaiting();
  }

  emit(arrival: Arrival): void {
    const values = this.buffer.put(this.present().state.values, arrival);
    this.#noteOutside(values, arrival.key);
    this.#changeValues(values, this.#coalescesValues ? this.#runOf('value', arrival.key) : undefined);
  }

  delete(key: unknown): void {
    const values = this.buffer.delete(this.present().state.values, key);
    this.#noteOutside(values, key);
    this.#changeValues(values);
  }

  /** Takes values that were made from the present ones. */
  setValues(values: Values): void {
    this.#refuseOutsideWithoutKey();
    this.#changeValues(values);
  }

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
    this.#changeRecipe(
      recipe,
      checked && setting !== undefined,
      this.rules.coalesce > 0 ? this.#runOf('control', name) : undefined,
    );
    this.#outsideEdits?.push({ of: 'control', id: name, setting });
  }

  /** Gives a control a setting in every state in which it has none. */
  addInitial(setting: Setting, checked: boolean): void {
    const queries = new Queries(this.rules, inOrder([setting], this.#queries.initials));
    if (checked) this.check(this.present().state, queries);
    this.#queries = queries;
    this.returnTo(this.present());
  }

  /** Throws what a read would. Nothing can be read through a step that reads the clock, so then only controls count. */
  check(state: State, queries = this.#queries): void {
    const { recipe } = state;
    const { lifetime, views } = this.surroundings;
    const isReadable = !recipe.readsClock || !lifetime.isLive;
    views.check(queries.of(isReadable ? state : state.withRecipe(new Recipe(recipe.settings))));
  }

  travel(direction: 'undo' | 'redo', n: number): void {
    const { history } = this.present();
    const travelled = history.travel(direction, n);
    if (travelled === history.closed()) this.#goQuietly(travelled);
    else this.#go(travelled);
  }

  /** Marks the state of an earlier snapshot, or for anything else the present one. */
  markBaseline(earlier: unknown): void {
    const { views, outside } = this.surroundings;
    const history = this.present().history.closed();
    const marked = LazySnapshot.contentOf(earlier, views);
    const state = marked ? outside.since(marked.outsideCount, marked.state, this.buffer) : history.state;
    this.#goQuietly(history, undefined, new KeptState(this.buffer, state));
  }

  goToBaseline(): void {
    const { history, baseline, state, atBaseline } = this.present();
    this.#go(atBaseline ? history : history.change(baseline.recall(state)));
  }

  dropRecipe(): void {
    const { history, state } = this.present();
    this.#go(history.changeIfDifferent(state.withRecipe(new Recipe())));
  }

  beginGesture(gesture: object, label: string | undefined): void {
    this.#goQuietly(this.present().history.opened(gesture, label));
  }

  endGesture(gesture: object): void {
    const { history } = this.present();
    if (history.open?.gesture !== gesture) return;
    this.#cancelled.delete(gesture);
    this.#goQuietly(history.closed());
  }

  cancelGesture(gesture: object): void {
    const { history } = this.present();
    if (history.open?.gesture !== gesture) return;
    this.refuseOutside('cancel');
    this.#cancelled.add(gesture);
    this.#goQuietly(history.cancelled());
  }

  refuseOutside(name: string): void {
    if (this.#outsideEdits) throw new TypeError(`${name}: a step or a rewind cannot be in an outside batch`);
  }

  /** Makes the present state the beginning. */
  forgetHistory(): void {
    if (this.#waiting.length > 0) this.#bufferWaiting(0);
    this.replace(new History(this.buffer, this.present().state));
  }

  clear(): void {
    this.buffer.forgetRows();
    this.replace(new History(this.buffer));
  }

  replace(history: History, baseline = history.state): void {
    this.returnTo(new Moment(this.surroundings, this.#queries, history, new KeptState(this.buffer, baseline)));
  }

  /** A control that was declared since stays declared. */
  returnTo(moment: Moment): void {
    const { queries, history, baseline, run } = moment;
    this.#waiting = [];
    this.#moment =
      queries === this.#queries ? moment : new Moment(this.surroundings, this.#queries, history, baseline, run);
  }

  /** Makes all that has happened since that moment one change, or a part of one gesture. */
  joinSince(before: Moment, label: string | undefined): void {
    const { history: after, state, run } = this.present();
    const gesture = after.open?.gesture;
    let { history } = before;
    const earlier = history.open?.gesture;
    if (earlier && earlier !== gesture && this.#cancelled.has(earlier)) history = history.cancelled();
    if (gesture && gesture !== history.open?.gesture) history = history.opened(gesture, label ?? after.open.label);
    history = history.changeIfDifferent(state, label);
    if (!gesture && history.open?.gesture) history = history.closed();
    const looksAlike =
      history === after || (this.#queries === before.queries && this.#looksAlike(history, before.history));
    const from = history === after ? this.#moment : before;
    this.#moment = new Moment(
      this.surroundings,
      this.#queries,
      history,
      this.#moment.baseline,
      run === before.run ? run : undefined,
      looksAlike ? from.appearance : undefined,
    );
  }

  /** Runs an outside batch, or a batch inside one. What it does is made to hold in every state once it has succeeded. */
  runOutside(fn: () => void): void {
    const outer = this.#outsideEdits;
    const edits: OutsideEdit[] = (this.#outsideEdits = []);
    try {
      fn();
    } finally {
      this.#outsideEdits = outer;
    }
    if (outer) {
      for (const edit of edits) outer.push(edit);
    } else if (edits.length > 0) {
      const { history, state, baseline, run } = this.present();
      this.#goQuietly(new OutsideChange(edits).commit(history, baseline), run);
      this.surroundings.outside.add(edits, state.values.rows.size);
    }
  }

  get #coalescesValues(): boolean {
    return this.rules.rewind === 'all' && this.rules.coalesce > 0;
  }

  #refuseOutsideWithoutKey(): void {
    if (!this.#outsideEdits || this.rules.rewind === 'steps' || this.rules.key) return;
    throw new TypeError("batch: under rewind 'all', values in an outside batch need the key option");
  }

  /** Notes what an outside batch has done to a key, and to any that it has pushed out of the buffer. */
  #noteOutside(values: Values, key: unknown): void {
    const edits = this.#outsideEdits;
    if (!edits || this.rules.rewind === 'steps') return;
    this.#refuseOutsideWithoutKey();
    const { removed, added } = values.rows.changesSince(this.#moment.state.values.rows);
    for (const row of removed)
      if (!sameKey(row.key, key)) edits.push({ of: 'row', id: valueId(row.key), row: undefined });
    edits.push({ of: 'row', id: valueId(key), row: added[0] });
  }

  #changeRecipe(recipe: Recipe, checked: boolean, run?: Run): void {
    const state = this.present().state.withRecipe(recipe);
    if (checked) this.check(state);
    this.#change(state, run);
  }

  #bufferWaiting(undoable = this.rules.rewind === 'all' ? this.rules.snapshots : 0): void {
    const waiting = this.#waiting;
    this.#waiting = [];
    // The oldest state that `undo` can reach is the one before the last `undoable` values.
    const contents = this.buffer.putAll(this.#moment.state.values, waiting, undoable + 1);
    for (const values of contents) this.#changeValues(values);
  }

  /** Under `'steps'`, values are no change, and so they end no run either. */
  #changeValues(values: Values, run?: Run): void {
    const { history, state } = this.#moment;
    if (values === state.values) return;
    if (this.rules.rewind === 'all') this.#change(state.withValues(values), run);
    else this.#go(history.amend(state.withValues(values)), this.#moment.run);
  }

  #change(state: State, run: Run | undefined): void {
    const { history, run: last } = this.#moment;
    if (this.#outsideEdits) return this.#go(history.amend(state), last);
    if (!run || history.open?.gesture) return this.#go(history.change(state));
    const joins =
      history.open && run.of === last?.of && run.time - last.time < this.rules.coalesce && sameKey(run.id, last.id);
    const joined = (joins ? history : history.opened()).amend(state);
    if (joins && this.rules.equals && joined.isBackAtStart) this.#go(joined.cancelled());
    else this.#go(joined, run);
  }

  #runOf(of: Run['of'], id: unknown): Run {
    return { of, id, time: this.buffer.clock.now() };
  }

  #go(history: History, run?: Run): void {
    this.#moment = this.#moment.next(history, run);
  }

  /** As `#go`, for what may leave all that subscribers see as it was. */
  #goQuietly(history: History, run?: Run, baseline?: KeptState): void {
    this.#moment = this.#moment.next(history, run, baseline, this.#looksAlike(history, this.#moment.history));
  }

  #looksAlike(a: History, b: History): boolean {
    return a === b || (a.state === b.state && sameData(buttonsOf(a), buttonsOf(b)));
  }
}
