import fc from 'fast-check';
import { holds } from '../support/run.js';
import { actionsOf, call, digit, names } from './models/subject-actions.js';
import { command, compareWithModel } from './models/subject-commands.js';

const action = actionsOf(3);
const commands = fc.commands(
  [
    ...Array(12).fill(command('act', action)),
    ...Array(3).fill(command('read')),
    command('fromInside', call('act', call('next', digit)), fc.array(action, { maxLength: 3 })),
    command('keep'),
    command('subscribe'),
    command('snapshots'),
    command('select', names),
  ],
  { maxCommands: 60, size: 'max' },
);

beforeAll(() => jest.useFakeTimers());

test.each(['all', 'steps'].flatMap((rewind) => [Infinity, 1, 3].map((bufferSize) => [rewind, bufferSize])))(
  'a subject is as its naive model under rewind %s and bufferSize %s',
  (rewind, bufferSize) =>
    holds(
      commands,
      fc.constantFrom(0, 2, 5, Infinity),
      fc.boolean(),
      fc.constantFrom(undefined, true),
      (sequence, snapshots, copy, lazy) => compareWithModel(sequence, { rewind, bufferSize, snapshots, copy, lazy }),
    ),
);
