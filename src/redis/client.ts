// What a job uses of the `redis` package, whose versions and kinds of client have no type in common.
import { tagOf } from '../algorithms/kinds.js';
import { messageOf } from './errors.js';

/** A connected client of the `redis` package, from `createClient`, `createCluster` or version 6's `createSentinel`. */
export interface RedisClient {
  readonly isOpen: boolean;
  readonly isReady?: boolean;
  duplicate(): unknown;
  withTypeMapping(mapping: Record<never, never>): unknown;
}

/** The members that the public type leaves out. */
export interface Client extends RedisClient {
  /** Only a cluster has nodes. */
  readonly masters?: readonly ClusterNode[];
  readonly replicas?: readonly ClusterNode[];
  readonly options?: { readonly socket?: object };
  duplicate(overrides?: object): Client;
  withCommandOptions(options: object): Commands;
  connect(): Promise<unknown>;
  close(): Promise<unknown>;
  destroy(): void | Promise<void>;
  on<Event>(name: string, listener: (event: Event) => void): unknown;
}

interface ClusterNode {
  readonly client?: Client;
}

/** An entry of a Redis stream, as the client gives it. */
export interface Entry {
  readonly id: string;
  readonly message: Record<string, string>;
}

/** An entry as Redis sends it, with each field's name before its value. */
export type RawEntry = [id: string, fields: string[]];

type Position = { key: string; id: string };
type Limits = { COUNT: number; BLOCK: number };
type ScriptInput = { keys: string[]; arguments: string[] };
/** Under RESP3, version 5 gives the reply as Redis sent it: the entries by the name of their stream. */
type ReadReply = { messages: Entry[] }[] | Record<string, RawEntry[]> | null;

/** The commands that a job sends. */
export interface Commands {
  eval(script: string, input: ScriptInput): Promise<unknown>;
  evalSha(digest: string, input: ScriptInput): Promise<unknown>;
  exists(key: string): Promise<number>;
  hGet(key: string, field: string): Promise<string | null>;
  xRead(from: Position, limits: Limits): Promise<ReadReply>;
  xReadGroup(group: string, consumer: string, from: Position, limits: Limits): Promise<ReadReply>;
  xRevRange(key: string, from: string, to: string, limits: { COUNT: number }): Promise<Entry[]>;
  /** A cluster takes a key to route by, and whether a replica will do, before the words of the command. */
  sendCommand(...args: unknown[]): Promise<ReadReply>;
}

export function readClient(client: RedisClient): Client {
  if (typeof client?.withTypeMapping !== 'function') {
    // The value is not shown, since it may be the client's options, with a password.
    const got = tagOf(client) === 'Promise' ? 'a promise' : typeof client;
    throw new TypeError(`streamJob: client must be a client of the redis package, version 5 or later, got ${got}`);
  }
  if (typeof client.duplicate !== 'function') {
    throw new TypeError(
      'streamJob: a pool, or a sentinel of version 5, is not supported, since it has no duplicate(). ' +
        "Give a client from createClient, createCluster, or version 6's createSentinel",
    );
  }
  return client as Client;
}

export function kindOf(client: Client | Commands): 'single' | 'cluster' | 'sentinel' {
  if ('masters' in client) return 'cluster';
  return 'getMasterNode' in client ? 'sentinel' : 'single';
}

/** The clients that a cluster has made for its nodes. */
export function nodeClientsOf({ masters = [], replicas = [] }: Client): Client[] {
  return [...masters, ...replicas].flatMap((node) => node.client ?? []);
}

/**
 * The app may have asked for buffers or maps in replies, or for a timeout that a blocking read would exceed.
 * The signal withdraws commands that the client has not written yet.
 */
export function commandsOf(client: Client, abortSignal?: AbortSignal): Commands {
  return client.withCommandOptions({ typeMapping: {}, timeout: undefined, abortSignal });
}

/** The next entries of one stream, which a member of a consumer group is given to hold. */
export async function readStream(
  redis: Commands,
  from: Position,
  limits: Limits,
  member?: [group: string, consumer: string],
): Promise<Entry[]> {
  let reply: ReadReply;
  try {
    reply = await (member ? redis.xReadGroup(...member, from, limits) : redis.xRead(from, limits));
  } catch (error) {
    // Under RESP3, version 5 refuses these two methods unless the app has set `unstableResp3`.
    if (!messageOf(error).startsWith('Some RESP3 results')) throw error;
    const command = member ? ['XREADGROUP', 'GROUP', ...member] : ['XREAD'];
    const words = [...command, 'COUNT', limits.COUNT, 'BLOCK', limits.BLOCK, 'STREAMS', from.key, from.id].map(String);
    const route = kindOf(redis) === 'cluster' ? [from.key, false] : [];
    reply = await redis.sendCommand(...route, words, { typeMapping: {} });
  }
  if (reply === null) return [];
  return Array.isArray(reply) ? reply[0].messages : Object.values(reply)[0].map(entryOf);
}

export function entryOf([id, fields]: RawEntry): Entry {
  const pairs: [name: string, value: string][] = [];
  for (let i = 0; i < fields.length; i += 2) pairs.push([fields[i], fields[i + 1]]);
  return { id, message: Object.fromEntries(pairs) };
}
