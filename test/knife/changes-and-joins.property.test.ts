import fc from 'fast-check';
import { deepStrictEqual as equal, ok } from 'node:assert';
import * as k from '../../src/index.js';
import { HandClock } from '../support/clock.js';
import { holds, record } from '../support/run.js';

const IDS = ['a', 'b', 'c', 'd', 'e'];
const SNAPSHOTS = 3;
const FAILURE = new Error('the batch fails');

const sameList = (a, b, same = Object.is) => a.length === b.length && a.every((item, index) => same(item, b[index]));
const sameFields = (a, b) => a.id === b.id && a.ref === b.ref && a.n === b.n;
const find = (values, id) => values.find((value) => value.id === id);
const byKey = (a, b) => a.key.localeCompare(b.key);

/** A table as plain arrays of `{ value, time }`, with a whole array for each state of its history. */
class NaiveTable {
  rows = [];
  past = [];
  future = [];
  heard = [];

  constructor(options, clock) {
    Object.assign(this, { options, clock });
  }

  young(rows = this.rows) {
    return rows.filter(({ time }) => this.clock.now() - time < this.options.windowTime);
  }

  values() {
    return this.young().map(({ value }) => value);
  }

  isEcho(row, value) {
    return this.options.equals && row && !value.gone && sameFields(row.value, value);
  }

  rowOf(id) {
    return this.young().find(({ value }) => value.id === id);
  }

  change(rows) {
    if (sameList(rows, this.young())) return;
    if (this.options.rewind === 'all') [this.past, this.future] = [[...this.past, this.rows].slice(-SNAPSHOTS), []];
    this.rows = rows;
  }

  next(value) {
    const [old, time] = [this.rowOf(value.id), this.clock.now()];
    if (this.isEcho(old, value)) return void (old.time = time);
    this.heard.push(value);
    if (value.gone) this.delete(value.id);
    else if (old) this.change(this.young().map((row) => (row === old ? { value, time } : row)));
    else this.change([...this.young(), { value, time }].slice(-this.options.bufferSize));
  }

  delete(id) {
    this.change(this.young().filter(({ value }) => value.id !== id));
  }

  replaceAll(values) {
    const time = this.clock.now();
    const listed = new Map();
    const seen = new Set();
    for (const value of values) {
      const latest = seen.has(value.id) ? listed.get(value.id) : this.rowOf(value.id);
      seen.add(value.id);
      if (!this.isEcho(latest, value)) this.heard.push(value);
      const row = [this.rowOf(value.id), latest].find((old) => this.isEcho(old, value)) ?? { value };
      row.time = time;
      if (value.gone) listed.delete(value.id);
      else listed.set(value.id, row);
    }
    this.change([...listed.values()].slice(-this.options.bufferSize));
  }

  undo() {
    if (this.past.length === 0) return;
    this.future = [...this.future, this.rows];
    [this.rows, this.past] = [this.past.at(-1), this.past.slice(0, -1)];
  }

  redo() {
    if (this.future.length === 0) return;
    this.past = [...this.past, this.rows];
    [this.rows, this.future] = [this.future.at(-1), this.future.slice(0, -1)];
  }

  clear() {
    Object.assign(this, { rows: [], past: [], future: [] });
  }

  batch(fn) {
    if (this.options.rewind === 'steps') return fn();
    const { rows, past, future } = this;
    const [times, heard] = [rows.map(({ time }) => time), this.heard.length];
    try {
      fn();
    } catch (error) {
      Object.assign(this, { rows, past, future });
      rows.forEach((row, index) => (row.time = times[index]));
      this.heard.length = heard;
      throw error;
    }
    const [before, after] = [this.young(rows), this.young()];
    if (this.options.equals && sameList(before, after, (a, b) => sameFields(a.value, b.value))) {
      before.forEach((row, index) => (row.time = after[index].time));
      Object.assign(this, { rows, past, future });
    } else if (this.past !== past) {
      Object.assign(this, { past: [...past, rows].slice(-SNAPSHOTS), future: [] });
    }
  }
}

/** What `changes$` must say of two lists. */
function recordsOf(cause, before, after, same) {
  const rows = IDS.map((key) => ({ key, before: find(before, key), after: find(after, key) })).filter((row) =>
    row.before && row.after ? !same(row.before, row.after) : row.before !== row.after,
  );
  return rows.length > 0 || !sameList(before, after, (a, b) => a.id === b.id) ? [{ cause, rows }] : [];
}

const takeRecords = (log) => log.values.splice(0).map(({ cause, rows }) => ({ cause, rows: [...rows].sort(byKey) }));

/** Subjects and naive tables have the same methods. */
function perform(table, [name, argument, fails]) {
  if (name !== 'batch') return table[name](argument);
  try {
    table.batch(() => {
      for (const edit of argument) perform(table, edit);
      if (fails) throw FAILURE;
    });
  } catch (error) {
    if (error !== FAILURE) throw error;
  }
}

