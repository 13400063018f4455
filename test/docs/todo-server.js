import { json } from 'node:stream/consumers';

/** The API that the recipes of server.md talk to. While `isBroken` is set, each request gets a 500. */
export class TodoServer {
  todos = new Map([['a', { id: 'a', text: 'Milk', due: '2030-01-01T00:00:00.000Z', rev: 1 }]]);
  /** The method and the status of each request. */
  log = [];
  isBroken = false;
  #rev = 1;

  answer = async (request, response) => {
    const [status, body] = await this.#handle(request);
    this.log.push(`${request.method} ${status}`);
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  };

  async #handle(request) {
    const id = request.url.split('/')[3];
    // It has the row's key, so it would pass for a reply.
    if (this.isBroken) return [500, { id, text: 'Internal error' }];
    if (request.method === 'GET') return [200, [...this.todos.values()]];
    if (request.method === 'DELETE') return [this.todos.delete(id) ? 204 : 404];
    this.todos.set(id, { ...(await json(request)), rev: ++this.#rev });
    return [200, this.todos.get(id)];
  }
}
