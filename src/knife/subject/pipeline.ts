import { Observable } from 'rxjs';
import { Gate } from '../../core/gate.js';
import { compose, OPERATORS_PER_STACK, type Operator, type Step } from './step.js';
import { Turns } from './turns.js';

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
  let cut = 0;
  return compose(
    steps.flatMap(({ operator, count }) => {
      if (count - cut < OPERATORS_PER_STACK) return [operator];
      cut = count;
      return [relay, operator];
    }),
  );
}
