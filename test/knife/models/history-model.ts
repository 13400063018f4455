import { Places } from '../../../src/knife/state/places.js';
import { COALESCE, text } from './editor-programs.js';

const sameList = (a, b, same) => a.length === b.length && a.every((item, index) => same(item, b[index]));
const byPlace = (a, b) => a.place - b.place;
const without = (rows, id) => rows.filter(({ thing }) => thing.id !== id);
const rowIn = ({ rows }, id) => rows.find(({ thing }) => thing.id === id);

/**
 * An editor that keeps a full copy of each state, and applies an outside change to every one of them. A state is
 * `{ rows, controls }`, and a row is `{ thing, place }`. Only the choice of places is left to the library.
 */
export class NaiveEditor {
  state = { rows: [], controls: {} };
  /** Each entry is a state, with the label of the change between it and the next one toward the present. */
  past = [];
  future = [];
  /** The gesture or coalesced run that is under way: `{ start, label, gesture }`. */
  open = undefined;
  run = undefined;
  /** The states of the snapshots that the app holds. */
  held = [];
  /** The keys that the outside batch in progress has patched, and whether it has made any edit. */
  patched = [];
  hasEdits = false;
  #places = new Places();
  #depth = 0;
  #isOutside = false;
  #innerLabel = undefined;

