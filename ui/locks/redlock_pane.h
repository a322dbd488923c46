#pragma once

#include "ui/locks/lock_sites.h"
#include "ui/widgets/action_set.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/bytes_edit.h"

#include <QTableWidget>

namespace keyscope::ui {

/// One lock across the chosen servers: who holds it where, and for how long it can be relied on.
class RedlockPane : public QWidget {
    Q_OBJECT
public:
    RedlockPane(LockSites& sites, ActionSet& actions);

signals:
    void settled();

private:
    void begin(bool extends);
    void listSites();
    void showState();

    LockSites& m_sites;
    std::unique_ptr<Redlock> m_lock;
    QStringList m_voters; // the keys of its sites
    QTimer m_countdown;

    QAction* m_acquire;
    QAction* m_extend;
    QAction* m_release;
    BytesEdit* m_name = new BytesEdit("redlockName", "lock:name");
    QLineEdit* m_ttl = makeLineEdit("redlockTtl", {}, "30s");
    QTableWidget* m_table = new QTableWidget(0, 2);
    QLabel* m_status = makeParagraph({}, "strong", "redlockStatus");
    Banner* m_problem = new Banner("redlockProblem", Banner::Shape::Card);
};

} // namespace keyscope::ui
