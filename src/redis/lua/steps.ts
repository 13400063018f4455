// The scripts that see each record of the log through to the results, once.
// Plain reads are scripts too, since a client may answer a read-only command from its cache or from a replica.
import { LINES, script } from './shared.js';

export const IS_IN_LOG = script(`return #redis.call('XRANGE', log, ARGV[4], ARGV[4])`);

export const CELLS_NAMED = script(`return redis.call('HMGET', cells, unpack(ARGV, 4))`);

/**
 * Gives the progress and up to about two megabytes of the log, or nothing if there is no log or another has the lease.
 * The lease only spares the others the same work: it is `SAVE_STEP` that keeps a step from counting twice.
 */
export const BEGIN_STEP = script(`
if redis.call('XLEN', log) == 0 or (redis.call('GET', lease) or me) ~= me then return {} end
redis.call('SET', lease, me, 'PX', 1000)
local progress = redis.call('HGET', job, 'progress')
local state = progress and cjson.decode(progress) or { cursor = '0-0' }
local records, bytes, after = {}, 0, state.cursor
while state.written == state.closed and bytes < 2 ^ 21 and #records < 1000 do
  local record = redis.call('XRANGE', log, '(' .. after, '+', 'COUNT', 1)[1]
  if not record then break end
  local json = record[2][2]
  after, bytes = record[1], bytes + #json
  table.insert(records, { after, json })
end
return { progress or '', records }
`);

/** Gives the number of a closed window, and the names of all the cells of the windows up to it. */
export const CELLS_TO_CLOSE = script(`
local written, closed, enough = unpack(ARGV, 4)
local upTo = redis.call('ZRANGE', panes, '(' .. written, closed, 'BYSCORE', 'LIMIT', enough, 1, 'WITHSCORES')[2] or closed
return { upTo, redis.call('ZRANGE', panes, '-inf', upTo, 'BYSCORE') }
`);

/** Saves all that a step did, unless the progress has changed since it began. It gives 1 if it did. */
export const SAVE_STEP = script(
  LINES,
  `
local before, progress, changed, spent, newResults, newRejects = unpack(ARGV, 4)
local state = cjson.decode(progress)
if redis.call('GET', lease) == me then redis.call('DEL', lease) end
if (redis.call('HGET', job, 'progress') or '') ~= before then return 0 end
-- After a failover the progress may be the same and the records that were merged gone, their entries pending again.
if #redis.call('XRANGE', log, state.cursor, state.cursor) == 0 then return 0 end

changed = lines(changed)
for i = 1, #changed, 3 do
  local name, first, json = unpack(changed, i, i + 2)
  redis.call('HSET', cells, name, json)
  redis.call('ZADD', panes, first, name)
end
for _, name in ipairs(lines(spent)) do
  redis.call('HDEL', cells, name)
  redis.call('ZREM', panes, name)
end
addEach(results, newResults)
addEach(rejects, newRejects)
redis.call('HSET', job, 'progress', progress)

-- A record stays until the windows that it closed are written, so an empty log means that nothing is left to do.
if state.written == state.closed then
  redis.call('XTRIM', log, 'MINID', state.cursor)
  redis.call('XDEL', log, state.cursor)
end
return 1
`,
);
