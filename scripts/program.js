// The source as the compiler sees it.
import ts from 'typescript';

const ENTRIES = ['src/index.ts', 'src/redis/index.ts', 'src/angular/index.ts'];

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const program = ts.createProgram(ENTRIES, ts.parseJsonConfigFileContent(config, ts.sys, '.').options);

export const checker = program.getTypeChecker();

/** A symbol for each public name, in the order in which the entries list them. */
export const EXPORTS = ENTRIES.flatMap((path) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path))),
);
