import { sameData, sameKey } from '../algorithms/same-data.js';
import { Moment, type CoalescedRun, type Surroundings } from './moment.js';
import { buttonsOf, LazySnapshot } from './snapshot.js';
import type { Buffer } from './state/buffer.js';
import { History } from './state/history.js';
import { KeptState } from './state/kept-state.js';
import type { OutsideBatch, OutsideEdit } from './state/outside/outside-batch.js';
import { OutsideChange } from './state/outside/outside-change.js';
import type { Queries } from './state/queries.js';
import type { State } from './state/state.js';
import type { Values } from './state/values.js';

/** Owns a subject's present moment, and decides how each new state enters the history: as a change, in one, or not at all. */
export class Timeline {
  #moment: Moment;
  /** Plain values wait here for a read. So `next` costs a push, and most never get a state of their own. */
  #waiting: unknown[] = [];
  /** A batch must tell a gesture that was cancelled inside it from one that was ended. */
  readonly #cancelled = new WeakSet<object>();

  /** With an `original`, it starts as a copy of that moment. */
  constructor(
    private readonly buffer: Buffer,
    private readonly surroundings: Surroundings,
    private readonly outside: Pick<OutsideBatch, 'isRunning' | 'refuseJump'>,
    queries: Queries,
    original: Moment | undefined,
  ) {
    const history = original?.history.copy(buffer) ?? new History(buffer);
    const baseline = original?.baseline.copy(buffer) ?? new KeptState(buffer, history.state);
    this.#moment = new Moment(surroundings, queries, history, baseline);
  }

  /** Buffers the waiting values, drops the expired ones, and gives the moment that results. Every change starts so. */
  present(): Moment {
    if (this.#waiting.length > 0) this.#bufferWaiting();
    const { history, state, run } = this.#moment;
    const values = this.buffer.expire(state.values);
    if (values !== state.values) this.#go(history.amend(state.withValues(values)), run);
    return this.#moment;
  }

  // Changes

  /** Takes a value that has no key and no time. */
  addPlain(value: unknown): void {
    if (this.#waiting.push(value) >= this.buffer.rules.bufferSize) this.#bufferWaiting();
  }

  /** Takes values that were made from the present ones. Under `'steps'` they are no change, and end no run either. */
  changeValues(values: Values, run?: CoalescedRun): void {
    const { history, state } = this.#moment;
    if (values === state.values) return;
    if (this.buffer.rules.rewind === 'all') this.change(state.withValues(values), run);
    else this.#go(history.amend(state.withValues(values)), this.#moment.run);
  }

  /** Goes to a state that was made from the present one. With a `run`, it may join the change before it. */
  change(state: State, run?: CoalescedRun): void {
    const { history, run: last } = this.#moment;
    const { coalesce, equals } = this.buffer.rules;
    if (this.outside.isRunning) return this.#go(history.amend(state), last);
    if (!run || history.open?.gesture) return this.#go(history.change(state));
    const joins = history.open && run.of === last?.of && run.time - last.time < coalesce && sameKey(run.id, last.id);
    const joined = (joins ? history : history.opened()).amend(state);
    if (joins && equals && joined.isBackAtStart) this.#go(joined.cancelled());
    else this.#go(joined, run);
  }

  changeIfDifferent(state: State): void {
    this.#go(this.#moment.history.changeIfDifferent(state));
  }

  /** From now on, states are read by these queries. That is no change, and no rewind takes it back. */
  readBy(queries: Queries): void {
    this.#moment = this.present().readBy(queries);
  }

  // Rewinds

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

  /** Makes the present state the beginning. */
  forgetHistory(): void {
    if (this.#waiting.length > 0) this.#bufferWaiting(0);
    this.replace(new History(this.buffer, this.present().state));
  }

  replace(history: History, baseline = history.state): void {
    this.returnTo(new Moment(this.surroundings, this.#moment.queries, history, new KeptState(this.buffer, baseline)));
  }

  /** A control that was declared since stays declared. */
  returnTo(moment: Moment): void {
    this.#waiting = [];
    this.#moment = moment.readBy(this.#moment.queries);
  }

  // Gestures and batches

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
    this.outside.refuseJump('cancel');
    this.#cancelled.add(gesture);
    this.#goQuietly(history.cancelled());
  }

  /** Makes all that has happened since that moment one change, or a part of one gesture. Says whether it is any. */
  joinSince(before: Moment, label: string | undefined): boolean {
    const now = this.present();
    const { open } = now.history;
    let { history } = before;
    const earlier = history.open?.gesture;
    if (earlier && earlier !== open?.gesture && this.#cancelled.has(earlier)) history = history.cancelled();
    if (open?.gesture && open.gesture !== earlier) history = history.opened(open.gesture, label ?? open.label);
    const unchanged = history;
    history = history.changeIfDifferent(now.state, label);
    const isChange = history.past !== unchanged.past || history.open !== unchanged.open;
    if (!open?.gesture && history.open?.gesture) history = history.closed();

    const run = now.run === before.run ? now.run : undefined;
    const isUnseen = history !== now.history && now.queries === before.queries && looksAlike(history, before.history);
    this.#moment = isUnseen ? before.next(history, run, now.baseline, true) : now.next(history, run);
    return isChange;
  }

  /** Makes the edits of an outside batch, which the present has already, hold in every state. */
  commitOutside(edits: readonly OutsideEdit[]): void {
    const { history, state, baseline, run } = this.present();
    this.#goQuietly(new OutsideChange(edits).commit(history, baseline), run);
    this.surroundings.outside.add(edits, state.values.rows.size);
  }

  #bufferWaiting(undoable = this.buffer.rules.rewind === 'all' ? this.buffer.rules.snapshots : 0): void {
    const waiting = this.#waiting;
    this.#waiting = [];
    // The oldest state that `undo` can reach is the one before the last `undoable` values.
    for (const values of this.buffer.putAll(this.#moment.state.values, waiting, undoable + 1))
      this.changeValues(values);
  }

  #go(history: History, run?: CoalescedRun): void {
    this.#moment = this.#moment.next(history, run);
  }

  /** As `#go`, for what may leave all that subscribers see as it was. */
  #goQuietly(history: History, run?: CoalescedRun, baseline?: KeptState): void {
    this.#moment = this.#moment.next(history, run, baseline, looksAlike(history, this.#moment.history));
  }
}

function looksAlike(a: History, b: History): boolean {
  return a === b || (a.state === b.state && sameData(buttonsOf(a), buttonsOf(b)));
}
