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

/** SUSE's vhost_combined has no port, so only a client and a dash after it show that a name is the host's. */
const BARE_HOST = /^([\w.-]+) (?=\S+ - \S)(?!- )/;

/** An address is never taken for a host: it may be the client's, which in IPv6 can even end as a port does. */
function withoutHost(head) {
  const [found, host] = HOST.exec(head) ?? BARE_HOST.exec(head) ?? [];
  return found && !isIP(host) ? head.slice(found.length) : head;
}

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
