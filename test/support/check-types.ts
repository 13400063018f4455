// In test/types, a type error fails the file. Elsewhere types are not checked, so that tests can pass bad arguments.
import { dirname, join } from 'node:path';

const { testPath } = expect.getState();

if (dirname(testPath) === join(__dirname, '../types')) {
  test('the file has no type error', () => expect(globalThis.compiler.typeErrorsIn(testPath)).toBe(''));
}
