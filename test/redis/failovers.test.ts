import { createSentinel } from 'redis';
import { firstValueFrom } from 'rxjs';
import { startProxy } from './proxy.js';
import { expectAsOneProcess, orderEntries, ORDERS, TIMES, until, useRedis, VERSIONS } from './support.js';
import { startCluster, startNode, startPair, startSentinel, untilInSync } from './topologies.js';

const redis = useRedis();
const ENTRIES = orderEntries(60);

const add = (client, entries) =>
  Promise.all(entries.map((things) => client.xAdd(redis.stream, '*', { things: JSON.stringify(things) })));

/** Starts a worker and a reader, and waits until half of the entries are done. */
async function startHalfway(client, { admin }) {
  const job = redis.job(ORDERS, client);
  const running = {
    job,
    worker: redis.watch(job.work({ batchSize: 5, reclaimAfter: 500 })),
    reader: redis.watch(job.results()),
  };
  await add(admin, ENTRIES.slice(0, 30));
  await until(() => running.worker.values.reduce((n, { entries }) => n + entries, 0) === 30);
  // With nothing left to combine, no result is stored that a replica could miss.
  await until(async () => (await admin.xLen(redis.key('log'))) === 0);
  return running;
}

/** Adds the other half on the node that is now the primary. */
async function expectToFinish({ job, worker, reader }, { admin }) {
  await add(admin, ENTRIES.slice(30));
  await job.flush();
  const stored = await admin.xLen(redis.key('results'));
  await until(() => reader.values.length >= stored || reader.ending);
  expect([worker.ending, reader.ending]).toEqual([undefined, undefined]);
  expectAsOneProcess(reader.values, ORDERS, ENTRIES.flat());
}

const refusals = async ({ admin }, code) =>
  Number(new RegExp(`errorstat_${code}:count=(\\d+)`).exec(await admin.info('errorstats'))?.[1] ?? 0);

