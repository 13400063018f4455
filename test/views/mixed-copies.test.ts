// An app may load both the ESM and the CommonJS build. An index or an exact accumulator then comes from the operator's
// copy of the library, and serves a subject of the other.
import * as k from '../../src/index.js';
import { numbers, record } from '../support/run.js';

test('the controls and aggregates of another copy stay current', async () => {
  jest.resetModules();
  const other = await import('../../src/index.js');
  expect(other.inRange).not.toBe(k.inRange);

  const key = jest.fn((n) => n);
  const rows = new k.KnifeSubject({ initial: numbers(20) });
  const range = rows.control('range', other.inRange(key));
  const parity = rows.control(
    'parity',
    other.oneOf((n) => n % 2),
  );
  const tags = rows.control(
    'tags',
    other.oneOf((n) => [n % 3, n % 5], { many: true }),
  );
  const { values } = record(rows.select(other.average()));
  range.set({ min: 10 });
  range.set({ min: 10, max: 15 });
  parity.set([0]);
  tags.set([0]);
  expect(values).toEqual([9.5, 14.5, 12.5, 12, 11]);
  expect(key).toHaveBeenCalledTimes(20);
});
