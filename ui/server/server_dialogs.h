#pragma once

#include "engine/client/admin/server_admin.h"

#include <QWidget>

namespace keyscope::ui {

/// The server, or the one node, that a dialog changes.
struct ServerTarget {
    ServerAdmin* admin = nullptr;
    QString sourceName;
    /// Empty for all.
    QString node;

    QString describe() const { return node.isEmpty() ? sourceName : sourceName + " (" + node + ')'; }
};

/// maxmemory, the eviction policy, lazy freeing and defragmentation. It starts with `proposal` filled in.
void editMemorySettings(QWidget* parent, const ServerTarget& target, const Configuration& proposal);
void editSlowLogThreshold(QWidget* parent, const ServerTarget& target);
void askToSave(QWidget* parent, const ServerTarget& target, ServerAdmin::Save kind);

} // namespace keyscope::ui
