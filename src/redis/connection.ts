import { Observable, type Subscriber } from 'rxjs';

/** A connected client of the `redis` package, from `createClient` or `createCluster`. */
export interface RedisClient {
  readonly isOpen: boolean;
  readonly isReady?: boolean;
  duplicate(): unknown;
  withTypeMapping(mapping: Record<never, never>): unknown;
}

/** An entry of a Redis stream, as the client gives it. */
export interface Entry {
  readonly id: string;
  readonly message: Record<string, string>;
}

type Position = { key: string; id: string };
type Limits = { COUNT: number; BLOCK: number };
type Read = Promise<{ messages: Entry[] }[] | null>;

/** The commands that a job sends. They are alike on a client and on a cluster, whose types have no common name. */
interface Commands {
  eval(script: string, options: { keys: string[]; arguments: string[] }): Promise<unknown>;
  hGet(key: string, field: string): Promise<string | null>;
  xRead(from: Position, limits: Limits): Read;
  xReadGroup(group: string, consumer: string, from: Position, limits: Limits): Read;
}

interface OwnClient extends RedisClient {
  connect(): Promise<unknown>;
  destroy(): void;
  on(event: 'connect' | 'reconnecting' | 'error', listener: () => void): unknown;
}

const RETRY_DELAY = 100;
const REDIS_REFUSAL = /^[A-Z]{3,}( |$)/;
const PASSING_REFUSAL = /^(LOADING|BUSY|TRYAGAIN|CLUSTERDOWN|MASTERDOWN|UNBLOCKED) /;

export interface Sender {
  send<Reply>(command: (commands: Commands) => Promise<Reply>): Promise<Reply>;
}

/** The app may have asked for buffers or maps in replies. */
const commandsOf = (client: RedisClient): Commands => client.withTypeMapping({}) as Commands;

/** Sends each command once, come what may. */
export const singleTry = (client: RedisClient): Sender => ({ send: async (command) => command(commandsOf(client)) });

/** Sends commands through outages, for as long as the client tries to reconnect and the signal lets it. */
export class Connection implements Sender {
  private readonly commands: Commands;

  constructor(
    private readonly client: RedisClient,
    private readonly signal = new AbortController().signal,
  ) {
    this.commands = commandsOf(client);
  }

  /** The command must be safe to repeat: Redis may have run it, and only the reply was lost. */
  async send<Reply>(command: (commands: Commands) => Promise<Reply>): Promise<Reply> {
    for (;;) {
      this.signal.throwIfAborted();
      try {
        const reply = await command(this.commands);
        this.signal.throwIfAborted();
        return reply;
      } catch (error) {
        if (!this.client.isOpen || !mayPass(error)) throw error;
      }
      await this.pause(RETRY_DELAY);
    }
  }

  /** Waits that long, or until the signal. */
  pause(ms: number): Promise<void> {
    return new Promise((resolve) => {
      if (this.signal.aborted) return resolve();
      const wake = (): void => {
        clearTimeout(timer);
        this.signal.removeEventListener('abort', wake);
        resolve();
      };
      const timer = setTimeout(wake, ms);
      this.signal.addEventListener('abort', wake);
    });
  }
}

/** Redis starts each refusal with a code in capitals. Other errors come from the network, or from a fault. */
function mayPass(error: unknown): boolean {
  if (error instanceof TypeError || error instanceof RangeError) return false;
  const message = messageOf(error);
  return !REDIS_REFUSAL.test(message) || PASSING_REFUSAL.test(message);
}

/** A callback may throw anything, and a second error from here would stop each worker that met the entry. */
export function messageOf(error: unknown): string {
  try {
    return String((error as Partial<Error> | undefined)?.message ?? error);
  } catch {
    return 'an error that cannot be shown as text';
  }
}

/** Runs a loop for each subscriber, on a connection of its own, since a blocking read would hold up the app's. */
export function onOwnConnection<T>(
  client: RedisClient,
  loop: (connection: Connection, subscriber: Subscriber<T>) => Promise<never>,
): Observable<T> {
  return new Observable((subscriber) => {
    const stop = new AbortController();
    duplicateOf(client, stop.signal)
      .then((own) => loop(new Connection(own, stop.signal), subscriber))
      .catch((error) => subscriber.error(error));
    return () => stop.abort();
  });
}

/** A connected client like the given one, which the signal closes. */
async function duplicateOf(client: RedisClient, signal: AbortSignal): Promise<RedisClient> {
  const own = client.duplicate() as OwnClient;
  // Version 5 of the client leaves its socket open if it is destroyed while it dials, so that has to wait.
  let dialling = true;
  const closeIfDue = (): void => {
    if (signal.aborted && !dialling && own.isOpen) own.destroy();
  };
  const dialled = (): void => {
    dialling = false;
    closeIfDue();
  };
  signal.addEventListener('abort', closeIfDue);
  own.on('reconnecting', () => (dialling = true));
  own.on('connect', dialled);
  // An outage needs no other answer here: the commands that it fails report it.
  own.on('error', dialled);
  await own.connect();
  dialled();
  return own;
}
