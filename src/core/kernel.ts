import { Observable, Subscription, type Observer, type OperatorFunction, type Subscriber } from 'rxjs';
import { Gate } from './gate.js';
import type { Role, Traits } from './traits.js';

/**
 * Where a stage sends its results. `next` does not look at `closed`, so a stage that emits several values for one
 * input checks it between them. What is `add`ed runs once nothing downstream wants more.
 */
export type Output<R> = Observer<R> & Subscription;

/** How a stage takes its input. It is never re-entered, and it reports a bad thing by throwing. */
export interface Input<T> {
  readonly next: (thing: T) => void;
  /** Emits what was held back, just before the output completes. */
  readonly flush?: () => void;
  /** For a stage whose output may outlive its input, and which therefore completes it itself. */
  readonly complete?: () => void;
}

/** An operator's state for one subscription. Unsubscribing `input` leaves the source and all earlier stages. */
export type KernelStage<T, R> = (out: Output<R>, input: Subscription) => Input<T>;

/** A stage applied to a source. A run of these is subscribed as one. */
export class Fused<T, R> extends Observable<R> {
  constructor(
    readonly upstream: Observable<T>,
    readonly stage: KernelStage<T, R>,
    readonly traits: Traits,
  ) {
    super((subscriber) => subscribeFused(this, subscriber));
  }
}

/** Unlike `instanceof`, this holds between the ESM and the CommonJS build. */
export function isFused(source: Observable<unknown>): source is Fused<unknown, unknown> {
  return 'traits' in source;
}

/** Makes an operator of a stage. */
export function operate<T, R>(stage: KernelStage<T, R>, traits: Traits = {}): OperatorFunction<T, R> {
  return (source) => new Fused(source, stage, traits);
}

/** Makes an operator of a stage that has nothing to do when its input ends. */
export function perThing<T, R>(
  stage: (out: Output<R>, input: Subscription) => (thing: T) => void,
  role?: Role,
): OperatorFunction<T, R> {
  return operate((out, input) => ({ next: stage(out, input) }), { perThing: true, role });
}

/** Ends a stage whose answer is known. The source is left first, so that the subscriber cannot draw more from it. */
export function finish<R>(out: Output<R>, input: Subscription, answer: R): void {
  input.unsubscribe();
  out.next(answer);
  out.complete();
}

function subscribeFused(last: Observable<unknown>, subscriber: Subscriber<unknown>): void {
  let out: Output<unknown> = Object.assign(new Subscription(), {
    next: (value: unknown) => subscriber.next(value),
    complete: () => subscriber.complete(),
    error: (error: unknown) => subscriber.error(error),
  });
  subscriber.add(out);

  // Last stage first, as RxJS subscribes: a stage that emits or ends at once finds its downstream ready.
  let source = last;
  while (source instanceof Fused && !out.closed) {
    const { stage, upstream } = source as Fused<unknown, unknown>;
    out = link(stage, out);
    source = upstream;
  }
  if (out.closed) return;
  const gate = new Gate(out);
  out.add(gate);
  source.subscribe(gate);
}

/** Starts a stage that sends to `out`, and gives the way into it. The caller must catch what that throws. */
export function link<T, R>(stage: KernelStage<T, R>, out: Output<R>): Output<T> {
  const input = new Subscription();
  out.add(input);
  const { next, flush, complete = out.complete } = stage(out, input);
  return Object.assign(input, {
    next,
    error: out.error,
    complete: () => {
      if (input.closed) return;
      flush?.();
      complete();
      input.unsubscribe();
    },
  });
}

/**
 * A way into `out` for a stage that also emits when its input does not: on a timer, or from a branch. Call it while
 * the stage is set up. Errors from upstream then take the same way, and so stay behind the values that wait in it.
 */
export function guard<R>(out: Output<R>): Gate<R> {
  const gate = new Gate(out);
  out.add(gate);
  out.error = (error) => gate.error(error);
  return gate;
}
