#include "tests/bench/raw_client.h"
#include "tests/bench/bench.h"

#include <QRandomGenerator>
#include <QScopeGuard>
#include <QThread>
#include <hiredis.h>

namespace keyscope::bench {
namespace {

Command referenceKey(qint64 number, QRandomGenerator& random) {
    const auto hex = [&random](int digits) {
        return Bytes::number(random.generate64(), 16).rightJustified(16, '0').right(digits);
    };
    const auto twoDigits = [&random](int highest) {
        return Bytes::number(1 + random.bounded(highest)).rightJustified(2, '0');
    };
    const int ttl = 86'400 + random.bounded(6 * 86'400);
    const qint64 share = number % 20;
    if (share < 8)
        return Command("SET", "session:" + hex(16) + hex(16), "{\"user\":" + Bytes::number(number) + '}',
                       "EX", ttl);
    if (share < 12) {
        const Bytes service =
            QList<Bytes>{"catalog", "search", "pricing", "reviews", "geo"}.at(random.bounded(5));
        return Command("SET",
                       "cache:" + service + ":v" + Bytes::number(1 + random.bounded(3)) + ':' + hex(4) +
                           Bytes::number(number, 16).rightJustified(8, '0'),
                       Bytes(10 + random.bounded(190), 'x'), "EX", ttl);
    }
    if (share < 14)
        return Command("HSET",
                       "order:" + Bytes::number(2022 + random.bounded(4)) + ':' + twoDigits(12) + ':' +
                           twoDigits(28) + ':' + Bytes::number(number),
                       "total", "19.90", "state", "paid");

    const Bytes user = "user:" + Bytes::number(number / 20) + ':';
    switch (share) {
    case 14:
        return Command("HSET", user + "profile", "name", "user" + Bytes::number(number / 20), "plan", "free");
    case 15:
        return Command("RPUSH", user + "cart", "sku-1", "sku-2", "sku-3");
    case 16:
        return Command("SADD", user + "tags", "new", "mobile");
    case 17:
        return Command("ZADD", user + "scores", 1, "a", "2.5", "b");
    case 18:
        return Command("SET", user + "seen", 1'700'000'000);
    default:
        return Command("SET", "counter" + Bytes::number(number), number);
    }
}

} // namespace

RawClient::RawClient(quint16 port) {
    m_socket.connectToHost(QHostAddress::LocalHost, port);
    if (!m_socket.waitForConnected())
        throw std::runtime_error("cannot connect to the benchmark's server");
    m_socket.setSocketOption(QAbstractSocket::LowDelayOption, 1);
}

void RawClient::write(const Pipeline& pipeline) {
    RespWriter writer;
    for (const Command& command : pipeline)
        writer.command(command);
    m_socket.write(toBytes(writer.take()));
    m_socket.flush();
}

Bytes RawClient::read() {
    if (m_socket.bytesAvailable() == 0 && !m_socket.waitForReadyRead(120'000))
        throw std::runtime_error("the benchmark's server does not answer");
    return m_socket.readAll();
}

Replies RawClient::send(const Pipeline& pipeline) {
    write(pipeline);
    Replies replies;
    while (replies.size() < pipeline.size()) {
        if (const Status parsed = m_reader.feed(view(read()), replies); !parsed)
            throw std::runtime_error(parsed.error().message.toStdString());
    }
    return replies;
}

qint64 RawClient::scanAll() {
    const std::unique_ptr<redisReader, void (*)(redisReader*)> reader(redisReaderCreate(), redisReaderFree);
    qint64 keys = 0;
    Bytes cursor = "0";
    do {
        write({Command("SCAN", cursor, "COUNT", 1000)});
        void* parsed = nullptr;
        while (redisReaderGetReply(reader.get(), &parsed) == REDIS_OK && !parsed) {
            const Bytes bytes = read();
            redisReaderFeed(reader.get(), bytes.constData(), static_cast<size_t>(bytes.size()));
        }
        const auto* page = static_cast<redisReply*>(parsed);
        cursor = page->element[0]->str;
        keys += static_cast<qint64>(page->element[1]->elements);
        freeReplyObject(parsed);
    } while (cursor != "0");
    return keys;
}

void fillReferenceKeyspace(RawClient& client, qint64 keys) {
    fillReferenceKeyspace(keys, [&client](const Pipeline& batch) { client.send(batch); });
}

void fillReferenceKeyspace(qint64 keys, const std::function<void(const Pipeline&)>& send) {
    QRandomGenerator random(1);
    for (qint64 number = 0; number < keys;) {
        Pipeline batch;
        while (batch.size() < 10'000 && number < keys)
            batch.push_back(referenceKey(number++, random));
        send(batch);
    }
}

double longestWaitDuring(quint16 port, const std::function<void()>& work) {
    std::atomic<bool> stop = false;
    double longest = 0;
    const std::unique_ptr<QThread> pinger(QThread::create([&] {
        for (RawClient client(port); !stop; QThread::msleep(1)) {
            const Instant start = Clock::now();
            client("PING");
            longest = std::max(longest, 1000 * secondsSince(start));
        }
    }));
    pinger->start();
    QThread::msleep(50);
    const auto join = qScopeGuard([&] { pinger->wait(); });
    const auto halt = qScopeGuard([&] { stop = true; });
    work();
    stop = true;
    pinger->wait();
    return longest;
}

} // namespace keyscope::bench
