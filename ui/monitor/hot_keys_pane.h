#pragma once

#include "engine/features/analysis/analyzer.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/empty_state.h"
#include "ui/widgets/job_bar.h"
#include "ui/widgets/text_table.h"

#include <QStackedWidget>

namespace keyscope::ui {

/// The keys that are used most.
class HotKeysPane : public QWidget {
    Q_OBJECT

public:
    HotKeysPane(Analyzer& analyzer, QAction* find);

    /// Asks first if it takes MONITOR.
    void search(int database, Pace pace, const QString& sourceName);

signals:
    void found(const keyscope::HotKeys& keys);
    void keyActivated(int database, const keyscope::Bytes& name);

private:
    void run(HotKeys::Method method, int database, Pace pace, Millis duration);
    void showKeys();

    Analyzer& m_analyzer;
    QAction* m_find;
    HotKeys m_keys;
    TextTable* m_table;
    JobBar* m_job = new JobBar("hotKeysJob");
    Banner* m_problem = new Banner("hotKeysProblem");
    ElidedLabel* m_method = new ElidedLabel("muted", "hotKeysMethod", Qt::ElideRight);
    QStackedWidget* m_pages = new QStackedWidget;
};

} // namespace keyscope::ui
