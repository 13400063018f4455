import { Injectable, signal } from '@angular/core';
import { catchError, EMPTY, tap, type Observable } from 'rxjs';
import { generated$ } from './generated';
import type { Quake } from './quake';
import { recorded$ } from './recorded';

/** Where the earthquakes come from. In your app, this is a socket. */
@Injectable({ providedIn: 'root' })
export class Feed {
  readonly isGenerated = signal(false);
  readonly status = signal('Loading');
  readonly received = signal(0);

  open(): Observable<Quake[]> {
    this.status.set('Loading');
    this.received.set(0);
    return (this.isGenerated() ? generated$ : recorded$).pipe(
      tap({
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
