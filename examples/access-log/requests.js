import { defer } from 'rxjs';
import { filter, lines, map, parse, unicode } from 'rxjs-knife';
import { clientIn } from './client.js';

// A Combined line is a Common one that goes on, with the referer, the user agent and often more. With no body, the
// size may be a dash, read here as the padding of an empty field: a template that wanted digits there would stretch the
// request until it found some. The longer form comes first, since a line that lacks its text is ruled out fastest.
const COMMON = '{head} [{at:th}] "{request:?}" {status:d} {bytes:-<d?}';
const TEMPLATES = [`${COMMON} {more:?}`, COMMON];

/** The end of a date and the start of a request. Within a request's fields, it shows that a line end was lost. */
const ANOTHER_REQUEST = /:\d\d [-+]\d{4}\] "/;

/** The requests in one file's chunks. `unmatched` gets every other line, and its index. */
export function requests({ encoding, unmatched }) {
  const decode = unicode({ encoding, errors: 'replace' });
  return (chunks) =>
    defer(() => {
      let reject;
      return chunks.pipe(
        decode,
        // A crash, or a log that is truncated while it is open, leaves a run of NULs in front of a good line. Without
        // its NULs, UTF-16 that was appended to another encoding is readable too.
        map((text) => text.replace(/\0+/g, '')),
        lines({ maxLength: 100_000, overlong: 'truncate' }),
        map((line, index) => {
          // Each line is done with before the next comes, so this is always about the present one.
          reject = () => unmatched(line, index);
          return hideEscapedQuotes(line);
        }),
        parse(TEMPLATES, { unmatched: () => reject() }),
        map(requestOf),
        filter((request) => {
          if (!request) reject();
          return request;
        }),
      );
    });
}

/** Apache writes a client's quote as `\"`, which could pass for the request's end. This writes it as nginx does. */
function hideEscapedQuotes(line) {
  return line.includes('\\"') ? line.replace(/\\./g, (escape) => (escape === '\\"' ? '\\x22' : escape)) : line;
}

/** A template's untyped fields take any text, so a match is a request only if they hold what they should. */
function requestOf({ head, at, request, status, bytes = 0, more = '' }) {
  const client = clientIn(head);
  const isOneRequest = !ANOTHER_REQUEST.test(request) && !ANOTHER_REQUEST.test(more);
  const isPossible = status >= 0 && status <= 999 && bytes >= 0;
  return client && isOneRequest && isPossible ? { client, at, status, bytes } : undefined;
}
