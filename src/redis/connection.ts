import { defer, filter, firstValueFrom, interval, map, merge, Observable, skip, tap, timer } from 'rxjs';
import type { Client, Command, Link } from './clients/client.js';
import { clarified, codeOf, isPassingRefusal } from './errors.js';

const FIRST_RETRY_DELAY = 100;
const LONGEST_RETRY_DELAY = 1000;
/** A link that gives no reply for this many seconds is replaced. The next gets twice as long, in case Redis is slow. */
const FIRST_STALL_SECONDS = 5;
const LONGEST_STALL_SECONDS = 60;
/** For how many ms a command is tried again where waiting may never help, as with a client of a replica. */
const DOUBT_TIME = 30_000;

export interface Sender {
  send<Reply>(command: Command<Reply>): Promise<Reply>;
}

class Stalled extends Error {}

/** Sends commands through outages and failovers, replacing its link where that is the way on, until the signal. */
export class Connection implements Sender {
  private link: Link | undefined;
  private linksDialled = 0;
  /** Fails with the signal's reason. */
  private readonly aborted$: Observable<never>;

  /** One that borrows starts on the app's client, and ends when the app closes that. */
  constructor(
    private readonly client: Client,
    private readonly borrows: boolean,
    private readonly signal?: AbortSignal,
  ) {
    if (borrows) this.link = client.borrow();
    this.aborted$ = new Observable((subscriber) => {
      const fail = (): void => subscriber.error(signal?.reason);
      if (signal?.aborted) fail();
      signal?.addEventListener('abort', fail);
      return () => signal?.removeEventListener('abort', fail);
    });
  }

  /** The command must be safe to repeat: Redis may have run it, and only the reply was lost. */
  async send<Reply>(command: Command<Reply>): Promise<Reply> {
    let stallSeconds = FIRST_STALL_SECONDS;
    let doubtedAt: number | undefined;
    for (let delay = FIRST_RETRY_DELAY; ; delay = Math.min(2 * delay, LONGEST_RETRY_DELAY)) {
      this.checkWanted();
      const link = (this.link ??= this.client.dial(this.linksDialled++));
      try {
        const reply$ = defer(() => link.send(command));
        const reply = await firstValueFrom(merge(this.aborted$, link.failure$, reply$, this.stall(link, stallSeconds)));
        this.signal?.throwIfAborted();
        return reply;
      } catch (error) {
        this.checkWanted();
        const remedy = this.remedyFor(error, link);
        doubtedAt = mayNeverPass(error, link) ? (doubtedAt ?? performance.now()) : undefined;
        if (remedy === 'fail' || performance.now() - (doubtedAt ?? Infinity) > DOUBT_TIME) throw clarified(error);
        if (remedy === 'redial') {
          link.abandon();
          this.link = undefined;
        }
        if (error instanceof Stalled) stallSeconds = Math.min(2 * stallSeconds, LONGEST_STALL_SECONDS);
      }
      await this.pause(delay);
    }
  }

  /** Waits that long. The signal ends the wait with its reason. */
  async pause(ms: number): Promise<void> {
    await firstValueFrom(merge(this.aborted$, timer(ms)));
  }

  close(): void {
    this.link?.close();
  }

  private checkWanted(): void {
    this.signal?.throwIfAborted();
    if (this.borrows && !this.client.isOpen) throw new Error('streamJob: the client is closed');
  }

  /** It counts ticks and reads no clock, so that a process that was busy or paused does not blame its link. */
  private stall(link: Link, seconds: number): Observable<never> {
    return interval(1000).pipe(
      tap(() => this.checkWanted()),
      filter(() => !link.isReconnecting),
      skip(seconds - 1),
      map(() => {
        throw new Stalled();
      }),
    );
  }

  private remedyFor(error: unknown, link: Link): 'wait' | 'redial' | 'fail' {
    // These are faults of a program, which would only happen again.
    if (error instanceof TypeError || error instanceof RangeError) return 'fail';
    const code = codeOf(error);
    // After a planned failover, the old primary keeps its connections, and the address leads to the new one.
    if (error instanceof Stalled || code === 'READONLY') return 'redial';
    if (code === undefined || code === 'NOREPLICAS' || isPassingRefusal(error)) return link.afterOutage;
    return (code === 'MOVED' || code === 'ASK') && this.client.isCluster ? 'redial' : 'fail';
  }
}

/** A failover refuses writes briefly, and a replica for good. A connected client's own errors are in doubt too. */
function mayNeverPass(error: unknown, link: Link): boolean {
  const code = codeOf(error);
  if (code === undefined) return link.isUp && !(error instanceof Stalled);
  return code === 'READONLY' || code === 'NOREPLICAS';
}

/** Runs a task that sends no blocking command, on the app's client for as long as that serves. */
export async function onAppConnection<T>(
  client: Client,
  task: (connection: Connection) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  const connection = new Connection(client, true, signal);
  try {
    return await task(connection);
  } finally {
    connection.close();
  }
}

/** Runs a loop for each subscriber, on a connection of its own, since a blocking read would hold up the app's. */
export function onOwnConnection<T>(
  client: Client,
  loop: (connection: Connection, emit: (value: T) => void, signal: AbortSignal) => Promise<never>,
): Observable<T> {
  return new Observable((subscriber) => {
    const stop = new AbortController();
    const connection = new Connection(client, false, stop.signal);
    loop(connection, (value) => subscriber.next(value), stop.signal).catch((error) => {
      if (!subscriber.closed) subscriber.error(error);
    });
    return () => {
      stop.abort();
      connection.close();
    };
  });
}
