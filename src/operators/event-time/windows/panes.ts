import { NOTHING } from '../../../algorithms/statistics/accumulator.js';
import { Heap, type HeapEntry } from '../../../algorithms/statistics/heap.js';
import { checkState } from '../../../algorithms/statistics/state.js';
import { valueId } from '../../../algorithms/value-map.js';
import { partOf } from '../../../core/accumulators.js';
import type { Definition } from '../../../core/definition.js';
import type { Layout, Stretch } from './grid.js';
import type { OpenWindows, WindowValue } from './open-windows.js';
import { QuietKeys, type QuietState } from './quiet-keys.js';
import { Run, type Share } from './run.js';

/** What each key has in one stretch of time. */
interface Pane extends HeapEntry {
  readonly stretch: Stretch;
  /** The end of its first window, from which on it takes no things. */
  readonly due: number;
  readonly shares: Map<unknown, Share>;
}

export interface PanesState {
  readonly next: number;
  readonly shares: readonly ShareState[];
  readonly runs: readonly RunState[];
  /** It is `null` where empty windows are not emitted. */
  readonly quiet: readonly QuietState[] | null;
}

export interface ShareState {
  readonly start: number;
  readonly key: unknown;
  readonly state: unknown;
}

export interface RunState {
  readonly shares: readonly ShareState[];
  readonly older: number;
  /** Whether the window that is closing has been emitted for this key. */
  readonly emitted: boolean;
}

/**
 * The open windows of `perWindow`. A thing goes into one pane, however many windows hold it. Once the first of those
 * has closed, any other thing for the pane is late, so the pane is final and can slide through the rest.
 */
export class Panes implements OpenWindows<PanesState> {
  due = Infinity;
  /** The panes that still take things, by their start, and the same in order. */
  private readonly byStart = new Map<number, Pane>();
  private readonly inOrder = new Heap<Pane>();
  /** The pane of the latest thing, where most things go. */
  private recent: Pane | undefined = undefined;
  private readonly runs = new Map<unknown, Run>();
  private readonly quiet: QuietKeys | undefined;
  /** Whether empty windows were already being counted when this was saved. */
  private hasCounted = false;
  /** The number of the next window to close. */
  private next = Infinity;

  constructor(
    readonly layout: Layout,
    readonly definition: Definition<never, unknown>,
    empty: number,
  ) {
    this.quiet = empty > 0 ? new QuietKeys(empty) : undefined;
  }

  hasBegun(time: number): boolean {
    return this.next < Infinity && this.layout.startOf(this.next) <= time;
  }

  /** Whether a window that has had things is closed by now. */
  hasClosed(window: number): boolean {
    return window < this.next;
  }

  isLate(time: number, watermark: number): boolean {
    if (time >= watermark) return false;
    return (this.recentAt(time)?.due ?? this.layout.endOf(this.layout.stretchAt(time).first)) <= watermark;
  }

  checkOwed(time: number, streamTime: number): void {
    if (this.next === Infinity || this.recentAt(time)) return;
    const { layout } = this;
    const from = Math.min(this.next, layout.stretchAt(time).first);
    const to = layout.stretchAt(Math.max(time, streamTime)).first;
    this.quiet?.checkOwed(to - from - 1, time);
  }

  add(time: number, key: unknown, value: unknown): void {
    const { stretch, shares } = this.recentAt(time) ?? this.paneAt(time);
    const id = valueId(key);
    const share = shares.get(id);
    // With no overlap a pane is a whole window, and needs no merging.
    const part = share?.part ?? (this.layout.overlaps ? partOf(this.definition) : this.definition.create());
    if (value !== NOTHING) part.add(value);
    if (share === undefined) shares.set(id, { key, stretch, part });
  }

  /** The share of a key that has a thing at this time, in a pane that still takes things. */
  shareAt(time: number, id: unknown): Share {
    return (this.recentAt(time) ?? this.paneAt(time)).shares.get(id) as Share;
  }

  /** The shares of a key in these open windows and those between them, in order of time. */
  sharesIn(first: number, last: number, id: unknown): Share[] {
    const { layout } = this;
    const sliding = this.runs.get(id)?.shares.toArray() ?? [];
    const shares = sliding.filter(({ stretch }) => stretch.last >= first);
    for (let time = layout.startOf(first), end = layout.endOf(last); time < end; time = layout.stretchAt(time).end) {
      const share = this.byStart.get(time)?.shares.get(id);
      if (share) shares.push(share);
    }
    return shares;
  }

  expectFrom(time: number): void {
    if (!this.quiet || this.hasCounted || this.next < Infinity) return;
    this.quiet.renew(undefined, undefined, -Infinity);
    this.setNext(this.layout.stretchAt(time).first);
  }

