// Lends tests the compiler of the process that runs them. In Jest's sandbox, each test file would load its own copy,
// which also runs several times slower there.
const { readdirSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { TestEnvironment } = require('jest-environment-node');
const ts = require('typescript');

/** One program serves all the files of a folder, for as long as none of its own has changed. */
let program;

function isCurrentFor(path) {
  const isUnchanged = (file) => file.isDeclarationFile || file.text === ts.sys.readFile(file.fileName);
  return program?.getSourceFile(path) !== undefined && program.getSourceFiles().every(isUnchanged);
}

function typeErrorsIn(path, tsconfig) {
  if (!isCurrentFor(path)) {
    const paths = readdirSync(dirname(path)).map((name) => join(dirname(path), name));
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
