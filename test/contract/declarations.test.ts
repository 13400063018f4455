import { resolve } from 'node:path';
import ts from 'typescript';

/** The built declarations of each export and of all that they refer to, without comments. */
function publicDeclarations(entry) {
  const program = ts.createProgram([entry], { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });
  const printed = new Map();

  function collect(reference) {
    const symbol = reference.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(reference) : reference;
    const statements = (symbol.declarations ?? [])
      .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
      .filter(
        ({ parent }) => parent && ts.isSourceFile(parent) && resolve(parent.fileName).startsWith(resolve('dist')),
      );
    if (statements.length === 0 || printed.has(symbol)) return;
    printed.set(
      symbol,
      statements.map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.parent)),
    );
    statements.forEach(visit);
  }
  function visit(node) {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol) collect(symbol);
    ts.forEachChild(node, visit);
  }

  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
  exported.forEach(collect);
  const names = exported.map((alias) => [...new Set([checker.getAliasedSymbol(alias).name, alias.name])].join(' as '));
  const texts = Array.from(printed.values(), (overloads) =>
    overloads.join('\n').replace(/^(export )?(declare )?/gm, ''),
  );
  return { names: names.sort(), declarations: texts.sort().join('\n') };
}

const { names, declarations } = publicDeclarations('dist/esm/index.d.ts');
const redis = publicDeclarations('dist/esm/redis/index.d.ts');
const angular = publicDeclarations('dist/esm/angular/index.d.ts');

// A difference here is a change to the public API. If no program can break, accept it with `npm test -- -u`.
test('the exported names', () => expect(names).toMatchSnapshot());
test('the public declarations', () => expect(declarations).toMatchSnapshot());
test('the names and declarations of rxjs-knife/redis', () => expect(redis).toMatchSnapshot());
test('the names and declarations of rxjs-knife/angular', () => expect(angular).toMatchSnapshot());

test('no public type is any', () => {
  const lines = [declarations, redis.declarations, angular.declarations].flatMap((text) => text.split('\n'));
  expect(lines.filter((line) => /\bany\b(?![<(])/.test(line))).toEqual([]);
});
