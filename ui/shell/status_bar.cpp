#include "ui/shell/status_bar.h"

#include "engine/base/units.h"
#include "ui/widgets/layout.h"

#include <QAction>

namespace keyscope::ui {
namespace {

Badge badgeOf(Freshness freshness) {
    switch (freshness) {
    case Freshness::Live:
        return {StatusBar::tr("LIVE"), &Colors::success};
    case Freshness::Polling:
        return {StatusBar::tr("POLLING"), &Colors::muted};
    case Freshness::Snapshot:
        return {StatusBar::tr("SNAPSHOT"), &Colors::muted};
    case Freshness::Partial:
        return {StatusBar::tr("PARTIAL"), &Colors::warning};
    default:
        return {StatusBar::tr("STALE"), &Colors::warning};
    }
}

QString summaryOf(const TreePage& page, const std::optional<JobProgress>& running) {
    QStringList parts;
    if (running && running->total > 0)
        parts << StatusBar::tr("%1 %2 of %3")
                     .arg(running->phase, formatCount(std::min(running->done, running->total)),
                          formatCount(running->total));
    else if (running)
        parts << (running->phase.isEmpty() ? StatusBar::tr("Scanning") : running->phase) + u'…';
    if (page.filtered)
        parts << (page.filtering ? StatusBar::tr("Filtering: %1 of %2") : StatusBar::tr("%1 of %2"))
                     .arg(formatCount(page.shownKeys), formatKeys(page.loadedKeys));
    else if (!running)
        parts << formatKeys(page.loadedKeys);
    if (!running && (page.freshness == Freshness::Partial || page.freshness == Freshness::Stale) &&
        !page.outOfMemory)
        parts << page.explanation;
    if (!running && page.age >= 5s)
        parts << StatusBar::tr("scanned %1 ago").arg(formatDuration(*page.age));
    if (!running && page.tooBusy)
        parts << StatusBar::tr("too many writes to follow");
    return parts.join(" · ");
}

} // namespace

StatusBar::StatusBar(QAction* stop, QAction* goLive, QAction* overviewPage, QAction* findingsPage,
                     QAction* serverDetails)
    : m_stop(makeToolButton(stop, Qt::ToolButtonTextOnly, "link")) {
    setRole(this, "footer");
    setFixedHeight(32);
    m_freshness->setObjectName("freshness");
    m_progress->setFixedWidth(120);
    m_latency->setToolTip(tr("How long the server takes to answer"));
    QToolButton* enable = makeToolButton(goLive, Qt::ToolButtonTextOnly, "link");
    setLayout(row({m_freshness, m_progress, m_stop, m_summary, enable, Stretch(), m_alerts, m_findings,
                   m_latency, Gap{space::tiny}, m_product, m_details},
                  12, padding(space::medium, 0)));
    const auto makeLink = [](QToolButton* button, const char* name, const char* role, QAction* action) {
        button->setObjectName(name);
        button->setFocusPolicy(Qt::TabFocus);
        setRole(button, role);
        button->hide();
        connect(button, &QToolButton::clicked, action, &QAction::trigger);
    };
    makeLink(m_details, "statusDetails", "link", serverDetails);
    makeLink(m_alerts, "statusAlerts", "alarm", overviewPage);
    makeLink(m_findings, "statusFindings", "alert", findingsPage);
    enable->setObjectName("goLive");
    enable->setVisible(goLive->isEnabled());
    connect(goLive, &QAction::enabledChanged, enable, &QWidget::setVisible);
}

void StatusBar::showServer(const ServerInfo& info) {
    QStringList traits;
    if (info.cluster)
        traits << tr("Cluster of %1").arg(formatCount(std::ssize(info.nodes)));
    if (!info.missing.empty())
        traits << tr("Restricted");
    m_product->setText(info.product);
    m_details->setText(traits.join(" · "));
    m_details->setVisible(!traits.isEmpty());
}

void StatusBar::showAlerts(const std::vector<Alert>& alerts) {
    m_alerts->setVisible(!alerts.empty());
    if (alerts.empty())
        return;
    const QString& first = alerts.front().rule->title;
    m_alerts->setText(
        alerts.size() == 1 ? first : tr("%1, and %2 more").arg(first, formatCount(std::ssize(alerts) - 1)));
    m_alerts->setToolTip(plainToolTip(alerts.front().describe()));
}

void StatusBar::showFindings(const std::vector<Finding>& findings) {
    const auto count = std::ranges::count_if(
        findings, [](const Finding& finding) { return finding.severity != Finding::Severity::Advice; });
    m_findings->setVisible(count > 0);
    if (count > 0) {
        const QString worst = fontMetrics().elidedText(findings.front().title, Qt::ElideRight, 280);
        m_findings->setText(
            plainMenuText(count == 1 ? worst : tr("%1, and %2 more").arg(worst, formatCount(count - 1))));
    }
}

void StatusBar::showPage(const TreePage& page) {
    const std::optional<JobProgress>& running = page.scan ? page.scan : page.measuring;
    const bool inUse = page.failure && page.failure->kind == ErrorKind::InUse;
    m_freshness->setBadge(inUse ? Badge{tr("IN USE")} : badgeOf(page.freshness));
    m_freshness->setToolTip(plainToolTip(page.explanation));
    m_summary->setText(inUse ? page.failure->message : summaryOf(page, running));
    m_progress->setVisible(running.has_value());
    m_stop->setVisible(running.has_value());
    if (running)
        setProgress(m_progress, running->done, running->total);
    m_latency->setText(page.latency > 0us && !page.failure ? formatLatency(page.latency) : QString());
}

} // namespace keyscope::ui
