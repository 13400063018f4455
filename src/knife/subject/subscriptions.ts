import { Observable, type Subscriber } from 'rxjs';
import { Gate } from '../../core/gate.js';
import { Inlet, sendEnding } from '../../core/inlet.js';
import { emitAll } from '../../core/stages.js';
import type { Delivery, Listener } from './delivery.js';
import { sameState, type History, type State } from './history.js';
import { pipelineOf } from './pipeline.js';
import { replayOf } from './snapshot.js';
import { listOf } from './step.js';

/** The history now, and after each change. It outlives completion, but not an error. */
export function changesOf(delivery: Delivery): Observable<History> {
  return delivery.observe((subscriber) => {
    subscriber.next(delivery.history);
    return {
      change: (history) => subscriber.next(history),
      end: (ending) => 'error' in ending && subscriber.error(ending.error),
      close: () => subscriber.complete(),
    };
  });
}

/** The buffered values and then the live ones, through the steps. */
export function valuesOf(delivery: Delivery): Observable<unknown> {
  return delivery.observe((subscriber) => {
    const { history, ending } = delivery;
    const { state } = history;
    // After completion the things are the whole answer, and need not be worked out again; vast ones must stream.
    if (!ending || 'error' in ending || listOf(state.steps).some(({ most }) => most)) return follow(subscriber, state);
    replayOf(state).subscribe(subscriber);
    return {};
  });
}

/**
 * Gives a subscriber its own run of the steps. After a change that run is out of date, so the next value or the end
 * starts a new one, which catches up on the buffer in silence.
 */
function follow(subscriber: Subscriber<unknown>, state: State): Listener {
  let inlet: Inlet<unknown>;
  let run: Gate<unknown> | undefined;

  const start = (silent: boolean): void => {
    run?.unsubscribe();
    inlet = new Inlet();
    run = new Gate<unknown>({
      next: (thing) => silent || subscriber.next(thing),
      error: (error: unknown) => subscriber.error(error),
      complete: () => silent || subscriber.complete(),
    });
    subscriber.add(run);
    const source = new Observable((into) => {
      if (state.steps || !silent) emitAll(into, state.values);
      inlet.source.subscribe(into);
    });
    pipelineOf(listOf(state.steps))(source).subscribe(run);
    silent = false;
  };
  const catchUp = (present: State): void => {
    if (sameState(state, present)) return;
    state = present;
    start(true);
  };

  start(false);
  return {
    value: ({ value, before, after }) => {
      catchUp(before);
      state = after;
      if (after.steps) inlet.next(value);
      else subscriber.next(value);
    },
    end: (ending, last) => {
      catchUp(last);
      if (run?.closed) sendEnding(subscriber, ending);
      else inlet.end(ending);
    },
  };
}
