import { Stack } from '../algorithms/stack.js';
import type { ClockReading } from '../core/clock.js';
import { recordIfDifferent, squash, type BatchSummary } from './history/batching.js';
import { expire, rowsOfAllStates, shareAges, sweep } from './history/expiry.js';
import { amend, beginGesture, cancel, close, endRun, isAtBaseline, markBaseline } from './history/history.js';
import { newHistory, record, travel, type CoalescedRun, type Direction, type History } from './history/history.js';
import type { Label } from './history/side.js';
import { Housekeeper } from './housekeeper.js';
import { Moment, type Surroundings } from './moment.js';
import type { OutsideEdit } from './outside/edit.js';
import { Editor } from './outside/editor.js';
import { rebase } from './outside/rebase.js';
import { LazySnapshot } from './snapshot.js';
import type { Buffer } from './state/buffer.js';
import type { Queries } from './state/queries.js';
import { State } from './state/state.js';
import type { Values } from './state/values.js';

/** An outside batch in progress. The present has its edits at once, and the other states when it ends. */
interface OutsideBatch {
  readonly edits: Stack<OutsideEdit>;
  /** How many of the edits the other states have. */
  readonly rebased: number;
  /** The history before the others. */
  readonly before: History;
  /** No row expires while it runs. */
  readonly now: number;
}

/** All that a failed batch puts back. */
export interface Savepoint {
  readonly moment: Moment;
  readonly outside: OutsideBatch | undefined;
}

/** The one owner of a subject's history. Each method works a new history out, and then swaps it in. */
export class Timeline {
  #moment: Moment;
  #outside: OutsideBatch | undefined;
  /** Plain values wait here for a read. So `next` costs a push, and most never get a state of their own. */
  #waiting: unknown[] = [];
  readonly #housekeeper: Housekeeper;

  constructor(
    private readonly buffer: Buffer,
    private readonly surroundings: Surroundings,
    queries: Queries,
    history: History,
  ) {
    this.#moment = new Moment(surroundings, queries, history);
    this.#housekeeper = new Housekeeper(buffer, surroundings);
  }

