#pragma once

#include "engine/features/monitor/command_monitor.h"
#include "ui/monitor/feed_list.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/job_bar.h"

namespace keyscope::ui {

/// Every command that the server runs, for a while.
class MonitorPane : public QWidget {
    Q_OBJECT

public:
    MonitorPane(CommandMonitor& monitor, QAction* start);

    FeedList& list() const { return *m_list; }
    void run(Millis duration, const Bytes& text);

private:
    CommandMonitor& m_monitor;
    QAction* m_start;
    FeedList* m_list;
    JobBar* m_job = new JobBar("monitorJob");
    Banner* m_problem = new Banner("monitorProblem");
};

} // namespace keyscope::ui
