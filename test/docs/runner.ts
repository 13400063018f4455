// Compiles and runs the examples of the manual, and checks what their comments state.
//
// An example on a page works when pasted: it has its imports, and shows results with `console.log`. A comment after a
// statement, on its last line or the next, states all that is printed while that statement runs:
//
//   total$.subscribe(console.log); // prints 0
//   for (const n of [1, 2]) numbers.next(n); // prints 1, 3
//   numbers.snapshot(); // prints nothing
//   timer(10).subscribe(console.log); // later prints 0
//   numbers.undo(9); // throws RangeError: the whole message
//
// The values are JavaScript, with commas between them, and go on in comment lines that are indented by two more spaces.
// `later prints` is for what comes after the example's last line has run. Output that no comment states is a failure.
//
// An example in a doc comment may be shorter. It needs no imports, and `expression; // → 1, 2` states what an observable
// emits at once, or else the value of the expression.
import { resolve } from 'node:path';
import { inspect } from 'node:util';
import * as rx from 'rxjs';
import ts from 'typescript';
import * as k from '../../src/index.js';
import * as redisEntry from '../../src/redis/index.js';
import { record } from '../support/run.js';
import { CLAIM, hasImports, hasJsx, listOf } from './examples.js';

const CLAIM_AT_START = new RegExp(`^\\s*${CLAIM.source}`);
const LONGEST_WAIT = 20_000;
const ENTRIES = { 'rxjs-knife': k, 'rxjs-knife/redis': redisEntry };
// The bundle of RxJS that the tests load also has these entries as names.
const RXJS_ENTRIES = ['operators', 'testing', 'ajax', 'webSocket', 'fetch'];
const AsyncFunction = (async () => {}).constructor;

/** An example with no imports of its own has all our names, and those of RxJS that we lack. */
function asModule(code) {
  if (hasImports(code)) return code;
  const theirs = Object.keys(rx).filter((name) => !(name in k) && !RXJS_ENTRIES.includes(name));
  return `import { ${Object.keys(k)} } from 'rxjs-knife'; import { ${theirs} } from 'rxjs'; {\n${code}}`;
}

const fileName = (code, index = 0) => `example-${index}.${hasJsx(code) ? 'tsx' : 'ts'}`;

/** For each piece of code, a function that gives the compiler's complaints about it under `strict`. */
export function compile(codes) {
  const files = new Map(codes.map((code, index) => [resolve('test/docs', fileName(code, index)), asModule(code)]));
  const options = {
    strict: true,
    skipLibCheck: true,
    jsx: ts.JsxEmit.ReactJSX,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: ['node', 'jest'],
    paths: { 'rxjs-knife': [resolve('src/index.ts')], 'rxjs-knife/*': [resolve('src/*/index.ts')] },
  };
  const host = ts.createCompilerHost(options);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  host.readFile = (path) => files.get(resolve(path)) ?? ts.sys.readFile(path);
  const program = ts.createProgram([...files.keys()], options, host);
  return Array.from(files.keys(), (path) => () => {
    const file = program.getSourceFile(path);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(({ messageText }) =>
      ts.flattenDiagnosticMessageText(messageText, '\n'),
    );
  });
}

/** Puts the calls that check a claim around the statement that it follows. */
function checked(statement, kind, stated) {
  const values = listOf(stated);
  const place = statement.end;
  if (kind === 'prints') return `check.silence(); ${statement.getText()} check.printed(${place}, ${values});`;
  if (kind === 'later prints') return `${statement.getText()} check.printsLater(${place}, ${values});`;
  const expression = statement.expression.getText();
  if (kind === '→') return `check.gives(${place}, ${expression}, ${values});`;
  return `check.fails(${place}, () => ${expression}, ${JSON.stringify(stated.replace(/\n *\/\/ +/g, ' '))});`;
}

function withChecks(code) {
  const file = ts.createSourceFile(fileName(code), code, ts.ScriptTarget.ES2022, true);
  let result = '';
  let done = 0;
  const visit = (node) => {
    const [comment, kind, stated] = (ts.isStatement(node) && CLAIM_AT_START.exec(code.slice(node.end))) || [];
    if (!comment || !(kind.endsWith('prints') || ts.isExpressionStatement(node))) return ts.forEachChild(node, visit);
    result += code.slice(done, node.getStart()) + checked(node, kind, stated);
    done = node.end + comment.length;
  };
  visit(file);
  return result + code.slice(done);
}

/** What an observable has emitted by the time `subscribe` returns, or else the value itself. */
function outcomeOf(value) {
  if (!rx.isObservable(value)) return [value];
  const { values, ending, stop } = record(value);
  stop();
  if (ending?.error) throw ending.error;
  return values;
}

const show = (value) => inspect(value, { depth: null, sorted: true, breakLength: Infinity, compact: true });
const pause = (ms) => new Promise((wake) => setTimeout(wake, ms));

/** Holds what one example has printed, and compares it with the example's claims. */
class Check {
  /** The places of the claims that the example has reached. */
  reached = new Set();
  #unclaimed = [];
  #awaited = [];

  log = (...values) => {
    this.#unclaimed.push(...values.map(show));
  };

  silence() {
    expect(this.#unclaimed).toEqual([]);
  }

  printed(place, stated) {
    this.reached.add(place);
    expect(this.#unclaimed.splice(0)).toEqual(stated.map(show));
  }

  printsLater(place, stated) {
    this.reached.add(place);
    this.#awaited.push(...stated.map(show));
  }

  gives(place, value, stated) {
    this.reached.add(place);
    expect(outcomeOf(value)).toEqual(stated);
  }

  fails(place, evaluate, stated) {
    this.reached.add(place);
    let thrown;
    try {
      evaluate();
    } catch (error) {
      thrown = String(error);
    }
    expect(thrown).toBe(stated);
  }

  async end() {
    this.silence();
    const deadline = Date.now() + LONGEST_WAIT;
    do await pause(1);
    while (this.#unclaimed.length < this.#awaited.length && Date.now() < deadline);
    expect(this.#unclaimed).toEqual(this.#awaited);
  }
}

/** Runs an example, and fails unless each of its claims was reached and is right. */
export async function execute(code) {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022, jsx: ts.JsxEmit.ReactJSX };
  const { outputText } = ts.transpileModule(withChecks(asModule(code)), { compilerOptions, fileName: fileName(code) });
  const load = (name) => ENTRIES[name] ?? jest.requireActual(name);
  const check = new Check();
  // An example need not unsubscribe, so the timers of RxJS's schedulers are stopped for it.
  const timers = jest.spyOn(globalThis, 'setInterval');
  try {
    const example = AsyncFunction('require', 'exports', 'console', 'check', outputText);
    await example(load, {}, { ...console, log: check.log }, check);
    await check.end();
  } finally {
    for (const { value } of timers.mock.results) clearInterval(value);
    timers.mockRestore();
  }
  expect(check.reached.size).toBe(code.match(CLAIM)?.length ?? 0);
}
