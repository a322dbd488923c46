#pragma once

#include "engine/source/source.h"
#include "engine/storage/settings/settings_store.h"
#include "ui/console/console_pane.h"

namespace keyscope::ui {

/// The Console tab: the prompt, and beside it the editors for batches and scripts.
class ConsoleView : public QWidget {
    Q_OBJECT
public:
    ConsoleView(Source& source, SettingsStore& settings, ActionSet& actions);

    /// The window's database. The prompt follows it unless it is in the middle of something.
    void setDatabase(int database);
    void showNodes(const ServerInfo& info) { m_prompt->showNodes(info); }

signals:
    void gentleWayChosen(int database, const keyscope::Caution& caution);
    void wantsAttention();

private:
    Source& m_source;
    int m_database;
    ConsolePane* m_prompt;
    QLabel* m_place = makeLabel({}, "small", "batchPlace");
};

} // namespace keyscope::ui
