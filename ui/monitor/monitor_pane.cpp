#include "ui/monitor/monitor_pane.h"

#include "engine/base/units.h"
#include "engine/base/when_done.h"
#include "ui/widgets/form_dialog.h"
#include "ui/widgets/layout.h"
#include "ui/widgets/sub_tabs.h"

namespace keyscope::ui {

void askToMonitor(QWidget* parent, const QString& sourceName, bool asksForText,
                  const std::function<void(Millis, const Bytes&)>& start) {
    auto* dialog = new FormDialog(
        parent, "monitorDialog", MonitorPane::tr("Run MONITOR?"), MonitorPane::tr("Run"),
        MonitorPane::tr(
            "%1 then sends Keyscope every command that it runs, with its arguments. That can halve "
            "the throughput of a busy server.")
            .arg(sourceName));
    QLineEdit* duration = makeLineEdit("monitorDuration", {}, asksForText ? "30s" : "5s");
    dialog->form()->addRow(MonitorPane::tr("Stop after"), duration);
    QLineEdit* text = asksForText
                          ? makeLineEdit("monitorText", MonitorPane::tr("any text; empty for all commands"))
                          : nullptr;
    if (text)
        dialog->form()->addRow(MonitorPane::tr("List those with"), text);
    dialog->onSubmit([=]() -> Status {
        const auto time = parseDuration(duration->text());
        if (!time || *time > longestMonitoring)
            return time ? Error{ErrorKind::InvalidInput, MonitorPane::tr("It can run for %1 at most.")
                                                             .arg(formatDuration(longestMonitoring))}
                        : time.error();
        start(*time, text ? text->text().toUtf8() : Bytes());
        return Done{};
    });
    duration->setFocus();
    dialog->open();
}

MonitorPane::MonitorPane(CommandMonitor& monitor, QAction* start)
    : m_monitor(monitor), m_start(start),
      m_list(new FeedList("command", tr("Commands"), FeedModel::Kind::Commands, monitor)) {
    m_list->emptyState().setMessage("terminal", tr("See every command"),
                                    tr("MONITOR shows reads as well as writes, and who sends them. It slows "
                                       "the server, so it stops by itself."),
                                    {start});
    setLayout(column(
        {toolStrip(row({makeToolButton(start, Qt::ToolButtonTextBesideIcon), Grow{m_list->countsLabel()}})),
         m_job, m_problem, Grow{m_list}},
        0));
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
