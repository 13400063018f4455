import { map, Observable, type Subscriber } from 'rxjs';
import { Gate } from '../../core/gate.js';
import { Inlet, sendEnding } from '../../core/inlet.js';
import type { Delivery, Listener } from './delivery.js';
import { evaluate } from './evaluate.js';
import { sameState, type History, type State } from './history.js';
import { pipelineOf } from './pipeline.js';
import { listOf, type Step } from './step.js';
import { replayOf, sendThings, thingsOf } from './things.js';

/** A view of the history now, and after each change. It outlives completion, but not an error. */
export function changesOf<T>(delivery: Delivery, view: (history: History) => T): Observable<T> {
  const histories = delivery.observe<History>((subscriber) => {
    subscriber.next(delivery.present.history);
    return {
      change: (history) => subscriber.next(history),
      end: (ending) => 'error' in ending && subscriber.error(ending.error),
      close: () => subscriber.complete(),
    };
  });
  return histories.pipe(map(view));
}

/** The last value that the selector gives for the things, now and after each change. */
export function selectionsOf(delivery: Delivery, selector: Step): Observable<unknown> {
  return changesOf(delivery, ({ state: { values, steps } }) => {
    const things = thingsOf(evaluate(thingsOf(evaluate(values, steps)), selector));
    return things.length > 0 ? things.at(things.length - 1) : undefined;
  });
}

/** The buffered values and then the live ones, through the steps. */
export function valuesOf(delivery: Delivery): Observable<unknown> {
  return delivery.observe((subscriber) => {
    const { history, ending } = delivery.present;
    const { values, steps } = history.state;
    // After completion the things are the whole answer, and need not be worked out again; vast ones must stream.
    const mustStream = !values.known?.has(steps as Step) && listOf(steps).some(({ most }) => most);
    if (!ending || 'error' in ending || mustStream) return follow(subscriber, delivery);
    replayOf(() => evaluate(values, steps)).subscribe(subscriber);
    return {};
  });
}

/**
 * Gives a subscriber its own run of the steps. After a change that run is out of date, so the next value or the end
 * starts a new one, which catches up on the buffer in silence.
 */
function follow(subscriber: Subscriber<unknown>, delivery: Delivery): Listener {
  let inlet: Inlet<unknown> | undefined;
  let run: Gate<unknown> | undefined;
  /** The state that the run started from, until a value moves it on. */
  let base: State | undefined;

  const start = (state: State, silent: boolean): void => {
    base = state;
    run?.unsubscribe();
    run = inlet = undefined;
    if (!state.steps) return silent ? undefined : sendThings(subscriber, state.values);
    const live = (inlet = new Inlet());
    run = new Gate<unknown>({
      next: (thing) => silent || subscriber.next(thing),
      error: (error: unknown) => subscriber.error(error),
      complete: () => silent || subscriber.complete(),
    });
    subscriber.add(run);
    const source = new Observable((into) => {
      sendThings(into, (base ?? delivery.present.history.state).values);
      live.source.subscribe(into);
    });
    pipelineOf(listOf(state.steps))(source).subscribe(run);
    silent = false;
  };
  const catchUp = (state: State | undefined): void => {
    if (state && !(base && sameState(base, state))) start(state, true);
  };

  start(delivery.present.history.state, false);
  return {
    value: (value, changedTo) => {
      catchUp(changedTo);
      base = undefined;
      if (inlet) inlet.next(value);
      else subscriber.next(value);
    },
    end: (ending, changedTo) => {
      catchUp(changedTo);
      if (inlet && !run?.closed) inlet.end(ending);
      else sendEnding(subscriber, ending);
    },
  };
}
