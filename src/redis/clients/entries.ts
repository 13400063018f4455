// A read of a stream in Redis's own words, for where a client does not translate them.
import type { Bulk, Entry, ReadRequest } from './client.js';

/** An entry as Redis sends it, with each field's name before its value. */
export type RawEntry = [id: Bulk, fields: Bulk[]];

/** The entries by the name of their stream: in pairs under RESP2, and in a map under RESP3. */
export type RawReadReply = [stream: Bulk, entries: RawEntry[]][] | Record<string, RawEntry[]> | null;

export function wordsOf({ key, after, count, wait, member }: ReadRequest): string[] {
  const command = member ? ['XREADGROUP', 'GROUP', ...member] : ['XREAD'];
  return [...command, 'COUNT', String(count), 'BLOCK', String(wait), 'STREAMS', key, after];
}

export function entriesOf(reply: RawReadReply): Entry[] {
  if (reply === null) return [];
  return (Array.isArray(reply) ? reply[0][1] : Object.values(reply)[0]).map(entryOf);
}

export function entryOf([id, fields]: RawEntry): Entry {
  const pairs: [name: string, value: Bulk][] = [];
  for (let i = 0; i < fields.length; i += 2) pairs.push([String(fields[i]), fields[i + 1]]);
  return { id: String(id), message: Object.fromEntries(pairs) };
}
