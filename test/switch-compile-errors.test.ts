import { firstErrorLines } from './support/compile-errors.js';

test('the results of a block are typed', () => {
  const [numbers, strings] = firstErrorLines([
    `rx.of(1).pipe(k.binarySwitch((n) => n > 1, 1, 0), k.sum());`,
    `const total: number = k.binarySwitch((n: number) => n > 1, 'a', 'b').resolve(1);`,
  ]);
  expect(numbers).toBeUndefined();
  expect(strings).toBe("Type 'string' is not assignable to type 'number'.");
});