  *closeDue(): Iterable<WindowValue> {
    const { layout, quiet, next: window, due: end } = this;
    const start = layout.startOf(window);
    yield* layout.overlaps ? this.closeOverlapping(window, start, end) : this.closeLone(window, start, end);
    for (const key of quiet?.takeMissing(window) ?? []) {
      yield { start, end, key, value: this.definition.create().result() };
    }
    if (this.runs.size > 0 || quiet?.size) this.setNext(layout.after(window));
    else this.setNext(this.inOrder.size > 0 ? this.inOrder.top.stretch.first : Infinity);
  }

  save(): PanesState {
    const { next } = this;
    const stateOf = ({ stretch, key, part }: Share): ShareState => ({ start: stretch.start, key, state: part.save() });
    return {
      next,
      shares: [...this.byStart.values()].flatMap(({ shares }) => Array.from(shares.values(), stateOf)),
      runs: Array.from(this.runs.values(), ({ shares, older, emitted }) => ({
        shares: shares.toArray().map(stateOf),
        older,
        emitted: emitted === next,
      })),
      quiet: this.quiet?.save(next) ?? null,
    };
  }

  load({ next, shares, runs, quiet }: PanesState): void {
    this.setNext(next);
    for (const share of shares.map((state) => this.shareFrom(state))) {
      checkState(share.stretch.first >= next, 'next');
      const pane = this.paneAt(share.stretch.start);
      checkState(!pane.shares.has(valueId(share.key)), 'shares');
      pane.shares.set(valueId(share.key), share);
    }
    for (const run of runs) this.loadRun(run);
    checkState(next < Infinity || !quiet?.length, 'next');
    this.quiet?.load(quiet ?? [], next);
    this.hasCounted = quiet !== null;
  }

  private *closeLone(window: number, start: number, end: number): Iterable<WindowValue> {
    if (!this.hasPaneDueAt(window)) return;
    const { shares } = this.inOrder.top;
    for (const [id, { key, part }] of shares) {
      const value = part.result();
      shares.delete(id);
      this.quiet?.renew(id, key, window);
      yield { start, end, key, value };
    }
    this.takeFirstPane();
  }

  private *closeOverlapping(window: number, start: number, end: number): Iterable<WindowValue> {
    while (this.hasPaneDueAt(window)) this.slideIn(this.takeFirstPane());
    for (const [id, run] of this.runs) {
      if (run.emitted === window) continue;
      const value = run.result();
      run.emitted = window;
      if (run.shares.newest().stretch.last === window) this.runs.delete(id);
      else run.leave(window);
      this.quiet?.renew(id, run.key, window);
      yield { start, end, key: run.key, value };
    }
  }

  private slideIn({ shares }: Pane): void {
    for (const [id, share] of shares) {
      let run = this.runs.get(id);
      if (!run) this.runs.set(id, (run = new Run(share.key, this.definition)));
      run.add(share);
    }
  }

  private loadRun({ shares: states, older, emitted }: RunState): void {
    const { next } = this;
    const shares = states.map((state) => this.shareFrom(state));
    const isInPlace = ({ stretch }: Share, index: number): boolean =>
      stretch.first <= next &&
      stretch.last >= (emitted ? next + 1 : next) &&
      (index === 0 || stretch.start > shares[index - 1].stretch.start);
    checkState(this.layout.overlaps && shares.length >= Math.max(older, 1) && shares.every(isInPlace), 'runs');
    const run = new Run(shares[0].key, this.definition);
    checkState(!this.runs.has(valueId(run.key)), 'runs');
    run.rebuild(shares, older);
    if (emitted) run.emitted = next;
    this.runs.set(valueId(run.key), run);
  }

  private shareFrom({ start, key, state }: ShareState): Share {
    const stretch = this.recentAt(start)?.stretch ?? this.layout.stretchAt(start);
    checkState(stretch.start === start, 'start');
    const part = partOf(this.definition);
    part.load(state);
    return { key, stretch, part };
  }

  private recentAt(time: number): Pane | undefined {
    const { recent } = this;
    return recent !== undefined && time >= recent.stretch.start && time < recent.stretch.end ? recent : undefined;
  }

  private paneAt(time: number): Pane {
    const stretch = this.layout.stretchAt(time);
    let pane = this.byStart.get(stretch.start);
    if (!pane) {
      const due = this.layout.endOf(stretch.first);
      pane = { key: stretch.start, heap: undefined, place: 0, stretch, due, shares: new Map() };
      this.byStart.set(stretch.start, pane);
      this.inOrder.insert(pane);
      if (stretch.first < this.next) this.setNext(stretch.first);
    }
    return (this.recent = pane);
  }

  private hasPaneDueAt(window: number): boolean {
    return this.inOrder.size > 0 && this.inOrder.top.stretch.first === window;
  }

  private takeFirstPane(): Pane {
    const pane = this.inOrder.top;
    this.inOrder.remove(pane);
    this.byStart.delete(pane.stretch.start);
    if (pane === this.recent) this.recent = undefined;
    return pane;
  }

  private setNext(window: number): void {
    this.next = window;
    this.due = window < Infinity ? this.layout.endOf(window) : Infinity;
  }
}
