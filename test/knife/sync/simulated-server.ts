// A server that does nothing by itself. Each request, answer and piece of news waits until the test lets it through.
import { Observable, of, throwError } from 'rxjs';

export const FIRST_MADE_ID = 100;

export const overTheWire = (data) => data && JSON.parse(JSON.stringify(data));
export const pick = (random, list) => list[Math.floor(random() * list.length)];
export const takeAny = (random, list) => list.splice(Math.floor(random() * list.length), 1)[0];

export class SimulatedServer {
  rows = new Map();
  /** Every row that it has had. */
  past = [];
  connections = [];
  #rev = 0;
  #nextId = FIRST_MADE_ID;

  /** `setUp` says how it behaves. Rows with a negative id get one of the server's. */
  constructor(random, setUp) {
    this.random = random;
    this.setUp = setUp;
  }

  list() {
    return overTheWire([...this.rows.values()]);
  }

  /** Stores a row, with its text trimmed, or deletes one. It tells everyone but `author`. */
  store(id, given, author?) {
    const rev = this.setUp.countsAfresh ? (this.rows.get(id)?.rev ?? 0) + 1 : ++this.#rev;
    const row = given && { ...overTheWire(given), id, text: given.text.trim(), rev };
    if (row) this.rows.set(id, row);
    else this.rows.delete(id);
    this.past.push(row);
    const news = { id, row, rev };
    for (const connection of this.connections) if (connection !== author) connection.news.push(overTheWire(news));
    return row;
  }

  connect() {
    const connection = { requests: [], answers: [], news: [] };
    this.connections.push(connection);
    return connection;
  }

  /** `handle` runs when the request arrives, and `onAnswer` just before the client hears its outcome. */
  request(connection, { id, handle, onAnswer = () => {} }) {
    const outcomeOf = (isLost) => {
      const isRefused = isLost || this.random() < this.setUp.refusals;
      return isRefused ? { error: new Error('refused') } : { reply: handle() };
    };
    if (this.random() < this.setUp.atOnce) {
      const outcome = outcomeOf(false);
      onAnswer(outcome);
      return outcome.error ? throwError(() => outcome.error) : of(outcome.reply);
    }
    return new Observable((subscriber) => {
      const answer = (outcome) => {
        onAnswer(outcome);
        if (outcome.error) return subscriber.error(outcome.error);
        subscriber.next(outcome.reply);
        subscriber.complete();
      };
      connection.requests.push({
        id,
        arrive: (isLost) => connection.answers.push(answer.bind(null, outcomeOf(isLost))),
      });
    });
  }

  /** Does what a write asks, and gives the reply. */
  write(connection, id, after) {
    const { echoes, silentReplies } = this.setUp;
    const row = this.store(id < 0 ? this.#nextId++ : id, after, echoes ? undefined : connection);
    if (!row || (id >= 0 && this.random() < silentReplies)) return pick(this.random, [undefined, { ok: true }, 'OK']);
    const partial = { id: row.id, rev: row.rev, ...(row.text !== after.text && { text: row.text }) };
    return overTheWire(pick(this.random, [row, partial]));
  }
}
