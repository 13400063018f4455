// Several servers of the test's own, joined on loopback. Nothing fails over by itself, since a slow machine would set
// that off: each test promotes a replica when it wants to.
import { freePort, startServer } from '../../examples/redis/server.js';
import { numbers } from '../support/run.js';
import { ADMIN, APP, retried, until } from './support.js';

const SLOTS = 16_384;

/** A server that is stopped after the test, with a client for giving it orders. */
export async function startNode(redis, settings = {}) {
  const server = await retried(() => startServer({ 'repl-diskless-sync-delay': 0, ...settings }));
  redis.afterTest(server.stop);
  return { ...server, admin: await redis.connect({ url: server.url }, ADMIN) };
}

/** Waits until the replica has all that the primary has now. */
export async function untilInSync(primary, replica) {
  const offsetOf = async ({ admin }) => Number(/master_repl_offset:(\d+)/.exec(await admin.info('replication'))[1]);
  const offset = await offsetOf(primary);
  await until(async () => (await replica.admin.info('replication')).includes('master_link_status:up'));
  await until(async () => (await offsetOf(replica)) >= offset);
}

export async function startPair(redis) {
  const [primary, replica] = await Promise.all([startNode(redis), startNode(redis)]);
  await replica.admin.replicaOf('127.0.0.1', primary.port);
  await untilInSync(primary, replica);
  return { primary, replica };
}

async function startClusterNode(redis) {
  const busPort = await freePort();
  const node = await startNode(redis, {
    'cluster-enabled': 'yes',
    'cluster-port': busPort,
    'cluster-announce-ip': '127.0.0.1',
    'cluster-require-full-coverage': 'no',
    'cluster-node-timeout': 600_000,
  });
  return { ...node, busPort };
}

/** The first primary has every slot but one for each of the others. The replica, if wanted, is the first's, and last. */
export async function startCluster(redis, { primaries, hasReplica = false }) {
  const nodes = [];
  for (const index of numbers(primaries + Number(hasReplica))) {
    const node = await retried(() => startClusterNode(redis));
    nodes.push(node);
    await node.admin.sendCommand(['CLUSTER', 'SET-CONFIG-EPOCH', String(index + 1)]);
    if (index === 0) await node.admin.clusterAddSlotsRange({ start: 0, end: SLOTS - primaries });
    else if (index < primaries) await node.admin.clusterAddSlots(SLOTS - index);
    for (const { admin } of nodes.slice(0, -1)) {
      await admin.sendCommand(['CLUSTER', 'MEET', '127.0.0.1', String(node.port), String(node.busPort)]);
    }
  }
  const allKnow = (test) => until(async () => (await Promise.all(nodes.map(test))).every(Boolean));
  await allKnow(async ({ admin }) => /cluster_state:ok[^]*slots_assigned:16384/.test(await admin.clusterInfo()));
  if (hasReplica) {
    await nodes.at(-1).admin.clusterReplicate(await nodes[0].admin.clusterMyId());
    await allKnow(async ({ admin }) => (await admin.clusterNodes()).includes('slave'));
    await untilInSync(nodes[0], nodes.at(-1));
  }

  async function connect(options = {}) {
    const cluster = APP.load().createCluster({ rootNodes: nodes.map(({ url }) => ({ url })), ...options });
    await cluster.on('error', () => {}).connect();
    redis.afterTest(() => cluster.destroy());
    return cluster;
  }
  return { nodes, connect };
}

export async function startSentinel(redis, primary) {
  const lines = [`sentinel monitor main 127.0.0.1 ${primary.port} 1`, 'sentinel down-after-milliseconds main 600000'];
  const server = await retried(() => startServer({}, lines));
  redis.afterTest(server.stop);
  return { ...server, admin: await redis.connect({ url: server.url }, ADMIN) };
}