  /** Buffers the waiting values, drops the expired ones, and gives the moment that results. Every change starts so. */
  catchUp(): Moment {
    if (this.#waiting.length > 0) this.#bufferWaiting();
    if (this.buffer.ages.areLimited && !this.#outside) this.#expire();
    return this.#moment;
  }

  /** See `Ages.spare`. It comes before any row is expired by the clock's new time. */
  spare(lost: number, since: ClockReading): void {
    this.buffer.ages.spare(rowsOfAllStates(this.#moment.history), lost, since);
  }

  // Changes

  /** Takes a value that has no key and no time. */
  addPlain(value: unknown): void {
    if (this.#waiting.push(value) >= this.buffer.rules.bufferSize) this.#bufferWaiting();
  }

  /** The same for many at once. It keeps the array. */
  addAllPlain(values: unknown[]): void {
    this.catchUp();
    this.#waiting = values;
  }

  /** Takes values that were made from the present ones. Under `'steps'` they are no change, and end no run either. */
  changeValues(values: Values, run?: CoalescedRun): void {
    const { history, state } = this.#moment;
    if (values === state.values) return;
    if (this.buffer.rules.rewindsValues) this.change(state.withValues(values), run);
    else this.#go(amend(history, state.withValues(values)));
    this.#letGoOfOldValues();
  }

  /** Goes to a state that was made from the present one. With a `run`, it may join the change before it. */
  change(state: State, run?: CoalescedRun): void {
    const { history } = this.#moment;
    this.#go(this.#outside ? amend(history, state) : record(history, { state, run }));
  }

  changeIfDifferent(state: State): void {
    this.#go(recordIfDifferent(endRun(this.#moment.history), { state }));
  }

  /** From now on, states are read by these queries. That is no change, and no rewind takes it back. */
  readBy(queries: Queries): void {
    this.#moment = this.catchUp().readBy(queries);
  }

  // Rewinds

  travel(direction: Direction, n: number): void {
    this.#update((history) => travel(history, direction, n));
    this.#letGoOfOldValues();
  }

  /** Marks the state of an earlier snapshot, or for anything else the present one. */
  markBaseline(earlier: unknown): void {
    this.#update((open) => {
      const history = close(open);
      return markBaseline(history, this.#stateOf(earlier) ?? history.present);
    });
    this.#letGoOfOldValues();
    this.surroundings.outsideLog.turnPage();
  }

  goToBaseline(): void {
    this.#update((history) =>
      isAtBaseline(history) ? endRun(history) : record(history, { state: history.baseline.recall(history.present) }),
    );
    this.#letGoOfOldValues();
  }

  /** Makes the present state the beginning. */
  forgetHistory(): void {
    if (this.#waiting.length > 0) this.#bufferWaiting(0);
    const { state } = this.catchUp();
    this.#moment = this.#moment.next(newHistory(this.buffer, state), false);
  }

  replace(history: History): void {
    this.#moment = this.#moment.next(this.#withSharedAges(history), false);
    this.#waiting = [];
    this.#housekeeper.forget(this.#moment);
  }

  // Gestures and batches

  beginGesture(gesture: object, label: Label): void {
    this.#update((history) => beginGesture(history, gesture, label));
  }

  isOpen(gesture: object): boolean {
    return this.#moment.history.open?.gesture === gesture;
  }

  endGesture(): void {
    this.#update(close);
  }

  cancelGesture(): void {
    this.#update(cancel);
    this.#letGoOfOldValues();
  }

  savepoint(): Savepoint {
    return { moment: this.catchUp(), outside: this.#outside };
  }

  /** A control that was declared since stays declared. */
  returnTo({ moment, outside }: Savepoint): void {
    this.#waiting = [];
    this.#outside = outside;
    this.#moment = moment.readBy(this.#moment.queries);
    this.#letGoOfOldValues();
  }

  /** Makes all that has happened since that moment one change. Says whether it is any. */
  squashSince(before: Moment, summary: BatchSummary): boolean {
    const after = this.catchUp();
    const squashed = squash(before.history, after.history, summary);
    const history = this.#withSharedAges(squashed.history);
    const isUnseen = after.queries === before.queries && before.looksLike(history);
    this.#moment = isUnseen ? before.next(history, true) : after.next(history, history === after.history);
    return squashed.isChange;
  }

  // Outside changes

  get isOutside(): boolean {
    return this.#outside !== undefined;
  }

  /** Runs an outside batch. `check` sees the history that results, and can still fail it. The caller has a savepoint. */
  runOutside(fn: () => void, check: () => void): void {
    const now = this.buffer.ages.now();
    if (this.buffer.ages.areLimited) this.#expire(now);
    this.#outside = { edits: new Stack(), rebased: 0, before: this.#moment.history, now };
    fn();
    // This changes nothing itself, but has the other states rebased.
    this.#update((history) => history);
    const { edits } = this.#outside;
    this.#outside = undefined;
    this.#go(this.#withSharedAges(this.#moment.history));
    this.#letGoOfOldValues();
    check();
    if (edits.size > 0) this.surroundings.outsideLog.add(edits.toArray(), this.#moment.state.values.rows.size);
  }

  /** Notes an edit that the present has got. Outside such a batch it does nothing. */
  noteOutside(edit: OutsideEdit): void {
    if (this.#outside) this.#outside = { ...this.#outside, edits: this.#outside.edits.push(edit) };
  }

  /** Changes the history as a whole, which must first have the edits of any outside batch in progress. */
  #update(change: (history: History) => History): void {
    const { history, state } = this.catchUp();
    const outside = this.#outside;
    if (!outside) return this.#go(change(history));
    const { before, now, rebased } = outside;
    const edits = outside.edits.toArray(outside.edits.size - rebased);
    this.#go(change(edits.length > 0 ? rebase(before, { edits, state, now }) : history));
    this.#outside = { ...outside, rebased: outside.edits.size, before: this.#moment.history };
  }

  /** The state of one of the subject's snapshots, with the outside changes since. */
  #stateOf(snapshot: unknown): State | undefined {
    const { buffer, surroundings } = this;
    const content = LazySnapshot.contentOf(snapshot, surroundings.views);
    if (!content) return undefined;
    const edits = surroundings.outsideLog.since(content.position).concat(this.#outside?.edits.toArray() ?? []);
    const now = buffer.ages.now();
    const editor = new Editor(buffer, edits, now);
    return new State(editor.whole(content.state.values), editor.recipe(content.state.recipe));
  }

  #bufferWaiting(undoable = this.buffer.rules.rewindsValues ? this.buffer.rules.snapshots : 0): void {
    const waiting = this.#waiting;
    this.#waiting = [];
    // The oldest state that `undo` can reach is the one before the last `undoable` values.
    for (const values of this.buffer.putAll(this.#moment.state.values, waiting, undoable + 1))
      this.changeValues(values);
  }

  #expire(now = this.buffer.ages.now()): void {
    const { history: old } = this.#moment;
    const history = expire(old, now);
    if (history === old) return;
    const isDue = this.#housekeeper.isSweepDue(old, history);
    this.#go(isDue ? sweep(history, now) : history);
    this.#letGoOfOldValues();
    if (isDue) this.#housekeeper.afterSweep(this.#moment);
  }

  #letGoOfOldValues(): void {
    this.#housekeeper.follow(this.#moment, this.isOutside);
  }

  #go(history: History): void {
    if (history !== this.#moment.history) this.#moment = this.#moment.next(this.#withSharedAges(history));
  }

  #withSharedAges(history: History): History {
    const { ages, rules } = this.buffer;
    return rules.equals && ages.areLimited && !this.#outside ? shareAges(history) : history;
  }
}
