import { resolve } from 'node:path';
import ts from 'typescript';

const LIBRARY = `
import { KnifeSubject, oneOf } from '../../dist/esm/index.js';
import { controlSignal, dataSource } from '../../dist/esm/angular/index.js';

export class Prices {
  private readonly prices = new KnifeSubject<number>();
  readonly chosen = controlSignal(this.prices.control('chosen', oneOf<number>()), { empty: null });
  readonly rows = dataSource(this.prices);
}`;

test("an Angular library's declarations need no name that the package does not export", () => {
  const path = resolve('test/contract/library.ts').replaceAll('\\', '/');
  const options = { module: ts.ModuleKind.NodeNext, strict: true, types: [], declaration: true, skipLibCheck: true };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === path ? LIBRARY : ts.sys.readFile(name));
  const program = ts.createProgram([path], options, host);
  let declarations;
  const { diagnostics } = program.emit(
    program.getSourceFile(path),
    (_, text) => (declarations = text),
    undefined,
    true,
  );

  expect(diagnostics.map(({ messageText }) => messageText)).toEqual([]);
  expect(declarations).toMatch(/WritableSignal<[^]*connect\(/);
  expect(declarations).not.toMatch(/dist\/esm\/(?!(angular\/)?index\.js)/);
});
