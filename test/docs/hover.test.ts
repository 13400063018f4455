// An editor shows the comment of the overload that a call takes, so this asks as an editor does.
import { resolve } from 'node:path';
import ts from 'typescript';

/** The most used members, each in a usual call. `^` marks where the pointer is. */
const CALLS = [
  'k.^binarySwitch((n: number) => n > 0, 1, 0)',
  "of({ type: 'a' as const }).pipe(k.^switchCase('type', { a: 1 }))",
  'of(1).pipe(k.^sum())',
  'k.^running(k.sum())',
  'k.^moving(3, k.sum())',
  'of(1).pipe(k.^summary({ n: k.size() }))',
  'of(1).pipe(k.^perKey((n) => n, k.sum()))',
  'of(1).pipe(k.^perWindow({ time: 10 }, k.sum()))',
  'of(1).pipe(k.^sort((n) => n))',
  'k.^inRange((n: number) => n)',
  'k.^oneOf((n: number) => n)',
  'new k.^UndoSubject(1)',
  'new k.^KnifeSubject({ initial: [1] })',
  'k.KnifeSubject.^from([1])',
  'table.^next(1)',
  'table.^select(k.filter(Boolean), k.sum())',
  'table.^selectAll()',
  "table.^control('range', k.inRange())",
  'table.^undo()',
  'table.^batch(() => {})',
  'table.^snapshot()',
];

const PATH = resolve('test/docs/hovered.ts');
const MARKED = `import { of } from 'rxjs';
import * as k from '../../src/index.js';
const table = new k.KnifeSubject<number>();
${CALLS.join(';\n')};`;
const TEXT = MARKED.replaceAll('^', ' ');

const readFile = (path) => (resolve(path) === PATH ? TEXT : ts.sys.readFile(path));
const editor = ts.createLanguageService({
  getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.NodeNext, types: [] }),
  getScriptFileNames: () => [PATH],
  getScriptVersion: () => '1',
  getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(readFile(path) ?? ''),
  getCurrentDirectory: () => process.cwd(),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  fileExists: ts.sys.fileExists,
  readFile,
});

test.each(CALLS)('%s has hover text that opens in plain words, and an example', (call) => {
  const { documentation, tags = [] } = editor.getQuickInfoAtPosition(
    PATH,
    MARKED.indexOf(call) + call.indexOf('^') + 1,
  );
  const [opening] = ts.displayPartsToString(documentation).split('\n\n');
  expect(opening).toMatch(/\w/);
  expect(opening).not.toMatch(/\b(things?|items?|buffer)\b/);
  expect(tags.map(({ name }) => name)).toContain('example');
});
