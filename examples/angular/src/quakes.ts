import { inject, Injectable, type Signal } from '@angular/core';
import { takeUntilDestroyed, toSignal } from '@angular/core/rxjs-interop';
import { switchAll, tap } from 'rxjs';
import { count, KnifeSubject, maxBy, median, summary, type Control } from 'rxjs-knife';
import { Feed } from './feed';
import { ROWS } from './generated';
import { binOf } from './histogram';
import { atDepth, atLeast, inOrder, near } from './operators';
import type { Quake } from './quake';
import { rememberView } from './remember-view';

/** The whole model of the page: its rows, filters, order, figures and history are one subject. */
@Injectable({ providedIn: 'root' })
export class Quakes {
  readonly subject = new KnifeSubject<Quake>({
    rewind: 'steps', // Undo takes back a control, and never a row.
    snapshots: 20,
    coalesce: Infinity, // Moves of one control are one change until `endGesture`, however slow the drag.
    key: (quake) => quake.id,
    bufferSize: ROWS,
  });

  // Controls act in this order. The sort is first, so that a change of filter does not sort again.
  readonly order = signalOf(this.subject.control('order', inOrder));
  readonly place = signalOf(this.subject.control('place', near));
  readonly depth = signalOf(this.subject.control('depth', atDepth));
  readonly least = signalOf(this.subject.control('least', atLeast));

  readonly state = toSignal(this.subject.snapshots$, { requireSync: true });
  readonly figures = toSignal(
    this.subject.select(
      summary({
        median: median((quake) => quake.magnitude),
        strongest: maxBy((quake) => quake.magnitude),
        bins: count((quake) => binOf(quake.magnitude)),
      }),
    ),
  );

  constructor() {
    rememberView(this.subject, 'earthquakes.view');
    inject(Feed)
      .streams$.pipe(
        tap(() => this.dropRows()),
        switchAll(),
        takeUntilDestroyed(),
      )
      // However many rows a batch has, the figures are brought up to date once.
      .subscribe((batch) => this.subject.batch(() => batch.forEach((quake) => this.subject.next(quake))));
  }

  endGesture(): void {
    this.subject.snapshot();
  }

  /** Keeps the controls and their history. */
  private dropRows(): void {
    const view = this.subject.save({ values: false });
    this.subject.clear().restore(view);
  }
}

/** A control as a signal that can be set, and that follows undo. */
function signalOf<V>({ value$, set }: Control<V>): Signal<V | undefined> & Pick<Control<V>, 'set'> {
  return Object.assign(toSignal(value$), { set });
}
