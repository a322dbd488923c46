#include "engine/connection/job_link.h"

namespace keyscope {

Task<Result<JobLink>> JobLink::open(Setup setup, int node) {
    const auto link = co_await setup.connection->openLink(setup.database, node);
    if (!link)
        co_return link.error();
    co_return JobLink(std::move(setup), *link);
}

Task<Result<Replies>> JobLink::send(Pacer* pacer, qint64 units, Pipeline pipeline) const {
    if (pacer->rest() > 0ms)
        co_await scope().sleep(pacer->rest());
    const bool proceed = co_await job().checkpoint(&scope());
    if (!proceed)
        co_return cancelledError();

    const Instant start = Clock::now();
    auto replies = co_await m_link->send(std::move(pipeline));
    if (replies) {
        const auto elapsed = std::chrono::duration_cast<Micros>(Clock::now() - start);
        pacer->record(units, elapsed - m_link->roundTrip());
        job().setLatency(elapsed);
    }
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
