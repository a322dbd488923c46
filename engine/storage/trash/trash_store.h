#pragma once

#include "engine/formats/records/key_list.h"
#include "engine/storage/settings/settings.h"
#include "engine/storage/trash/trash_entry.h"

#include <QLockFile>

namespace keyscope {

/// The trash folder: one folder per operation. Every function waits for the disk, so the engine and the
/// window call them on a pool thread. Several programs may use one trash at the same time.
class TrashStore {
public:
    using Lock = std::unique_ptr<QLockFile>;

    explicit TrashStore(const QString& home) : m_folder(home + "/trash") {}

    /// Newest first. An operation whose program has died is Interrupted.
    std::vector<TrashEntry> list() const;
    Result<TrashEntry> find(const QString& id) const;
    /// Refuses an operation that is running, or that has left keys under temporary names.
    Status purge(const QString& id) const;
    /// Purges the operations past a limit that were written to longest ago, and returns them. The last one
    /// stays whatever its size, and so do the `spared` ones, and those that are running, damaged or need
    /// attention.
    std::vector<TrashEntry> enforce(TrashLimits limits, const QStringList& spared = {}) const;
    std::optional<qint64> freeBytes() const;

    /// Gives the entry its id and folder, with the names that it is going to work on.
    Result<Lock> create(TrashEntry& entry, const std::vector<ByteView>& planned) const;
    Result<Lock> lock(const QString& id, Millis patience = 500ms) const;
    Status save(const TrashEntry& entry) const;
    Result<std::shared_ptr<KeyList>> plannedNames(const QString& id) const;
    /// Notes that the operation is about to read these keys, which resets their idle times. It is not synced.
    Status noteReading(const QString& id, const std::vector<ByteView>& names) const;
    /// Those names, and when the last of them was noted.
    std::pair<std::shared_ptr<KeyList>, QDateTime> namesRead(const QString& id) const;
    QString dataPath(const QString& id) const { return pathOf(id, "data"); }
    /// For an operation that turned out to change nothing.
    void discard(const QString& id, Lock lock) const;

private:
    QString pathOf(const QString& id, const QString& file = {}) const {
        return m_folder + '/' + id + '/' + file;
    }
    Result<std::shared_ptr<KeyList>> readNames(const QString& path) const;
    Result<TrashEntry> readSummary(const QString& id) const;

    QString m_folder;
};

} // namespace keyscope
