import { join } from 'node:path';
import ts from 'typescript';

const ROOT = join(__dirname, '../..');
const IMPORTS = `import * as rx from 'rxjs';\nimport * as k from '../src/index.js';\n`;
const OPTIONS = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  strict: true,
  types: [],
  skipLibCheck: true,
  noEmit: true,
};

/**
 * The first line of the first compile error of each snippet, or `undefined` where it compiles. Each snippet is a module
 * that has the library as `k`, RxJS as `rx`, and the declarations of `prelude`. Starting the compiler takes seconds, so
 * give it all of a test file's snippets at once.
 */
export function firstErrorLines(snippets: readonly string[], prelude = ''): (string | undefined)[] {
  return compileErrors(snippets, prelude).map(([first]) => first?.split('\n')[0]);
}

/** As `firstErrorLines`, but every message of each snippet, whole and in the order in which `tsc` prints them. */
export function compileErrors(snippets: readonly string[], prelude = ''): string[][] {
  const names = snippets.map((_, index) => join(ROOT, 'test', `snippet-${index}.mts`).replaceAll('\\', '/'));
  const texts = new Map(names.map((name, index) => [name, `${IMPORTS}${prelude}\n${snippets[index]}\n`]));
  const host = ts.createCompilerHost(OPTIONS);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  host.readFile = (name) => texts.get(name) ?? ts.sys.readFile(name);
  const program = ts.createProgram(names, OPTIONS, host);
  return names.map((name) => {
    const file = program.getSourceFile(name);
    const found = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
    return ts
      .sortAndDeduplicateDiagnostics(found)
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  });
}
