// All that a job asks of a Redis client. Each package of clients has an adapter beside this file.
import { NEVER, type Observable } from 'rxjs';

/** The app's client. */
export interface Client {
  /** Whether it may still be used: the app has not closed it, and it has not given up. */
  readonly isOpen: boolean;
  readonly isCluster: boolean;
  /** A link over the app's own connection. */
  borrow(): Link;
  /** A link over a new connection like the app's. `earlierLinks` is how many the caller has made before. */
  dial(earlierLinks: number): Link;
  /** Makes one try at a command, and none if Redis is known to be out of reach. */
  readonly sendOnce: <Reply>(command: Command<Reply>) => Promise<Reply>;
}

export type AfterOutage = 'wait' | 'redial' | 'fail';

/** One connection in use by a job, until it fails or is no longer needed. */
export interface Link {
  /** Fails when the client meets an error for which it would not fail a command, but keep it waiting. */
  readonly failure$: Observable<never>;
  /** Whether the client is dialling again by the app's strategy, which then decides how long to try. */
  readonly isReconnecting: boolean;
  /** Whether the client is known to be connected, so that no outage explains its error. */
  readonly isUp: boolean;
  /** What to do after an outage: wait for this client, dial with a new one, or give up as the client has. */
  readonly afterOutage: AfterOutage;
  send<Reply>(command: Command<Reply>): Promise<Reply>;
  /** Lets go of a client that has failed. */
  abandon(): void;
  /** Lets go of a client that is no longer needed. */
  close(): void;
}

export type Command<Reply> = (commands: Commands) => Promise<Reply>;

/** The commands that a job sends. The client puts its `keyPrefix` before their keys. */
export interface Commands {
  eval(script: string, input: ScriptInput): Promise<unknown>;
  evalSha(digest: string, input: ScriptInput): Promise<unknown>;
  exists(key: string): Promise<boolean>;
  hGet(key: string, field: string): Promise<string | null>;
  /** The id of a stream's last entry, if it has any. */
  lastId(key: string): Promise<string | undefined>;
  read(request: ReadRequest): Promise<Entry[]>;
}

export interface ScriptInput {
  readonly keys: string[];
  readonly arguments: string[];
  /** Whether the strings of the reply are given as bytes. */
  readonly binary: boolean;
}

/** Asks for up to `count` entries after the id `after`, and waits up to `wait` ms for the first. */
export interface ReadRequest {
  readonly key: string;
  readonly after: string;
  readonly count: number;
  readonly wait: number;
  /** A member of a consumer group is given the entries to hold. */
  readonly member?: readonly [group: string, consumer: string];
  readonly binary?: boolean;
}

/** A whole number in a reply. ioredis gives it as text under `stringNumbers`. */
export type Integer = number | string;

/** A string in a reply. If bytes were asked for, it is one of Node's buffers, which `String` decodes as UTF-8. */
export type Bulk = string | Uint8Array;

export interface Entry {
  readonly id: string;
  readonly message: Record<string, Bulk>;
}

/** The app's client. A command is queued on it at once, and so runs before any that the app sends later. */
export class BorrowedLink implements Link {
  readonly failure$ = NEVER;
  readonly isReconnecting = false;
  readonly isUp = false;
  readonly afterOutage = 'redial';
  private readonly withdrawal = new AbortController();

  /** The signal must withdraw the commands that the client has yet to write. */
  constructor(private readonly commandsUntil: (signal: AbortSignal) => Commands) {}

  send<Reply>(command: Command<Reply>): Promise<Reply> {
    return command(this.commandsUntil(this.withdrawal.signal));
  }

  /** A command that stayed in the client's offline queue would run long after its caller had moved on. */
  abandon(): void {
    this.withdrawal.abort();
  }

  close(): void {}
}
