const sameList = (a, b, same) => a.length === b.length && a.every((item, index) => same(item, b[index]));
const byPlace = (a, b) => a.place - b.place;

export const COALESCE = 10;

/**
 * An editor that keeps a full copy of each state, and applies an outside change to every one of them. A state is
 * `{ rows, controls, stamp }`, whose stamp is new with each ordinary edit of its rows. A row is `{ value, place }`.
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
  #places = 0;
  #depth = 0;
  #isOutside = false;
  #innerLabel = undefined;

  constructor(options, initial) {
    this.options = options;
    this.state = { rows: initial.map((value) => ({ value, place: this.#places++ })), controls: {} };
    this.marked = this.state;
  }

  values() {
    return this.state.rows.map(({ value }) => value);
  }

  /** Whether a rewind from one state to the other would change nothing. */
  same(a, b) {
    const sameControls = ['least', 'order'].every((name) => a.controls[name] === b.controls[name]);
    const sameRows = sameList(a.rows, b.rows, (x, y) => this.#sameValue(x.value, y.value));
    return sameControls && (this.options.rewind === 'steps' || sameRows);
  }

  /** Without `equals`, a value that came and went may or may not count as having left the baseline. */
  isDirtyEitherWay() {
    const { options, marked, state } = this;
    return options.rewind === 'all' && !options.equals && marked.stamp !== state.stamp && this.same(marked, state);
  }

  /** The state and its history, were the open change to end now. */
  closed() {
    const { state, past, future, open } = this;
    if (!open) return { state, past, future };
    if (open.gesture && this.same(open.start, state)) return { state: this.#recalled(open.start), past, future };
    return { state, past: this.#limited([...past, { state: open.start, label: open.label }]), future: [] };
  }

  next(value) {
    const old = this.#rowOf(value.id);
    if (old && this.#sameValue(old.value, value)) return;
    const row = { value, place: old?.place ?? this.#places++ };
    this.#editRows((rows) => [...rows.filter((other) => other.value.id !== value.id), row].sort(byPlace), value.id);
  }

  delete(id) {
    if (this.#isOutside || this.#rowOf(id)) this.#editRows((rows) => rows.filter(({ value }) => value.id !== id));
  }

  /** The list has no key twice. */
  replaceAll(values) {
    if (this.#isOutside && this.options.rewind === 'all') {
      for (const { id } of this.values()) if (!values.some((value) => value.id === id)) this.delete(id);
      for (const value of values) this.next(value);
      return;
    }
    if (sameList(values, this.values(), (a, b) => this.#sameValue(a, b))) return;
    let rows = values.map((value) => {
      const old = this.#rowOf(value.id);
      return old && this.#sameValue(old.value, value) ? old : { value, place: old?.place ?? this.#places++ };
    });
    const isReordered = rows.some((row, index) => index > 0 && row.place < rows[index - 1].place);
    if (isReordered) rows = rows.map(({ value }) => ({ value, place: this.#places++ }));
    this.#editRows(() => rows);
  }

  set(name, value) {
    if (this.state.controls[name] === value) return;
    const edit = (state) => ({ ...state, controls: { ...state.controls, [name]: value } });
    if (this.#isOutside) this.#editEveryState(edit);
    else this.#change(edit(this.state), `control ${name}`);
  }

  batch(fn, { label, undoable = true }) {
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
    if (!undoable) return this.#dropEmptyChanges();
    const { state } = this;
    this.state = this.options.rewind === 'steps' ? { ...before.state, rows: state.rows } : before.state;
    if (this.same(state, this.state)) return;
    this.#innerLabel ??= label;
    this.#change(state, undefined, label);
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
    this.marked = this.held[index] ?? this.state;
  }

  baseline() {
    this.run = undefined;
    if (!this.same(this.marked, this.state)) this.#change(this.#recalled(this.marked));
  }

  original() {
    this.run = undefined;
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
    return this.options.equals ? a.id === b.id && a.n === b.n : a === b;
  }

  #rowOf(id) {
    return this.state.rows.find(({ value }) => value.id === id);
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
    else this.#change({ ...editState(this.state), stamp: {} }, id && `value ${id}`);
  }

  #change(state, runOf?, label?) {
    if (this.#depth > 0) {
      this.run = undefined;
    } else if (this.open?.gesture) {
      this.open = { ...this.open, label: this.open.label ?? label };
    } else if (runOf && this.options.coalesce) {
      if (!this.open || this.run?.of !== runOf || this.run.age >= COALESCE) {
        this.#close();
        this.open = { start: this.state };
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
    const editEntry = ({ state, label }) => ({ state: edit(state), label });
    [this.state, this.marked, this.held] = [edit(this.state), edit(this.marked), this.held.map(edit)];
    [this.past, this.future] = [this.past.map(editEntry), this.future.map(editEntry)];
    if (this.open) this.open = { ...this.open, start: edit(this.open.start) };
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
