/** Each command that a script may call, with sample arguments for each key that it is called on. */
const SAMPLES: Record<string, string[]> = {
  DEL: ['lease'],
  EXISTS: ['unpack(KEYS)'],
  GET: ['lease'],
  HDEL: ['job, 0', 'cells, 0'],
  HGET: ['job, 0', 'cells, 0'],
  HGETALL: ['job'],
  HINCRBY: ['job, 0, 0'],
  HLEN: ['cells'],
  HMGET: ['job, 0'],
  HSET: ['job, 0, 0', 'cells, 0, 0'],
  SET: ['lease, 0'],
  TIME: [''],
  UNLINK: ['unpack(KEYS, 2)'],
  XACK: ['stream, 0, 0'],
  XADD: ['log, 0, 0, 0', 'results, 0, 0, 0', 'rejects, 0, 0, 0'],
  XCLAIM: ['stream, 0, 0, 0, 0'],
  XDEL: ['log, 0'],
  'XGROUP CREATE': ['stream, 0, 0'],
  'XGROUP DELCONSUMER': ['stream, 0, 0'],
  'XGROUP DESTROY': ['stream, 0'],
  'XINFO CONSUMERS': ['stream, 0'],
  'XINFO GROUPS': ['stream'],
  'XINFO STREAM': ['stream'],
  XLEN: ['stream', 'log'],
  XPENDING: ['stream, 0'],
  XRANGE: ['stream, 0, 0', 'log, 0, 0'],
  XREADGROUP: ["'GROUP', 0, 0, 'STREAMS', stream, 0"],
  XTRIM: ['log, 0, 0'],
  ZADD: ['panes, 0, 0'],
  ZCARD: ['panes'],
  ZRANGE: ['panes, 0, 0'],
  ZREM: ['panes, 0'],
};

const CALL = /(?<=redis\.call\()('(XGROUP|XINFO)', )?'\w+'/g;

const ALLOW = `
local function allow(name, ...)
  if not redis.acl_check_cmd(...) then refuse('NOPERM a job needs the command ' .. name .. ', which this user may not run') end
end
`;

/** Lua that refuses to go on unless the ACL allows every command that the body calls. */
export function permissionsFor(body: string): string {
  const checks = [...new Set(body.match(CALL))].flatMap((words) => {
    const name = words.replace(/[',]/g, '');
    return SAMPLES[name].map((sample) => `allow('${name}', ${sample ? `${words}, ${sample}` : words})\n`);
  });
  return ALLOW + checks.join('');
}
