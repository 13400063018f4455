// In a `*.types.test.ts`, a type error fails the file. Elsewhere types are not checked, so that tests can pass bad arguments.
const { testPath } = expect.getState();

if (testPath.endsWith('.types.test.ts')) {
  test('the file has no type error', () => expect(globalThis.compiler.typeErrorsIn(testPath)).toBe(''));
}

export {};
