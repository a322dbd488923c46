#include "engine/storage/history/history_records.h"

#include "engine/base/units.h"

namespace keyscope {

HistorySample HistorySample::of(qint64 unixSeconds, const NodeSample& sample, const Metrics& metrics) {
    HistorySample kept{.unixSeconds = unixSeconds, .node = sample.name, .metrics = metrics};
    for (size_t i = 0; i < recordedFields.size(); ++i)
        kept.fields[i] = sample.number(recordedFields[i]);
    return kept;
}

double HistorySample::field(ByteView name) const {
    const auto found = std::ranges::find(recordedFields, name);
    return fields.at(static_cast<size_t>(found - recordedFields.begin()));
}

const char* HistoryEvent::kindName() const {
    constexpr std::array names{"slow_command", "latency",  "restart",       "failover",     "eviction",
                               "save",         "job",      "command_surge", "client_surge", "alert",
                               "recovery",     "key_loss", "silence"};
    return names.at(static_cast<size_t>(kind) - 1);
}

QString HistoryEvent::describe() const {
    const QString took = formatLatency(Micros(value));
    const QString lasted = formatDuration(Millis(std::max<qint64>(end - time, 1)));
    switch (kind) {
    case Kind::Slow:
        return Text::tr("%1 took %2.").arg(subject, took);
    case Kind::Latency:
        return Text::tr("The latency monitor saw “%1” take %2.").arg(subject, took);
    case Kind::Restart:
        return Text::tr("The server started.");
    case Kind::Eviction:
        return Text::tr("Evicted %1 in %2.").arg(formatKeys(value), lasted);
    case Kind::Save: {
        const QString what = subject == "AOF"   ? Text::tr("The server began to rewrite its AOF.")
                             : subject == "RDB" ? Text::tr("The server began a snapshot.")
                                                : Text::tr("The server forked, for a rewrite or a replica.");
        return value > 0 ? Text::tr("%1 The fork took %2.").arg(what, took) : what;
    }
    case Kind::Job:
        return Text::tr("%1, by Keyscope, for %2.").arg(subject, lasted);
    case Kind::CommandSurge:
        return Text::tr("%1 rose from %2 to %3 calls a second.")
            .arg(subject, formatCount(usual), formatCount(value));
    case Kind::ClientSurge:
        return (subject == "new" ? Text::tr("New connections rose from %1 to %2 a second.")
                                 : Text::tr("Open connections rose from %1 to %2."))
            .arg(formatCount(usual), formatCount(value));
    case Kind::KeyLoss: {
        const QString fall = Text::tr("The number of keys fell from %1 to %2.")
                                 .arg(formatCount(usual), formatCount(usual - value));
        return subject.isEmpty() ? fall : Text::tr("%1 was run. %2").arg(subject, fall);
    }
    case Kind::Silence:
        return Text::tr("The server did not answer for %1.").arg(lasted);
    case Kind::Failover:
    case Kind::Alert:
    case Kind::Recovery:
        break;
    }
    return subject;
}

} // namespace keyscope
