import { padding } from '../../core/stages.js';
import { Log } from './log.js';
import type { Operator, Step } from './step.js';
import { Things, type Outcome } from './things.js';

const NONE = /* @__PURE__ */ new Log();

/** Any number of `append` and `prepend` calls in a row, as one step that copies nothing. */
export class Padding implements Step {
  readonly parent: Step | undefined;
  readonly count: number;
  /** What is prepended, last thing first. */
  private readonly front: Log;
  private readonly back: Log;

  constructor(last: Step | undefined, things: readonly unknown[], atFront: boolean) {
    const earlier = last instanceof Padding ? last : undefined;
    let front = earlier?.front ?? new Log();
    let back = earlier?.back ?? new Log();
    for (let index = 0; index < things.length; index++) {
      if (atFront) front = front.push(things[things.length - 1 - index]);
      else back = back.push(things[index]);
    }
    this.parent = earlier ? earlier.parent : last;
    this.count = last?.count ?? 0;
    this.front = front;
    this.back = back;
  }

  get operator(): Operator {
    return padding(new Padded(this.front, NONE, NONE), this.back);
  }

  run({ things, failure }: Outcome): Outcome {
    return { things: new Padded(this.front, things, failure ? NONE : this.back), failure };
  }
}

class Padded extends Things {
  readonly length: number;

  constructor(
    private readonly front: Log,
    private readonly middle: Things,
    private readonly back: Log,
  ) {
    super();
    this.length = front.length + middle.length + back.length;
  }

  at(index: number): unknown {
    const { front, middle } = this;
    index -= front.length;
    if (index < 0) return front.at(-1 - index);
    return index < middle.length ? middle.at(index) : this.back.at(index - middle.length);
  }

  continues({ front, middle, back }: Padded): boolean {
    if (front !== this.front) return false;
    return back.length > 0 ? middle === this.middle && this.back.continues(back) : this.middle.continues(middle);
  }
}
