import { SortedList } from '../../algorithms/sorted-list/sorted-list.js';
import type { Order } from '../../algorithms/sorted-list/tree.js';
import { noThings, type Entry, type Things } from '../things.js';
import type { StartView, View } from '../view.js';

/** The place of a thing that was prepended, below 0, or appended, above 0. */
class Margin {
  constructor(
    readonly frame: Frame,
    readonly offset: number,
  ) {}
}

/** The order of a padded list. Paddings that grow from one another share it, so later views see only what is new. */
class Frame {
  readonly #orders = new WeakMap<Order<Entry>, Order<Entry>>();

  around(input: Order<Entry>): Order<Entry> {
    let order = this.#orders.get(input);
    if (!order) this.#orders.set(input, (order = (a, b) => this.#compare(a, b, input)));
    return order;
  }

  #compare(a: Entry, b: Entry, input: Order<Entry>): number {
    const offset = this.#offsetOf(a);
    return offset - this.#offsetOf(b) || (offset === 0 ? input(a, b) : 0);
  }

  #offsetOf({ place }: Entry): number {
    return place instanceof Margin && place.frame === this ? place.offset : 0;
  }
}

const byOffset: Order<Entry> = (a, b) => (a.place as Margin).offset - (b.place as Margin).offset;

interface Margins {
  readonly front: Things;
  readonly back: Things;
}

/** What a run of `append` and `prepend` calls has added. It is immutable, and one more call costs only its things. */
export class Padding {
  readonly #frame: Frame;
  readonly #frontSize: number;
  readonly #backSize: number;
  /** Until someone reads it, a padding is just its call and the padding before that. */
  #earlier: Padding | undefined;
  readonly #things: readonly unknown[];
  readonly #atFront: boolean;
  /** After that, it is the inner part of these, which may be a later padding's. */
  #margins: Margins | undefined;

  constructor(earlier: Padding | undefined, things: readonly unknown[], atFront: boolean) {
    this.#frame = earlier ? earlier.#frame : new Frame();
    this.#frontSize = (earlier ? earlier.#frontSize : 0) + (atFront ? things.length : 0);
    this.#backSize = (earlier ? earlier.#backSize : 0) + (atFront ? 0 : things.length);
    this.#earlier = earlier;
    this.#things = things;
    this.#atFront = atFront;
  }

  margins(): Margins {
    const { front, back } = this.#margins ?? this.#build();
    return { front: front.slice(front.size - this.#frontSize), back: back.slice(0, this.#backSize) };
  }

  orderAround(input: Order<Entry>): Order<Entry> {
    return this.#frame.around(input);
  }

  #build(): Margins {
    const unread: Padding[] = [this];
    let base = this.#earlier;
    for (; base && !base.#margins; base = base.#earlier) unread.push(base);
    const { front, back } = base?.margins() ?? { front: noThings(byOffset), back: noThings(byOffset) };
    const prepended: Entry[] = [];
    const appended: Entry[] = [];
    for (const padding of unread) if (padding.#atFront) padding.#addEntriesTo(prepended);
    for (const padding of unread.reverse()) if (!padding.#atFront) padding.#addEntriesTo(appended);
    const margins = { front: front.patch([], prepended), back: back.patch([], appended) };
    for (const padding of unread) {
      padding.#margins = margins;
      padding.#earlier = undefined;
    }
    return margins;
  }

  #addEntriesTo(entries: Entry[]): void {
    let offset = this.#atFront ? -this.#frontSize : this.#backSize - this.#things.length + 1;
    for (const thing of this.#things) entries.push({ thing, place: new Margin(this.#frame, offset++) });
  }
}

class PaddedView implements View {
  readonly immutable = true;

  constructor(
    readonly things: Things,
    private readonly margins: Margins,
    private readonly started = false,
  ) {}

  advance(after: Things, before: Things): View {
    if (this.started && after === before) return this;
    const { things, margins } = this;
    return new PaddedView(SortedList.join(things.order, [margins.front, after, margins.back]), margins, true);
  }
}

export function paddedView(padding: Padding): StartView {
  return (empty) => new PaddedView(noThings(padding.orderAround(empty.order)), padding.margins());
}