describe.each(VERSIONS)('with version %i of the client', (_, version) => {
  describe('a job on a cluster goes on', () => {
    async function promote(replica) {
      await replica.admin.sendCommand(['CLUSTER', 'FAILOVER', 'TAKEOVER']);
      await until(async () => (await replica.admin.info('replication')).includes('role:master'));
    }

    test('when its primary dies, even if that was its only root node', async () => {
      const { nodes, connect } = await startCluster(redis, { primaries: 2, hasReplica: true });
      const [primary, , replica] = nodes;
      const running = await startHalfway(await connect(version, { rootNodes: [{ url: primary.url }] }), primary);
      await untilInSync(primary, replica);
      await primary.crash();
      await promote(replica);
      await expectToFinish(running, replica);
    });

    test('when it starts in the middle of a failover', async () => {
      const { nodes, connect } = await startCluster(redis, { primaries: 1, hasReplica: true });
      const [primary, replica] = nodes;
      const job = redis.job(ORDERS, await connect(version));
      await add(primary.admin, ENTRIES.slice(0, 30));
      await untilInSync(primary, replica);
      await primary.crash();
      await replica.admin.configResetStat();
      const running = { job, worker: redis.watch(job.work()), reader: redis.watch(job.results()) };
      await until(async () =>
        /cmdstat_cluster\|slots:calls=(\d\d|[4-9])/.test(await replica.admin.info('commandstats')),
      );
      await promote(replica);
      await expectToFinish(running, replica);
    });

    test('while an unrelated primary is down', async () => {
      const { nodes, connect } = await startCluster(redis, { primaries: 2 });
      const cluster = await connect(version);
      await nodes[1].crash();
      await expectToFinish(await startHalfway(cluster, nodes[0]), nodes[0]);
    });
  });

  test('a connection that has gone silent is replaced', async () => {
    let silence;
    const url = await startProxy(redis, () => silence ?? false);
    const running = await startHalfway(await redis.connect({ url }, version), { admin: redis.client });
    // The worker's and the reader's next replies never come.
    let held = 0;
    silence = { then: () => held++ };
    await until(() => held >= 2);
    silence = undefined;
    await expectToFinish(running, { admin: redis.client });
  });

  test('a job follows a planned failover, after which its address leads to the new primary', async () => {
    const { primary, replica } = await startPair(redis);
    let current = primary;
    const url = await startProxy(
      redis,
      () => false,
      () => current.port,
    );
    const running = await startHalfway(await redis.connect({ url }, version), primary);
    await primary.admin.sendCommand(['FAILOVER']);
    await until(async () => (await refusals(primary, 'READONLY')) >= 2);
    await until(async () => (await replica.admin.info('replication')).includes('role:master'));
    current = replica;
    await expectToFinish(running, replica);
    await running.job.delete();
  });

  test('a job waits while Redis has too few replicas', async () => {
    const node = await startNode(redis);
    const running = await startHalfway(await redis.connect({ url: node.url }, version), node);
    await node.admin.configSet('min-replicas-to-write', '1');
    await until(async () => (await refusals(node, 'NOREPLICAS')) >= 2);
    await node.admin.configSet('min-replicas-to-write', '0');
    await expectToFinish(running, node);
  });

  describe.each([2, 3])('under RESP%i, every member fails', (RESP) => {
    async function expectAllToFail(node, client, change, code) {
      const { job, worker, reader } = await startHalfway(client, node);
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
      await expectAllToFail(
        node,
        await redis.connect(options, version),
        ['ACL', 'SETUSER', 'app', '<old', '>new'],
        'WRONGPASS',
      );
    });

    test('when a password has become necessary', async () => {
      const node = await startNode(redis);
      const client = await redis.connect({ url: node.url, RESP, disableOfflineQueue: true }, version);
      await expectAllToFail(node, client, ['CONFIG', 'SET', 'requirepass', 'new'], 'NOAUTH');
    });
  });

  test('on a cluster, a changed password is an error too', async () => {
    const { nodes, connect } = await startCluster(redis, { primaries: 1 });
    const [{ admin }] = nodes;
    await admin.aclSetUser('app', ['on', '>old', '~*', '+@all']);
    const cluster = await connect(version, { defaults: { username: 'app', password: 'old' } });
    const { job, worker } = await startHalfway(cluster, nodes[0]);
    await admin.aclSetUser('app', ['<old', '>new']);
    await admin.configSet('requirepass', 'other');
    await admin.sendCommand(['CLIENT', 'KILL', 'USER', 'app']);
    await until(() => worker.ending);
    expect(worker.ending.error.message).toMatch(/^WRONGPASS/);
    await expect(job.status()).rejects.toThrow(/^(WRONGPASS|NOAUTH)/);
  });

  test("a command that waited in the app's offline queue, and was sent another way, does not run again", async () => {
    let cuts = 0;
    const url = await startProxy(redis, () => cuts-- > 0);
    const client = await redis.connect({ url, socket: { reconnectStrategy: 6500 } }, version);
    await redis.job(TIMES).flush();
    // The connection is cut, and so is the first try at a new one.
    cuts = 2;
    await expect(client.ping()).rejects.toThrow();
    await until(() => cuts <= 0);

    await redis.job(TIMES, client).delete();
    await redis.job(TIMES).flush();
    await until(() => client.ping().catch(() => false));
    expect(await redis.client.exists(redis.key('job'))).toBe(1);
  });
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
    const worker = redis.watch(redis.job(TIMES, replica.admin).work());
    await until(async () => (await refusals(replica, 'READONLY')) >= 2);
    await expectInTheEnd(worker, /^READONLY/);
  });

  test('if it comes from a client that is connected', async () => {
    const client = await redis.connect();
    const xRead = jest.fn().mockRejectedValue(new Error('not today'));
    const own = Object.assign(client.duplicate(), { withCommandOptions: () => ({ hGet: async () => null, xRead }) });
    client.duplicate = () => own;
    const reader = redis.watch(redis.job(TIMES, client).results());
    await until(() => xRead.mock.calls.length >= 2);
    await expectInTheEnd(reader, 'not today');
  });
});

test("a job follows a sentinel's failover, and unsubscribing then leaves no connection", async () => {
  const { primary, replica } = await startPair(redis);
  const sentinel = await startSentinel(redis, primary);
  const client = createSentinel({ name: 'main', sentinelRootNodes: [{ host: '127.0.0.1', port: sentinel.port }] });
  await client.on('error', () => {}).connect();
  redis.afterTest(() => client.destroy());

  const running = await startHalfway(client, primary);
  await untilInSync(primary, replica);
  // The sentinel refuses until it has heard from the replica.
  await until(() => sentinel.admin.sendCommand(['SENTINEL', 'FAILOVER', 'main']).catch(() => false));
  await until(() => client.getMasterNode()?.port === replica.port);
  await primary.crash();
  await expectToFinish(running, replica);

  running.worker.stop();
  running.reader.stop();
  await client.destroy();
  const othersOn = async ({ admin }) => (await admin.clientList()).filter(({ name }) => !name.startsWith('sentinel-'));
  await until(async () => (await othersOn(replica)).length === 1 && (await othersOn(sentinel)).length === 1);
});
