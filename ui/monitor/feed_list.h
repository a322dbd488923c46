#pragma once

#include "ui/monitor/feed_model.h"
#include "ui/widgets/empty_state.h"

#include <QStackedWidget>
#include <QTableView>

namespace keyscope::ui {

/// A feed as a table, or why it is empty. It counts what it does not list.
class FeedList : public QStackedWidget {
    Q_OBJECT

public:
    /// Its parts are named `name` and Table, Empty or Counts.
    FeedList(const QString& name, const QString& accessibleName, FeedModel::Kind kind,
             const FeedBuffer& feed);

    FeedModel& model() const { return *m_model; }
    EmptyState& emptyState() const { return *m_empty; }
    /// For the owner to place.
    QLabel* countsLabel() const { return m_counts; }

    bool isPaused() const { return m_paused; }
    void setPaused(bool paused) { m_paused = paused; }
    /// Whether the newest entry stays in view. Scrolling away from it ends that.
    bool isFollowing() const { return m_following; }
    void setFollowing(bool following);
    /// For the entries that are listed, and those that are on their way. Marks of gaps stay.
    void setFilter(const std::function<bool(const FeedEntry&)>& wanted);
    void clear();

signals:
    void changed();
    void entryActivated(const keyscope::FeedEntry& entry);

private:
    void add(const FeedBatch& batch);
    void showCounts();

    FeedModel::Kind m_kind;
    FeedModel* m_model = new FeedModel(m_kind, this);
    QTableView* m_table = new QTableView;
    EmptyState* m_empty = new EmptyState("");
    QLabel* m_counts = new ElidedLabel("muted");
    std::function<bool(const FeedEntry&)> m_unwanted = [](const FeedEntry&) { return false; };
    bool m_paused = false;
    bool m_following = true;
    qint64 m_received = 0;
    qint64 m_unlisted = 0;
};

} // namespace keyscope::ui
