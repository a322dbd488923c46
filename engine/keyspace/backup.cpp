#include "engine/keyspace/backup.h"

namespace keyscope {

Task<Result<Backup>> backUpAlone(KeyReader* reader, TrashWriter* trash, ReadTarget target,
                                 Isolation isolation) {
    qint64 copy = 0;
    const PartSink sink = [trash, &copy](const KeyRecord& part) {
        copy = trash->add(part);
        return trash->spill();
    };
    const auto reading = co_await reader->readAlone(std::move(target), isolation, sink);
    if (!reading)
        co_return reading.error();
    co_return Backup{copy, reading->key};
}

Task<Result<Backup>> backUpWatched(const JobLink* link, const Capabilities* capabilities, TrashWriter* trash,
                                   ListedKey key) {
    const auto watching = co_await link->link().call(Command("WATCH", key.name));
    if (!watching)
        co_return watching.error();
    KeyReader reader(*link, *capabilities);
    const ReadTarget target{key};
    auto backup = co_await backUpAlone(&reader, trash, target, Isolation::Held);
    if (!backup)
        std::ignore = co_await link->link().call(Command("UNWATCH")); // a lost link shows at the next command
    co_return backup;
}

Task<Result<std::vector<Result<qint64>>>> backUpLive(KeyReader* reader, TrashWriter* trash, Pacer* pacer,
                                                     std::vector<ReadTarget> targets, KeyReader::Form form) {
    const auto records = co_await reader->readTogether(pacer, targets, form);
    if (!records)
        co_return records.error();
    std::vector<Result<qint64>> copies;
    for (size_t i = 0; i < targets.size(); ++i) {
        if (const std::optional<KeyRecord>& record = (*records)[i]) {
            copies.push_back(record->problem ? Result<qint64>(*record->problem) : trash->add(*record));
            continue;
        }
        const auto backup = co_await backUpAlone(reader, trash, targets[i], Isolation::Live);
        if (!backup && !concernsOneKey(backup.error()))
            co_return backup.error();
        copies.push_back(backup ? Result<qint64>(backup->copy) : backup.error());
    }
    co_return copies;
}

KeyOutcome withoutBackup(const Error& cause) {
    if (cause.kind == ErrorKind::NotFound)
        return KeyOutcome::gone();
    return KeyOutcome::of({cause.kind, Text::tr("It could not be backed up. %1").arg(cause.message)});
}

} // namespace keyscope
