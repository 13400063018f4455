import * as rx from 'rxjs';
import { record } from '../../support/run.js';

/** `KnifeSubject` as its one sentence defines it: every state is a copy, and every read works everything out. */
export class NaiveSubject {
  state = emptyState();
  mark = this.state;
  past = [];
  future = [];
  ending = undefined;
  /** Each value that subscribers are to hear of, with the state that it met, and each deletion. */
  events = [];
  /** Goes up whenever `snapshots$` is to emit. */
  version = 0;
  /** Whether the state has changed since the last value. */
  changed = false;
  /** The last change, while `coalesce` may join another to it. */
  run = undefined;
  /** How to make each control's step, in the order of declaration. */
  makers = new Map();

  constructor({ initial = [], ...options }, time = 0) {
    this.options = { snapshots: 5, rewind: 'all', bufferSize: Infinity, windowTime: Infinity, coalesce: 0, ...options };
    this.time = time;
    for (const value of initial) this.next(value);
    Object.assign(this, { mark: this.state, past: [], run: undefined });
  }

  operatorsOf({ controls, steps }) {
    const set = [...this.makers].filter(([name]) => name in controls);
    return [...set.map(([name, make]) => make(controls[name])), ...steps];
  }

  toArray(state = this.state) {
    return outputOf(valuesOf(state), this.operatorsOf(state));
  }

  get emitted() {
    return this.events.filter((event) => 'value' in event);
  }

  get controls() {
    return this.state.controls;
  }

  get canUndo() {
    return this.past.length > 0;
  }

  get canRedo() {
    return this.future.length > 0;
  }

  get atBaseline() {
    const mark = this.recalled(this.mark);
    if (!this.options.key) return sameState(mark, this.state);
    const [marked, present] = [this.young(mark.rows), this.young(this.state.rows)];
    const hasSameRows = marked.length === present.length && marked.every((row, index) => row === present[index]);
    return hasSameRows && sameRecipe(mark, this.state);
  }

  next(value) {
    if (this.ending) return;
    const { key, tombstone, timestamp, bufferSize } = this.options;
    const row = { value, key: JSON.stringify(key?.(value)) };
    const isTombstone = tombstone?.(value);
    if (!isTombstone) row.time = Number(timestamp ? timestamp(value) : this.time);
    if (Number.isNaN(row.time)) throw new TypeError('not a time');

    const { rows } = this.state;
    const replaced = key && rows.find((other) => other.key === row.key);
    const put = replaced ? rows.map((other) => (other === replaced ? row : other)) : [...rows, row];
    this.events = [...this.events, { value, before: this.state, changed: this.changed }];
    if (!isTombstone) this.setRows(this.young(put).slice(-bufferSize), `value ${row.key}`);
    else if (replaced) this.setRows(without(rows, replaced), `value ${row.key}`);
    this.changed = false;
  }

  delete(key) {
    if (!this.options.key) throw new TypeError('no key');
    if (this.ending) return;
    this.events = [...this.events, { key }];
    const { rows } = this.state;
    const row = rows.find((other) => other.key === JSON.stringify(key));
    if (row) this.setRows(without(rows, row));
  }

