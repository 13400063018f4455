import { Observable, type Subscriber } from 'rxjs';
import { Gate } from '../../core/gate.js';
import { Inlet, sendEnding, type Ending } from '../../core/inlet.js';
import { replayOf, sendThings } from '../../views/things.js';
import type { State } from '../history/state.js';
import type { Delivery, Listener } from './delivery.js';
import { pipelineOf } from './pipeline.js';

/** What `subscribe` hears: the buffered values and then the live ones, through the recipe. */
export function streamOf(delivery: Delivery): Observable<unknown> {
  return delivery.observe((subscriber, ending) => {
    const moment = delivery.shownMoment();
    const isComplete = ending !== undefined && !('error' in ending);
    if (!isComplete || mustStream(moment.state)) return new OwnRun(subscriber, () => delivery.shownMoment().state);
    // The things are then the whole answer, and need not be worked out again.
    replayOf(() => moment.outcome()).subscribe(subscriber);
    return {};
  });
}

/** Things that may be too many to hold are made only as the subscriber draws them. */
function mustStream({ isKnown, recipe }: State): boolean {
  return !isKnown && recipe.links.some(({ stretch }) => stretch.parts[0].traits.vast);
}

/**
 * A subscriber's own run of the recipe's operators. After a jump that run is out of date, so the next value or the end
 * starts a new one, which catches up on the buffer in silence.
 */
class OwnRun implements Listener {
  /** The two ends of the run. With an empty recipe there is none, and values go straight to the subscriber. */
  #run: { readonly inlet: Inlet<unknown>; readonly outlet: Gate<unknown> } | undefined;
  /** The state that the run started from, until a value moves it on. */
  #start: State | undefined;

  constructor(
    private readonly subscriber: Subscriber<unknown>,
    private readonly shownState: () => State,
  ) {
    this.#startFrom(shownState(), false);
  }

  value(value: unknown, restartFrom: State | undefined): void {
    if (restartFrom) this.#catchUp(restartFrom);
    this.#start = undefined;
    if (this.#run) this.#run.inlet.next(value);
    else this.subscriber.next(value);
  }

  end(ending: Ending, restartFrom?: State): void {
    if (restartFrom) this.#catchUp(restartFrom);
    if (this.#run && !this.#run.outlet.closed) this.#run.inlet.end(ending);
    else sendEnding(this.subscriber, ending);
  }

  #catchUp(state: State): void {
    if (!this.#start?.equals(state)) this.#startFrom(state, true);
  }

  #startFrom(state: State, silently: boolean): void {
    const { subscriber } = this;
    this.#start = state;
    this.#run?.outlet.unsubscribe();
    this.#run = undefined;
    if (state.recipe.isEmpty) {
      if (!silently) sendThings(subscriber, state.values.things);
      return;
    }
    // Subscribing sends the buffer through the steps before it returns. All that comes after that is news.
    let isCatchingUp = silently;
    const inlet = new Inlet();
    const outlet = new Gate<unknown>({
      next: (thing) => {
        if (!isCatchingUp) subscriber.next(thing);
      },
      error: (error: unknown) => subscriber.error(error),
      complete: () => {
        if (!isCatchingUp) subscriber.complete();
      },
    });
    this.#run = { inlet, outlet };
    subscriber.add(outlet);
    // An operator such as RxJS's `repeat` subscribes again later, and then gets the values of that time.
    const source = new Observable((into) => {
      sendThings(into, (this.#start ?? this.shownState()).values.things);
      inlet.source.subscribe(into);
    });
    pipelineOf(state.recipe.steps.flatMap(({ operators }) => operators))(source).subscribe(outlet);
    isCatchingUp = false;
  }
}
