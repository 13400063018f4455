import { Observable } from 'rxjs';
import { Gate } from '../../core/gate.js';
import { compose, OPERATORS_PER_STACK, type Operator } from '../../views/parts.js';
import { Turns } from './turns.js';

/** The operators as one. A long list is cut into lengths that call each other through a queue, to spare the stack. */
export function pipelineOf(operators: readonly Operator[]): Operator {
  const turns = new Turns();
  // It runs a call now, unless it is inside another: then that one returns first.
  const trampoline = (call: () => void): void => turns.hold(() => turns.runOrQueue(call));
  const relay: Operator = (source) =>
    new Observable((out) => {
      const gate = new Gate({
        next: (thing) => trampoline(() => out.next(thing)),
        error: (error) => trampoline(() => out.error(error)),
        complete: () => trampoline(() => out.complete()),
      });
      trampoline(() => source.subscribe(gate));
      return () => trampoline(() => gate.unsubscribe());
    });
  return compose(
    operators.flatMap((operator, index) => ((index + 1) % OPERATORS_PER_STACK === 0 ? [relay, operator] : [operator])),
  );
}
