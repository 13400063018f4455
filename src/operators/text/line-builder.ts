import type { Output } from '../../core/kernel.js';

export type Overlong = 'error' | 'skip' | 'truncate';

/** Holds the line that has begun, keeps it within `maxLength`, and emits it at its end. */
export class LineBuilder {
  private begun = '';
  /** The line was too long and has been dealt with, so the rest of it goes nowhere. */
  private dropping = false;
  private number = 1;

  constructor(
    private readonly out: Output<string>,
    readonly maxLength: number,
    private readonly overlong: Overlong,
  ) {}

  /** Whether anything downstream still wants lines. */
  get isWanted(): boolean {
    return !this.out.closed;
  }

  extend(piece: string): void {
    if (this.dropping) return;
    const room = this.maxLength - this.begun.length;
    if (piece.length <= room) {
      this.begun += piece;
      return;
    }
    if (this.overlong === 'error') {
      throw new RangeError(`lines: line ${this.number} is longer than maxLength, which is ${this.maxLength}`);
    }
    const start = this.begun + piece.slice(0, room);
    this.begun = '';
    this.dropping = true;
    if (this.overlong === 'truncate') this.out.next(detached(withoutHalfPair(start)));
  }

  /** Ends the line with its last piece. Most lines come in one, and are never held. */
  endWith(piece: string): void {
    if (this.begun || this.dropping || piece.length > this.maxLength) {
      this.extend(piece);
      return this.end();
    }
    this.number++;
    this.out.next(detached(piece));
  }

  end(): void {
    const { begun, dropping } = this;
    this.begun = '';
    this.dropping = false;
    this.number++;
    if (!dropping) this.out.next(detached(begun));
  }

  /** The last line needs no end. */
  flush(): void {
    if (this.begun && this.isWanted) this.end();
  }
}

/**
 * A copy of a line, since a slice of a string keeps the whole of it alive. The engine copies the parts of a joined
 * string before it looks inside, and does that faster for `indexOf` than for `slice`.
 */
function detached(line: string): string {
  const joined = '\n' + line;
  return joined.slice(joined.indexOf('\n') + 1);
}

function withoutHalfPair(text: string): string {
  return /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(0, -1) : text;
}
