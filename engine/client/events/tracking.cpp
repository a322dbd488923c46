#include "engine/client/events/tracking.h"

namespace keyscope {
namespace {

/// The rate is taken over this time, so that a short burst passes.
constexpr std::chrono::seconds countingTime = 4s;

} // namespace

Task<> Tracking::update(bool wanted, Limit limit) {
    m_wanted = wanted;
    m_limit = limit;
    if (!wanted) {
        stop();
        m_nextTry = {};
        co_return setState(State::Off);
    }
    if (m_starting || Clock::now() < m_nextTry)
        co_return;

    m_starting = true;
    std::erase_if(m_links, [](const auto& entry) { return !entry.second->isOpen(); });
    const bool wasTried = !m_links.empty();
    std::vector<Task<Status>> starts;
    for (int node = 0; node < m_connection.nodeCount(); ++node) {
        if (!m_links.contains(node))
            starts.push_back(start(node));
    }
    Status status = Done{};
    for (auto& each : starts) {
        const auto started = co_await each;
        keepFirstError(status, started);
    }
    m_starting = false;

    if (!m_wanted || Clock::now() < m_nextTry) {
        stop();
    } else if (!status && !isOutOfReach(status.error())) {
        stop();
        m_refusal = status.error().message;
        m_nextTry = Clock::now() + 5min;
        setState(State::Refused);
    } else if (!status) {
        setState(State::Off);
    } else if (m_state != State::TooBusy || (wasTried && since(m_countedSince) >= countingTime / 2)) {
        // After a pause it only counts for a while, because being back costs a rescan.
        const bool isCalm = m_counted <= mostPerSecond * since(m_countedSince).count() / 1'000'000;
        if (m_state != State::TooBusy || isCalm)
            setState(State::On);
    }
}

Task<Status> Tracking::start(int node) {
    if (m_connection.retryIn(node) > 0ms)
        co_return Error{ErrorKind::Disconnected, {}};
    const auto link = co_await m_connection.openLink(0, node);
    if (!link)
        co_return link.error();
    const auto id = co_await (*link)->call(Command("CLIENT", "ID"));
    if (!id)
        co_return id.error();
    connect(link->get(), &Link::published, this,
            [this, node](const Replies& messages) { deliver(node, messages); });
    m_countedSince = Clock::now();
    m_counted = 0;
    Pipeline commands;
    commands.emplace_back("CLIENT", "TRACKING", "ON", "REDIRECT", id->integer, "BCAST");
    commands.emplace_back("SUBSCRIBE", trackingChannel);
    const auto replies = co_await (*link)->send(std::move(commands));
    if (!replies)
        co_return replies.error();
    if (const Reply* refusal = firstError(*replies))
        co_return refusal->toError();

    (*link)->setReplyLimit(m_connection.timeouts().heartbeat);
    connect(link->get(), &Link::closed, this, [this, node](const Error& reason) {
        if (reason.kind == ErrorKind::Cancelled || m_state != State::On)
            return;
        emit lost(node);
        setState(State::Off);
    });
    m_links[node] = *link;
    co_return Done{};
}

void Tracking::stop() {
    for (const auto& [node, link] : std::exchange(m_links, {}))
        link->close();
}

void Tracking::setState(State state) {
    if (std::exchange(m_state, state) != state)
        emit stateChanged();
}

Task<> Tracking::catchUp() {
    const std::map<int, LinkPtr> links = m_links;
    for (const auto& entry : links)
        std::ignore = co_await entry.second->call(Command("PING"));
}

bool Tracking::count(qint64 names) {
    if (m_state == State::On && since(m_countedSince) > countingTime) {
        m_countedSince = Clock::now();
        m_counted = 0;
    }
    m_counted += names;
    const qint64 seconds =
        std::max(countingTime, std::chrono::duration_cast<std::chrono::seconds>(since(m_countedSince)))
            .count();
    return m_limit == Limit::None || m_counted <= mostPerSecond * seconds;
}

void Tracking::deliver(int node, const Replies& messages) {
    std::vector<KeyEvent> events;
    for (const Reply& message : messages) {
        if (message.at(2).isNil())
            events.push_back({KeyEvent::anyDatabase, node, KeyEvent::flushed, {}});
        for (const Reply& name : message.at(2).items)
            events.push_back({KeyEvent::anyDatabase, node, KeyEvent::changed, name.bytes});
    }
    if (Clock::now() < m_nextTry || events.empty())
        return;
    if (!count(std::ssize(events))) {
        // The pauses grow while the server stays busy.
        m_pause = Clock::now() < m_nextTry + 1min ? std::clamp<Millis>(2 * m_pause, 10s, 5min) : 10s;
        m_nextTry = Clock::now() + m_pause;
        stop();
        setState(State::TooBusy);
    } else if (m_state != State::TooBusy) {
        emit received(events);
    }
}

Task<Result<std::vector<std::optional<bool>>>> askWhichExist(ReconnectingLink* link, int database,
                                                             std::vector<Bytes> names) {
    Pipeline questions;
    for (const Bytes& name : names)
        questions.emplace_back("MEMORY", "USAGE", name, "SAMPLES", 1);
    auto replies = co_await link->send(database, std::move(questions));
    if (replies && std::ranges::any_of(*replies, &Reply::failsProbe)) {
        questions = {};
        for (const Bytes& name : names)
            questions.emplace_back("TYPE", name);
        replies = co_await link->send(database, std::move(questions));
    }
    if (!replies)
        co_return replies.error();
    std::vector<std::optional<bool>> found;
    for (const Reply& reply : *replies)
        found.push_back(reply.isError() ? std::nullopt
                                        : std::optional(!reply.isNil() && reply.bytes != "none"));
    co_return found;
}

} // namespace keyscope
