#pragma once

#include "engine/client/admin/reports.h"
#include "ui/widgets/text_table.h"

namespace keyscope::ui {

/// The keys of each database, and how they get to the disk.
class StoragePage : public QWidget {
    Q_OBJECT

public:
    StoragePage(QAction* save, QAction* rewrite);

    void showSample(std::span<const NodeSample> nodes);

private:
    TextTable* m_databases;
    TextTable* m_persistence;
};

} // namespace keyscope::ui
