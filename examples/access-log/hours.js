// From the bytes of an access log to its figures per hour.
import { pipe } from 'rxjs';
import { approxDistinct, approxQuantile, lines, map, parse, perWindow, size, summary, unicode } from 'rxjs-knife';

const HOUR = 3_600_000;

// A Combined line is a Common one that goes on, with the referer, the user agent and often more. With no body, the
// size may be a dash.
const START = '{client:S} {:S} {user} [{at:th}] "{request:?}" {status:d}';
const TEMPLATES = [`${START} {bytes:d}`, `${START} {bytes:d} {more:?}`, `${START} -`, `${START} - {more:?}`];

/** The requests in one file's chunks of bytes. `unmatched` gets every other line, and its index. */
export function requests({ encoding, unmatched }) {
  return pipe(
    unicode({ encoding, errors: 'replace' }),
    // A crash, or a log that is truncated while it is open, leaves a run of NULs in front of a good line.
    map((text) => text.replace(/\0+/g, '')),
    lines({ maxLength: 100_000, overlong: 'truncate' }),
    map(hideEscapedQuotes),
    parse(TEMPLATES, { unmatched }),
  );
}

/** Apache writes a client's quote as `\"`, which could pass for the request's end. This writes it as nginx does. */
function hideEscapedQuotes(line) {
  return line.includes('\\"') ? line.replace(/\\./g, (escape) => (escape === '\\"' ? '\\x22' : escape)) : line;
}

/** Files come in any order, so every hour stays open to the end. It holds two small sketches, not its requests. */
export const perHour = perWindow(
  { time: HOUR, timestamp: (r) => r.at, grace: Infinity },
  summary({
    requests: size(),
    clientErrors: size((r) => r.status >= 400 && r.status < 500),
    serverErrors: size((r) => r.status >= 500),
    p95: approxQuantile(0.95, (r) => r.bytes ?? 0),
    clients: approxDistinct((r) => r.client),
  }),
);
