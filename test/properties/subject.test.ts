import fc from 'fast-check';
import * as rx from 'rxjs';
import * as k from '../../src/index.js';
import { even, holds, record } from '../support/run.js';
import { NaiveSubject, NaiveSubscriber } from './subject-model.js';

const fail = (message) => {
  throw new Error(message);
};

const OPERATORS = {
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

const digit = fc.nat(9);
const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);
const names = fc.array(fc.constantFrom(...Object.keys(OPERATORS)), { minLength: 1, maxLength: 2 });
const { action } = fc.letrec((tie) => ({
  action: fc.oneof(
    { maxDepth: 2 },
    { weight: 24, arbitrary: call('next', digit) },
    { weight: 9, arbitrary: call('step', names) },
    { weight: 6, arbitrary: call('undo', fc.constantFrom(undefined, undefined, 0, 2, 4)) },
    { weight: 4, arbitrary: call('redo', fc.constantFrom(undefined, 2)) },
    ...['append', 'prepend'].map((name) => ({ weight: 3, arbitrary: call(name, digit, digit) })),
    ...['snapshot', 'baseline', 'original'].map((name) => ({ weight: 2, arbitrary: call(name) })),
    { weight: 3, arbitrary: call('batch', fc.array(tie('action'), { maxLength: 4 }), fc.boolean()) },
    {
      weight: 1,
      arbitrary: fc.oneof(call('clear'), call('clear'), call('complete'), call('error', fc.constant('down'))),
    },
  ),
}));

/** A call's result, or the message of what it threw. The two sides word a `RangeError` differently. */
function attempt(fn) {
  try {
    return fn();
  } catch (error) {
    return error instanceof RangeError ? 'RangeError' : error.message;
  }
}

function perform(subject, [name, ...args]) {
  if (name === 'step') subject.step(...args[0].map((operator) => OPERATORS[operator]));
  else if (name !== 'batch') subject[name](...args);
  else {
    subject.batch(() => {
      for (const inner of args[0]) attempt(() => perform(subject, inner));
      if (args[1]) fail('batch');
    });
  }
}

const view = (readable) => [attempt(() => readable.toArray()), readable.canUndo, readable.canRedo];

/** Does an action to the model, and brings all who listen to it up to date. */
function advance(model, action) {
  const { subject } = model;
  const { version } = subject;
  const result = attempt(() => perform(subject, action));
  for (const watcher of model.watchers) if (subject.version !== version) watcher.show();
  for (const watcher of model.watchers) watcher.catchUp();
  return result;
}

/** Subscribes to both sides. `read` gives what the model expects after a change, or throws. */
function watch(model, real, observable, read) {
  const expected = { values: [], ending: undefined };
  const watcher = {
    expected,
    actual: record(observable),
    show() {
      try {
        if (!expected.ending) expected.values.push(read());
      } catch (error) {
        expected.ending = { error };
      }
    },
    catchUp: () => model.subject.ending?.error && (expected.ending ??= model.subject.ending),
  };
  watcher.show();
  watcher.catchUp();
  model.watchers.push(watcher);
}

const COMMANDS = {
  act(model, real, action) {
    expect(attempt(() => perform(real, action))).toEqual(advance(model, action));
  },
  /** The actions are made from inside the first subscriber to hear of a value, and must wait their turn. */
  fromInside(model, real, value, actions) {
    if (model.subject.ending) return;
    real.onChange = () => actions.forEach((action) => perform(real, action));
    real.next(value);
    for (const action of [['next', value], ...actions]) advance(model, action);
  },
  read(model, real) {
    expect(view(real)).toEqual(view(model.subject));
    expect(attempt(() => [real.length, real.current.at(-1), [...real]])).toEqual(
      attempt(() => [model.subject.toArray().length, model.subject.toArray().at(-1), model.subject.toArray()]),
    );
  },
  /** It is first read at the very end, when the subject has long moved on. */
  keep(model, real) {
    model.kept.push([real.current, view(model.subject)]);
  },
  subscribe(model, real) {
    const expected = new NaiveSubscriber(model.subject);
    model.watchers.push({ expected, actual: record(real), show() {}, catchUp: () => expected.catchUp(model.subject) });
  },
  snapshots(model, real) {
    watch(model, real, real.snapshots$.pipe(rx.map(view)), () => view(model.subject));
  },
  select(model, real, chosen) {
    const operators = chosen.map((name) => OPERATORS[name]);
    const read = () => model.subject.toArray({ values: model.subject.toArray(), steps: operators }).at(-1);
    watch(model, real, real.select(...operators), read);
  },
};

const printed = ({ values, ending }) => `${JSON.stringify(values)} ${ending?.error ?? ending}`;

const command = (name, ...args) =>
  fc.tuple(...args).map((given) => ({
    check: () => true,
    toString: () => `${name}${JSON.stringify(given)}`,
    run(model, real) {
      COMMANDS[name](model, real, ...given);
      expect(model.watchers.map(({ actual }) => printed(actual))).toEqual(
        model.watchers.map(({ expected }) => printed(expected)),
      );
    },
  }));

const commands = fc.commands(
  [
    ...Array(12).fill(command('act', action)),
    ...Array(3).fill(command('read')),
    command('fromInside', digit, fc.array(action, { maxLength: 3 })),
    command('keep'),
    command('subscribe'),
    command('snapshots'),
    command('select', names),
  ],
  { maxCommands: 60, size: 'max' },
);

// A call from inside a subscriber has nobody to throw to, so RxJS reports its error from a timer.
beforeAll(() => jest.useFakeTimers());

test.each(['all', 'steps'].flatMap((rewind) => [Infinity, 1, 3].map((bufferSize) => [rewind, bufferSize])))(
  'a subject is as its naive model under rewind %s and bufferSize %s',
  (rewind, bufferSize) =>
    holds(
      commands,
      fc.constantFrom(0, 2, 5, Infinity),
      fc.boolean(),
      fc.boolean(),
      (sequence, snapshots, copy, lazy) => {
        const options = { rewind, bufferSize, snapshots, copy };
        const real = lazy ? new k.Knife({ ...options, lazy }) : new k.KnifeSubject(options);
        const model = { subject: new NaiveSubject({ ...options, lazy }), watchers: [], kept: [] };
        const callOnce = () => {
          const { onChange } = real;
          real.onChange = undefined;
          onChange?.();
        };
        real.snapshots$.subscribe({ next: callOnce, error: () => {} });
        fc.modelRun(() => ({ model, real }), sequence);
        for (const [snapshot, expected] of model.kept) expect(view(snapshot)).toEqual(expected);
        jest.clearAllTimers();
      },
    ),
);
