import fc from 'fast-check';
import * as rx from 'rxjs';
import * as k from '../../../src/index.js';
import { even } from '../../support/run.js';

export const fail = (message) => {
  throw new Error(message);
};

export const OPERATORS = {
  double: k.map((n) => n * 2),
  indexed: k.map((n, index) => n + index),
  even: k.filter(even),
  unique: k.unique(),
  first: k.first(3),
  initial: k.initial(),
  running: k.running(k.sum()),
  moving: k.moving(2, k.max()),
  sum: k.sum(),
  median: k.median(),
  any: rx.pipe(
    k.any((n) => n > 7),
    k.map(Number),
  ),
  sort: k.sort(),
  last: k.last(2),
  pairs: rx.pipe(k.first(4), k.combinate(2), k.perList(k.sum())),
  noSeven: k.map((n) => (n === 7 ? fail('seven') : n)),
  scan: rx.scan((a, b) => a - b),
  take: rx.take(4),
  rescue: rx.catchError(() => rx.of(-1)),
};

/** They do not commute, so the order in which they act shows. */
export const CONTROLS = {
  least: (least) => k.filter((n) => least === null || n >= least),
  shift: ({ by }) => k.map((n) => n + by),
  except: (list) => k.filter((n) => !list.includes(n)),
  reverse: (reverse) => k.sort({ reverse }),
  forbid: (forbidden) => k.map((n) => (n === forbidden ? fail('forbidden') : n)),
};

export const digit = fc.nat(9);
export const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);
export const names = fc.array(fc.constantFrom(...Object.keys(OPERATORS)), { minLength: 1, maxLength: 2 });

/** Any call of the methods that every subject has, or one of `more`. `steps` weighs those that add code. */
export function actionsOf(steps, ...more) {
  return fc.letrec((tie) => ({
    action: fc.oneof(
      { maxDepth: 2 },
      { weight: 24, arbitrary: call('next', digit) },
      { weight: 3 * steps, arbitrary: call('step', names) },
      { weight: 6, arbitrary: call('undo', fc.constantFrom(undefined, undefined, 0, 2, 4)) },
      { weight: 4, arbitrary: call('redo', fc.constantFrom(undefined, 2)) },
      ...['append', 'prepend'].map((name) => ({ weight: steps, arbitrary: call(name, digit, digit) })),
      ...['snapshot', 'baseline', 'original'].map((name) => ({ weight: 2, arbitrary: call(name) })),
      { weight: 3 + more.length, arbitrary: call('batch', fc.array(tie('action'), { maxLength: 4 }), fc.boolean()) },
      {
        weight: 1,
        arbitrary: fc.oneof(call('clear'), call('clear'), call('complete'), call('error', fc.constant('down'))),
      },
      ...more,
    ),
  })).action;
}

/** A call's result, or what it threw. The two sides word their own errors differently. */
export function attempt(fn) {
  try {
    return fn();
  } catch (error) {
    return error instanceof RangeError || error instanceof TypeError ? error.name : error.message;
  }
}

/** The real subject or the naive one, with what an app keeps beside it. */
export function sideOf(subject, keyOf = (n) => n) {
  const controls = Object.entries(CONTROLS).map(([name, make]) => [name, subject.control(name, make)]);
  return { subject, keyOf, controls: Object.fromEntries(controls), saved: subject.save() };
}

export function perform(side, [name, ...args]) {
  const { subject, controls } = side;
  if (name === 'step') subject.step(...args[0].map((operator) => OPERATORS[operator]));
  else if (name === 'set') controls[args[0]].set(args[1] && JSON.parse(JSON.stringify(args[1])));
  else if (name === 'reset') controls[args[0]].reset();
  else if (name === 'delete') subject.delete(side.keyOf(args[0]));
  else if (name === 'restore') subject.restore(side.saved);
  else if (name !== 'batch') subject[name](...args);
  else {
    subject.batch(() => {
      for (const inner of args[0]) attempt(() => perform(side, inner));
      if (args[1]) fail('batch');
    });
  }
}
