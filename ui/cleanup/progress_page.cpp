#include "ui/cleanup/progress_page.h"

#include "engine/base/units.h"
#include "ui/widgets/layout.h"

#include <algorithm>

namespace keyscope::ui {

ProgressPage::ProgressPage() {
    setObjectName("progressPage");
    setLayout(
        column({Grow{new QWidget, 2}, row({m_phase, Stretch(), m_count}), m_bar, m_speed, Gap{space::small},
                m_keyPhase, m_keyBar, Grow{panel(column({m_brake, Stretch()})), 3}}));
    connect(&m_timer, &QTimer::timeout, this, &ProgressPage::refresh);
}

void ProgressPage::follow(JobPtr job) {
    m_job = std::move(job);
    m_job ? m_timer.start(100ms) : m_timer.stop();
    refresh();
}

void ProgressPage::showBrake(const std::optional<Brake>& brake) {
    if (!brake)
        return m_brake->clear();
    if (!brake->holds)
        return m_brake->showState(Banner::Kind::Info, brake->reason);
    const auto overrule = [job = m_job, cause = brake->cause] { job->overrule(cause); };
    if (brake->cause == Brake::Cause::Eviction)
        m_brake->showState(Banner::Kind::Warning,
                           tr("%1 Continue, or cancel and keep what is written so far?").arg(brake->reason),
                           tr("Allow Eviction"), overrule);
    else
        m_brake->showState(Banner::Kind::Warning,
                           tr("%1 The job resumes automatically when that is over.").arg(brake->reason),
                           tr("Continue Anyway"), overrule);
}

void ProgressPage::refresh() {
    if (!m_job)
        return;
    const JobProgress progress = m_job->progress();
    const std::optional<Brake> brake = m_job->cancelled() ? std::nullopt : m_job->brake();
    showBrake(brake);
    if (m_job->cancelled())
        m_phase->setText(tr("Stopping…"));
    else if (m_job->paused())
        m_phase->setText(tr("Paused"));
    else if (brake && brake->holds)
        m_phase->setText(tr("Paused to spare the server"));
    else
        m_phase->setText(progress.phase.isEmpty() ? tr("Starting…") : progress.phase);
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
