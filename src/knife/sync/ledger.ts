import { hasFields, sameFields } from '../../algorithms/fields.js';
import { isPlainObject } from '../../algorithms/kinds.js';
import { sameKey } from '../../algorithms/same-data.js';
import { valueId } from '../../algorithms/value-map.js';
import type { Revise } from '../outside/edit.js';
import { Activity, type Watch } from './activity.js';
import { correction, uptake, withEditsSince, withReply } from './merge.js';
import { isLate, afterUndoneRemoval, type ServerNews } from './news.js';
import type { WriteOutcome } from './request.js';
import type { SyncedTable } from './table.js';
import { isAbove, Versions } from './versions.js';

/** A key with a write on its way or to come. Any other key is on the server as it is in the subject. */
export interface PendingKey {
  readonly key: unknown;
  readonly id: unknown;
  /** The server's row. */
  known: unknown;
  /** As much of `known` as the subject has taken. It lags while edits that are not yet sent hide some news. */
  seen: unknown;
  /** Where the row last stood. */
  place: number | undefined;
  write?: Write | undefined;
}

/** A write on its way, with what has come meanwhile and counts as later than its answer. */
interface Write {
  readonly sent: unknown;
  /** Where the row stood, and comes back to if this is a deletion that is refused. */
  readonly place: number | undefined;
  readonly news: ServerNews[];
  readonly outsideEdits: Revise[];
  /** For an insertion, whose row may get a key that news has told of already. */
  readonly watch: Watch | undefined;
}

interface Reply {
  readonly key: unknown;
  readonly fields: Record<string, unknown>;
}

/** What is known of the server's rows, and the rules by which its answers and its news change the subject's. */
export class Ledger {
  readonly pending = new Map<unknown, PendingKey>();
  /** The pending keys that may now have a write to start, or be pending no longer. */
  readonly touched = new Set<PendingKey>();
  /** The keys that the open gesture has edited, whose writes wait for its end. */
  readonly inGesture = new Set<PendingKey>();
  /** The keys that have been pending or had news, for lists on their way. */
  readonly changed = new Activity();
  /** The keys that the server has told of, for insertions on their way. */
  readonly #told = new Activity();
  readonly #versions: Versions;

  /** Methods that change the table must be called in an outside batch. */
  constructor(
    private readonly table: SyncedTable,
    version: ((row: unknown) => unknown) | undefined,
  ) {
    this.#versions = new Versions(version);
  }

  /** `known` is the server's row, unless the key is pending already. */
  open(key: unknown, known: unknown, place: number | undefined): PendingKey {
    const id = valueId(key);
    const pending = this.pending.get(id) ?? { key, id, known, seen: known, place };
    pending.place = place ?? pending.place;
    this.pending.set(id, pending);
    this.touched.add(pending);
    return pending;
  }

  close(pending: PendingKey): void {
    this.pending.delete(pending.id);
    this.touched.delete(pending);
    this.inGesture.delete(pending);
    this.changed.note(pending.id);
    this.#endWrite(pending);
  }

  endGesture(): void {
    for (const pending of this.inGesture) this.touched.add(pending);
    this.inGesture.clear();
  }

  beginWrite(pending: PendingKey, sent: unknown): void {
    const watch = pending.known === undefined ? this.#told.watch() : undefined;
    pending.write = { sent, place: pending.place, news: [], outsideEdits: [], watch };
  }

  /** Takes one of the app's own outside edits as made on the server too. Only a pending key need be told. */
  assume(key: unknown, edit: Revise): void {
    const pending = this.pending.get(valueId(key));
    if (!pending) return;
    if (pending.write) return void pending.write.outsideEdits.push(edit);
    const hasSeenAll = pending.seen === pending.known;
    pending.known = edit(pending.known);
    pending.seen = hasSeenAll ? pending.known : edit(pending.seen);
    this.touched.add(pending);
  }

  /** Takes the subject's rows as the server's. */
  reset(): void {
    for (const pending of this.pending.values()) this.close(pending);
    this.#versions.clear();
  }

