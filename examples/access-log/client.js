import { isIP } from 'node:net';
import { stripVTControlCharacters } from 'node:util';

/** What other programs put before a server's line, in this order. Each part is optional. */
const PREFIX = new RegExp(
  [
    /^[\s\ufffd]*/, // Indentation, or the byte-order mark of a file that was appended.
    /(?:[\w.-]+ +\| )?/, // Docker Compose's container: "web-1  | ".
    /(?:\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[-+][\d:]+) )?/, // The timestamp of docker logs -t.
  ]
    .map((part) => part.source)
    .join(''),
);

/** The virtual host and port that Apache's vhost_combined puts before the client. */
const HOST = /^(\S+:\d+) (?=\S+ \S+ \S)(?!- )/;

/** A client's IPv6 address may end as a port does. */
const withoutHost = (head) => head.replace(HOST, (whole, host) => (isIP(host) ? whole : ''));

/** A host's name, or nginx's word for a local socket. */
const NAME = /^(?:[\w.-]+|unix:)$/;

/**
 * The client in what a line has before its date: the client, its ident and its user, perhaps after a known prefix.
 * Any other text gives `undefined`, since a first word that is not the client would spoil the count of clients.
 */
export function clientIn(head) {
  const plain = head.includes('\x1b') ? stripVTControlCharacters(head) : head;
  const [client, ident, ...user] = withoutHost(plain.replace(PREFIX, '')).split(' ');
  if (user.length === 0) return undefined;
  // A name with an address after it is likelier the server's than the client's.
  if (!isIP(client) && (!NAME.test(client) || user.some(isIP))) return undefined;
  // A user's name may have spaces. But more words may also mean an unknown prefix, which moves the client and dashes.
  const isInPlace = user.length === 1 ? ident === '-' || !isIP(ident) : ident === '-' && !user.includes('-');
  return isInPlace ? client : undefined;
}
