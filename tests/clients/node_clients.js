// node node_clients.js LIBRARY PORT
// Uses a library as an application would, and prints "passed". Every check also holds on redis-server 8.8.
const assert = require("node:assert/strict");
const { once } = require("node:events");

const connection = { host: "127.0.0.1", port: Number(process.argv[3]) };

async function nodeRedis() {
  const client = await require("redis")
    .createClient({ socket: { ...connection, reconnectStrategy: false } })
    .connect();
  assert.equal((await client.clientInfo()).resp, 3);

  await client.hSet("cart", { tea: 2, jam: 1 });
  assert.deepEqual({ ...(await client.hGetAll("cart")) }, { tea: "2", jam: "1" });
  assert.deepEqual(await client.hExpire("cart", ["tea", "none"], 600), [1, -2]);
  assert.deepEqual(await client.hTTL("cart", "jam"), [-1]);

  await client.zAdd("ranks", [{ value: "ann", score: 1.5 }, { value: "bob", score: Infinity }]);
  assert.deepEqual(await client.zRangeWithScores("ranks", 0, -1), [
    { value: "ann", score: 1.5 },
    { value: "bob", score: Infinity },
  ]);
  assert.deepEqual(await client.multi().sAdd("tags", "a").sMembers("tags").get("none").exec(), [1, ["a"], null]);

  await client.xAdd("events", "1-1", { kind: "login" });
  assert.equal((await client.xInfoStream("events"))["last-generated-id"], "1-1");

  await client.pfAdd("seen", ["a", "b", "a"]);
  assert.equal(await client.pfCount("seen"), 2);
  await client.geoAdd("ports", [
    { member: "Kiel", longitude: 10.14, latitude: 54.32 },
    { member: "Oslo", longitude: 10.75, latitude: 59.91 },
  ]);
  assert.deepEqual(await client.geoSearch("ports", "Kiel", { radius: 100, unit: "km" }), ["Kiel"]);

  // In RESP3 one connection both listens and asks.
  let hear;
  const heard = new Promise((resolve) => (hear = resolve));
  await client.subscribe("news", hear);
  assert.equal(await client.publish("news", "hello"), 1);
  assert.equal(await heard, "hello");
  assert.equal(await client.hGet("cart", "jam"), "1");
}

async function ioRedis() {
  const Redis = require("ioredis");
  const client = new Redis(connection);
  assert.deepEqual(await client.pipeline().set("n", 1).incr("n").get("n").exec(), [
    [null, "OK"],
    [null, 2],
    [null, "2"],
  ]);
  await client.hset("user", { name: "ann" });
  assert.deepEqual(await client.hgetall("user"), { name: "ann" });

  client.defineCommand("lowByte", {
    numberOfKeys: 0,
    lua: "return bit.band(cmsgpack.unpack(cmsgpack.pack(struct.unpack('>H', ARGV[1]))), 255)",
  });
  assert.equal(await client.lowByte(Buffer.from([1, 7])), 7);

  const other = client.duplicate();
  const popped = other.blpop("queue", 0);
  await client.rpush("queue", "job");
  assert.deepEqual(await popped, ["queue", "job"]);

  await other.psubscribe("news.*");
  const heard = once(other, "pmessage");
  await client.publish("news.art", "hello");
  assert.deepEqual(await heard, ["news.*", "news.art", "hello"]);
}

async function bullMq() {
  const { FlowProducer, Queue, QueueEvents, Worker } = require("bullmq");
  const queue = new Queue("work", { connection });
  const events = new QueueEvents("work", { connection, lastEventId: "0" });

  const ranked = [];
  for (const priority of [3, 1, 2]) ranked.push(await queue.add("ranked", { priority }, { priority }));
  const delayed = await queue.add("delayed", {}, { delay: 200 });
  const flaky = await queue.add("flaky", {}, { attempts: 3, backoff: { type: "fixed", delay: 20 } });
  const doomed = await queue.add("doomed", {}, { attempts: 2 });
  const flow = await new FlowProducer({ connection }).add({
    name: "sum",
    queueName: "work",
    children: [2, 5].map((side) => ({ name: "square", queueName: "work", data: { side } })),
  });

  const order = [];
  const handlers = {
    ranked: (job) => order.push(job.data.priority),
    delayed: (job) => Date.now() - job.timestamp,
    flaky: (job) => (job.attemptsMade < 2 ? assert.fail("not yet") : job.attemptsMade),
    doomed: () => assert.fail("never"),
    square: (job) => job.data.side ** 2,
    sum: async (job) => Object.values(await job.getChildrenValues()).reduce((a, b) => a + b),
  };
  const worker = new Worker("work", async (job) => handlers[job.name](job), { connection });
  for (const emitter of [queue, events, worker]) emitter.on("error", fail);

  for (const job of ranked) await job.waitUntilFinished(events);
  assert.deepEqual(order, [1, 2, 3]);
  assert.ok((await delayed.waitUntilFinished(events)) >= 200);
  assert.equal(await flaky.waitUntilFinished(events), 2);
  await assert.rejects(doomed.waitUntilFinished(events), /never/);
  assert.equal(await flow.job.waitUntilFinished(events), 29);
  assert.deepEqual(await queue.getJobCounts("completed", "failed"), { completed: 8, failed: 1 });

  await queue.upsertJobScheduler("hourly", { every: 3_600_000 }, { name: "square", data: { side: 1 } });
  assert.equal(await queue.getJobSchedulersCount(), 1);
}

function fail(error) {
  console.error(error);
  process.exit(1);
}

const libraries = { "node-redis": nodeRedis, ioredis: ioRedis, BullMQ: bullMq };
libraries[process.argv[2]]().then(() => process.stdout.write("passed\n", () => process.exit(0)), fail);
