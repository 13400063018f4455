import fc from 'fast-check';
import { tap } from 'rxjs';
import * as k from '../../../src/index.js';
import { HandClock } from '../../support/clock.js';
import { holds, run } from '../../support/run.js';

const line = fc.string({ unit: fc.constantFrom('#', 'a'), maxLength: 6 });

test('it agrees with adding to the last of a list of entries', () =>
  holds(
    fc.array(line),
    fc.integer({ min: 1, max: 12 }),
    fc.constantFrom(/^#/, /^#/g, /^#/y),
    (lines, maxLength, start) => {
      const entries = [];
      for (const text of lines) {
        const longer = `${entries.at(-1)}\n${text}`;
        if (entries.length === 0 || text.startsWith('#') || longer.length > maxLength) entries.push(text);
        else entries[entries.length - 1] = longer;
      }
      expect(run(lines, k.multiline(start, { maxLength }))).toEqual(entries);
    },
  ));

test('an entry is at most 2²⁰ long by default', () => {
  const lengths = (last) => run(['a'.repeat(2 ** 20 - 2), last], k.multiline(/^#/), k.attrs('length'));
  expect([lengths('b'), lengths('bb')]).toEqual([[2 ** 20], [2 ** 20 - 2, 2]]);
});

test('a line after idle begins an entry, even if the timer could not fire', () => {
  const scheduler = new HandClock();
  const wait = tap((text) => (scheduler.frame += text === 'late' ? 5 : 4));
  expect(run(['#a', 'b', 'late'], wait, k.multiline(/^#/, { idle: 5, scheduler }))).toEqual(['#a\nb', 'late']);
});

test('a slow subscriber splits no entry', () => {
  const scheduler = new HandClock();
  const slow = tap(() => (scheduler.frame += 100));
  expect(run(['#a', '#b', 'c'], k.multiline(/^#/, { idle: 5, scheduler }), slow)).toEqual(['#a', '#b\nc']);
});

test('bad arguments and things are named', () => {
  expect(() => k.multiline('^#')).toThrow('multiline: start must be a RegExp or a function, got "^#"');
  expect(() => k.multiline(/a/, { maxLength: 0 })).toThrow(RangeError);
  expect(() => k.multiline(/a/, { idle: -1 })).toThrow(RangeError);
  expect(() => run(['a', 1], k.multiline(/a/))).toThrow('multiline: expected a string at index 1, got 1');
});
