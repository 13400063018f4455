import type { OutsideEdit } from './edit.js';

/** An earlier snapshot can be brought up to date across this many edits, or twice as many as there are rows. */
const LEAST_REMEMBERED = 50_000;

/** Where the log stood when a snapshot was taken. */
export interface LogPosition {
  /** What the page of that time is found by. */
  readonly bookmark: object;
  /** How many outside batches there had been. */
  readonly batches: number;
}

interface Logged {
  readonly edit: OutsideEdit;
  /** How many outside batches came before the one that made it. */
  readonly batch: number;
}

/** The edits of each key and control, from the last one that overwrites it. */
interface Page {
  readonly rows: Map<unknown, Logged[]>;
  readonly controls: Map<unknown, Logged[]>;
  /** The bookmark of the page after it. */
  next?: object;
}

/**
 * The outside edits that earlier snapshots have missed. The app holds its snapshots, so they catch up only when one is
 * marked as the baseline. The log holds its last page alone: an earlier page lasts only while a snapshot has its
 * bookmark, and only until it is among the oldest of too many.
 */
export class OutsideLog {
  #isRead = false;
  #batches = 0;
  #bookmark = {};
  #page: Page | undefined;
  /** Pages are forgotten a volume at a time. */
  #volume: WeakMap<object, Page> | undefined;
  #written = 0;
  /** Each snapshot that needs the volume before has missed at least its `lastBatchSize` edits. */
  #earlier: { readonly volume: WeakMap<object, Page>; readonly lastBatchSize: number } | undefined;

  /** For a new snapshot. Until there is one, nothing need be written. */
  position(): LogPosition {
    this.#isRead = true;
    return { bookmark: this.#bookmark, batches: this.#batches };
  }

  add(edits: readonly OutsideEdit[], buffered: number): void {
    if (!this.#isRead) return;
    const page = this.#openPage();
    const before = this.#written;
    for (const edit of edits) this.#write(page, { edit, batch: this.#batches });
    this.#batches++;
    const most = Math.max(LEAST_REMEMBERED, 2 * buffered);
    if (this.#earlier && this.#written + this.#earlier.lastBatchSize > 2 * most) this.#earlier = undefined;
    // A revision holds the rows that it has replaced.
    if (this.#written > most || edits.some(({ kind }) => kind === 'revision')) this.turnPage();
    if (this.#written <= most) return;
    this.#earlier = { volume: this.#volume as WeakMap<object, Page>, lastBatchSize: this.#written - before };
    this.#volume = undefined;
    this.#written = 0;
  }

  /** Lets go of the rows written so far. To be called when some of them may have left every state. */
  turnPage(): void {
    if (!this.#page) return;
    this.#bookmark = this.#page.next = {};
    this.#page = undefined;
  }

  /** The edits since a position, those of one key or control in order. */
  since({ bookmark, batches }: LogPosition): OutsideEdit[] {
    const edits: OutsideEdit[] = [];
    for (let next: object | undefined = bookmark; next;) {
      const page: Page | undefined = this.#volume?.get(next) ?? this.#earlier?.volume.get(next);
      if (!page && next === this.#bookmark) break;
      if (!page) throw new RangeError('snapshot: too many keys have had outside changes since that snapshot was taken');
      for (const { edit, batch } of [...page.rows.values(), ...page.controls.values()].flat()) {
        if (batch >= batches) edits.push(edit);
      }
      next = page.next;
    }
    return edits;
  }

  #openPage(): Page {
    if (this.#page) return this.#page;
    this.#page = { rows: new Map(), controls: new Map() };
    (this.#volume ??= new WeakMap()).set(this.#bookmark, this.#page);
    return this.#page;
  }

  #write(page: Page, logged: Logged): void {
    const { kind, id } = logged.edit;
    const byId = kind === 'control' ? page.controls : page.rows;
    const earlier = byId.get(id);
    if (!earlier || kind === 'revision') this.#written++;
    if (earlier && kind === 'revision') earlier.push(logged);
    else byId.set(id, [logged]);
  }
}
