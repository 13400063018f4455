import { resolve } from 'node:path';
import * as rx from 'rxjs';
import ts from 'typescript';
import * as k from '../../src/index.js';
import * as redisEntry from '../../src/redis/index.js';
import { record } from '../support/run.js';

const STATED = /^\s*\/\/ (→|throws) (.*)/;
const ENTRIES = { 'rxjs-knife': k, 'rxjs-knife/redis': redisEntry };
const AsyncFunction = (async () => {}).constructor;

/** An example with no imports of its own has all our names, and those of RxJS that we lack. */
function asModule(code) {
  if (/^import /m.test(code)) return code;
  const theirs = Object.keys(rx).filter((name) => !(name in k));
  return `import { ${Object.keys(k)} } from 'rxjs-knife'; import { ${theirs} } from 'rxjs'; {\n${code}}`;
}

/** The compiler's complaints about each piece of code, under `strict`. */
export function compile(codes) {
  const files = new Map(codes.map((code, index) => [resolve(`test/docs/example-${index}.ts`), asModule(code)]));
  const options = {
    strict: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: ['node', 'jest'],
    paths: { 'rxjs-knife': [resolve('src/index.ts')], 'rxjs-knife/*': [resolve('src/*/index.ts')] },
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => files.get(resolve(path)) ?? ts.sys.readFile(path);
  const program = ts.createProgram([...files.keys()], options, host);
  return Array.from(files.keys(), (path) => {
    const file = program.getSourceFile(path);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(({ messageText }) =>
      ts.flattenDiagnosticMessageText(messageText, '\n'),
    );
  });
}

/** Turns each statement that is followed by `// → result` or `// throws message` into a call that checks it. */
function withChecks(code) {
  const file = ts.createSourceFile('example.ts', code, ts.ScriptTarget.ES2022, true);
  let checked = '';
  let done = 0;
  const visit = (node) => {
    const [comment, kind, stated] = (ts.isExpressionStatement(node) && STATED.exec(code.slice(node.end))) || [];
    if (!comment) return ts.forEachChild(node, visit);
    const expression = node.expression.getText();
    checked += code.slice(done, node.getStart());
    if (kind === '→') checked += `gives(${expression}, [${stated === 'nothing' ? '' : stated}]);`;
    else checked += `fails(() => ${expression}, ${JSON.stringify(stated)});`;
    done = node.end + comment.length;
  };
  visit(file);
  return checked + code.slice(done);
}

/** What an observable has emitted by the time `subscribe` returns, or else the value itself. */
function outcomeOf(value) {
  if (!rx.isObservable(value)) return [value];
  const { values, ending, stop } = record(value);
  stop();
  if (ending?.error) throw ending.error;
  return values;
}

/** Runs an example, and fails unless each result that it states was reached and is right. */
export async function execute(code) {
  let checks = 0;
  const gives = (value, stated) => {
    checks++;
    expect(outcomeOf(value)).toEqual(stated);
  };
  const fails = (evaluate, stated) => {
    checks++;
    let thrown;
    try {
      outcomeOf(evaluate());
    } catch (error) {
      thrown = String(error);
    }
    expect(thrown).toBe(stated);
  };
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const { outputText } = ts.transpileModule(withChecks(asModule(code)), { compilerOptions });
  const load = (name) => ENTRIES[name] ?? jest.requireActual(name);
  await AsyncFunction('require', 'exports', 'gives', 'fails', outputText)(load, {}, gives, fails);
  expect(checks).toBe(code.match(/\/\/ (→|throws)/g)?.length ?? 0);
}
