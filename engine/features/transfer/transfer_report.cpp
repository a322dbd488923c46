#include "engine/features/transfer/transfer_report.h"

#include "engine/base/sentences.h"
#include "engine/keyspace/key_selection.h"

namespace keyscope {

QString TransferReport::describeTarget(const QString& name, int database) const {
    QStringList numbers;
    for (const int each : databases.isEmpty() ? QList{database} : databases)
        numbers << QString::number(each);
    return (numbers.size() == 1 ? Text::tr("%1, database %2") : Text::tr("%1, databases %2"))
        .arg(name, listOf(numbers));
}

void TransferReport::countWritten(const KeyRecord& key, const KeyOutcome& outcome,
                                  const WriteOptions& options) {
    using Kind = KeyOutcome::Kind;
    count(view(key.name), outcome);
    const bool inUse = outcome.kind == Kind::Taken || outcome.kind == Kind::Replaced;
    conflicts += inUse ? 1 : 0;
    replaced += outcome.kind == Kind::Replaced ? 1 : 0;
    expired += key.revived ? 1 : 0;
    const bool wasToStay = outcome.kind == Kind::Taken &&
                           (!options.replace || isProtectedKey(options.protectedPatterns, view(key.name)));
    needless += outcome.kind == Kind::Expired || wasToStay ? 1 : 0;

    RecordBatch& sample = inUse ? sampledConflicts : sampledKeys;
    if (options.preview && (inUse || outcome.isDone()) && sample.size() < mostSampled)
        sample.push_back({key.name, key.type, key.expiresAt});
}

} // namespace keyscope
