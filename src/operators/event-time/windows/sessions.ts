import { nextAbove } from '../../../algorithms/next-above.js';
import { NOTHING, type Mergeable } from '../../../algorithms/statistics/accumulator.js';
import { Heap, type HeapEntry } from '../../../algorithms/statistics/heap.js';
import { checkState } from '../../../algorithms/statistics/state.js';
import { insert, lastUpTo, nodesOf, randomPriority, remove, type TreapNode } from '../../../algorithms/treap.js';
import { valueId } from '../../../algorithms/value-map.js';
import { partOf } from '../../../core/accumulators.js';
import type { Definition } from '../../../core/definition.js';
import { reachOf } from '../../live/time.js';
import { bySerial } from '../due-heap.js';
import type { OpenWindows, WindowValue } from './open-windows.js';

/**
 * Sessions merge in order of time, which settles ties as one pass would. But once the later one has more things than
 * this, the smaller merges into the larger, so that a long run of joins is not quadratic.
 */
const CHEAP_TO_MOVE = 1000;

/**
 * An open session. It is in the heap of all sessions, and in the tree of its key's. Its `key` in the heap is the `end`
 * that it had when last looked at, so that growing costs nothing there.
 */
interface Session extends HeapEntry, TreapNode<Session> {
  /** What the `key` option gave, and what stands for that in a `Map`. */
  readonly label: unknown;
  readonly id: unknown;
  /** How many sessions opened before it. */
  readonly serial: number;
  start: number;
  end: number;
  things: number;
  part: Mergeable<unknown, unknown>;
}

export interface SessionsState {
  /** In the order in which they opened. */
  readonly sessions: readonly {
    readonly start: number;
    readonly end: number;
    readonly key: unknown;
    readonly things: number;
    readonly state: unknown;
  }[];
}

/** The open sessions of `perSession`. O(log n) for each session, and for each thing O(log) of its key's sessions. */
export class Sessions implements OpenWindows<SessionsState> {
  due = Infinity;
  /** The root of each key's tree. Its sessions are more than `gap` apart, so their order never changes. */
  private readonly byKey = new Map<unknown, Session>();
  private readonly byEnd = new Heap<Session>();
  private opened = 0;

  constructor(
    private readonly gap: number,
    private readonly definition: Definition<never, unknown>,
  ) {}

  hasBegun(): boolean {
    return this.byEnd.size > 0;
  }

  isLate(time: number, watermark: number): boolean {
    return time < watermark;
  }

  add(time: number, key: unknown, value: unknown): void {
    const id = valueId(key);
    const session = this.reachedBy(time, this.byKey.get(id)) ?? this.open(time, id, key);
    if (time < session.start) session.start = time;
    if (time > session.end) session.end = time;
    session.things++;
    if (value !== NOTHING) session.part.add(value);
  }

  *closeDue(): Iterable<WindowValue> {
    for (const session of this.takeEndingAt(this.byEnd.top.key)) {
      const value = this.withStart(session.part).result();
      this.forget(session);
      yield { start: session.start, end: session.end, key: session.label, value };
    }
    this.updateDue();
  }

  save(): SessionsState {
    const open = [...this.byKey.values()].flatMap((root) => [...nodesOf(root)]).sort(bySerial);
    return {
      sessions: open.map(({ start, end, label, things, part }) => ({
        start,
        end,
        key: label,
        things,
        state: part.save(),
      })),
    };
  }

  load({ sessions }: SessionsState): void {
    for (const { start, end, key, things, state } of sessions) {
      const id = valueId(key);
      const nearest = lastUpTo(this.byKey.get(id), reachOf(end, this.gap));
      checkState(start <= end && (!nearest || reachOf(nearest.end, this.gap) < start), 'sessions');
      const session = this.open(start, id, key);
      session.end = end;
      session.things = things;
      session.part.load(state);
      this.byEnd.rekey(session, end);
    }
    this.updateDue();
  }

  /** The session that a thing belongs to, after joining the two that it may lie between. */
  private reachedBy(time: number, root: Session | undefined): Session | undefined {
    const later = lastUpTo(root, reachOf(time, this.gap));
    if (!later || time > reachOf(later.end, this.gap)) return undefined;
    if (later.start <= time) return later;
    const earlier = lastUpTo(root, time);
    return earlier && time <= reachOf(earlier.end, this.gap) ? this.join(earlier, later) : later;
  }

  private join(earlier: Session, later: Session): Session {
    this.byEnd.remove(later);
    this.forget(later);
    if (later.things > Math.max(earlier.things, CHEAP_TO_MOVE)) {
      later.part.merge(earlier.part);
      earlier.part = later.part;
    } else {
      earlier.part.merge(later.part);
    }
    earlier.end = later.end;
    earlier.things += later.things;
    return earlier;
  }

  private open(time: number, id: unknown, label: unknown): Session {
    const session: Session = {
      key: time,
      heap: undefined,
      place: 0,
      priority: randomPriority(),
      left: undefined,
      right: undefined,
      id,
      label,
      serial: this.opened++,
      start: time,
      end: time,
      things: 0,
      part: partOf(this.definition),
    };
    this.byKey.set(id, insert(this.byKey.get(id), session));
    this.byEnd.insert(session);
    this.updateDue();
    return session;
  }

  /** Takes from the heap the sessions that end at its least key, oldest first, and moves on those that have grown. */
  private takeEndingAt(end: number): Session[] {
    const { byEnd } = this;
    const ended: Session[] = [];
    while (byEnd.size > 0 && byEnd.top.key === end) {
      const session = byEnd.top;
      if (session.end > end) {
        byEnd.rekey(session, session.end);
      } else {
        byEnd.remove(session);
        ended.push(session);
      }
    }
    return ended.length > 1 ? ended.sort(bySerial) : ended;
  }

  /** Takes a session from its key's tree. */
  private forget(session: Session): void {
    const root = remove(this.byKey.get(session.id), session);
    if (root) this.byKey.set(session.id, root);
    else this.byKey.delete(session.id);
  }

  private updateDue(): void {
    this.due = this.byEnd.size > 0 ? nextAbove(reachOf(this.byEnd.top.key, this.gap)) : Infinity;
  }

  /** The `start` of a `sum` comes in only at the close, so that joined sessions have it once. */
  private withStart(part: Mergeable<unknown, unknown>): Mergeable<unknown, unknown> {
    if (!this.definition.part) return part;
    const whole = this.definition.create();
    whole.merge(part);
    return whole;
  }
}