  /** One millisecond passes. */
  tick() {
    this.time++;
    if (this.young(this.state.rows).length < this.state.rows.length) this.show(this.state);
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

  control(name, make) {
    this.makers.set(name, make);
    const set = (value) => {
      const state = { ...this.state, controls: { ...this.state.controls, [name]: value } };
      if (value === undefined) delete state.controls[name];
      if (sameState(state, this.state)) return;
      if (value !== undefined && !this.options.lazy) this.toArray(state);
      this.change(state, `control ${name}`);
    };
    return { set, reset: () => set(undefined) };
  }

  undo(n) {
    this.travel(n, 'past', 'future');
  }

  redo(n) {
    this.travel(n, 'future', 'past');
  }

  snapshot() {
    this.mark = this.state;
    this.run = undefined;
  }

  baseline() {
    this.reach(this.atBaseline ? this.state : this.recalled(this.mark));
  }

  original() {
    this.reach({ ...this.state, steps: [], controls: {} });
  }

  clear() {
    this.show((this.mark = emptyState()));
    this.past = this.future = [];
    this.run = undefined;
  }

  batch(fn) {
    const saved = { ...this };
    try {
      fn();
    } catch (error) {
      const events = this.events.slice(saved.events.length);
      Object.assign(this, saved);
      for (const event of this.options.rewind === 'steps' ? events : []) {
        if ('value' in event) this.next(event.value);
        else this.delete(event.key);
      }
      throw error;
    }
    const { state, changed, run } = this;
    Object.assign(this, { state: saved.state, past: saved.past, future: saved.future, version: saved.version });
    this.reach(state);
    this.changed = changed;
    if (run === saved.run) this.run = run;
  }

  save({ values = true } = {}) {
    const { past, state, future, mark } = this;
    if (!values && this.options.rewind === 'all') throw new TypeError('the values are the history');
    if ([...past, state, ...future, mark].some(({ steps }) => steps.length > 0)) throw new TypeError('code');
    return { past, state, future, mark, values, failing: !this.canRead(state) };
  }

  restore(saved) {
    const { snapshots, bufferSize, lazy } = this.options;
    const revisions = new Map();
    // A restored value is a new emission.
    const copies = new Map();
    const copyOf = (row) => copies.get(row) ?? copies.set(row, { ...row }).get(row);
    const read = ({ rows, revision, ...rest }) => {
      if (!revisions.has(revision)) revisions.set(revision, Symbol());
      return { ...rest, rows: this.young(rows).slice(-bufferSize).map(copyOf), revision: revisions.get(revision) };
    };
    const state = saved.values ? read(saved.state) : { ...this.state, steps: [], controls: saved.state.controls };
    if (!lazy && !saved.failing && !this.canRead(state)) throw new TypeError('unreadable');
    this.past = latest(saved.past, snapshots).map(read);
    this.future = latest(saved.future, snapshots).map(read);
    this.mark = read(saved.mark);
    this.run = undefined;
    this.show(state);
  }

  canRead(state) {
    return record(rx.from(valuesOf(state)).pipe(...this.operatorsOf(state))).ending === 'complete';
  }

  young(rows) {
    return rows.filter(({ time }) => this.time - time < this.options.windowTime);
  }

  setRows(rows, cause) {
    const { changed } = this;
    const state = { ...this.state, rows, revision: Symbol() };
    if (this.options.rewind === 'all') this.change(state, cause);
    else this.show(state);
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
    if (to === 'past') this.past = latest(this.past, this.options.snapshots);
    this.changed = changed || !sameState(state, this.state);
    this.run = undefined;
  }

  recalled(state) {
    return this.options.rewind === 'all' ? state : { ...this.state, steps: state.steps, controls: state.controls };
  }

  reach(state) {
    this.run = undefined;
    if (sameState(state, this.state)) return;
    if (this.options.rewind === 'steps' && sameRecipe(state, this.state)) this.show(state);
    else this.change(state);
  }

  /** Changes with one `cause` may coalesce. */
  change(state, cause) {
    const { snapshots, coalesce } = this.options;
    const joins = cause && cause === this.run?.cause && this.time - this.run.time < coalesce;
    if (!joins) this.past = latest([...this.past, this.state], snapshots);
    this.future = [];
    this.run = cause && { cause, time: this.time };
    this.show(state);
  }

  show(state) {
    this.changed ||= !sameState(state, this.state);
    this.state = { ...state, rows: this.young(state.rows) };
    this.version++;
  }
}

/** The revision is new with each value or deletion, and stays as values expire. */
const emptyState = () => ({ rows: [], revision: Symbol(), steps: [], controls: {} });
const latest = (list, n) => (n > 0 ? list.slice(-n) : []);
const without = (list, item) => list.filter((other) => other !== item);
const printControls = ({ controls }) => JSON.stringify(Object.entries(controls).sort());
const sameSteps = (a, b) => a.steps.length === b.steps.length && a.steps.every((step, i) => step === b.steps[i]);
const sameRecipe = (a, b) => sameSteps(a, b) && printControls(a) === printControls(b);

export const sameState = (a, b) => a.revision === b.revision && sameRecipe(a, b);
export const valuesOf = ({ rows }) => rows.map(({ value }) => value);

export function outputOf(things, operators) {
  const { values, ending } = record(rx.from(things).pipe(...operators));
  if (ending !== 'complete') throw ending?.error ?? new TypeError('not synchronous');
  return values;
}
