import type { LineBuilder } from './line-builder.js';

/** Finds the line ends in text that comes in pieces. */
export interface LineSplitter {
  take(text: string): void;
  /** Passes on what it held back, since no more text will come. */
  flush?(): void;
}

export function splitterFor(separator: string | undefined, line: LineBuilder): LineSplitter {
  if (separator === undefined) return new AtAnyEnd(line);
  return separator === '\n' ? new AtLineFeed(line) : new AtSeparator(line, separator);
}

/** Cuts at LF, CRLF or CR. */
class AtAnyEnd implements LineSplitter {
  /** An LF that comes next is then the rest of a CRLF. */
  private endedWithCr = false;

  constructor(private readonly line: LineBuilder) {}

  take(text: string): void {
    const { line } = this;
    let from = this.endedWithCr && text[0] === '\n' ? 1 : 0;
    this.endedWithCr = text.endsWith('\r');
    let lf = text.indexOf('\n', from);
    let cr = text.indexOf('\r', from);
    while (line.isWanted) {
      const end = cr < 0 || (lf >= 0 && lf < cr) ? lf : cr;
      if (end < 0) return line.extend(text.slice(from));
      line.endWith(text.slice(from, end));
      from = end === cr && lf === cr + 1 ? end + 2 : end + 1;
      if (lf >= 0 && lf < from) lf = text.indexOf('\n', from);
      if (cr >= 0 && cr < from) cr = text.indexOf('\r', from);
    }
  }
}

/** Cuts at LF, and drops the CRs just before it. */
class AtLineFeed implements LineSplitter {
  /** The CRs that the text so far ends in. They are only counted, since any number of them may yet be dropped. */
  private heldCrs = 0;

  constructor(private readonly line: LineBuilder) {}

  take(text: string): void {
    for (let from = 0; this.line.isWanted;) {
      const end = text.indexOf('\n', from);
      if (end < 0) return this.extend(text, from, text.length);
      this.extend(text, from, end);
      this.heldCrs = 0;
      this.line.end();
      from = end + 1;
    }
  }

  flush(): void {
    if (this.heldCrs === 0) return;
    // One more than a line may have is as much too long as any greater number.
    this.line.extend('\r'.repeat(Math.min(this.heldCrs, this.line.maxLength + 1)));
    this.heldCrs = 0;
  }

  private extend(text: string, from: number, to: number): void {
    let end = to;
    while (end > from && text[end - 1] === '\r') end--;
    if (end > from) {
      this.flush();
      this.line.extend(text.slice(from, end));
    }
    this.heldCrs += to - end;
  }
}

/** Cuts at one string, which may straddle pieces. */
class AtSeparator implements LineSplitter {
  /** The end of the text so far, where that may be the start of a separator. */
  private held = '';

  constructor(
    private readonly line: LineBuilder,
    private readonly separator: string,
  ) {}

  take(piece: string): void {
    const { line, separator } = this;
    const text = this.held + piece;
    for (let from = 0; line.isWanted;) {
      const end = text.indexOf(separator, from);
      if (end < 0) return this.holdEndOf(text.slice(from));
      line.endWith(text.slice(from, end));
      from = end + separator.length;
    }
  }

  flush(): void {
    this.line.extend(this.held);
  }

  private holdEndOf(rest: string): void {
    let start = Math.max(0, rest.length - this.separator.length + 1);
    while (!this.separator.startsWith(rest.slice(start))) start++;
    this.held = rest.slice(start);
    this.line.extend(rest.slice(0, start));
  }
}
