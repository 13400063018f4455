// The connections of a job on the `redis` package: a link for each kind of client.
import { ReplaySubject } from 'rxjs';
import { isLastingRefusal } from '../errors.js';
import { BorrowedLink, type AfterOutage, type Client, type Command, type Commands, type Link } from './client.js';
import { commandsOf, kindOf, nodeClientsOf, type NodeRedis } from './node-redis.js';

export function fromNodeRedis(client: NodeRedis): Client {
  return {
    get isOpen() {
      return client.isOpen;
    },
    isCluster: kindOf(client) === 'cluster',
    borrow: () => new BorrowedLink((signal) => commandsOf(client, signal)),
    dial: (earlierLinks) => dial(client, earlierLinks),
    async sendOnce(command) {
      if (client.isReady === false) throw new Error('The client is offline');
      return command(commandsOf(client));
    },
  };
}

/** A duplicate of the app's client. It is closed once it is no longer dialling: version 5 would leak that socket. */
abstract class OwnLink implements Link {
  readonly failure$ = new ReplaySubject<never>();
  protected isDialling = true;
  private isClosed = false;
  private connected: Promise<unknown> | undefined;
  private readonly commands: Commands;

  constructor(protected readonly client: NodeRedis) {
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

  constructor(model: NodeRedis) {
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
  /** It dials only the node that it needs, so that another node's death does not hold it up, and no replica, which lags. */
  constructor(model: NodeRedis, overrides: object) {
    super(model.duplicate({ ...overrides, minimizeConnections: true, useReplicas: false }));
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
  constructor(model: NodeRedis) {
    super(model.duplicate());
    this.dialled();
    this.client.on('error', (error) => this.failIfRefused(error));
    this.client.on('client-error', ({ type, error }: { type: string; error: unknown }) => {
      if (type === 'MASTER') this.failIfRefused(error);
    });
  }
}

function dial(model: NodeRedis, earlierLinks: number): Link {
  const kind = kindOf(model);
  if (kind === 'single') return new SingleLink(model);
  if (kind === 'sentinel') return new SentinelLink(model);
  // A cluster's root nodes may be the ones that died, so every other link asks the nodes that the app has reached.
  const rootNodes = nodeClientsOf(model).map((node) => ({ socket: { ...node.options?.socket } }));
  return new ClusterLink(model, earlierLinks % 2 === 1 && rootNodes.length > 0 ? { rootNodes } : {});
}
