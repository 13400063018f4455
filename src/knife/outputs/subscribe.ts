import { Observable, type Subscriber } from 'rxjs';
import { Gate } from '../../core/gate.js';
import { Inlet, sendEnding, type Ending } from '../../core/inlet.js';
import { sendThings } from '../../views/list.js';
import { valuesOf, type Buffered, type Query } from '../../views/query.js';
import { pipelineOf } from '../../views/rerun/pipeline.js';
import { isVast } from '../../views/rerun/vast.js';
import { copying } from '../../views/stages/copy.js';
import type { Views } from '../../views/views.js';
import type { Moment, MomentStamp } from '../moment.js';
import type { Delivery, Listener } from './delivery.js';

/** What `subscribe` hears: the buffered values and then the live ones, through the controls and steps. */
export function streamOf(delivery: Delivery, views: Views): Observable<unknown> {
  return delivery.observe((subscriber, ending) => {
    const moment = delivery.shownMoment();
    moment.state.values.readable();
    const isComplete = ending !== undefined && !('error' in ending);
    if (!isComplete || mustStream(moment.query, views)) return new OwnRun(subscriber, delivery.shownMoment);
    // The things are then the whole answer, and need not be worked out again.
    moment.snapshot.replay().subscribe(subscriber);
    return {};
  });
}

/** Things that may be too many to hold are made only as the subscriber draws them. */
function mustStream(query: Query, views: Views): boolean {
  return query.steps.some(({ parts }) => parts.some(isVast)) && !views.remembers(query);
}

/**
 * A subscriber's own run of the real operators. After a step, a control or a rewind that run is out of date, so the
 * next value or the end starts a new one, which catches up on the buffer in silence.
 */
class OwnRun implements Listener {
  /** The two ends of the run. With no steps there is none, and values go straight to the subscriber. */
  #run: { readonly inlet: Inlet<unknown>; readonly outlet: Gate<unknown> } | undefined;
  /** Tells the moment that the run started from, until a value moves it on. */
  #start: MomentStamp | undefined;

  constructor(
    private readonly subscriber: Subscriber<unknown>,
    private readonly shownMoment: () => Moment,
  ) {
    this.#startFrom(shownMoment(), false);
  }

  value(value: unknown, restartFrom: Moment | undefined): void {
    if (restartFrom) this.#catchUp(restartFrom);
    this.#start = undefined;
    if (this.#run) this.#run.inlet.next(value);
    else this.subscriber.next(value);
  }

  end(ending: Ending, restartFrom?: Moment): void {
    if (restartFrom) this.#catchUp(restartFrom);
    if (this.#run && !this.#run.outlet.closed) this.#run.inlet.end(ending);
    else sendEnding(this.subscriber, ending);
  }

  #catchUp(moment: Moment): void {
    if (!this.#start || !moment.hasThingsOf(this.#start)) this.#startFrom(moment, true);
  }

  #startFrom(moment: Moment, silently: boolean): void {
    const { subscriber } = this;
    const { query } = moment;
    this.#start = moment.stamp();
    this.#run?.outlet.unsubscribe();
    this.#run = undefined;
    if (query.steps.length === 0) {
      if (!silently) sendThings(subscriber, valuesOf(query.values));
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
    pipelineOf(query.steps.flatMap(({ operators, copy }) => (copy ? [copying, ...operators] : operators)))(
      this.#bufferThen(query.values, inlet),
    ).subscribe(outlet);
    isCatchingUp = false;
  }

  /** An operator such as RxJS's `repeat` subscribes again later, and then gets the values of that time. */
  #bufferThen(first: Buffered | undefined, inlet: Inlet<unknown>): Observable<unknown> {
    return new Observable((into) => {
      const values = first ?? this.shownMoment().state.values;
      first = undefined;
      sendThings(into, valuesOf(values));
      inlet.source.subscribe(into);
    });
  }
}
