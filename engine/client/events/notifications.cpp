#include "engine/client/events/notifications.h"

#include <algorithm>

namespace keyscope {
namespace {

using Setting = NotificationState::Setting;

constexpr const char* everyWrite = "g$lshzxe"; // "A" without the classes that old servers lack
constexpr const char* bothForms = "__key*__:*";

bool hasChannel(NotifyFlags flags) {
    return flags.has('E') || flags.has('K');
}

Setting settingOf(NotifyFlags flags) {
    if (!hasChannel(flags) ||
        std::ranges::none_of(ByteView("g$lshzxetdn"), [&](char c) { return flags.has(c); }))
        return Setting::Off;
    return flags.hasAll(everyWrite) && flags.has('t') ? Setting::Full : Setting::Partial;
}

/// One form is enough, and both would double the traffic.
Bytes patternFor(NotifyFlags flags) {
    return flags.has('K') && !flags.has('E') ? "__keyspace@*__:*" : "__keyevent@*__:*";
}

} // namespace

Notifications::Notifications(Connection& connection)
    : QObject(&connection.scope()), m_connection(connection) {
    connect(&m_tracking, &Tracking::received, this, &Notifications::received);
    connect(&m_tracking, &Tracking::lost, this, [this](int node) {
        if (m_state.listening) // else that has been told
            emit lost(node);
    });
    connect(&m_tracking, &Tracking::stateChanged, this, [this] {
        const bool resumes = m_tracking.state() == Tracking::State::On && !m_state.announces();
        updateState();
        if (resumes)
            emit resumed();
    });
}

void Notifications::useTracking(TrackingUse use) {
    m_connection.scope().post([this, use] {
        if (std::exchange(m_trackingUse, use) != use && !m_nodes.empty() && !m_checking)
            m_connection.scope().spawn(updateTracking());
    });
}

Task<> Notifications::updateTracking() {
    const bool always = m_trackingUse == TrackingUse::Always;
    return m_tracking.update(always || (m_trackingUse == TrackingUse::WhereNeeded && !m_state.announces()),
                             always ? Tracking::Limit::None : Tracking::Limit::BacksOff);
}

Task<> Notifications::start() {
    std::ignore = co_await m_connection.findNodes(); // the first check reports a failure
    co_await checkNodes();
    m_connection.scope().spawn(supervise());
}

Task<> Notifications::supervise() {
    while (true) {
        const bool running = co_await m_connection.scope().sleep(m_state.listening ? 3s : 1s);
        if (!running)
            co_return;
        co_await checkNodes();
    }
}

Task<> Notifications::checkNodes() {
    while (m_checking && !m_connection.scope().stopping())
        co_await m_connection.scope().sleep(10ms);
    m_checking = true;
    while (std::ssize(m_nodes) < m_connection.nodeCount()) {
        m_missedEvents |= !m_nodes.empty() && m_state.listening;
        m_nodes.push_back({ReconnectingLink(m_connection, static_cast<int>(m_nodes.size()),
                                            m_connection.timeouts().heartbeat)});
    }
    std::vector<Task<>> checks;
    checks.reserve(nodeCount());
    for (int index = 0; index < nodeCount(); ++index)
        checks.push_back(checkNode(index));
    for (auto& check : checks)
        co_await check;
    m_checking = false;
    updateState();
    // The tree does not wait for it, because that would cost its first rows three round trips.
    auto updating = updateTracking();
    if (m_trackingUse == TrackingUse::Always)
        co_await updating;
    else
        m_connection.scope().spawn(std::move(updating));
}

Task<> Notifications::checkNode(int index) {
    Node& node = m_nodes[index];
    if (!node.problem.isEmpty() && m_connection.retryIn(index) > 0ms)
        co_return;
    const bool wasSubscribed = node.subscriber && node.subscriber->isOpen();
    auto asking = node.control.call(0, Command("CONFIG", "GET", notifySetting));
    // Side by side, to save a round trip. Both forms are right for any setting.
    Status status = Done{};
    if (!wasSubscribed)
        status = co_await subscribe(index, bothForms);
    const auto setting = co_await asking;
    const bool known = setting && setting->items.size() == 2;
    if (!known && wasSubscribed)
        co_return; // a passing fault must not cost a working subscription

    node.flags = NotifyFlags::from(known ? view(setting->at(1).bytes) : ByteView());
    node.setting = known ? settingOf(node.flags) : Setting::Unknown;
    const Bytes pattern = known ? patternFor(node.flags) : Bytes(bothForms);
    if (status && pattern != node.pattern)
        m_connection.scope().spawn(narrow(index, pattern));
    else if (!status && known) // an ACL may allow just this one
        status = co_await subscribe(index, pattern);
    node.problem = status ? QString() : status.error().message;
}

Task<> Notifications::narrow(int index, Bytes pattern) {
    Node& node = m_nodes[index];
    const LinkPtr link = node.subscriber;
    const Bytes old = std::exchange(node.pattern, pattern);
    Pipeline change;
    change.emplace_back("PSUBSCRIBE", pattern);
    change.emplace_back("PUNSUBSCRIBE", old);
    const auto replies = co_await link->send(std::move(change));
    if (replies && replies->front().isError())
        link->close(replies->front().toError());
}

Task<Status> Notifications::subscribe(int index, Bytes pattern) {
    Node& node = m_nodes[index];
    if (node.subscriber)
        std::exchange(node.subscriber, nullptr)->close();
    const auto link = co_await m_connection.openLink(0, index);
    if (!link)
        co_return link.error();
    connect(link->get(), &Link::published, this,
            [this, index](const Replies& messages) { deliver(index, messages); });
    node.pattern = pattern;
    const auto confirmed = co_await (*link)->call(Command("PSUBSCRIBE", pattern));
    if (!confirmed)
        co_return confirmed.error();

    node.subscriber = *link;
    node.subscriber->setReplyLimit(m_connection.timeouts().heartbeat);
    connect(link->get(), &Link::closed, this, [this, index](const Error& reason) {
        m_missedEvents = true;
        m_nodes[index].problem = reason.message;
        if (!m_connection.scope().stopping())
            emit lost(index);
        if (reason.kind != ErrorKind::Cancelled)
            updateState();
    });
    co_return Done{};
}

Task<> Notifications::catchUp() {
    for (int index = 0; index < nodeCount(); ++index) {
        const LinkPtr link = m_nodes[index].subscriber;
        if (link)
            std::ignore = co_await link->call(Command("PING"));
    }
    co_await m_tracking.catchUp();
}

void Notifications::deliver(int index, const Replies& messages) {
    Node& node = m_nodes[index];
    std::vector<KeyEvent> events;
    events.reserve(messages.size());
    for (const Reply& message : messages) {
        auto event = parseKeyEvent(message);
        if (!event)
            continue;
        event->node = index;
        if (message.at(1).bytes ==
            bothForms) { // a server with both forms on sends the second right after the first
            const bool byKey = message.at(2).bytes.startsWith("__keyspace");
            if (std::exchange(node.lastByKey, byKey ? event : std::nullopt) == event && !byKey)
                continue;
        }
        events.push_back(std::move(*event));
    }
    if (events.empty())
        return;
    if (!std::exchange(m_heardEvent, true) && !m_checking)
        updateState();
    emit received(events);
}

void Notifications::updateState() {
    NotificationState state{.setting = Setting::Full,
                            .listening = true,
                            .heardEvent = m_heardEvent,
                            .letters = "KEg$lshztxedmn",
                            .tracking = m_tracking.state(),
                            .trackingRefusal = m_tracking.refusal()};
    for (int index = 0; index < nodeCount(); ++index) {
        const Node& node = m_nodes[index];
        state.setting = std::min(state.setting, node.setting);
        state.letters.removeIf([&node](char letter) { return !node.flags.has(letter); });
        if (!node.subscriber || !node.subscriber->isOpen()) {
            state.listening = false;
            state.problem = node.problem;
        }
    }
    if (std::exchange(m_state, state) != state)
        emit stateChanged(state);

    if (!state.listening || state.setting < Setting::Unknown)
        m_missedEvents = true;
    else if (std::exchange(m_missedEvents, false))
        emit resumed();
}

} // namespace keyscope
