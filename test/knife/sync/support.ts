import { Subject } from 'rxjs';
import * as k from '../../../src/index.js';

export const row = (text, rev = 1, id = 1) => ({ id, text, rev });
export const table = (initial, options?) =>
  new k.KnifeSubject({ key: (r) => r.id, snapshots: 100, initial, ...options });
export const UNVERSIONED = { version: undefined };

/** A table whose writes are noted in `writes`, and wait until `accept` or `refuse` answers the oldest. */
export function synced(initial = [row('A')], { version, ...options } = { version: (r) => r.rev }) {
  const rows = table(initial, options);
  const writes = [];
  const answers = [];
  const write = (change) => {
    writes.push(change);
    answers.push(new Subject());
    return answers.at(-1);
  };
  const accept = (...values) => {
    const answer = answers.shift();
    for (const value of values) answer.next(value);
    answer.complete();
  };
  const refuse = () => answers.shift().error(new Error('409'));
  return { rows, writes, answers, accept, refuse, server: k.syncRows(rows, { write, version }) };
}

/** The values after each undo, to the end of the history. Undoing is written too, so this comes last in a test. */
export function undone(subject) {
  const states = [];
  while (subject.canUndo) states.push(subject.undo().values());
  return states;
}

/** Runs some code, and gives the errors that it has reported for want of a caller. */
export function reported(code) {
  jest.useFakeTimers();
  const errors = [];
  try {
    code();
    while (jest.getTimerCount() > 0) {
      try {
        jest.runAllTimers();
      } catch (error) {
        errors.push(String(error));
      }
    }
  } finally {
    jest.useRealTimers();
  }
  return errors;
}