  constructor(options, initial) {
    this.options = options;
    this.state = { rows: initial.map((value) => ({ thing: value, place: this.#lastPlace() })), controls: {} };
    this.marked = this.state;
  }

  values() {
    return this.state.rows.map(({ thing }) => thing);
  }

  /** Whether a rewind from one state to the other would change nothing. */
  same(a, b) {
    const sameControls = ['least', 'order'].every((name) => a.controls[name] === b.controls[name]);
    const sameRows = sameList(a.rows, b.rows, (x, y) => this.#sameValue(x.thing, y.thing));
    return sameControls && (this.options.rewind === 'steps' || sameRows);
  }

  /** The state and its history, were the open change to end now. */
  closed() {
    const { state, past, future, open } = this;
    if (!open) return { state, past, future };
    if (open.gesture && this.same(open.start, state)) return { state: this.#recalled(open.start), past, future };
    return { state, past: this.#limited([...past, { state: open.start, label: open.label }]), future: [] };
  }

  next(value) {
    const old = rowIn(this.state, value.id);
    if (old && this.#sameValue(old.thing, value)) return;
    const row = { thing: value, place: old?.place ?? this.#lastPlace() };
    const pushedOut =
      !old && this.state.rows.length >= this.options.bufferSize ? this.state.rows[0].thing.id : undefined;
    this.#editRows((rows) => [row, ...without(without(rows, pushedOut), value.id)].sort(byPlace), value.id);
  }

  delete(id) {
    if (this.#isOutside || rowIn(this.state, id)) this.#editRows((rows) => without(rows, id));
  }

  /** It sets one field. */
  patch(id, fields) {
    const [[name, value]] = Object.entries(fields);
    const present = rowIn(this.state, id);
    if (present ? present.thing[name] === value : !this.#isOutside) return;
    const copies = new Map();
    const patched = (thing) => {
      if (thing.id !== id || thing[name] === value) return thing;
      if (!copies.has(thing)) copies.set(thing, { ...thing, ...fields });
      return copies.get(thing);
    };
    this.#editRows((rows) => rows.map(({ thing, place }) => ({ thing: patched(thing), place })), id);
    if (this.#isOutside) this.patched = [...this.patched, id];
  }

  /** The list has no key twice. */
  replaceAll(values) {
    if (this.#isOutside && this.options.rewind === 'all') {
      for (const { id } of this.values()) if (!values.some((value) => value.id === id)) this.delete(id);
      for (const value of values) this.next(value);
      return;
    }
    const rows = values.map((thing) => {
      const old = rowIn(this.state, thing.id);
      return old && this.#sameValue(old.thing, thing) ? old : { thing, place: old?.place ?? this.#lastPlace() };
    });
    const kept = rows.slice(-this.options.bufferSize);
    if (!sameList(kept, this.state.rows, Object.is)) this.#editRows(() => this.#places.rising(kept));
  }

  set(name, value) {
    if (this.state.controls[name] === value) return;
    const edit = (state) => ({ ...state, controls: { ...state.controls, [name]: value } });
    if (this.#isOutside) this.#editEveryState(edit);
    else this.#change(edit(this.state), `control ${name}`);
  }

  batch(fn, { label, undoable = true, coalesce }) {
    const before = { ...this };
    const [wasOutside, outerLabel] = [this.#isOutside, this.#innerLabel];
    this.#isOutside ||= !undoable;
    this.#innerLabel = undefined;
    this.#depth++;
    try {
      fn();
      label ??= this.#innerLabel;
    } catch (error) {
      const { rows } = this.state;
      Object.assign(this, before);
      if (this.options.rewind === 'steps') this.state = { ...this.state, rows };
      throw error;
    } finally {
      this.#depth--;
      this.#isOutside = wasOutside;
      this.#innerLabel = outerLabel;
    }
    if (wasOutside) return;
    if (!undoable) return this.#finishOutside(before);
    const { state } = this;
    this.state = this.options.rewind === 'steps' ? { ...before.state, rows: state.rows } : before.state;
    const { equals, rewind } = this.options;
    if (this.same(state, this.state) && (equals || rewind === 'steps' || state.rows === this.state.rows))
      return this.run ? undefined : this.#endRun();
    this.#innerLabel ??= label;
    this.run = before.run;
    this.#change(state, coalesce && `batch ${label}`, label);
  }

  gesture(gesture, label) {
    this.#close();
    this.open = { start: this.state, gesture, label };
  }

  end(gesture) {
    if (this.open?.gesture === gesture) this.#close();
  }

  cancel(gesture) {
    if (this.open?.gesture === gesture) [this.state, this.open] = [this.#recalled(this.open.start), undefined];
  }

  undo() {
    this.#travel('past', 'future');
  }

  redo() {
    this.#travel('future', 'past');
  }

  hold() {
    this.held = [...this.held, this.state];
  }

  snapshot(index) {
    this.#close();
    this.marked = this.held[index] ? this.#fitted(this.held[index]) : this.state;
  }

  baseline() {
    this.#endRun();
    if (!this.same(this.marked, this.state)) this.#change(this.#recalled(this.marked));
  }

  original() {
    this.#endRun();
    const state = { ...this.state, controls: {} };
    if (!this.same(state, this.state)) this.#change(state);
  }

  wait(ms) {
    if (this.run) this.run = { ...this.run, age: this.run.age + ms };
  }

  /** As a new subject that has restored what this one saved. */
  reload() {
    this.#close();
    this.held = [];
  }

  #sameValue(a, b) {
    return this.options.equals ? text([a]) === text([b]) : a === b;
  }

  #lastPlace() {
    return this.#places.after({});
  }

  /** Outside values may have claimed a place twice, or be too many. */
  #fitted(state) {
    return { ...state, rows: this.#places.rising(state.rows.slice(-this.options.bufferSize)) };
  }

  #limited(entries) {
    return entries.slice(Math.max(entries.length - this.options.snapshots, 0));
  }

  #recalled(state) {
    return this.options.rewind === 'all' ? state : { ...state, rows: this.state.rows };
  }

  #close() {
    Object.assign(this, this.closed(), { open: undefined, run: undefined });
  }

  #endRun() {
    if (this.#depth === 0 && !this.open?.gesture) this.#close();
    this.run = undefined;
  }

  #travel(ahead, behind) {
    this.#close();
    if (this[ahead].length === 0) return;
    const { state, label } = this[ahead].at(-1);
    this[behind] = [...this[behind], { state: this.state, label }];
    this[ahead] = this[ahead].slice(0, -1);
    this.state = this.#recalled(state);
  }

  #editRows(edit, id?) {
    const editState = (state) => ({ ...state, rows: edit(state.rows) });
    if (this.options.rewind === 'steps') this.state = editState(this.state);
    else if (this.#isOutside) this.#editEveryState(editState);
    else this.#change(editState(this.state), id && `value ${id}`);
  }

  #change(state, runOf?, label?) {
    if (this.#depth > 0) {
      this.run = undefined;
    } else if (this.open?.gesture) {
      this.open = { ...this.open, label: this.open.label ?? label };
    } else if (runOf && this.options.coalesce) {
      if (!this.open || this.run?.of !== runOf || this.run.age >= COALESCE) {
        this.#close();
        this.open = { start: this.state, label };
      }
      this.run = { of: runOf, age: 0 };
      if (this.options.equals && this.same(this.open.start, state)) {
        [state, this.open] = [this.#recalled(this.open.start), undefined];
      }
    } else {
      this.#close();
      [this.past, this.future] = [this.#limited([...this.past, { state: this.state, label }]), []];
    }
    this.state = state;
  }

  #editEveryState(edit) {
    this.hasEdits = true;
    const editEntry = ({ state, label }) => ({ state: edit(state), label });
    [this.state, this.marked, this.held] = [edit(this.state), edit(this.marked), this.held.map(edit)];
    [this.past, this.future] = [this.past.map(editEntry), this.future.map(editEntry)];
    if (this.open) this.open = { ...this.open, start: edit(this.open.start) };
  }

  #finishOutside(before) {
    if (!this.hasEdits) return;
    const { held, patched } = this;
    // Patched rows that are left with the same fields are one row, with nothing to take back between them.
    const first = new Map();
    const merged = ({ thing, place }) => {
      if (patched.includes(thing.id) && !first.has(text([thing]))) first.set(text([thing]), thing);
      return { thing: first.get(text([thing])) ?? thing, place };
    };
    const merge = (state) => ({ ...state, rows: state.rows.map(merged) });
    const editsRows = this.state.rows !== before.state.rows && this.options.rewind === 'all';
    if (editsRows) {
      this.#editEveryState((state) => this.#fitted(merge(state)));
      this.held = held.map(merge);
      const wasClean = this.same({ ...before.marked, controls: {} }, { ...before.state, controls: {} });
      if (wasClean) this.marked = { ...this.marked, rows: this.state.rows };
    }
    Object.assign(this, { patched: [], hasEdits: false });
    this.#dropEmptyChanges();
  }

  #dropEmptyChanges() {
    const nearest = this.open?.start ?? this.state;
    for (const side of ['past', 'future']) {
      this[side] = this[side].filter(({ state }, index, all) => !this.same(state, all[index + 1]?.state ?? nearest));
    }
    if (!this.open || this.open.gesture || !this.same(nearest, this.state)) return;
    this.#close();
    this.past = this.past.slice(0, -1);
  }
}
