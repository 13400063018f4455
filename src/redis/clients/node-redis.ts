// What a job uses of the `redis` package, whose versions and kinds of client have no type in common.
import { messageOf } from '../errors.js';
import type { Bulk, Commands, Entry, ReadRequest } from './client.js';
import { entriesOf, wordsOf, type RawEntry, type RawReadReply } from './entries.js';

/** A connected client of the `redis` package, from `createClient`, `createCluster` or version 6's `createSentinel`. */
export interface RedisClient {
  readonly isOpen: boolean;
  readonly isReady?: boolean;
  duplicate(): unknown;
  withTypeMapping(mapping: Record<never, never>): unknown;
}

/** The members that the public type leaves out. */
export interface NodeRedis extends RedisClient {
  /** Only a cluster has nodes. */
  readonly masters?: readonly ClusterNode[];
  readonly replicas?: readonly ClusterNode[];
  readonly options?: { readonly socket?: object };
  duplicate(overrides?: object): NodeRedis;
  withCommandOptions(options: object): Methods;
  connect(): Promise<unknown>;
  close(): Promise<unknown>;
  destroy(): void | Promise<void>;
  on<Event>(name: string, listener: (event: Event) => void): unknown;
}

interface ClusterNode {
  readonly client?: NodeRedis;
}

type EvalOptions = { keys: string[]; arguments: string[] };
type Position = { key: string; id: string };
type Limits = { COUNT: number; BLOCK: number };
/** Under RESP3, version 5 gives the reply as Redis sent it. */
type ReadReply = { messages: { id: Bulk; message: Entry['message'] }[] }[] | Record<string, RawEntry[]> | null;

interface Methods {
  eval(script: string, input: EvalOptions): Promise<unknown>;
  evalSha(digest: string, input: EvalOptions): Promise<unknown>;
  exists(key: string): Promise<number>;
  hGet(key: string, field: string): Promise<string | null>;
  xRead(from: Position, limits: Limits): Promise<ReadReply>;
  xReadGroup(group: string, consumer: string, from: Position, limits: Limits): Promise<ReadReply>;
  xRevRange(key: string, from: string, to: string, limits: { COUNT: number }): Promise<Entry[]>;
  /** A cluster takes a key to route by, and whether a replica will do, before the words of the command. */
  sendCommand(...args: unknown[]): Promise<RawReadReply>;
}

export function kindOf(client: NodeRedis): 'single' | 'cluster' | 'sentinel' {
  if ('masters' in client) return 'cluster';
  return 'getMasterNode' in client ? 'sentinel' : 'single';
}

/** The clients that a cluster has made for its nodes. */
export function nodeClientsOf({ masters = [], replicas = [] }: NodeRedis): NodeRedis[] {
  return [...masters, ...replicas].flatMap((node) => node.client ?? []);
}

/** The signal withdraws commands that the client has not written yet. */
export function commandsOf(client: NodeRedis, abortSignal?: AbortSignal): Commands {
  // The app may have asked for buffers or maps in replies, or for a timeout that a blocking read would exceed.
  const methods = (binary = false): Methods =>
    client.withCommandOptions({ typeMapping: typeMappingOf(binary), timeout: undefined, abortSignal });

  async function read(request: ReadRequest): Promise<Entry[]> {
    const { key, after, count, wait, member, binary = false } = request;
    const redis = methods(binary);
    const from = { key, id: after };
    const limits = { COUNT: count, BLOCK: wait };
    try {
      const reply = await (member ? redis.xReadGroup(...member, from, limits) : redis.xRead(from, limits));
      if (!Array.isArray(reply)) return entriesOf(reply);
      return reply[0].messages.map(({ id, message }) => ({ id: String(id), message }));
    } catch (error) {
      // Under RESP3, version 5 refuses these two methods unless the app has set `unstableResp3`.
      if (!messageOf(error).startsWith('Some RESP3 results')) throw error;
      const route = kindOf(client) === 'cluster' ? [key, false] : [];
      return entriesOf(await redis.sendCommand(...route, wordsOf(request), { typeMapping: typeMappingOf(binary) }));
    }
  }

  return {
    eval: (script, { binary, ...input }) => methods(binary).eval(script, input),
    evalSha: (digest, { binary, ...input }) => methods(binary).evalSha(digest, input),
    exists: async (key) => (await methods().exists(key)) > 0,
    hGet: (key, field) => methods().hGet(key, field),
    lastId: async (key) => (await methods().xRevRange(key, '+', '-', { COUNT: 1 }))[0]?.id,
    read,
  };
}

/** The protocol marks each string with this character, whose code is the client's name for the type. */
const BLOB_STRING = '$'.charCodeAt(0);

/** The client gives bytes only to those who name Node's `Buffer`, so it is there wherever the client is. */
function typeMappingOf(binary: boolean): object {
  return binary ? { [BLOB_STRING]: (globalThis as { Buffer?: unknown }).Buffer } : {};
}
