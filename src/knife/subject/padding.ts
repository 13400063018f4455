import { concat } from 'rxjs';
import { Log } from './log.js';
import type { Operator, Step } from './step.js';
import { arrayOf, type Outcome, type Things } from './things.js';

/** Any number of `append` and `prepend` calls in a row, as one step that copies nothing. */
export class Padding implements Step {
  readonly parent: Step | undefined;
  readonly count: number;
  /** What is prepended, last thing first. */
  readonly front: Log;
  readonly back: Log;

  constructor(last: Step | undefined, things: unknown[], atFront: boolean) {
    const earlier = last instanceof Padding ? last : undefined;
    const { front = new Log(), back = new Log() } = earlier ?? {};
    this.parent = earlier ? earlier.parent : last;
    this.count = last?.count ?? 0;
    this.front = atFront ? front.push(things.reverse()) : front;
    this.back = atFront ? back : back.push(things);
  }

  get operator(): Operator {
    return (source) => concat(arrayOf(this.front).reverse(), source, arrayOf(this.back));
  }

  run({ things, failure }: Outcome): Outcome {
    return { things: new Padded(this.front, things, failure ? new Log() : this.back), failure };
  }
}

class Padded implements Things {
  readonly length: number;

  constructor(
    private readonly front: Log,
    private readonly things: Things,
    private readonly back: Log,
  ) {
    this.length = front.length + things.length + back.length;
  }

  at(index: number): unknown {
    const { front, things } = this;
    index -= front.length;
    if (index < 0) return front.at(-1 - index);
    return index < things.length ? things.at(index) : this.back.at(index - things.length);
  }

  continues({ front, things, back }: Padded): boolean {
    if (front !== this.front) return false;
    return back.length > 0 ? things === this.things && this.back.continues(back) : this.things.continues(things);
  }
}
