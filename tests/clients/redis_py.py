# python3 redis_py.py PORT
# Uses redis-py as an application would, and prints "passed". Every check also holds on redis-server 7.0.
import sys

import redis

client = redis.Redis("127.0.0.1", int(sys.argv[1]), db=2, client_name="py", decode_responses=True)
with client.lock("lock", timeout=60):
    client.pipeline().hset("h", mapping={"a": 1}).xadd("x", {"f": "v"}, maxlen=5, limit=10).execute()
assert client.hgetall("h") == {"a": "1"}
assert client.xinfo_stream("x")["length"] == 1
assert sorted(client.scan_iter()) == ["h", "x"]
assert client.info()["db2"]["keys"] == 2
assert client.command()["mset"]["step_count"] == 2
assert client.client_info()["name"] == "py"
assert client.memory_stats()["keys.count"] == 2

client.pfadd("monday", "ann", "bob")
client.pfadd("tuesday", "bob", "eve")
assert client.pfmerge("week", "monday", "tuesday") and client.pfcount("week") == 3

client.geoadd("ports", [10.14, 54.32, "Kiel", 10.75, 59.91, "Oslo"])
assert round(client.geodist("ports", "Kiel", "Oslo", "km")) == 623
assert client.geosearch("ports", longitude=10, latitude=60, radius=900, unit="km", sort="ASC") == ["Oslo", "Kiel"]

listener = client.pubsub()
listener.subscribe("news")
messages = listener.listen()
assert next(messages)["type"] == "subscribe"
client.publish("news", "hello")
assert next(messages)["data"] == "hello"
print("passed")
