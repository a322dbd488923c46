#pragma once

#include "engine/base/bytes.h"
#include "engine/base/result.h"

#include <QMap>

namespace keyscope {

/// How the window was left. Unlike the settings it protects nothing, so a damaged one is simply forgotten.
struct Workspace {
    static constexpr int formatVersion = 1;
    static constexpr qsizetype mostRecentFiles = 10;

    struct OpenSource {
        /// Of a saved connection; or else
        QString connectionId;
        /// a URL without a password.
        QString url;
        int database = 0;
        /// The name of its action.
        QString tab;
        bool current = false;

        bool operator==(const OpenSource&) const = default;
    };

    bool reopensSources = true;
    Bytes geometry;
    /// By name: the sizes of a splitter's panes.
    QMap<QString, QList<int>> splitters;
    QList<OpenSource> sources;
    /// Newest first.
    QStringList recentFiles;

    void noteFile(const QString& path);
    bool operator==(const Workspace&) const = default;
};

// Both wait for the disk.
Workspace loadWorkspace(const QString& home);
/// It keeps what another window has stored since `before` was loaded, and leaves the file of a newer Keyscope
/// as it is.
Status saveWorkspace(const QString& home, const Workspace& before, Workspace workspace);

} // namespace keyscope