  /** Calls the app's callbacks on the row at once, so that one which throws does no harm. */
  newsOf(row: unknown): ServerNews {
    const { table } = this;
    return { key: table.keyOf(row), row: table.unlessTombstone(row), version: this.#versions.read(row) };
  }

  takeAnswer(pending: PendingKey, outcome: WriteOutcome): void {
    const versions = this.#versions;
    const { key, id, known: before } = pending;
    const write = pending.write as Write;
    const reply = outcome.isAccepted ? this.#replyIn(outcome.reply, pending) : undefined;
    const hadNews = reply && write.watch && this.#told.hasSeen(write.watch, valueId(reply.key));
    this.#endWrite(pending);
    this.touched.add(pending);

    const answered = outcome.isAccepted ? withReply(write.sent, reply?.fields) : before;
    const sent = afterEdits(write.sent, write.outsideEdits);
    if (reply && !sameKey(reply.key, key)) {
      const row = withEditsSince(write.sent, sent, answered);
      this.#move(pending, sent, { key: reply.key, row, version: versions.of(answered), mayBeStale: hadNews });
    } else {
      const edited = afterEdits(answered, write.outsideEdits);
      const isReplyLater = edited !== answered && isAbove(versions.of(answered), versions.of(edited));
      this.#correct(pending, sent, this.table.unlessTombstone(isReplyLater ? answered : edited), write.place);
      // A reply's version stands even if it is lower, since many servers count afresh for a row that is inserted again.
      const replied = reply && versions.of(answered ?? withReply(before, reply.fields));
      versions.remember(id, replied ?? versions.latest(id, before), pending.known);
    }
    for (const news of afterUndoneRemoval(write.news, pending.known)) this.takeNews(news);
    this.catchUp(pending);
  }

  takeNews(news: ServerNews): void {
    const { table } = this;
    const { key, row } = news;
    const id = valueId(key);
    const pending = this.pending.get(id);
    this.#told.note(id);
    if (pending?.write) return void pending.write.news.push({ ...news, row: table.held(row) });
    const known = pending ? pending.known : table.find(key);
    if (isLate(news, known, this.#versions.latest(id, known))) return;
    this.#versions.forget(id);
    if (sameFields(known, row)) return;
    const server = table.held(row);
    if (!pending) return void this.#show(key, known, server);
    pending.known = server;
    this.#showKnown(pending);
  }

  /** Takes the server's whole list. What has happened to a key since `watch` began may be newer than the list. */
  takeList(list: readonly ServerNews[], watch: Watch): void {
    const mayBeStale = (id: unknown): boolean => this.pending.has(id) || this.changed.hasSeen(watch, id);
    const listed = new Set<unknown>();
    for (const news of list) {
      const id = valueId(news.key);
      if (news.row === undefined) continue;
      listed.add(id);
      // A new row may be one that is being inserted, under a key of the server's. No list on its way must remove it.
      const mayBeInserted = this.#told.isWatched && this.table.find(news.key) === undefined;
      this.takeNews(mayBeStale(id) ? { ...news, mayBeStale: true } : news);
      if (mayBeInserted) this.changed.note(id);
    }
    const isGone = (id: unknown): boolean => !listed.has(id) && !mayBeStale(id);
    for (const key of this.table.keys()) if (isGone(valueId(key))) this.takeNews({ key, row: undefined });
    for (const id of this.#versions.ids()) if (isGone(id)) this.#versions.forget(id);
  }

  /**
   * Shows what the subject has yet to see of the server's row. The rest is hidden by the user's edits, and is given up
   * unless those may yet be cancelled.
   */
  catchUp(pending: PendingKey): void {
    this.#showKnown(pending);
    if (!this.inGesture.has(pending)) pending.seen = pending.known;
  }

  #showKnown(pending: PendingKey): void {
    if (pending.seen === pending.known) return;
    pending.seen = this.#show(pending.key, pending.seen, pending.known, pending.place);
    this.touched.add(pending);
  }

  /** Brings the subject from `seen` toward the server's row, and gives what it has then seen. */
  #show(key: unknown, seen: unknown, server: unknown, place?: number): unknown {
    const { table } = this;
    const present = table.find(key);
    if (server === undefined || (seen === undefined && present === undefined)) {
      if (server !== seen) table.overwrite(key, server);
      return server;
    }
    const taken = uptake(seen, server, present);
    if (taken.revise) table.revise(key, taken.revise, seen === undefined ? place : undefined);
    return taken.seen;
  }

  /** Replaces what was sent by what the server has, now that it has answered. */
  #correct(pending: PendingKey, sent: unknown, server: unknown, place: number | undefined): void {
    const { table } = this;
    const { key } = pending;
    pending.known = pending.seen = server;
    if (server === undefined && sent !== undefined) {
      // A refused insertion that has been edited since is written again.
      const present = table.find(key);
      if (sameFields(present, sent)) return table.overwrite(key, undefined);
      if (present !== undefined) return;
    }
    const revise = correction(sent, server);
    if (revise) table.revise(key, revise, place);
  }

  /** The server has given an inserted row another key. If the subject knows that key already, the reply is news of it. */
  #move(from: PendingKey, sent: unknown, reply: ServerNews): void {
    const { table } = this;
    const { key } = reply;
    const id = valueId(key);
    const isKnown = reply.mayBeStale || this.pending.has(id) || table.find(key) !== undefined;
    if (isKnown) this.takeNews(reply);
    else this.#versions.forget(id);
    const row = isKnown ? table.find(key) : reply.row;
    const to = this.open(key, row, table.placeOf(from.key) ?? from.place);
    to.seen = to.known;
    if (this.inGesture.has(from)) this.inGesture.add(to);
    const moved = withEditsSince(sent, table.find(from.key), row);
    table.overwrite(from.key, undefined);
    table.overwrite(key, undefined);
    if (moved !== undefined) table.overwrite(key, moved, to.place);
  }

  #endWrite(pending: PendingKey): void {
    if (pending.write?.watch) this.#told.release(pending.write.watch);
    pending.write = undefined;
  }

  /** A reply is a plain object with the row's key or, for an insertion, with any key. */
  #replyIn(given: unknown, { key, known, write }: PendingKey): Reply | undefined {
    const { table } = this;
    if (!isPlainObject(given)) return undefined;
    const found = table.tryKeyOf(given);
    if (!found) return undefined;
    const isInsertion = known === undefined && hasFields(write?.sent);
    const isReply = sameKey(found.key, key) || (isInsertion && table.isWholeKey(found.key));
    return isReply ? { key: found.key, fields: table.held(given) } : undefined;
  }
}

function afterEdits(row: unknown, edits: readonly Revise[]): unknown {
  return edits.reduce((last, edit) => edit(last), row);
}
