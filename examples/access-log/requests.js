import { pipe } from 'rxjs';
import { lines, map, parse, unicode } from 'rxjs-knife';

// A Combined line is a Common one that goes on, with the referer, the user agent and often more. With no body, the
// size may be a dash, read here as the padding of an empty field: a template that wanted digits there would stretch the
// request until it found some. The longer form comes first, since a line that lacks its text is ruled out fastest.
const COMMON = '{client:S} {:S} {user} [{at:th}] "{request:?}" {status:d} {bytes:-<d?}';
const TEMPLATES = [`${COMMON} {more:?}`, COMMON];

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
