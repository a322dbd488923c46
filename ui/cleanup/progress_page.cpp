#include "ui/cleanup/progress_page.h"

#include "engine/base/units.h"
#include "ui/widgets/layout.h"

#include <algorithm>

namespace keyscope::ui {

ProgressPage::ProgressPage() {
    setObjectName("progressPage");
    setLayout(column({Grow{new QWidget, 2}, row({m_phase, Stretch(), m_count}), m_bar, m_speed,
                      Gap{space::small}, m_keyPhase, m_keyBar, Grow{new QWidget, 3}}));
    connect(&m_timer, &QTimer::timeout, this, &ProgressPage::refresh);
}

void ProgressPage::follow(JobPtr job) {
    m_job = std::move(job);
    m_job ? m_timer.start(100ms) : m_timer.stop();
    refresh();
}

void ProgressPage::refresh() {
    if (!m_job)
        return;
    const JobProgress progress = m_job->progress();
    m_phase->setText(m_job->cancelled()         ? tr("Stopping…")
                     : m_job->paused()          ? tr("Paused")
                     : progress.phase.isEmpty() ? tr("Starting…")
                                                : progress.phase);
    m_count->setText(progress.total > 0 ? tr("%1 of %2")
                                              .arg(formatCount(std::min(progress.done, progress.total)),
                                                   formatCount(progress.total))
                                        : QString());
    setProgress(m_bar, progress.done, progress.total);

    QStringList figures;
    if (progress.perSecond >= 1)
        figures << tr("%1 a second").arg(formatCount(qRound64(progress.perSecond)));
    if (progress.timeLeft)
        figures << tr("%1 left").arg(formatDuration(*progress.timeLeft));
    if (progress.latency > 0us)
        figures << tr("server latency %1").arg(formatLatency(progress.latency));
    m_speed->setText(figures.join(" · "));

    const bool onBigKey = !progress.keyPhase.isEmpty() && progress.keyTotal > 1'000;
    m_keyPhase->setVisible(onBigKey);
    m_keyBar->setVisible(onBigKey);
    m_keyPhase->setText(progress.keyPhase);
    setProgress(m_keyBar, progress.keyDone, std::max<qint64>(1, progress.keyTotal));
}

} // namespace keyscope::ui
