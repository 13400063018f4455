// The recipes of server.md, as they are printed there, against a server that fails.
import { once } from 'node:events';
import { createServer } from 'node:http';
import * as rx from 'rxjs';
import ts from 'typescript';
import * as k from '../../src/index.js';
import { EXAMPLES } from './examples.js';
import { TodoServer } from './todo-server.js';

/** The function that a recipe exports under this name, when it sees these globals. */
function recipe(name, globals = {}) {
  const { code } = EXAMPLES.find(({ code }) => new RegExp(`^export function ${name}\\b`, 'm').test(code));
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const scope = { require: (from) => (from === 'rxjs' ? rx : k), exports: {}, ...globals };
  Function(...Object.keys(scope), ts.transpileModule(code, { compilerOptions }).outputText)(...Object.values(scope));
  return scope.exports[name];
}

describe('writing with fetch', () => {
  const MILK = { id: 'a', text: 'Milk', due: new Date('2030-01-01'), rev: 1 };
  let api, site, told, todos, server;
  const settled = () => rx.firstValueFrom(server.pending$.pipe(rx.filter((count) => count === 0)));

  beforeEach(async () => {
    api = new TodoServer();
    site = createServer((...exchange) => api.answer(...exchange));
    await once(site.listen(0, '127.0.0.1'), 'listening');
    const origin = `http://127.0.0.1:${site.address().port}`;
    const openTodos = recipe('openTodos', {
      fetch: (path, request) => fetch(origin + path, request),
      AbortSignal: { timeout: (ms) => AbortSignal.timeout(api.isSilent ? 1 : 30 * ms) },
    });
    told = [];
    const opened = openTodos((error) => told.push(error.message));
    ({ todos, server } = opened);
    await server.refresh(opened.load).forEach(() => {});
  });

  afterEach(() => site.close().closeAllConnections());

  test('dates stay dates, and an edit, an insertion and their undo reach the server', async () => {
    todos.patch('a', { due: new Date(0) }).next({ id: 'b', text: 'Tea', due: new Date(0) });
    await settled();
    expect(todos.values().map(({ due }) => due)).toEqual([new Date(0), new Date(0)]);
    todos.undo(2);
    await settled();
    expect(todos.values()).toEqual([{ ...MILK, rev: 4 }]);
    expect(JSON.stringify([...api.todos.values()])).toBe(JSON.stringify(todos.values()));
    expect([api.log.length, told]).toEqual([5, []]);
  });

  test('a 500 takes an edit or a deletion back and is told, and later edits are still written', async () => {
    api.isBroken = true;
    todos.patch('a', { text: 'Oat milk' });
    await settled();
    todos.delete('a');
    await settled();
    expect([todos.values(), told]).toEqual([[MILK], ['PUT gave 500', 'DELETE gave 500']]);
    api.isBroken = false;
    todos.patch('a', { text: 'Soy milk' });
    await settled();
    expect(api.todos.get('a').text).toBe('Soy milk');
  });

  test('a deletion that gets a 404 has succeeded', async () => {
    api.todos.clear();
    todos.delete('a');
    await settled();
    expect([api.log.at(-1), todos.values(), told]).toEqual(['DELETE 404', [], []]);
  });

  test('a request that is never answered is taken back', async () => {
    Object.assign(api, { isSilent: true, answer: () => {} });
    todos.patch('a', { text: 'Oat milk' });
    await settled();
    expect([todos.values(), told]).toEqual([[MILK], [expect.stringContaining('timeout')]]);
  });
});

test('polling goes on after a failure, waits for a slow list, and keeps an edit that overtakes it', async () => {
  jest.useFakeTimers();
  const todo = (id, text) => ({ id, text });
  const todos = new k.KnifeSubject({ key: ({ id }) => id, initial: [todo('a', 'Milk')] });
  const loads = [];
  const load = () => new Promise((resolve, reject) => loads.push({ resolve, reject }));
  const told = [];
  const polling = recipe('poll')(k.syncRows(todos, { write: async () => {} }), load, (error) => told.push(error));
  try {
    await jest.advanceTimersByTimeAsync(0);
    loads[0].reject('503');
    await jest.advanceTimersByTimeAsync(5000);
    todos.patch('a', { text: 'Oat milk' });
    await jest.advanceTimersByTimeAsync(20_000);
    loads[1].resolve([todo('a', 'Milk'), todo('b', 'Tea')]);
    await jest.advanceTimersByTimeAsync(0);
    expect([told, loads.length, todos.values()]).toEqual([['503'], 2, [todo('a', 'Oat milk'), todo('b', 'Tea')]]);
  } finally {
    polling.unsubscribe();
    jest.useRealTimers();
  }
});

test('the page warns only while a write is pending, and not once it is refused or abandoned', () => {
  const window = new EventTarget();
  const isWarned = () => !window.dispatchEvent(new Event('beforeunload', { cancelable: true }));
  const todos = new k.KnifeSubject({ key: ({ id }) => id });
  let answer$;
  const server = k.syncRows(todos, { write: () => (answer$ = new rx.Subject()) });
  recipe('warnWhilePending', { window })(server.pending$);
  const edit = () => todos.next({ id: 'a' });
  const calls = [() => {}, edit, () => answer$.error('500'), edit, server.unsubscribe];
  expect(calls.map((call) => (call(), isWarned()))).toEqual([false, true, false, true, false]);
});

test('`equals` by version drops an edit, as the page warns', () => {
  const todos = new k.KnifeSubject({ key: ({ id }) => id, equals: (a, b) => a.rev === b.rev });
  todos.next({ id: 'a', text: 'Milk', rev: 1 });
  todos.next({ id: 'a', text: 'Oat milk', rev: 1 });
  expect(todos.lookup('a').text).toBe('Milk');
});
