// A link is one client in use by a job, until it fails or is no longer needed.
import { NEVER, ReplaySubject, type Observable } from 'rxjs';
import { commandsOf, kindOf, nodeClientsOf, type Client, type Commands } from './client.js';
import { isLastingRefusal } from './errors.js';

export type Command<Reply> = (commands: Commands) => Promise<Reply>;

type AfterOutage = 'wait' | 'redial' | 'fail';

export interface Link {
  /** Fails when the client meets an error for which it would not fail a command, but keep it waiting. */
  readonly failure$: Observable<never>;
  /** Whether the client is dialling again by its `reconnectStrategy`, which then decides how long to try. */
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

/** The app's client. A command is queued on it at once, and so runs before any that the app sends later. */
export class BorrowedLink implements Link {
  readonly failure$ = NEVER;
  readonly isReconnecting = false;
  readonly isUp = false;
  readonly afterOutage = 'redial';
  private readonly withdrawal = new AbortController();

  constructor(private readonly client: Client) {}

  send<Reply>(command: Command<Reply>): Promise<Reply> {
    return command(commandsOf(this.client, this.withdrawal.signal));
  }

  /** A command that stayed in the client's offline queue would run long after its caller had moved on. */
  abandon(): void {
    this.withdrawal.abort();
  }

  close(): void {}
}

/** A duplicate of the app's client. It is closed once it is no longer dialling: version 5 would leak that socket. */
abstract class OwnLink implements Link {
  readonly failure$ = new ReplaySubject<never>();
  protected isDialling = true;
  private isClosed = false;
  private connected: Promise<unknown> | undefined;
  private readonly commands: Commands;

  constructor(protected readonly client: Client) {
    this.commands = commandsOf(client);
  }

  get isReconnecting(): boolean {
    return false;
  }

  get isUp(): boolean {
    return false;
  }

  get afterOutage(): AfterOutage {
    return 'redial';
  }

  async send<Reply>(command: Command<Reply>): Promise<Reply> {
    await (this.connected ??= this.client.connect());
    if (this.isClosed) throw new Error('The connection is closed');
    return command(this.commands);
  }

  abandon(): void {
    this.close();
  }

  close(): void {
    this.isClosed = true;
    if (!this.isDialling) void this.destroy();
  }

  protected dialled(): void {
    this.isDialling = false;
    if (this.isClosed) void this.destroy();
  }

  /** A client whose handshake is refused tries again for ever, and only says so in its events. */
  protected failIfRefused(error: unknown): void {
    if (isLastingRefusal(error)) this.failure$.error(error);
  }

  private async destroy(): Promise<void> {
    try {
      if (this.client.isOpen) await this.client.destroy();
    } catch {
      // Version 5's cluster throws at a node that has closed already, and leaves the others open.
      await this.client.close().catch(() => {});
    }
  }
}

/** A client of one server reconnects by itself. */
class SingleLink extends OwnLink {
  private isConnected = false;

  constructor(model: Client) {
    super(model.duplicate());
    this.client.on('reconnecting', () => (this.isDialling = true));
    this.client.on('connect', () => {
      this.isConnected = true;
      this.dialled();
    });
    this.client.on('error', (error) => {
      this.isConnected = this.client.isReady === true;
      this.dialled();
      this.failIfRefused(error);
    });
  }

  override get isReconnecting(): boolean {
    return !this.isConnected;
  }

  override get isUp(): boolean {
    return this.client.isReady === true;
  }

  override get afterOutage(): AfterOutage {
    return this.client.isOpen ? 'wait' : 'fail';
  }
}

/** A cluster may dial a dead node for ever, so the link fails with its node, and the next one asks who has the slot. */
class ClusterLink extends OwnLink {
  /** It dials only the node that it needs, so that another node's death does not hold it up. */
  constructor(model: Client, overrides: object) {
    super(model.duplicate({ ...overrides, minimizeConnections: true }));
    this.client.on('error', (error) => this.failIfRefused(error));
    this.client.on('node-connect', () => this.dialled());
    this.client.on('node-error', (error) => {
      this.failure$.error(error);
      // This must be now, before the node's client dials again.
      this.dialled();
      this.close();
    });
  }

  override get isUp(): boolean {
    return nodeClientsOf(this.client).some((node) => node.isReady);
  }

  override close(): void {
    // The first releases of version 5 pass on no event of a node.
    const nodes = nodeClientsOf(this.client);
    if (nodes.every((node) => node.isReady)) this.isDialling = false;
    for (const node of nodes) {
      node.on('connect', () => this.dialled());
      node.on('error', () => this.dialled());
    }
    super.close();
  }
}

/** A sentinel follows a failover by itself, and can be destroyed at any moment. */
class SentinelLink extends OwnLink {
  constructor(model: Client) {
    super(model.duplicate());
    this.dialled();
    this.client.on('error', (error) => this.failIfRefused(error));
    this.client.on('client-error', ({ type, error }: { type: string; error: unknown }) => {
      if (type === 'MASTER') this.failIfRefused(error);
    });
  }
}

/** A new client like the app's. `earlierLinks` is how many the caller has made before. */
export function dial(model: Client, earlierLinks: number): Link {
  const kind = kindOf(model);
  if (kind === 'single') return new SingleLink(model);
  if (kind === 'sentinel') return new SentinelLink(model);
  // A cluster's root nodes may be the ones that died, so every other link asks the nodes that the app has reached.
  const rootNodes = nodeClientsOf(model).map((node) => ({ socket: { ...node.options?.socket } }));
  return new ClusterLink(model, earlierLinks % 2 === 1 && rootNodes.length > 0 ? { rootNodes } : {});
}
