import type { Output } from '../../core/kernel.js';

export type Overlong = 'error' | 'skip' | 'truncate';

/** Cuts text that comes in pieces into lines, and holds the one that has begun. */
export class LineSplitter {
  private begun = '';
  /** The line was too long and has been dealt with, so the rest of it goes nowhere. */
  private dropping = false;
  private number = 1;
  /** What to drop if the next text starts with it: a byte-order mark at first, later the LF of a split CRLF. */
  private redundant = '\ufeff';

  constructor(
    private readonly out: Output<string>,
    private readonly maxLength: number,
    private readonly overlong: Overlong,
  ) {}

  take(text: string): void {
    if (!text) return;
    let from = text[0] === this.redundant ? 1 : 0;
    this.redundant = text.endsWith('\r') ? '\n' : '';
    let lf = text.indexOf('\n', from);
    let cr = text.indexOf('\r', from);
    while (!this.out.closed) {
      const end = cr < 0 || (lf >= 0 && lf < cr) ? lf : cr;
      if (end < 0) return this.extend(text.slice(from));
      this.extend(text.slice(from, end));
      this.endLine();
      from = end === cr && lf === cr + 1 ? end + 2 : end + 1;
      if (lf >= 0 && lf < from) lf = text.indexOf('\n', from);
      if (cr >= 0 && cr < from) cr = text.indexOf('\r', from);
    }
  }

  end(): void {
    if (this.begun && !this.out.closed) this.endLine();
  }

  private extend(piece: string): void {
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

  private endLine(): void {
    const { begun, dropping } = this;
    this.begun = '';
    this.dropping = false;
    this.number++;
    if (!dropping) this.out.next(detached(begun));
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
