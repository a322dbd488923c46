// The part of Notifications that changes the server's setting, and puts it back.
#include "engine/base/notify_flags.h"
#include "engine/client/events/notifications.h"

namespace keyscope {
namespace {

/// CONFIG GET hides "n", "o" and "c" behind "A", so a setting that shows "A" may have them. Writing it back
/// without would take them away from whoever needs them.
Task<Status> writeLetters(ReconnectingLink* link, Bytes letters, bool mayHaveHiddenLetters) {
    // An older server refuses those that it does not have.
    const QList<Bytes> candidates = mayHaveHiddenLetters ? QList<Bytes>{"noc", "n"} : QList<Bytes>();
    for (const Bytes& hidden : candidates) {
        const auto withHidden =
            co_await link->call(0, Command("CONFIG", "SET", notifySetting, letters + hidden));
        if (withHidden || withHidden.error().kind != ErrorKind::Server)
            co_return withHidden ? Status(Done{}) : withHidden.error();
    }
    const auto written = co_await link->call(0, Command("CONFIG", "SET", notifySetting, letters));
    co_return written ? Status(Done{}) : written.error();
}

Task<Result<Bytes>> readLetters(ReconnectingLink* link) {
    const auto current = co_await link->call(0, Command("CONFIG", "GET", notifySetting));
    if (!current)
        co_return current.error();
    co_return Bytes(current->at(1).bytes);
}

} // namespace

QFuture<Status> Notifications::enable(const Bytes& letters) {
    return m_connection.scope().request([this, letters] { return addLetters(letters); });
}

QFuture<Result<bool>> Notifications::putSettingBack() {
    return m_connection.scope().request([this] { return restoreLetters(); });
}

void Notifications::announce(int index, const Bytes& before, const Bytes& after) {
    const QString node = m_connection.shardName(index);
    emit configured(tr("Changed %1 from “%2” to “%3”")
                        .arg(notifySetting, escapeBytes(view(before)), escapeBytes(view(after))) +
                    (node.isEmpty() ? node : " (" + node + ')'));
}

Task<Status> Notifications::addLetters(Bytes wanted) {
    const auto found = co_await m_connection.findNodes();
    if (!found)
        co_return found.error();
    if (nodeCount() < m_connection.nodeCount())
        co_await checkNodes();
    for (int index = 0; index < nodeCount(); ++index) {
        ReconnectingLink* control = &m_nodes[index].control;
        const auto before = co_await readLetters(control);
        if (!before)
            co_return before.error();
        // Appending keeps the letters that Keyscope does not know.
        const auto flags = NotifyFlags::from(view(*before));
        Bytes letters = *before;
        for (const char letter : std::as_const(wanted)) {
            if (!flags.hasAll({&letter, 1}))
                letters += letter;
        }
        if (!letters.contains('K') && !letters.contains('E'))
            letters += 'E';
        if (letters == *before)
            continue;

        auto written = co_await writeLetters(control, letters, before->contains('A'));
        if (!written)
            co_return written;
        const auto after = co_await readLetters(control);
        Change& change = m_changes[m_connection.shardName(index)];
        if (change.after != *before) // else this adds to Keyscope's own change
            change.before = *before;
        change.after = after ? *after : letters;
        m_changedSetting = true;
        announce(index, *before, letters);
    }
    co_await checkNodes();
    co_return Done{};
}

Task<Result<bool>> Notifications::restoreLetters() {
    bool all = true;
    for (int index = 0; index < nodeCount(); ++index) {
        const QString name = m_connection.shardName(index);
        if (!m_changes.contains(name))
            continue;
        const Change change = m_changes[name];
        ReconnectingLink* control = &m_nodes[index].control;
        const auto now = co_await readLetters(control);
        if (!now)
            co_return now.error();
        if (*now == change.after) {
            const auto written = co_await writeLetters(control, change.before, change.before.contains('A'));
            if (!written)
                co_return written.error();
            announce(index, change.after, change.before);
        }
        all &= *now == change.after || *now == change.before;
        m_changes.erase(name);
    }
    m_changedSetting = false;
    co_await checkNodes();
    co_return all;
}

} // namespace keyscope
