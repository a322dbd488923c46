#pragma once

#include "engine/features/monitor/feed.h"
#include "ui/monitor/feed_list.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/search.h"
#include "ui/widgets/text_table.h"
#include "ui/widgets/time_chart.h"

namespace keyscope::ui {

/// The notifications: their filter, their list, their rates and the busiest keys.
class FeedPane : public QWidget {
    Q_OBJECT

public:
    /// `enable` turns notifications on, and is enabled while there is something to turn on.
    FeedPane(Feed& feed, QAction* enable);

    FeedList& list() const { return *m_list; }
    void showState(const NotificationState& state);

signals:
    void keyActivated(int database, const keyscope::Bytes& name);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void applyFilter();
    void showSecond(const FeedSecond& second);
    void showBusiest();
    void explain();

    Feed& m_feed;
    QAction* m_enable;
    NotificationState m_state;
    FeedSecond m_latest;
    QTimer m_typing;
    FeedList* m_list;
    BytesEdit* m_pattern = new BytesEdit("feedPattern", tr("Filter by key: some text, or a glob"));
    MatchModeBox* m_mode = new MatchModeBox("feedMode", m_pattern, MatchModeBox::Offer::WithoutRegex);
    QComboBox* m_class = makeComboBox("feedClass", {tr("All events")});
    Banner* m_banner = new Banner("feedBanner");
    TimeChart* m_chart;
    TextTable* m_keys;
    TextTable* m_patterns;
};

} // namespace keyscope::ui
