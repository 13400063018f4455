import { Observable } from 'rxjs';
import { Gate } from '../../core/gate.js';
import { compose, type Operator, type Step } from './step.js';
import { Turns } from './turns.js';

/** Each step deepens the call stack by up to some twenty frames. */
const STEPS_PER_STACK = 100;

/** The steps as one operator. A long list is cut into stretches that call each other through a queue. */
export function pipelineOf(steps: readonly Step[]): Operator {
  const turns = new Turns();
  const later = (call: () => void): void => turns.notify(() => turns.take(call));
  const relay: Operator = (source) =>
    new Observable((out) => {
      const gate = new Gate({
        next: (thing) => later(() => out.next(thing)),
        error: (error) => later(() => out.error(error)),
        complete: () => later(() => out.complete()),
      });
      later(() => source.subscribe(gate));
      return () => later(() => gate.unsubscribe());
    });
  return compose(steps.flatMap(({ operator }, i) => ((i + 1) % STEPS_PER_STACK ? [operator] : [relay, operator])));
}
