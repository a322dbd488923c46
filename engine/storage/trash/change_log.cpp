#include "engine/storage/trash/change_log.h"

#include "engine/base/platform.h"

#include <QFile>
#include <QJsonDocument>
#include <QJsonObject>

#include <algorithm>

namespace keyscope {
namespace {

constexpr int logVersion = 1;

} // namespace

Status ChangeLog::append(const Change& change) const {
    if (Status made = makePrivateFolder(m_home); !made)
        return made;
    QJsonObject json{{"version", logVersion},
                     {"time", change.time.toUTC().toString(Qt::ISODateWithMs)},
                     {"source", change.source},
                     {"text", change.text}};
    if (change.database >= 0)
        json["database"] = change.database;
    if (!change.trashId.isEmpty())
        json["trash_id"] = change.trashId;

    // One unbuffered write, so that the lines of two programs do not mix.
    QFile file(path());
    if (!file.open(QIODevice::ReadWrite | QIODevice::Append | QIODevice::Unbuffered,
                   QFile::ReadOwner | QFile::WriteOwner))
        return writeError(path(), file.errorString());
    const bool cutOff = file.size() > 0 && file.seek(file.size() - 1) && file.read(1) != "\n";
    const Bytes line = (cutOff ? "\n" : "") + QJsonDocument(json).toJson(QJsonDocument::Compact) + '\n';
    if (Status written = writeAll(file, view(line), path()); !written)
        return written;
    return syncFile(file);
}

std::vector<Change> ChangeLog::latest() const {
    std::vector<Change> changes;
    QFile file(path());
    if (!file.open(QIODevice::ReadOnly) || !file.seek(std::max<qint64>(0, file.size() - (2 << 20))))
        return changes;
    for (const Bytes& line : file.readAll().split('\n')) {
        const QJsonObject json = QJsonDocument::fromJson(line).object();
        if (json.contains("version"))
            changes.push_back({QDateTime::fromString(json["time"].toString(), Qt::ISODateWithMs),
                               json["source"].toString(), json["database"].toInt(-1), json["text"].toString(),
                               json["trash_id"].toString()});
    }
    std::ranges::reverse(changes);
    return changes;
}

} // namespace keyscope
