import { Observable } from 'rxjs';
import { Gate } from '../../core/gate.js';
import { applyOperator } from '../../core/inlet.js';
import { Turns } from '../../core/turns.js';
import type { Operator } from '../part.js';

/** Each operator deepens the call stack by up to some twenty frames. */
const OPERATORS_PER_STACK = 100;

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
  const relayed = operators.flatMap((operator, index) =>
    (index + 1) % OPERATORS_PER_STACK === 0 ? [relay, operator] : [operator],
  );
  return (source) => relayed.reduce((piped, operator) => applyOperator('KnifeSubject', operator, piped), source);
}
