// The manual's service that writes with Angular's `HttpClient`, against a server whose answers each test gives.
import { text } from 'node:stream/consumers';
import { EXAMPLES } from './manual.js';
import { eventually, useApps } from './support';

const MILK = { id: 'a', title: 'milk' };
const TEA = { id: 'b', title: 'tea' };
const requests = [];

const { open, problems } = useApps(async (request, response) => {
  const body = await text(request);
  requests.push({ asked: [`${request.method} ${request.url}`, body ? JSON.parse(body) : undefined], response });
});

/** Waits for this request, which must be the only one, and gives the function that answers it. */
async function expectRequest(line, body?) {
  await eventually(() => requests.map(({ asked }) => asked), [[line, body]]);
  const { response } = requests.pop();
  return (status, reply?) => response.writeHead(status).end(JSON.stringify(reply));
}

describe.each(['XMLHttpRequest', 'fetch'])('over %s', (backend) => {
  let page;

  const rename = (title) => page.evaluate((title) => void service.todos.patch('a', { title }), title);
  const undo = () => page.evaluate(() => void service.todos.undo());
  const expectRows = (rows, pending = 0) =>
    eventually(
      () => page.evaluate(async () => [service.todos.values(), await rx.firstValueFrom(service.server.pending$)]),
      [rows, pending],
    );
  /** The browser logs each error status. Nothing else may be reported. */
  async function expectLogged(status) {
    await eventually(() => problems, [expect.stringContaining(`status of ${status}`)]);
    problems.pop();
  }

  beforeEach(async () => {
    page = await open('Alerts');
    await page.evaluate(
      async ([index, backend]) => {
        const { Todos } = await manual[index]();
        const client = http.provideHttpClient(...(backend === 'fetch' ? [http.withFetch()] : []));
        globalThis.service = core.createEnvironmentInjector([client, Todos], injector).get(Todos);
        service.load$.subscribe();
      },
      [EXAMPLES.findIndex((code) => code.includes('export class Todos ')), backend],
    );
    (await expectRequest('GET /todos'))(200, [MILK, TEA]);
    await expectRows([MILK, TEA]);
  });

  afterEach(() => expect(requests.splice(0).map(({ asked }) => asked)).toEqual([]));

  test("an accepted edit takes the reply's fields, and its undo is written too", async () => {
    await rename('oat milk');
    (await expectRequest('PUT /todos/a', { id: 'a', title: 'oat milk' }))(200, { id: 'a', title: 'oat milk', rev: 2 });
    await expectRows([{ id: 'a', title: 'oat milk', rev: 2 }, TEA]);
    await undo();
    (await expectRequest('PUT /todos/a', { ...MILK, rev: 2 }))(200, { ...MILK, rev: 3 });
    await expectRows([{ ...MILK, rev: 3 }, TEA]);
  });

  test('an empty 204 accepts an edit and a deletion', async () => {
    await rename('oat milk');
    (await expectRequest('PUT /todos/a', { id: 'a', title: 'oat milk' }))(204);
    await page.evaluate(() => void service.todos.delete('b'));
    (await expectRequest('DELETE /todos/b'))(204);
    await expectRows([{ id: 'a', title: 'oat milk' }]);
  });

  test('a 500 takes the edit back, and the next one is written', async () => {
    await rename('oat milk');
    (await expectRequest('PUT /todos/a', { id: 'a', title: 'oat milk' }))(500, { id: 'a', title: 'an error' });
    await expectRows([MILK, TEA]);
    await expectLogged(500);
    await rename('soy milk');
    (await expectRequest('PUT /todos/a', { id: 'a', title: 'soy milk' }))(204);
    await expectRows([{ id: 'a', title: 'soy milk' }, TEA]);
  });

  test.each([
    [404, 'stays deleted', [TEA]],
    [500, 'comes back', [MILK, TEA]],
  ])('a row whose deletion gets a %i %s', async (status, _, rows) => {
    await page.evaluate(() => void service.todos.delete('a'));
    await expectRows([TEA], 1);
    (await expectRequest('DELETE /todos/a'))(status);
    await expectRows(rows);
    await expectLogged(status);
  });

  test('edits during a slow reply are shown at once, and go in one later request', async () => {
    await rename('o');
    const answer = await expectRequest('PUT /todos/a', { id: 'a', title: 'o' });
    await rename('oa');
    await rename('oat');
    await expectRows([{ id: 'a', title: 'oat' }, TEA], 1);
    answer(200, { id: 'a', title: 'o', rev: 2 });
    (await expectRequest('PUT /todos/a', { id: 'a', title: 'oat', rev: 2 }))(204);
    await expectRows([{ id: 'a', title: 'oat', rev: 2 }, TEA]);
  });
});
