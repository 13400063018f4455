import * as k from '../../src/index.js';
import { record } from './run.js';

/** A row is written as text: `'a1'` has the key `'a'`. */
export const keyOf = (row) => row[0];

/** A subject whose rows are the words of a text. */
export const tableOf = (rows, options?, Kind = k.KnifeSubject) =>
  new Kind({ key: keyOf, initial: rows.match(/\S+/g) ?? [], snapshots: 100, ...options });

export const text = (subject) => subject.toArray().join(' ');
export const viaJson = (data) => JSON.parse(JSON.stringify(data));
export const outside = (subject, fn) => subject.batch(fn, { undoable: false });

/** What `changes$` says, as lines such as `'undo: a1>a0 >b0'`. */
export function changesOf(subject) {
  const words = (rows) => rows.map(({ before = '', after = '' }) => `${before}>${after}`).sort();
  return record(subject.changes$.pipe(k.map(({ cause, rows }) => [`${cause}:`, ...words(rows)].join(' ')))).values;
}

/** The things of each state, from the furthest back to the furthest forward. It ends where it began. */
export function statesOf(subject) {
  let back = 0;
  for (; subject.canUndo; back++) subject.undo();
  const states = [text(subject)];
  while (subject.canRedo) states.push(text(subject.redo()));
  for (let place = states.length - 1; place > back; place--) subject.undo();
  return states;
}

export function failingBatch(subject, fn, options?) {
  const fail = () => {
    fn();
    throw new Error('the batch fails');
  };
  expect(() => subject.batch(fail, options)).toThrow('the batch fails');
}
