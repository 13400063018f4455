// A subject that is synced with a simulated server. It notes each promise of `syncRows` that it sees broken.
import { isDeepStrictEqual } from 'node:util';
import * as k from '../../../src/index.js';
import { record } from '../../support/run.js';
import { FIRST_MADE_ID, takeAny } from './simulated-server.js';

const ALL_FIELDS = ['id', 'text', 'rev', 'x', 'tags'];
const fieldsBetween = (a, b) => ALL_FIELDS.filter((name) => !a || !b || !isDeepStrictEqual(a[name], b[name]));

export class SimulatedClient {
  faults = [];
  /** The ids whose writes are on their way. */
  writing = new Set();
  /** For each id, the fields that the user has edited since its last write. */
  edited = new Map();
  gesture;
  /** Called from inside subscribers, `write` and `pending$`. */
  interrupt = () => {};
  /** Called with each write. */
  onWrite = () => {};
  #ids = new Set();
  #editedBeforeGesture;
  #isCancelling = false;

  constructor(server, setUp) {
    const { arrayKeys, tombstone, equals, copy, rewind, coalesce, version } = setUp;
    this.server = server;
    this.setUp = setUp;
    this.connection = server.connect();
    this.keyOf = (id) => (arrayKeys ? ['row', id] : id);
    this.idOf = (key) => (arrayKeys ? key[1] : key);
    this.options = { key: (row) => this.keyOf(row.id), equals, copy, rewind, coalesce, snapshots: 1000 };
    if (tombstone) this.options.tombstone = (row) => row.isGone;
    if (coalesce) this.options.scheduler = { now: () => 0, schedule: () => {} };
    this.subject = new k.KnifeSubject({ ...this.options, initial: server.list() });
    this.subject.changes$.subscribe((changes) => this.#hear(changes));
    const write = (change) => this.#write(change);
    this.sync = k.syncRows(this.subject, { write, ...(version && { version: (row) => row.rev }) });
    this.counts = record(this.sync.pending$).values;
    for (const news of [this.subject.changes$, this.sync.pending$]) news.subscribe(() => this.#interrupt());
  }

  demand(isKept, fault, ...details) {
    if (!isKept) this.faults.push(`${fault}: ${JSON.stringify(details)}`);
  }

  get isIdle() {
    return Object.values(this.connection).every((waiting) => waiting.length === 0);
  }

  /** Lets one request, answer or piece of news through, if one of that kind is waiting. */
  step(kind) {
    const { requests, answers, news } = this.connection;
    const { random } = this.server;
    if (kind === 'request') takeAny(random, requests)?.arrive(false);
    else if (kind === 'answer') takeAny(random, answers)?.();
    else if (news.length > 0) this.#takeNews(news.shift());
  }

  refresh() {
    const load = () => this.server.request(this.connection, { handle: () => this.server.list() });
    this.sync.refresh(load).subscribe({ error: (error) => this.demand(error.message === 'refused', error.stack) });
  }

  beginGesture() {
    this.gesture = undefined;
    const gesture = this.subject.gesture();
    this.gesture = gesture;
    this.#editedBeforeGesture = new Map(this.edited);
  }

  endGesture() {
    const { gesture } = this;
    this.gesture = undefined;
    gesture?.end();
  }

  /** What the gesture has edited is no reason for a write afterwards. */
  cancelGesture() {
    const { gesture } = this;
    this.gesture = undefined;
    if (gesture && this.setUp.rewind === 'all') this.edited = this.#editedBeforeGesture;
    this.#isCancelling = true;
    gesture?.cancel();
    this.#isCancelling = false;
  }

  /** To be called when no call is in progress. */
  checkPending() {
    const pending = [...this.#ids].filter((id) => this.sync.isPending(this.keyOf(id)));
    const { counts, writing } = this;
    this.demand(counts.at(-1) === pending.length, 'pending$ is not the number of pending keys', counts.at(-1), pending);
    this.demand(!counts.some((count, index) => count === counts[index - 1]), 'pending$ repeats itself');
    for (const id of writing) this.demand(pending.includes(id), 'a key with a write is not pending', id);
    for (const id of pending) this.demand(this.gesture || writing.has(id), 'a pending key is not written', id);
    for (const id of this.edited.keys()) if (!this.gesture && !pending.includes(id)) this.edited.delete(id);
  }

  #interrupt() {
    if (!this.#isCancelling) this.interrupt();
  }

  #hear({ cause, rows }) {
    for (const { key, before, after } of rows) {
      const id = this.idOf(key);
      this.#ids.add(id);
      if (cause !== 'outside' && !this.#isCancelling) this.#noteEdit(this.edited, id, fieldsBetween(before, after));
    }
  }

  #noteEdit(edited, id, fields) {
    edited?.set(id, new Set([...(edited.get(id) ?? []), ...fields]));
  }

  #takeNews({ id, row, rev }) {
    if (row) this.sync.receive(row);
    else if (this.setUp.tombstone) this.sync.receive({ id, rev, isGone: true });
    else this.sync.remove(this.keyOf(id));
  }

  #write({ key, before, after }) {
    const { server, connection, writing } = this;
    const id = this.idOf(key);
    const fields = fieldsBetween(before, after);
    const isEdited = (name) => this.edited.get(id)?.has(name);
    this.demand(!writing.has(id), 'a second write of one key', id);
    this.demand((before || after) && fields.length > 0, 'a write of no difference', after);
    // A row with an id of the server's also has the edits that were made under its first id.
    this.demand(id >= FIRST_MADE_ID || fields.every(isEdited), 'a write of what the user did not edit', before, after);
    this.demand(isDeepStrictEqual(after, this.subject.lookup(key)), '`after` is not the present row', after);
    this.onWrite({ id, before, after });
    this.edited.delete(id);
    writing.add(id);
    this.#interrupt();
    const onAnswer = ({ error, reply }) => {
      writing.delete(id);
      if (id < 0 && !error) this.#ids.add(reply.id);
      // A refused insertion may be written again, whole.
      if (!error || before) return;
      for (const edited of [this.edited, this.#editedBeforeGesture]) this.#noteEdit(edited, id, ALL_FIELDS);
    };
    return server.request(connection, { id, handle: () => server.write(connection, id, after), onAnswer });
  }
}
