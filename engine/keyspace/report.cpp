#include "engine/keyspace/report.h"

#include "engine/base/event_log.h"
#include "engine/base/units.h"

namespace keyscope {

QString MemoryChange::describe() const {
    if (formatSize(before) == formatSize(after) && limit == 0)
        return Text::tr("Memory stayed at %1.").arg(formatSize(after));
    if (limit == 0)
        return Text::tr("Memory went from %1 to %2.").arg(formatSize(before), formatSize(after));
    return Text::tr("Memory went from %1 (%2 of maxmemory) to %3 (%4).")
        .arg(formatSize(before), formatPercent(double(before) / double(limit)), formatSize(after),
             formatPercent(double(after) / double(limit)));
}

void Report::skip(ByteView key, const QString& reason) {
    ++skipped;
    if (problems.size() < mostProblems / 2) // leaves room for failures, which matter more
        problems.push_back({toBytes(key), reason, false});
}

void Report::count(ByteView key, const KeyOutcome& outcome) {
    switch (outcome.kind) {
    case KeyOutcome::Kind::Done:
    case KeyOutcome::Kind::Replaced:
        ++done;
        return;
    case KeyOutcome::Kind::Failed:
        fail(key, outcome.reason);
        return;
    case KeyOutcome::Kind::Unfit:
        ++unfit;
        [[fallthrough]];
    case KeyOutcome::Kind::Gone:
        ++needless;
        break;
    case KeyOutcome::Kind::Expired:
        ++expired;
        break;
    case KeyOutcome::Kind::Busy:
        busyKeys.push_back(toBytes(key));
        break;
    case KeyOutcome::Kind::Taken:
        break;
    }
    skip(key, outcome.reason.message);
}

void Report::fail(ByteView key, const Error& error) {
    ++failed;
    if (problems.size() < mostProblems)
        problems.push_back({toBytes(key), error.message, true});
}

void Report::conclude(const Status& ending, bool closing) {
    if (ending)
        return;
    const qint64 unreached = matched - done - skipped - failed;
    logEvent("A job ended early", ending.error().kind);
    cancelled = ending.error().kind == ErrorKind::Cancelled && !closing;
    (cancelled ? skipped : failed) += unreached;
    if (!stoppedBy &&
        (ending.error().kind == ErrorKind::Disconnected || ending.error().kind == ErrorKind::TimedOut))
        notes << Text::tr("The last batch was not answered. Its keys count as failed, though the server may "
                          "have changed them.");
    if (!cancelled)
        stoppedBy = ending.error().kind == ErrorKind::Cancelled
                        ? Error{ErrorKind::Disconnected, Text::tr("The connection was closed.")}
                        : ending.error();
}

QString Report::describeRest() const {
    QString text = skipped > 0 ? Text::tr(", %1 skipped").arg(formatCount(skipped)) : QString();
    if (unfit > 0)
        text += ' ' + Text::tr("(%1 no longer match)").arg(formatCount(unfit));
    return failed > 0 ? text + Text::tr(", %1 failed").arg(formatCount(failed)) : text;
}

Task<> confirmStored(Connection* connection, Report* report) {
    const auto stored = co_await connection->syncToDisk();
    if (stored || report->done == 0)
        co_return;
    report->failed += std::exchange(report->done, 0);
    report->stoppedBy = {ErrorKind::Storage, Text::tr("The changes are not all on the disk, and those that "
                                                      "are not will be lost when the keyspace closes. %1")
                                                 .arg(stored.error().message)};
}

} // namespace keyscope
