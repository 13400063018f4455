import { asyncScheduler, identity, Subject } from 'rxjs';
import * as k from '../../../src/index.js';
import { HandClock } from '../../support/clock.js';
import { record, run } from '../../support/run.js';

test.each([
  [{ time: 0 }, 'time must be a finite number above 0, got 0'],
  [{ timestamp: identity }, 'timestamp needs time'],
  [{ scheduler: asyncScheduler }, 'scheduler needs time'],
  [{ time: 1, timestamp: identity, scheduler: asyncScheduler }, 'give a timestamp or a scheduler, not both'],
])('bad options are refused (%#)', (options, message) => {
  expect(() => k.unique(options)).toThrow(`unique: ${message}`);
});

test('a bad timestamp is named', () => {
  expect(() => run([1, '2'], k.unique({ time: 1, timestamp: identity }))).toThrow('valid Date at index 1, got "2"');
});

test('it sets no timer, and forgets on time when the clock is set back', () => {
  const scheduler = new HandClock();
  const source = new Subject();
  const { values } = record(source.pipe(k.unique({ time: 5, scheduler })));
  for (const now of [100, 0, 4, 5]) {
    scheduler.frame = now;
    source.next('a');
  }
  expect([values, scheduler.actions]).toEqual([['a', 'a'], []]);
});