/** A subject beside its naive table. */
function sideOf(options, scheduler) {
  const subject = new k.KnifeSubject({
    ...options,
    key: ({ id }) => id,
    tombstone: ({ gone }) => gone,
    snapshots: SNAPSHOTS,
    scheduler,
  });
  const naive = new NaiveTable(options, scheduler);
  const [heard, changes] = [record(subject), record(subject.changes$)];
  const same = options.equals ? sameFields : Object.is;
  let [shown, young, cause] = [[], [], 'change'];
  return {
    subject,
    values: () => naive.values(),
    noteExpiry: () => (young = naive.values()),
    act(action) {
      cause = { undo: 'undo', redo: 'redo', clear: 'reset' }[action[0]] ?? 'change';
      for (const table of [subject, naive]) perform(table, action);
    },
    check() {
      const values = naive.values();
      equal(subject.values(), values);
      for (const id of IDS) ok(subject.lookup(id) === find(values, id), `lookup of ${id}`);
      equal([subject.canUndo, subject.canRedo], [naive.past.length > 0, naive.future.length > 0]);
      equal(heard.values.splice(0), naive.heard.splice(0));
      const records = [...recordsOf('expiry', shown, young, same), ...recordsOf(cause, young, values, same)];
      equal(takeRecords(changes), records);
      shown = values;
    },
  };
}

const combine = (value, match) => ({ id: value.id, ref: match?.ref ?? value.id, value, match });

function joinOf(left, right, field) {
  const subject = k.leftJoin(left.subject, right.subject, (value) => value[field], combine);
  const values = () => left.values().map((value) => combine(value, find(right.values(), value[field])));
  const [lists, changes] = [record(subject.snapshots$.pipe(k.invoke('toArray'))), record(subject.changes$)];
  let [shown] = lists.values.splice(0);
  return {
    subject,
    values,
    check() {
      const rows = subject.values();
      equal(rows, values());
      for (const id of IDS) ok(subject.lookup(id) === find(rows, id), `lookup of ${id}`);
      equal(lists.values.splice(0), sameList(rows, shown) ? [] : [rows]);
      equal(takeRecords(changes), recordsOf('change', shown, rows, Object.is));
      for (const row of rows) {
        const old = find(shown, row.id);
        ok(old?.value !== row.value || old.match !== row.match || old === row, `${row.id} was combined again`);
      }
      shown = rows;
    },
  };
}

const id = fc.constantFrom(...IDS);
const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);
const value = fc
  .tuple(id, fc.constantFrom('a', 'a', 'a', 'b'), fc.constantFrom(0, 0, 0, 1), fc.nat(7))
  .map(([id, ref, n, luck]) => ({ id, ref, n, gone: luck === 7 }));
const edits = [call('next', value), call('next', value), call('delete', id), call('replaceAll', fc.array(value))];
const batchOf = (...inner) => call('batch', fc.array(fc.oneof(...inner), { maxLength: 4 }), fc.boolean());
const action = fc.oneof(
  { weight: 8, arbitrary: fc.oneof(...edits) },
  { weight: 4, arbitrary: batchOf(...edits, batchOf(...edits)) },
  { weight: 6, arbitrary: fc.constantFrom(['undo'], ['undo'], ['undo'], ['redo'], ['redo'], ['clear']) },
);
const turn = fc.record({ side: fc.nat(1), action, wait: fc.constantFrom(0, 0, 1, 3), timersAreLate: fc.boolean() });
const options = fc.record({
  rewind: fc.constantFrom('all', 'all', 'steps'),
  equals: fc.boolean(),
  bufferSize: fc.constantFrom(Infinity, Infinity, 3),
  windowTime: fc.constantFrom(Infinity, 6),
});

test('tables, their change records and joins of joins are as their naive models', () =>
  holds(options, options, fc.array(turn, { maxLength: 30, size: 'max' }), (leftOptions, rightOptions, turns) => {
    let now = 0;
    const clock = Object.assign(new HandClock(), { now: () => now });
    const sides = [sideOf(leftOptions, clock), sideOf(rightOptions, clock)];
    const [left, right] = sides;
    const [plain, self] = [joinOf(left, right, 'ref'), joinOf(left, left, 'ref')];
    const joins = [plain, self, joinOf(plain, right, 'ref'), joinOf(plain, self, 'id'), joinOf(right, plain, 'ref')];
    const step = (act) => {
      for (const side of sides) side.noteExpiry();
      act();
      clock.pass(0);
      for (const table of [...sides, ...joins]) table.check();
    };
    for (const { side, action, wait, timersAreLate } of turns) {
      clock.frame = now += wait;
      if (wait > 0 && !timersAreLate) step(() => {});
      step(() => sides[side].act(action));
    }
  }));
