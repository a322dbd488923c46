#include "engine/base/event_log.h"

#include <QDateTime>
#include <QLoggingCategory>
#include <array>
#include <mutex>

namespace keyscope {

namespace {

Q_LOGGING_CATEGORY(eventCategory, "keyscope.keyspace", QtWarningMsg)

struct EventLog {
    std::mutex mutex;
    QStringList lines;
};

EventLog& eventLog() {
    static auto* log = new EventLog; // never destroyed, because links may close while the program ends
    return *log;
}

void addEvent(const QString& text) {
    constexpr qsizetype mostEvents = 200;
    qCDebug(eventCategory).noquote() << text;
    const QString line = QDateTime::currentDateTimeUtc().toString(Qt::ISODate) + ' ' + text;
    const std::scoped_lock lock(eventLog().mutex);
    eventLog().lines << line;
    if (eventLog().lines.size() > mostEvents)
        eventLog().lines.removeFirst();
}

} // namespace

void logEvent(const char* text, std::optional<qint64> number) {
    addEvent(text + (number ? ": " + QString::number(*number) : QString()));
}

void logEvent(const char* text, ErrorKind kind) {
    static constexpr std::array names{
        "cancelled",   "invalid input", "ambiguous",     "host not found", "refused",   "unreachable",
        "SSH",         "proxy",         "TLS",           "cluster",        "timed out", "not Redis",
        "login",       "disconnected",  "protocol",      "read-only",      "forbidden", "unsupported",
        "unavailable", "in use",        "out of memory", "error reply",    "not found", "other server",
        "storage",     "internal"};
    static_assert(names.size() == static_cast<size_t>(ErrorKind::Internal) + 1);
    addEvent(QString("%1: %2").arg(text, names[static_cast<size_t>(kind)]));
}

QStringList recentEvents() {
    const std::scoped_lock lock(eventLog().mutex);
    return eventLog().lines;
}

} // namespace keyscope
