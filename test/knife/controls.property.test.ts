import fc from 'fast-check';
import { holds, numbers, seeded } from '../support/run.js';
import { actionsOf, call, CONTROLS, digit, fail, names } from './models/subject-actions.js';
import { command, commandOf, compareWithModel } from './models/subject-commands.js';

/** Values on which `key` and `tombstone` throw, and one whose time is not valid. */
const [NO_KEY, NO_VERDICT, NO_TIME] = [-1, -2, -3];

const slot = (n) => (n === NO_KEY ? fail('no key') : Math.abs(n) % 4);
const tombstone = (n) => (n === NO_VERDICT ? fail('no verdict') : n > 7);
const timeOf = (n) => (n === NO_TIME ? NaN : ((n * 7) % 10) * 3 - 12);

const keyed = fc.record({
  key: fc.constantFrom(
    slot,
    (n) => ['slot', slot(n)],
    (n) => new Date(slot(n)),
  ),
  tombstone: fc.constantFrom(undefined, tombstone),
});
const timed = fc.record({
  windowTime: fc.constantFrom(4, 10),
  timestamp: fc.constantFrom(undefined, undefined, timeOf, (n) => new Date(timeOf(n))),
});
const limits = fc.record({
  snapshots: fc.constantFrom(0, 2, 5, Infinity),
  bufferSize: fc.constantFrom(Infinity, Infinity, 1, 3),
});
const others = fc.record({
  initial: fc.array(digit, { maxLength: 6 }),
  coalesce: fc.constantFrom(0, 3, Infinity),
  copy: fc.boolean(),
  lazy: fc.constantFrom(undefined, undefined, false, true),
});

const small = fc.nat(2);
const controlName = fc.constantFrom(...Object.keys(CONTROLS));
const set = (name, value) => call('set', fc.constant(name), value);
const setting = fc.oneof(
  { weight: 4, arbitrary: set('least', fc.constantFrom(0, 2, 5, null, undefined)) },
  set('shift', fc.record({ by: small })),
  set('except', fc.array(small, { maxLength: 2 })),
  set('reverse', fc.boolean()),
  set('forbid', digit),
  call('reset', controlName),
);
const index = fc.option(fc.integer({ min: -5, max: 5 }), { nil: undefined });
const ms = fc.integer({ min: 1, max: 5 });

/** A subject with steps cannot be saved, so some runs have none. */
function commandsOf(steps) {
  const action = actionsOf(
    steps,
    { weight: 18, arbitrary: setting },
    { weight: 5, arbitrary: call('delete', digit) },
    { weight: 3, arbitrary: call('restore') },
    { weight: 2, arbitrary: call('next', fc.constantFrom(NO_KEY, NO_VERDICT, NO_TIME)) },
  );
  return fc.commands(
    [
      ...Array(22).fill(command('act', action)),
      ...Array(4).fill(command('wait', ms)),
      ...Array(3).fill(command('read', index, index)),
      ...Array(2).fill(command('save', fc.constantFrom(true, true, false))),
      ...Array(2).fill(
        command('fromInside', fc.oneof(call('act', action), call('wait', ms)), fc.array(action, { maxLength: 3 })),
      ),
      ...['keep', 'subscribe', 'snapshots', 'atBaseline'].map((name) => command(name)),
      command('reopen', limits),
      command('select', names),
      command('selectAll', fc.oneof(fc.constant([]), names)),
      command('value', controlName),
    ],
    { maxCommands: 60, size: 'max' },
  );
}

const none = fc.constant({});
const commands = fc.oneof(commandsOf(0), commandsOf(2));

beforeAll(() => jest.useFakeTimers({ doNotFake: ['Date'] }));

describe.each(['all', 'steps'])('under rewind %s, a subject with controls is as its naive model', (rewind) => {
  const compare = (sequence, ...options) => compareWithModel(sequence, Object.assign({ rewind }, ...options));

  test('with no key', () => holds(commands, fc.oneof(none, timed), limits, others, compare));

  test('with a key', () => holds(commands, keyed, fc.oneof(none, timed), limits, others, compare));

  // Enough rows for the lists that hold them to be trees, and for many to expire at once.
  test.each([Infinity, 300])('with hundreds of keys and bufferSize %s', (bufferSize) => {
    const random = seeded();
    const below = (n) => Math.floor(random() * n);
    const burst = () => ['batch', numbers(60).map(() => [below(5) ? 'next' : 'delete', below(2000)]), !below(6)];
    const round = () => [
      ['act', burst()],
      ['act', ['next', below(2000)]],
      ['act', [['undo'], ['redo'], ['set', 'least', below(1000)], ['set', 'reverse', !below(2)]][below(4)]],
      below(8) ? ['wait', below(3)] : ['save', true],
      below(12) ? ['read', below(200), -below(200)] : ['act', ['restore']],
    ];
    const watching = [
      ['save', true],
      ['select', ['median']],
      ['select', ['sum']],
      ['selectAll', ['sort', 'last']],
    ];
    compare(
      [...watching, ...numbers(40).flatMap(round)].map(([name, ...args]) => commandOf(name, args)),
      { key: (n) => n % 700, initial: numbers(500), windowTime: 12, bufferSize },
    );
  });
});
