import { Injectable, signal } from '@angular/core';
import { toObservable } from '@angular/core/rxjs-interop';
import { catchError, EMPTY, map, tap, type Observable } from 'rxjs';
import { generated$ } from './generated';
import type { Quake } from './quake';
import { recorded$ } from './recorded';

/** Where the earthquakes come from. In your app, this is a socket. */
@Injectable({ providedIn: 'root' })
export class Feed {
  readonly isGenerated = signal(false);
  readonly status = signal('Loading');
  readonly received = signal(0);

  /** A stream of batches, and a new one at each flip of the switch. */
  readonly streams$ = toObservable(this.isGenerated).pipe(map((on) => this.watch(on ? generated$ : recorded$)));

  private watch(batches$: Observable<Quake[]>): Observable<Quake[]> {
    return batches$.pipe(
      tap({
        subscribe: () => {
          this.status.set('Loading');
          this.received.set(0);
        },
        next: (batch) => {
          this.status.set('Live');
          this.received.update((n) => n + batch.length);
        },
        complete: () => this.status.set('The week is over'),
        error: (error: Error) => this.status.set(`Cannot load the earthquakes: ${error.message}`),
      }),
      catchError(() => EMPTY),
    );
  }
}
