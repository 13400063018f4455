import * as rx from 'rxjs';
import { record } from '../support/run.js';

/** `KnifeSubject` as its one sentence defines it: every state is a copy, and every read works everything out. */
export class NaiveSubject {
  state = { values: [], steps: [] };
  mark = this.state;
  past = [];
  future = [];
  ending = undefined;
  /** Each value that subscribers are to hear of, with the state that it met. */
  emitted = [];
  /** Goes up whenever `snapshots$` is to emit. */
  version = 0;
  /** Whether the state has changed since the last value. */
  changed = false;

  constructor(options) {
    this.options = { snapshots: 5, rewind: 'all', bufferSize: Infinity, ...options };
  }

  static outcome({ values, steps }, ...more) {
    return record(rx.from(values).pipe(...steps, ...more));
  }

  toArray(state = this.state) {
    const { values, ending } = NaiveSubject.outcome(state);
    if (ending !== 'complete') throw ending?.error ?? new TypeError('not synchronous');
    return values;
  }

  get canUndo() {
    return this.past.length > 0;
  }

  get canRedo() {
    return this.future.length > 0;
  }

  next(value) {
    if (this.ending) return;
    const before = this.state;
    const after = { ...before, values: [...before.values, value].slice(-this.options.bufferSize) };
    this.emitted.push({ value, before, changed: this.changed });
    if (this.options.rewind === 'all') this.change(after);
    else this.show(after);
    this.changed = false;
  }

  complete() {
    this.ending ??= 'complete';
  }

  error(error) {
    this.ending ??= { error };
  }

  step(...operators) {
    const state = { ...this.state, steps: [...this.state.steps, (source) => source.pipe(...operators)] };
    if (!this.options.lazy) this.toArray(state);
    this.change(state);
  }

  append(...things) {
    this.change({ ...this.state, steps: [...this.state.steps, rx.concatWith(things)] });
  }

  prepend(...things) {
    this.change({ ...this.state, steps: [...this.state.steps, (source) => rx.concat(things, source)] });
  }

  undo(n) {
    this.travel(n, 'past', 'future');
  }

  redo(n) {
    this.travel(n, 'future', 'past');
  }

  snapshot() {
    this.mark = this.state;
  }

  baseline() {
    this.reach(this.recalled(this.mark));
  }

  original() {
    this.reach({ ...this.state, steps: [] });
  }

  clear() {
    this.show((this.mark = { values: [], steps: [] }));
    this.past = this.future = [];
  }

  batch(fn) {
    const saved = { ...this, emitted: [...this.emitted] };
    try {
      fn();
    } catch (error) {
      const values = this.emitted.slice(saved.emitted.length).map(({ value }) => value);
      Object.assign(this, saved);
      if (this.options.rewind === 'steps') for (const value of values) this.next(value);
      throw error;
    }
    const { state, changed } = this;
    Object.assign(this, { state: saved.state, past: saved.past, future: saved.future, version: saved.version });
    this.reach(state);
    this.changed = changed;
  }

  travel(n, from, to) {
    if (n > this[from].length) throw new RangeError('past the history');
    const { state, changed } = this;
    for (let moves = n || Math.min(1, this[from].length); moves > 0; moves--) {
      this[to] = [...this[to], this.state];
      this.show(this.recalled(this[from].at(-1)));
      this[from] = this[from].slice(0, -1);
    }
    this.changed = changed || !sameState(state, this.state);
  }

  recalled(state) {
    return this.options.rewind === 'all' ? state : { ...this.state, steps: state.steps };
  }

  reach(state) {
    if (sameState(state, this.state)) return;
    if (this.options.rewind === 'steps' && sameSteps(state, this.state)) this.show(state);
    else this.change(state);
  }

  change(state) {
    this.past = this.options.snapshots > 0 ? [...this.past, this.state].slice(-this.options.snapshots) : [];
    this.future = [];
    this.show(state);
  }

  show(state) {
    this.changed ||= !sameState(state, this.state);
    this.state = state;
    this.version++;
  }
}

const sameSteps = (a, b) => a.steps.length === b.steps.length && a.steps.every((step, i) => step === b.steps[i]);
const sameState = (a, b) => a.values === b.values && sameSteps(a, b);

/** A subscriber of the naive subject. For each piece of news, it runs the steps over all that it has been fed. */
export class NaiveSubscriber {
  values = [];
  ending = undefined;

  constructor(subject) {
    this.start(subject.state);
    this.take(this.heard(rx.NEVER), 0);
    this.heardOf = subject.emitted.length;
    this.catchUp(subject);
  }

  catchUp(subject) {
    for (const { value, before, changed } of subject.emitted.slice(this.heardOf)) {
      const sofar = this.silently(before, changed);
      this.fed = [...this.fed, value];
      if (!sofar.ending) this.take(this.heard(rx.NEVER), sofar.values.length);
    }
    this.heardOf = subject.emitted.length;
    if (!subject.ending) return;
    const sofar = this.silently(subject.state, subject.changed);
    const end = subject.ending === 'complete' ? rx.EMPTY : rx.throwError(() => subject.ending.error);
    if (!sofar.ending) this.take(this.heard(end), sofar.values.length);
    this.ending ??= subject.ending;
  }

  start(state) {
    this.state = state;
    this.fed = state.values;
  }

  /** What the steps give for the values so far, none of which is sent again. */
  silently(state, changed) {
    if (changed) this.start(state);
    const sofar = this.heard(rx.NEVER);
    if (sofar.ending?.error) this.ending ??= sofar.ending;
    return sofar;
  }

  heard(end) {
    return record(rx.concat(this.fed, end).pipe(...this.state.steps));
  }

  take({ values, ending }, skipped) {
    if (this.ending) return;
    this.values.push(...values.slice(skipped));
    this.ending = ending;
  }
}
