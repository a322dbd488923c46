#pragma once

#include "ui/monitor/feed_model.h"
#include "ui/widgets/action_set.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/empty_state.h"

#include <QStackedWidget>

namespace keyscope::ui {

/// The Activity tab: the notification feed, or why there is none.
class ActivityView : public QWidget {
    Q_OBJECT
public:
    /// `owner` is the parent of its dialog, which can open before this view is in the window.
    ActivityView(QWidget* owner, Notifications& notifications, Feed& feed, ActionSet& actions,
                 QString sourceName);

    /// Enabled while there is something to turn on.
    QAction* enableAction() const { return m_enable; }

signals:
    void keyActivated(int database, const keyscope::Bytes& name);

private:
    void addBatch(const FeedBatch& batch);
    void showState();
    void askToEnable();

    QWidget* m_owner;
    Notifications& m_notifications;
    QString m_sourceName;
    NotificationState m_state;
    qint64 m_received = 0;
    qint64 m_unlisted = 0;

    QAction* m_enable;
    QAction* m_pause;
    FeedModel* m_model = new FeedModel(this);
    QTableView* m_table = new QTableView;
    EmptyState* m_empty = new EmptyState("feedEmpty");
    Banner* m_banner = new Banner("feedBanner");
    QLabel* m_counts = makeLabel({}, "muted", "feedCounts");
    QStackedWidget* m_pages = new QStackedWidget;
};

} // namespace keyscope::ui
