import { Queue } from '../../algorithms/queue.js';
import { NOTHING, type Mergeable, type Sliding } from '../../algorithms/statistics/accumulator.js';
import { Heap, type HeapEntry } from '../../algorithms/statistics/heap.js';
import { valueId } from '../../algorithms/value-map.js';
import { partOf, slidingPartsOf } from '../../core/accumulators.js';
import type { Definition } from '../../core/definition.js';
import type { Emit, OpenWindows } from './closer.js';
import type { Grid, Stretch } from './grid.js';

type Part = Mergeable<unknown, unknown>;

/** What each key has in one stretch of time. */
interface Pane extends HeapEntry {
  readonly stretch: Stretch;
  readonly shares: Map<unknown, { readonly key: unknown; readonly part: Part }>;
}

/** The parts of one key that are in the window now closing. */
interface Run {
  readonly key: unknown;
  readonly parts: Sliding<Part, unknown>;
  /** For each part, the last window that holds it. */
  readonly lasts: Queue<number>;
}

/**
 * The open windows of `perWindow`. A thing goes into one pane, however many windows hold it. Once the first of those
 * has closed, any other thing for the pane is late, so the pane is final and can slide through the rest.
 */
export class Panes implements OpenWindows {
  due = Infinity;
  /** The panes that still take things, by their start, and the same in order. */
  private readonly byStart = new Map<number, Pane>();
  private readonly inOrder = new Heap<Pane>();
  /** The pane of the latest thing, where most things go. */
  private recent: Pane | undefined = undefined;
  private readonly runs = new Map<unknown, Run>();
  /** The number of the next window to close. */
  private next = Infinity;

  constructor(
    private readonly grid: Grid,
    private readonly definition: Definition<never, unknown>,
  ) {}

  get isEmpty(): boolean {
    return this.next === Infinity;
  }

  isLate(time: number, watermark: number): boolean {
    if (time >= watermark || this.recentAt(time)) return false;
    return this.grid.endOf(this.grid.stretchAt(time).first) <= watermark;
  }

  add(time: number, key: unknown, value: unknown): void {
    const { shares } = this.recentAt(time) ?? this.paneAt(time);
    const id = valueId(key);
    let share = shares.get(id);
    if (share === undefined) {
      // With no overlap a pane is a whole window, and needs no merging.
      share = { key, part: this.grid.overlaps ? partOf(this.definition) : this.definition.create() };
      shares.set(id, share);
    }
    if (value !== NOTHING) share.part.add(value);
  }

  closeDue(emit: Emit): void {
    const window = this.next;
    if (this.grid.overlaps) this.closeOverlapping(window, emit);
    else this.closeLone(emit);
    if (this.runs.size > 0) this.setNext(window + 1);
    else this.setNext(this.inOrder.size > 0 ? this.inOrder.top.stretch.first : Infinity);
  }

  private closeLone(emit: Emit): void {
    const { stretch, shares } = this.takeFirstPane();
    for (const { key, part } of shares.values()) emit(stretch.start, stretch.end, key, part);
  }

  private closeOverlapping(window: number, emit: Emit): void {
    while (this.inOrder.size > 0 && this.inOrder.top.stretch.first === window) this.slideIn(this.takeFirstPane());
    const start = this.grid.startOf(window);
    const end = this.grid.endOf(window);
    for (const [id, { key, parts, lasts }] of this.runs) {
      emit(start, end, key, parts);
      if (lasts.newest() === window) {
        this.runs.delete(id);
        continue;
      }
      while (lasts.oldest() === window) {
        lasts.shift();
        parts.dropOldest();
      }
    }
  }

  private slideIn({ stretch, shares }: Pane): void {
    for (const [id, { key, part }] of shares) {
      let run = this.runs.get(id);
      if (!run) this.runs.set(id, (run = { key, parts: slidingPartsOf(this.definition), lasts: new Queue() }));
      run.parts.add(part);
      run.lasts.push(stretch.last);
    }
  }

  private recentAt(time: number): Pane | undefined {
    const { recent } = this;
    return recent !== undefined && time >= recent.stretch.start && time < recent.stretch.end ? recent : undefined;
  }

  private paneAt(time: number): Pane {
    const stretch = this.grid.stretchAt(time);
    let pane = this.byStart.get(stretch.start);
    if (!pane) {
      pane = { key: stretch.start, heap: undefined, place: 0, stretch, shares: new Map() };
      this.byStart.set(stretch.start, pane);
      this.inOrder.insert(pane);
      if (stretch.first < this.next) this.setNext(stretch.first);
    }
    return (this.recent = pane);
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
    this.due = this.grid.endOf(window);
  }
}
