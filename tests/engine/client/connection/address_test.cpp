#include "engine/base/backoff.h"
#include "engine/client/connection/pasted_address.h"
#include "engine/formats/resp/command_traits.h"
#include "engine/formats/resp/key_slot.h"
#include "tests/support/backend.h"

#include <QRandomGenerator>

namespace keyscope::test {

/// Where things are: URLs, pasted lines, slots.
class AddressTest : public QObject {
    Q_OBJECT

private slots:
    void urlsAsPeoplePasteThem() {
        const QList<std::pair<QString, QString>> forms{
            {"\"rediss://u:p%20w@Host:6380/2\"\n", "rediss://u@Host:6380/2"},
            {u8"\u00a0redis:// host : 7000 / 3\u200b", "redis://host:7000/3"},
            {"::1", "redis://[::1]:6379"},
            {"[fe80::1]:7000", "redis://[fe80::1]:7000"},
            {"host:1", "redis://host:1"},
            {"unix://me:pw@/run/a%20b.sock?db=4", "unix://me@/run/a%20b.sock?db=4"},
            {"unix:///run/a@b.sock", "unix:///run/a%40b.sock"},
            {"redis://:p?w@h/1?ssh=me@bastion:22&sentinel=main",
             "redis://h:26379/1?sentinel=main&ssh=me%40bastion:22"}};
        for (const auto& [text, url] : forms) {
            QCOMPARE(must(parsePastedAddress(text)).url(), url);
            QCOMPARE(must(parseAddress(url)).url(), url);
        }
        QCOMPARE(must(parseAddress(forms.back().first)).password, "p?w");
        CONTAINS(parseAddress("redis://h?ssl=true").error().message, "db, ssh, proxy and sentinel");
        CONTAINS(parseAddress("redis://h?ssh=-oProxyCommand=x").error().message, "An SSH host is");
        CONTAINS(parseAddress("unix:///s?ssh=h").error().message, "need a host and a port");
    }

    void connectionStringsOfClientLibraries() {
        const QList<std::pair<QString, QString>> forms{
            {"cache.example:6380,password=a=b=,ssl=True,abortConnect=False",
             "rediss://cache.example:6380 a=b="},
            {"SSL=true, DefaultDatabase=2, h, User=me, Password=p, syncTimeout=5", "rediss://me@h:6380/2 p"},
            {"\"Redis\": \"s1,s2,serviceName=main,password=p\",",
             "redis://s1:26379?sentinel=main p s2:26379"},
            {"redis-sentinel://p@s1:1,s2/3?sentinelMasterId=main&timeout=9s",
             "redis://s1:1/3?sentinel=main p s2:26379"},
            {"redis+sentinel://:p%40@s1,s2:2/main/4", "redis://s1:26379/4?sentinel=main p@ s2:2"},
            {"sentinel://:p@s1/1;sentinel://:p@s2/1", "redis://s1:26379/1 p s2:26379"},
            {"redis+socket:///run/r.sock?virtual_host=1", "unix:///run/r.sock?db=1 "},
            {"tcp://h:1?auth[]=me&auth[]=p@ss&database=5", "redis://me@h:1/5 p@ss"},
            {"export CACHE_URL='redis://:p@h/1' # staging", "redis://h:6379/1 p"},
            {"REDIS_URL: rediss://h?ssl_cert_reqs=required", "rediss://h:6379 "},
            {"Cache__Redis=h:1,password=p", "redis://h:1 p"}};
        for (const auto& [text, expected] : forms) {
            const Address address = must(parsePastedAddress(text));
            QStringList words{address.url(), address.password};
            for (const Endpoint& other : address.sentinel.others)
                words << other.text();
            QCOMPARE(words.join(' '), expected);
            QVERIFY(address.tls.verify);
        }
        QVERIFY(!must(parsePastedAddress("rediss://h/0?ssl_cert_reqs=CERT_NONE")).tls.verify);
        const QString refusal = parsePastedAddress("h:1,password=top,secret=1").error().message;
        QVERIFY(refusal.contains("not known") && !refusal.contains("secret"));
    }

