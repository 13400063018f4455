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

/** The things on one side of a list, counted from the list outward. Paddings share it for as long as it only grows. */
class Side {
  #listed: Things;
  /** Until someone reads, a thing costs only a push. */
  #unlisted: unknown[] = [];

  constructor(
    readonly frame: Frame,
    private readonly isFront: boolean,
    listed = noThings(byOffset),
  ) {
    this.#listed = listed;
  }

  /** A side with these things beyond the first `size`. It is a new one if an undo has left others there. */
  beyond(size: number, things: readonly unknown[]): Side {
    const isOutermost = size === this.#listed.size + this.#unlisted.length;
    const side = isOutermost ? this : new Side(this.frame, this.isFront, this.innermost(size));
    for (const thing of this.isFront ? [...things].reverse() : things) side.#unlisted.push(thing);
    return side;
  }

  innermost(size: number): Things {
    const { frame, isFront } = this;
    const start = this.#listed.size + 1;
    const entries = this.#unlisted.map((thing, index) => ({
      thing,
      place: new Margin(frame, isFront ? -(start + index) : start + index),
    }));
    this.#unlisted = [];
    const all = (this.#listed = this.#listed.patch([], isFront ? entries.reverse() : entries));
    return isFront ? all.slice(all.size - size) : all.slice(0, size);
  }
}

/** What a run of `append` and `prepend` calls has added. It is immutable, and one more call costs only its things. */
export class Padding {
  private constructor(
    private readonly front: Side,
    private readonly frontSize: number,
    private readonly back: Side,
    private readonly backSize: number,
  ) {}

  static none(): Padding {
    const frame = new Frame();
    return new Padding(new Side(frame, true), 0, new Side(frame, false), 0);
  }

  with(things: readonly unknown[], atFront: boolean): Padding {
    const { front, frontSize, back, backSize } = this;
    return atFront
      ? new Padding(front.beyond(frontSize, things), frontSize + things.length, back, backSize)
      : new Padding(front, frontSize, back.beyond(backSize, things), backSize + things.length);
  }

  margins(): Margins {
    return { front: this.front.innermost(this.frontSize), back: this.back.innermost(this.backSize) };
  }

  orderAround(input: Order<Entry>): Order<Entry> {
    return this.front.frame.around(input);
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
