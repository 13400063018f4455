// A job on ioredis, whose client of one server is also its client of sentinels.
import { firstValueFrom, map, merge, ReplaySubject, Subject } from 'rxjs';
import { isLastingRefusal } from '../errors.js';
import {
  BorrowedLink,
  type AfterOutage,
  type Client,
  type Command,
  type Commands,
  type Integer,
  type Link,
  type ScriptInput,
} from './client.js';
import { entriesOf, wordsOf, type RawReadReply } from './entries.js';

/** A `Redis` of ioredis, for one server or for sentinels. */
export interface IoredisClient {
  readonly status: string;
  readonly isCluster: boolean;
  duplicate(): unknown;
}

/** The members that the public type leaves out. */
export interface Ioredis extends IoredisClient {
  readonly options: { readonly db?: number };
  /** It has the database that the app last selected. */
  readonly condition?: { readonly select: number } | null;
  duplicate(overrides?: object): Ioredis;
  connect(): Promise<void>;
  disconnect(): void;
  call(name: string, args: string[]): Promise<unknown>;
  callBuffer(name: string, args: string[]): Promise<unknown>;
  sendCommand(command: QueuedCommand): Promise<unknown>;
  on(name: string, listener: (error: unknown) => void): Ioredis;
}

/** The client keeps a command until its reply comes, and writes it again after each reconnection. */
interface QueuedCommand {
  name: string;
  args: string[];
}

/** A job does its own queueing, retrying and timing, so that it knows what was sent, and in which order. */
const OWN_OPTIONS = {
  lazyConnect: true,
  enableOfflineQueue: false,
  enableAutoPipelining: false,
  autoResendUnfulfilledCommands: false,
  maxRetriesPerRequest: null,
  reconnectOnError: null,
  commandTimeout: undefined,
  socketTimeout: undefined,
  blockingTimeout: undefined,
  // The check needs the right to run INFO, and a job waits by itself while Redis is loading.
  enableReadyCheck: false,
  // Otherwise a timer outlives the connection by two seconds.
  disconnectTimeout: 0,
};

const ONE_TRY_OPTIONS = { enableOfflineQueue: true, retryStrategy: null, commandTimeout: 5000 };

export function fromIoredis(client: Ioredis): Client {
  return {
    get isOpen() {
      return client.status !== 'end';
    },
    isCluster: false,
    borrow: () => new BorrowedLink((signal) => commandsOf(withdrawing(client, signal))),
    dial: () => new IoredisLink(duplicateOf(client)),
    async sendOnce(command) {
      if (client.status === 'reconnecting') throw new Error('The client is offline');
      if (client.status !== 'wait') return command(commandsOf(withdrawing(client)));
      // Under `lazyConnect`, a command would open a connection that the app does not know of, and may never close.
      const spare = duplicateOf(client, ONE_TRY_OPTIONS).on('error', () => {});
      return command(commandsOf(spare)).finally(() => spare.disconnect());
    },
  };
}

function duplicateOf(client: Ioredis, options?: object): Ioredis {
  return client.duplicate({ ...OWN_OPTIONS, db: client.condition?.select ?? client.options.db, ...options });
}

/**
 * A view of the app's client whose commands are withdrawn by the signal, or when they fail, as by `commandTimeout`.
 * Nothing can be taken out of the client's queues, so such a command becomes a harmless one.
 */
function withdrawing(client: Ioredis, signal?: AbortSignal): Ioredis {
  function sendCommand(command: QueuedCommand): Promise<unknown> {
    const withdraw = (): void => void Object.assign(command, { name: 'ping', args: [] });
    signal?.addEventListener('abort', withdraw);
    return client.sendCommand(command).finally(() => {
      signal?.removeEventListener('abort', withdraw);
      withdraw();
    });
  }
  // A command in a pipeline would pass this view by.
  const options = { ...client.options, enableAutoPipelining: false };
  return Object.assign(Object.create(client) as Ioredis, { options, sendCommand });
}

function commandsOf(client: Ioredis): Commands {
  // The client finds the keys to prefix by a command's name in lower case.
  const send = <Reply>([name, ...args]: string[], binary = false): Promise<Reply> =>
    client[binary ? 'callBuffer' : 'call'](name.toLowerCase(), args) as Promise<Reply>;
  const run = (name: string, script: string, input: ScriptInput): Promise<unknown> =>
    send([name, script, String(input.keys.length), ...input.keys, ...input.arguments], input.binary);

  return {
    eval: (script, input) => run('EVAL', script, input),
    evalSha: (digest, input) => run('EVALSHA', digest, input),
    exists: async (key) => Number(await send<Integer>(['EXISTS', key])) > 0,
    hGet: (key, field) => send(['HGET', key, field]),
    lastId: async (key) => (await send<[id: string][]>(['XREVRANGE', key, '+', '-', 'COUNT', '1']))[0]?.[0],
    read: async (request) => entriesOf(await send<RawReadReply>(wordsOf(request), request.binary)),
  };
}

/** A duplicate of the app's client, which reconnects by the app's `retryStrategy`. */
class IoredisLink implements Link {
  readonly failure$ = new ReplaySubject<never>();
  private readonly ready$ = new Subject<void>();
  private readonly dropped$ = new Subject<void>();
  private readonly commands: Commands;
  private hasEnded = false;

  constructor(private readonly client: Ioredis) {
    this.commands = commandsOf(client);
    let cause: unknown;
    client.on('ready', () => {
      cause = undefined;
      this.ready$.next();
    });
    client.on('close', () => this.dropped$.next());
    client.on('error', (error) => {
      cause = error;
      // A client whose handshake is refused tries again for ever, and only says so in its events.
      if (isLastingRefusal(error)) this.failure$.error(error);
    });
    client.on('end', () => {
      this.hasEnded = true;
      this.failure$.error(cause ?? new Error('Connection is closed.'));
    });
    // The events tell how it goes.
    client.connect().catch(() => {});
  }

  get isReconnecting(): boolean {
    return this.client.status === 'connecting' || this.client.status === 'reconnecting';
  }

  get isUp(): boolean {
    return this.client.status === 'ready';
  }

  get afterOutage(): AfterOutage {
    return this.hasEnded ? 'fail' : 'wait';
  }

  async send<Reply>(command: Command<Reply>): Promise<Reply> {
    if (!this.isUp) await firstValueFrom(this.ready$);
    // Version 5 never settles a command whose connection has dropped, if it may not send it again.
    const drop$ = this.dropped$.pipe(
      map(() => {
        throw new Error('Connection is closed.');
      }),
    );
    return firstValueFrom(merge(drop$, command(this.commands)));
  }

  abandon(): void {
    this.close();
  }

  close(): void {
    this.client.disconnect();
  }
}
