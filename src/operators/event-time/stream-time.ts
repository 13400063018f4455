import { nextAbove } from '../../algorithms/next-above.js';

/** How far time has come. Each is `-Infinity` at first, and never goes back. */
export interface Times {
  /** The latest time of a thing. The clock may have taken stream time further. */
  readonly latest: number;
  readonly streamTime: number;
  /** Stream time less `grace`. It is further on if an earlier run had less grace, or completed. */
  readonly watermark: number;
}

/** The time of one subscription, as its things and the clock move it on. */
export class StreamTime implements Times {
  latest = -Infinity;
  streamTime = -Infinity;
  watermark = -Infinity;
  /** The last thing that moved stream time: its position in the stream, or -1 if none of this run has, and its time. */
  private moverIndex = -1;
  private moverTime = -Infinity;

  constructor(readonly grace: number) {}

  /** Goes on from an earlier run. */
  resume({ latest, streamTime, watermark }: Times): void {
    this.latest = this.moverTime = latest;
    this.watermark = watermark;
    this.advance(streamTime);
  }

  /** Hears of the thing at this position in the stream. */
  see(time: number, index: number): void {
    if (time > this.latest) this.latest = time;
    if (time <= this.streamTime) return;
    this.moverIndex = index;
    this.moverTime = time;
    this.advance(time);
  }

  advance(time: number): void {
    if (time <= this.streamTime) return;
    this.streamTime = time;
    this.closeUpTo(time - this.grace);
  }

  /** Gives no more grace to what is before this time. */
  closeUpTo(watermark: number): void {
    if (watermark > this.watermark) this.watermark = watermark;
  }

  /** The stream time for a timer to wait for. It is rounded up, since clocks count whole milliseconds. */
  whenWatermarkReaches(due: number): number {
    const watermark = Math.ceil(due);
    const time = watermark + this.grace;
    // The sum may have been rounded down, to a time that closes nothing.
    return time - this.grace < watermark ? nextAbove(time) : time;
  }

  /** What set stream time, for an error message. One wrong timestamp can make all later things late. */
  describeOrigin(): string {
    const { moverIndex, moverTime, streamTime } = this;
    if (moverTime === -Infinity) return `The clock set stream time to ${streamTime}`;
    const thing = moverIndex < 0 ? 'A thing of an earlier run' : `The thing at index ${moverIndex}`;
    const since = streamTime > moverTime ? `, and the clock moved it on to ${streamTime}` : '';
    return `${thing} set stream time to ${moverTime}${since}`;
  }
}
