import { Injectable, signal } from '@angular/core';
import { toObservable } from '@angular/core/rxjs-interop';
import { filter, map, merge, retry, Subject, tap, type Observable } from 'rxjs';
import { generated$ } from './generated';
import type { Quake } from './quake';
import { recorded$ } from './recorded';

/** Where the earthquakes come from. In your app, this is a socket. */
@Injectable({ providedIn: 'root' })
export class Feed {
  readonly isGenerated = signal(false);
  readonly isPaused = signal(false);
  readonly status = signal<'Loading' | 'Live' | 'The week is over' | 'Could not load'>('Loading');
  readonly received = signal(0);
  readonly retry$ = new Subject<void>();
  /** At the end of a pause, an empty batch brings out those that wait. */
  private readonly wake$ = toObservable(this.isPaused).pipe(map((): Quake[] => []));

  open(): Observable<Quake[]> {
    this.isPaused.set(false);
    this.received.set(0);
    const batches$ = (this.isGenerated() ? generated$ : recorded$).pipe(
      tap({
        subscribe: () => this.status.set('Loading'),
        next: (batch) => {
          this.status.set('Live');
          this.received.update((n) => n + batch.length);
        },
        complete: () => this.status.set('The week is over'),
        error: (error) => {
          this.status.set('Could not load');
          console.warn(`The earthquakes are not loaded: ${error}`);
        },
      }),
      retry({ delay: () => this.retry$ }),
    );
    const waiting: Quake[][] = [];
    return merge(batches$, this.wake$).pipe(
      tap((batch) => waiting.push(batch)),
      filter(() => !this.isPaused()),
      map(() => waiting.splice(0).flat()),
    );
  }
}
