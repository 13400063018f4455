import { defer } from 'rxjs';
import { filter, lines, map, parse, unicode } from 'rxjs-knife';
import { clientIn } from './client.js';

// A Combined line is a Common one that goes on, with the referer, the user agent and often more. With no body, the
// size may be a dash, read here as the padding of an empty field: a template that wanted digits there would stretch the
// request until it found some. The longer form comes first, since a line that lacks its text is ruled out fastest.
const formsOf = (request) => {
  const common = `{head} [{at:th}] "${request}" {status:d} {bytes:-<d?}`;
  return [`${common} {more:?}`, common];
};

// Apache writes a client's quote as \", which `q` reads. Older servers leave it bare, so any text comes second.
const TEMPLATES = [...formsOf('{request:q}'), ...formsOf('{bareRequest}')];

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
          return line;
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

/** A template's untyped fields take any text, so a match is a request only if they hold what they should. */
function requestOf({ head, at, bareRequest = '', status, bytes = 0, more = '' }) {
  const client = clientIn(head);
  const isOneRequest = !ANOTHER_REQUEST.test(bareRequest) && !ANOTHER_REQUEST.test(more);
  const isPossible = status >= 0 && status <= 999 && bytes >= 0;
  return client && isOneRequest && isPossible ? { client, at, status, bytes } : undefined;
}
