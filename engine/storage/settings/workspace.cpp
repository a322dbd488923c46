#include "engine/storage/settings/workspace.h"

#include "engine/base/file_lock.h"
#include "engine/base/platform.h"
#include "engine/formats/text/text_file.h"
#include "engine/storage/settings/settings_merge.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace keyscope {
namespace {

QString workspacePath(const QString& home) {
    return home + "/workspace.json";
}

QJsonObject readWorkspaceFile(const QString& home) {
    const auto file = readWholeFile(workspacePath(home), 1 << 20);
    const auto text = file ? decodeTextFile(*file) : file;
    return text ? QJsonDocument::fromJson(*text).object() : QJsonObject();
}

} // namespace

void Workspace::noteFile(const QString& path) {
    recentFiles.removeAll(path);
    recentFiles = (QStringList{path} + recentFiles).mid(0, mostRecentFiles);
}

Workspace loadWorkspace(const QString& home) {
    const QJsonObject root = readWorkspaceFile(home);
    if (root["version"].toInt() != Workspace::formatVersion)
        return {};
    Workspace workspace{root["reopen_sources"].toBool(true),
                        Bytes::fromBase64(root["geometry"].toString().toLatin1())};
    const QJsonObject splitters = root["splitters"].toObject();
    for (const QString& name : splitters.keys()) {
        for (const auto size : splitters[name].toArray())
            workspace.splitters[name] << std::max(1, size.toInt());
    }
    for (const auto item : root["sources"].toArray()) {
        const QJsonObject source = item.toObject();
        workspace.sources << Workspace::OpenSource{source["connection"].toString(), source["url"].toString(),
                                                   std::max(0, source["database"].toInt()),
                                                   source["tab"].toString(), source["current"].toBool()};
    }
    workspace.recentFiles =
        root["recent_files"].toVariant().toStringList().mid(0, Workspace::mostRecentFiles);
    return workspace;
}

Status saveWorkspace(const QString& home, const Workspace& before, Workspace workspace) {
    const auto lock = lockFile(workspacePath(home));
    if (!lock)
        return lock.error();
    if (readWorkspaceFile(home)["version"].toInt() > Workspace::formatVersion)
        return Done{};
    const Workspace present = loadWorkspace(home);
    if (workspace.reopensSources == before.reopensSources)
        workspace.reopensSources = present.reopensSources;
    mergeList(before.recentFiles, present.recentFiles, workspace.recentFiles);
    workspace.recentFiles = workspace.recentFiles.mid(0, Workspace::mostRecentFiles);
    for (Workspace::OpenSource source : present.sources) {
        const auto isThis = [&source](const Workspace::OpenSource& other) {
            return other.connectionId == source.connectionId && other.url == source.url;
        };
        source.current = false;
        if (std::ranges::none_of(before.sources + workspace.sources, isThis))
            workspace.sources << source;
    }
    for (auto splitter = present.splitters.begin(); splitter != present.splitters.end(); ++splitter) {
        if (workspace.splitters.value(splitter.key()) == before.splitters.value(splitter.key()))
            workspace.splitters[splitter.key()] = *splitter;
    }

    QJsonObject splitters;
    for (auto splitter = workspace.splitters.begin(); splitter != workspace.splitters.end(); ++splitter) {
        QJsonArray sizes;
        std::ranges::copy(*splitter, std::back_inserter(sizes));
        splitters.insert(splitter.key(), sizes);
    }
    QJsonArray sources;
    for (const Workspace::OpenSource& source : workspace.sources)
        sources.append(QJsonObject{{"connection", source.connectionId},
                                   {"url", source.url},
                                   {"database", source.database},
                                   {"tab", source.tab},
                                   {"current", source.current}});
    return replaceFile(
        workspacePath(home),
        QJsonDocument(QJsonObject{{"version", Workspace::formatVersion},
                                  {"reopen_sources", workspace.reopensSources},
                                  {"geometry", QString::fromLatin1(workspace.geometry.toBase64())},
                                  {"splitters", splitters},
                                  {"sources", sources},
                                  {"recent_files", QJsonArray::fromStringList(workspace.recentFiles)}})
            .toJson());
}

} // namespace keyscope
