// What all the Lua scripts of a job share. Redis runs a script with nothing in between, but does not roll it back if it
// fails. So each checks all that could fail before its first write, and is safe to repeat after a lost reply.
import { permissionsFor } from './permissions.js';

/** `jobId` is empty until the caller has opened the job. A script's own arguments follow these. */
const PREAMBLE = `
local stream, job, log, cells, panes, lease, results, rejects = unpack(KEYS)
local settings, group, me, jobId = unpack(ARGV, 1, 4)
local function refuse(reason) error({ err = reason }) end
`;

/** A script may write when memory is full, since working through a backlog is what lets it be trimmed. */
export function script(...parts: string[]): string {
  return assemble('allow-oom', parts.join(''));
}

/** Plain reads are scripts too, since a client may answer a read-only command from its cache or from a replica. */
export function readingScript(...parts: string[]): string {
  return assemble('no-writes', parts.join(''));
}

/** A script that may stop at any of its writes, and so does what it can with the permissions that it has. */
export function unguardedScript(...parts: string[]): string {
  return `#!lua flags=allow-oom${PREAMBLE}${parts.join('')}`;
}

function assemble(flags: string, body: string): string {
  return `#!lua flags=${flags}${PREAMBLE}${permissionsFor(body)}${body}`;
}

/** A list travels as one argument, with a line for each member. */
export const LINES = String.raw`
local function lines(text)
  local list, from = {}, 1
  while from <= #text do
    local to = string.find(text, '\n', from, true) or #text + 1
    list[#list + 1] = string.sub(text, from, to - 1)
    from = to + 1
  end
  return list
end
local function addEach(key, text)
  for _, json in ipairs(lines(text)) do redis.call('XADD', key, '*', 'json', json) end
end
`;

/** A worker's field in the job's hash has the time when it was last seen running, negated once it has left. */
export const WORKERS = `
local function now()
  local seconds, microseconds = unpack(redis.call('TIME'))
  return seconds * 1000 + math.floor(microseconds / 1000)
end
local function lastSeen(worker) return tonumber(redis.call('HGET', job, 'worker:' .. worker) or 0) end
local function workers()
  local found, fields = {}, redis.call('HGETALL', job)
  for i = 1, #fields, 2 do
    if string.find(fields[i], '^worker:') then found[fields[i]] = tonumber(fields[i + 1]) end
  end
  return found
end
`;
