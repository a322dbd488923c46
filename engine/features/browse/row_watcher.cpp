#include "engine/features/browse/row_watcher.h"

namespace keyscope {

RowWatcher::RowWatcher(BrowseState& state, QObject* parent)
    : QObject(parent), m_state(state), m_link(state.connection) {
    m_link.onlyRead(); // the kind that values are read on, which is then open at the first click
    m_timer.setSingleShot(true);
    m_timer.setTimerType(Qt::PreciseTimer);
    connect(&m_timer, &QTimer::timeout, this, [this] { m_state.scope().spawn(refresh()); });
}

void RowWatcher::watch(const std::vector<Bytes>& keys) {
    QHash<Bytes, Watched> watched;
    for (const Bytes& key : keys)
        watched.insert(key, m_keys.value(key));
    m_keys = std::move(watched);
    schedule();
}

void RowWatcher::keyChanged(const Bytes& key) {
    const auto found = m_keys.find(key);
    if (found != m_keys.end() && !std::exchange(found->changed, true))
        schedule();
}

void RowWatcher::clear() {
    m_keys.clear();
}

Deadline RowWatcher::dueTime(const Watched& key) const {
    if (!key.facts)
        return {};
    // A key that changes all the time, or whose countdown stands at zero, is not asked about all the time.
    const Deadline soonest = key.askedAt + 200ms;
    const Deadline poll = key.askedAt + m_pollInterval;
    return key.changed ? soonest
                       : std::max(soonest, std::min(poll, key.facts->deadline.value_or(poll) + 2ms));
}

void RowWatcher::schedule() {
    if (m_refreshing || m_keys.isEmpty() || m_state.scope().stopping())
        return;
    Deadline due = Deadline::max();
    for (const Watched& key : std::as_const(m_keys))
        due = std::min(due, dueTime(key));
    m_timer.start(std::max(0ms, std::max(due, m_retryAt) - nowMillis()));
}

Task<> RowWatcher::refresh() {
    if (m_state.connection.retryIn(Connection::byKey) > 0ms) {
        m_retryAt = nowMillis() + 500ms;
        co_return schedule();
    }

    // Keys that are nearly due come along, so that polls stay in step.
    const Deadline now = nowMillis();
    std::vector<Bytes> names;
    for (auto key = m_keys.begin(); key != m_keys.end(); ++key) {
        if (dueTime(*key) <= now + 1ms || key->askedAt + m_pollInterval * 3 / 4 <= now) {
            names.push_back(key.key());
            key->askedAt = now;
            key->changed = false;
        }
    }

    m_refreshing = true;
    const int database = m_state.database;
    const auto replies = co_await m_link.send(database, probe.ask(names));
    m_refreshing = false;
    if (!replies)
        m_retryAt = nowMillis() + 1s;
    for (size_t i = 0; replies && database == m_state.database && i < names.size(); ++i) {
        const auto key = m_keys.find(names[i]);
        if (key == m_keys.end())
            continue;
        key->facts = readFacts(*replies, i);
        if (!key->facts->exists && !key->changed) // or it may have been made again meanwhile
            m_state.removeKey(view(names[i]));
    }
    m_state.changed();
    schedule();
}

Task<Result<KeyFacts>> RowWatcher::fetch(Bytes key) {
    Pipeline questions;
    probe.ask(questions, key);
    const auto replies = co_await m_link.send(m_state.database, std::move(questions));
    if (!replies)
        co_return replies.error();
    co_return readFacts(*replies, 0);
}

KeyFacts RowWatcher::readFacts(const Replies& replies, size_t index) const {
    const Deadline now = nowMillis();
    KeyFacts facts = probe.read(replies, index, now);
    if (const auto frozenAt = m_state.connection.frozenAt(); frozenAt && facts.deadline) {
        const Millis left = *std::exchange(facts.deadline, std::nullopt) - now;
        facts.standingTtl = {left, left.count() < frozenAt->msecsTo(QDateTime::currentDateTime())};
    }
    return facts;
}

} // namespace keyscope
