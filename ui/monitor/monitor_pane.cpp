#include "ui/monitor/monitor_pane.h"

#include "engine/base/units.h"
#include "engine/base/when_done.h"
#include "ui/widgets/layout.h"
#include "ui/widgets/sub_tabs.h"

namespace keyscope::ui {

MonitorPane::MonitorPane(CommandMonitor& monitor, QAction* start)
    : m_monitor(monitor), m_start(start),
      m_list(new FeedList("command", tr("MONITOR"), FeedModel::Kind::Commands, monitor)) {
    m_list->emptyState().setMessage("terminal", tr("See every command"),
                                    tr("MONITOR shows reads as well as writes, and who sends them. It slows "
                                       "the server, so it stops by itself."),
                                    {start});
    setLayout(column(
        {toolStrip(row({makeToolButton(start, Qt::ToolButtonTextBesideIcon), Grow{m_list->countsLabel()}})),
         m_job, Grow{m_list}},
        0));
    m_problem->floatOver(this);
}

void MonitorPane::run(Millis duration, const Bytes& text) {
    m_problem->clear();
    m_list->clear();
    m_list->emptyState().setMessage("terminal", tr("Waiting for commands"), {});
    m_start->setEnabled(false);
    const Running<Done> running = m_monitor.run(duration, text);
    m_job->follow(running.job, JobBar::Measure::Time);
    whenDone(running.result, this, [this](const Status& ended) {
        m_job->follow(nullptr);
        m_start->setEnabled(true);
        m_list->emptyState().setMessage("terminal", tr("No commands to show"), tr("MONITOR has stopped."),
                                        {m_start});
        if (!ended)
            m_problem->showError(ended.error());
    });
}

} // namespace keyscope::ui
