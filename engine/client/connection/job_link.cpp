#include "engine/client/connection/job_link.h"

namespace keyscope {

Result<JobLink> JobLink::adopt(Setup setup, const Result<LinkPtr>& link) {
    if (!link)
        return link.error();
    (*link)->waitOutTroubleWhile([job = setup.job] { return !job->cancelled(); });
    return JobLink(std::move(setup), *link);
}

Task<Result<JobLink>> JobLink::open(Setup setup, int node) {
    const auto link = co_await setup.connection->openLink(setup.database, node);
    co_return adopt(std::move(setup), link);
}

Task<Result<JobLink>> JobLink::openForReading(Setup setup) {
    const auto link = co_await setup.connection->openReadingLink(setup.database);
    co_return adopt(std::move(setup), link);
}

Task<Status> JobLink::awaitRecovery(Setup setup) {
    Connection& connection = *setup.connection;
    const Instant end = Clock::now() + connection.timeouts().recovery;
    for (int node = 0; node < connection.nodeCount();) {
        const auto link = co_await connection.openLink(setup.database, node);
        if (link) {
            ++node;
            continue;
        }
        if (!isOutOfReach(link.error()) || Clock::now() > end)
            co_return link.error();
        do {
            const bool running = co_await connection.scope().sleep(50ms);
            if (!running || setup.job->cancelled())
                co_return cancelledError();
        } while (connection.retryIn(node) > 0ms && Clock::now() <= end);
    }
    co_return Done{};
}

Pacer JobLink::makePacer(int commandsPerUnit) const {
    Pacer pacer(m_setup.pace, commandsPerUnit);
    if (m_setup.revisitsKeys) // a key takes a few microseconds, so a batch still outlasts a round trip
        pacer.limitTo(std::max<qint64>(120, m_link->roundTrip().count()));
    return pacer;
}

Task<bool> JobLink::pause(Pacer* pacer) const {
    if (pacer->rest() > 0ms && !isFar())
        co_await scope().sleep(pacer->rest());
    // The turn comes last, so that the batches that a pause has held do not all leave at once.
    const bool proceed = co_await job().checkpoint(&scope());
    if (const Millis wait = proceed && isFar() ? pacer->takeTurn() : 0ms; wait > 0ms)
        co_await scope().sleep(wait);
    co_return proceed && !job().cancelled();
}

void JobLink::record(Pacer& pacer, qint64 units, Instant sentAt) const {
    const auto elapsed = since(sentAt);
    pacer.record(units, elapsed - m_link->roundTrip());
    job().setLatency(elapsed);
}

Task<Result<Replies>> JobLink::send(Pacer* pacer, qint64 units, Pipeline pipeline) const {
    const bool proceed = co_await pause(pacer);
    if (!proceed)
        co_return cancelledError();
    const Instant start = Clock::now();
    auto replies = co_await m_link->send(std::move(pipeline));
    if (replies)
        record(*pacer, units, start);
    co_return replies;
}

Task<Result<Reply>> JobLink::call(Pacer* pacer, qint64 units, Command command) const {
    Pipeline pipeline;
    pipeline.push_back(std::move(command));
    auto replies = co_await send(pacer, units, std::move(pipeline));
    if (!replies)
        co_return replies.error();
    co_return replies->front().takeOrError();
}

Task<Status> JobLink::askAll(Pacer* pacer, size_t count, Asking ask, Reading read) const {
    std::deque<std::pair<size_t, Task<Result<Replies>>>> asked;
    Status status = Done{};
    for (size_t next = 0; !asked.empty() || (status && next < count);) {
        if (status && next < count && asked.size() <= extraBatches(*pacer)) {
            Batch batch = ask(next, pacer->batchSize());
            asked.emplace_back(std::exchange(next, batch.end),
                               send(pacer, batch.units, std::move(batch.questions)));
            continue;
        }
        const auto replies = co_await asked.front().second;
        if (replies && status)
            read(asked.front().first, *replies);
        else if (status)
            status = replies.error();
        asked.pop_front();
    }
    co_return status;
}

} // namespace keyscope
