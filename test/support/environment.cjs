// Lends tests the compiler of the process that runs them. In Jest's sandbox, each test file would load its own copy,
// which also runs several times slower there.
const { readdirSync } = require('node:fs');
const { join } = require('node:path');
const { TestEnvironment } = require('jest-environment-node');
const ts = require('typescript');

const TESTS = join(__dirname, '..');

/** One program serves all the tests of types, for as long as none of its own has changed. */
let program;

function isCurrentFor(path) {
  const isUnchanged = (file) => file.isDeclarationFile || file.text === ts.sys.readFile(file.fileName);
  return program?.getSourceFile(path) !== undefined && program.getSourceFiles().every(isUnchanged);
}

function typeErrorsIn(path, tsconfig) {
  if (!isCurrentFor(path)) {
    const paths = readdirSync(TESTS, { recursive: true })
      .filter((name) => name.endsWith('.types.test.ts'))
      .map((name) => join(TESTS, name));
    const { options } = ts.convertCompilerOptionsFromJson(tsconfig, '.');
    const host = ts.createCompilerHost(options);
    host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
    program = ts.createProgram(paths, options, host);
  }
  const file = program.getSourceFile(path);
  const found = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
  return ts.formatDiagnostics(found, ts.createCompilerHost({}));
}

module.exports = class extends TestEnvironment {
  constructor(config, context) {
    super(config, context);
    const { tsconfig } = config.projectConfig.testEnvironmentOptions;
    this.global.compiler = { ts, typeErrorsIn: (path) => typeErrorsIn(path, tsconfig) };
  }
};
