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

Task<bool> JobLink::pause(const Pacer* pacer) const {
    if (pacer->rest() > 0ms)
        co_await scope().sleep(pacer->rest());
    const bool proceed = co_await job().checkpoint(&scope());
    co_return proceed;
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

} // namespace keyscope
