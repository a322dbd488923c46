#pragma once

#include "ui/locks/lock_model.h"
#include "ui/locks/redlock_pane.h"
#include "ui/widgets/empty_state.h"
#include "ui/widgets/search.h"

#include <QStackedWidget>

namespace keyscope::ui {

/// The Locks tab: the locks of this source, and beside them one across several.
class LocksView : public QWidget {
    Q_OBJECT
public:
    /// Dialogs open over `owner`, because this view may not have been shown yet.
    LocksView(QWidget* owner, Source& source, const SettingsStore& settings, LockSites& sites,
              ActionSet& actions);

    void setDatabase(int database);
    void updateActions();

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void scan();
    void poll();
    void showRows(std::vector<LockRow> rows);
    std::optional<LockRow> currentLock() const;
    void askToAcquire();
    void askToChange(bool releases);

    QWidget* m_owner;
    Source& m_source;
    const SettingsStore& m_settings;
    int m_database = 0;
    JobPtr m_scanning;
    bool m_scanIsCheap = false;
    bool m_looking = false;
    QTimer m_ticker;

    QAction* m_refresh;
    QAction* m_acquire;
    QAction* m_extend;
    QAction* m_release;
    BytesEdit* m_pattern = new BytesEdit("lockPattern", "lock:*", "lock:*");
    Banner* m_notice = new Banner("locksNotice");
    LockModel* m_model = new LockModel(this);
    QTableView* m_table = new QTableView;
    EmptyState* m_empty = new EmptyState("locksEmpty");
    QStackedWidget* m_pages = new QStackedWidget;
};

} // namespace keyscope::ui