    void redisCliLines() {
        const Address address =
            must(parsePastedAddress("$ redis-cli  -c -h ::1 -p 7000 \\\n --user me -a 'it'\\''s \"x\"' -n 3 "
                                    "--tls --cacert \"/a b/ca.pem\" "
                                    "--cert c --key k --sni name --insecure GET -p"));
        QCOMPARE(address.url(), "rediss://me@[::1]:7000/3");
        QCOMPARE(address.password, "it's \"x\"");
        QVERIFY(address.tls == (TlsOptions{true, false, "/a b/ca.pem", "c", "k", "name"}));
        QCOMPARE(must(parsePastedAddress("REDISCLI_AUTH=pw /usr/bin/valkey-cli -s /tmp/s")).password, "pw");
        QCOMPARE(must(parsePastedAddress("redis-cli -u redis://pw@h:1")).password, "pw");
        QCOMPARE(must(parsePastedAddress("redis-cli")).url(), "redis://127.0.0.1:6379");
        for (const char* bad : {"redis-cli -a 'secret", "redis-cli -a secret -p", "redis-cli -a secret -p x"})
            QVERIFY(!parsePastedAddress(bad).error().message.contains("secret"));
    }

    void anyLoginSurvivesItsUrl() {
        QRandomGenerator random(5);
        const auto anyBytes = [&random] {
            Bytes bytes(random.bounded(1, 9), 0);
            for (char& byte : bytes)
                byte = random.bounded(2) == 0 ? char(random.bounded(256)) : "@:/?#% &="[random.bounded(9)];
            return bytes;
        };
        for (int round = 0; round < 500; ++round) {
            const Bytes user = anyBytes(), password = anyBytes();
            const Address address = must(parseAddress("redis://" + user.toPercentEncoding() + ':' +
                                                      password.toPercentEncoding() + "@h/1"));
            QCOMPARE(address.password, password);
            QCOMPARE(must(parseAddress(address.url())).user, user);
        }
    }

    void localhostBehindABastionIsAnotherServer() {
        QVERIFY(isSameServer("rediss://u@LOCALHOST:1?ssh=a%40b", "redis://127.0.0.1:1?ssh=b"));
        QVERIFY(!isSameServer("redis://localhost:1?ssh=a", "redis://localhost:1"));
        QVERIFY(!isSameServer("redis://localhost:1?ssh=a", "redis://localhost:1?ssh=b"));
        QVERIFY(!isSameServer("redis://h:1?sentinel=a", "redis://h:1?sentinel=b"));
        QVERIFY(!isSameServer("unix:///a", "unix:///A"));
    }

    void slotsAreThoseOfARealCluster() {
        const RedisServer node({"--cluster-enabled", "yes", "--cluster-port", QString::number(freePort())});
        QRandomGenerator random(7);
        for (int round = 0; round < 1'000; ++round) {
            Bytes name(random.bounded(8), 0);
            for (char& byte : name)
                byte = random.bounded(2) == 0 ? char(random.bounded(256)) : "{}"[random.bounded(2)];
            const Bytes longer = extendInSlot(view(name), ":tmp");
            QVERIFY(longer.startsWith(name + ":tmp"));
            QCOMPARE(node("CLUSTER", "KEYSLOT", name).integer, keySlot(view(name)));
            QCOMPARE(node("CLUSTER", "KEYSLOT", longer).integer, keySlot(view(name)));
        }
        for (int slot = 0; slot < slotCount; ++slot)
            QCOMPARE(keySlot(view(nameInSlot(slot))), slot);
    }

    void whatIsTakenForHarmlessIsNoWriteOnARealServer() {
        const RedisServer server;
        int harmless = 0;
        for (const Reply& entry : server("COMMAND").items) {
            for (const Reply& form : entry.at(9).items.empty() ? Replies{entry} : entry.at(9).items) {
                const QList<Bytes> words = form.at(0).bytes.split('|');
                if (!changesNothing(Command(std::vector(words.begin(), words.end()))))
                    continue;
                ++harmless;
                QVERIFY2(std::ranges::count(form.at(2).items, "write", &Reply::bytes) == 0,
                         words.front().constData());
            }
        }
        QVERIFY(harmless > 80);
    }

    void waitsDoubleUpToALimit() {
        Backoff backoff;
        Instant now = Clock::now();
        QList<qint64> waits;
        for (int attempt = 0; attempt < 7; ++attempt) {
            backoff.noteFailure(now);
            backoff.noteFailure(now + 1ms); // an early attempt changes nothing
            waits << backoff.remaining(now).count();
            now += backoff.remaining(now);
        }
        QCOMPARE(waits, (QList<qint64>{500, 1'000, 2'000, 4'000, 8'000, 16'000, 16'000}));
    }
};

KEYSCOPE_TEST(AddressTest)

} // namespace keyscope::test

#include "address_test.moc"
