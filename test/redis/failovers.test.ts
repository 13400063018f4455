import { firstValueFrom } from 'rxjs';
import { startProxy } from './proxy.js';
import { expectToFinish, startHalfway } from './scenarios.js';
import { APP, TIMES, until, useRedis } from './support.js';
import { startNode, startPair } from './topologies.js';

const redis = useRedis();

const refusals = async ({ admin }, code) =>
  Number(new RegExp(`errorstat_${code}:count=(\\d+)`).exec(await admin.info('errorstats'))?.[1] ?? 0);

test('a connection that has gone silent is replaced', async () => {
  let silence;
  const url = await startProxy(redis, () => silence ?? false);
  const running = await startHalfway(redis, await redis.connect({ url }), { admin: redis.client });
  // The worker's and the reader's next replies never come.
  let held = 0;
  silence = { then: () => held++ };
  await until(() => held >= 2);
  silence = undefined;
  await expectToFinish(redis, running, { admin: redis.client });
});

test('a job follows a planned failover, after which its address leads to the new primary', async () => {
  const { primary, replica } = await startPair(redis);
  let current = primary;
  const url = await startProxy(
    redis,
    () => false,
    () => current.port,
  );
  const running = await startHalfway(redis, await redis.connect({ url }), primary);
  await primary.admin.sendCommand(['FAILOVER']);
  await until(async () => (await refusals(primary, 'READONLY')) >= 2);
  await until(async () => (await replica.admin.info('replication')).includes('role:master'));
  current = replica;
  await expectToFinish(redis, running, replica);
  await running.job.delete();
});

test('a job waits while Redis has too few replicas', async () => {
  const node = await startNode(redis);
  const running = await startHalfway(redis, await redis.connect({ url: node.url }), node);
  await node.admin.configSet('min-replicas-to-write', '1');
  await until(async () => (await refusals(node, 'NOREPLICAS')) >= 2);
  await node.admin.configSet('min-replicas-to-write', '0');
  await expectToFinish(redis, running, node);
});

describe.each([2, 3])('under RESP%i, every member fails', (RESP) => {
  async function expectAllToFail(node, client, change, code) {
    const { job, worker, reader } = await startHalfway(redis, client, node);
    await node.admin.sendCommand(change);
    await node.admin.sendCommand(['CLIENT', 'KILL', 'TYPE', 'normal']);
    await until(() => worker.ending && reader.ending);
    expect([worker, reader].map(({ ending }) => ending.error.message.split(' ')[0])).toEqual([code, code]);
    await Promise.all([
      expect(firstValueFrom(job.work())).rejects.toThrow(code),
      expect(job.flush()).rejects.toThrow(code),
    ]);
  }

  test('when the password has been changed', async () => {
    const node = await startNode(redis);
    await node.admin.aclSetUser('app', ['on', '>old', '~*', '+@all']);
    const options = { url: node.url, username: 'app', password: 'old', RESP, disableOfflineQueue: true };
    await expectAllToFail(node, await redis.connect(options), ['ACL', 'SETUSER', 'app', '<old', '>new'], 'WRONGPASS');
  });

  test('when a password has become necessary', async () => {
    const node = await startNode(redis);
    const client = await redis.connect({ url: node.url, RESP, disableOfflineQueue: true });
    await expectAllToFail(node, client, ['CONFIG', 'SET', 'requirepass', 'new'], 'NOAUTH');
  });
});

test("a command that the app's client would send late, and that was sent another way, does not run again", async () => {
  let cuts = 0;
  const url = await startProxy(redis, () => cuts-- > 0);
  const connect = () => redis.connect({ url, socket: { reconnectStrategy: 6500 } });
  const clients = { queued: await connect(), unanswered: await connect() };
  const jobs = Object.keys(clients).map((name) => redis.job({ ...TIMES, name }));
  await Promise.all(jobs.map((job) => job.flush()));

  // One waits in the offline queue. The `redis` package makes its first try at a new connection at once.
  cuts = APP.isIoredis ? 1 : 2;
  clients.queued.ping().catch(() => {});
  await until(() => cuts <= 0 && (APP.isIoredis ? clients.queued.status !== 'ready' : !clients.queued.isReady));
  // The other is run, and its reply is lost, so ioredis keeps it to send again.
  cuts = 1;
  await Promise.all(Object.entries(clients).map(([name, client]) => redis.job({ ...TIMES, name }, client).delete()));

  await Promise.all(jobs.map((job) => job.flush()));
  for (const client of Object.values(clients)) await until(() => client.ping().catch(() => false));
  expect(await redis.client.exists(Object.keys(clients).map((name) => `{${redis.stream}}:${name}:job`))).toBe(2);
});

describe('an error that does not pass is given in the end', () => {
  async function expectInTheEnd(log, message) {
    expect(log.ending).toBeUndefined();
    const clock = jest.spyOn(performance, 'now').mockReturnValue(performance.now() + 31_000);
    redis.afterTest(() => clock.mockRestore());
    await until(() => log.ending);
    expect(log.ending.error.message).toMatch(message);
  }

  test('if the client leads to a replica', async () => {
    const { replica } = await startPair(redis);
    const worker = redis.watch(redis.job(TIMES, await redis.connect({ url: replica.url })).work());
    await until(async () => (await refusals(replica, 'READONLY')) >= 2);
    await expectInTheEnd(worker, /^READONLY/);
  });

  test('if it comes from a client that is connected', async () => {
    const client = await redis.connect();
    const refuse = jest.fn().mockRejectedValue(new Error('not today'));
    const changes = APP.isIoredis ? { sendCommand: refuse } : { withCommandOptions: () => ({ hGet: refuse }) };
    const duplicate = client.duplicate.bind(client);
    client.duplicate = (options) => {
      const own = duplicate(options);
      return APP.isIoredis ? own.once('ready', () => Object.assign(own, changes)) : Object.assign(own, changes);
    };
    const reader = redis.watch(redis.job(TIMES, client).results());
    await until(() => refuse.mock.calls.length >= 2);
    await expectInTheEnd(reader, 'not today');
  });
});
