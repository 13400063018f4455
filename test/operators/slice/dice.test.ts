import { dice, knife } from '../../../src/index.js';
import { run } from '../../support/run.js';

test('a size past 100,000,000 is refused when the operator is built', () => {
  expect(run([], dice(1e8))).toEqual([]);
  expect(() => dice(1e8 + 1)).toThrow(new RangeError('dice: n must be at most 100000000, got 100000001'));
  expect(() => knife(1).dice(1e9)).toThrow(RangeError);
});

test('a long piece is padded to its end', () => {
  const [piece] = run([1], dice(1e6, 'x'));
  expect([piece.length, piece[0], piece.indexOf('x'), piece.at(-1)]).toEqual([1e6, 1, 1, 'x']);
});
