#include "ui/widgets/job_bar.h"

#include "engine/base/units.h"
#include "ui/widgets/layout.h"

namespace keyscope::ui {

JobBar::JobBar(const char* name) {
    setObjectName(name);
    setRole(this, "info");
    QPushButton* stop = makeButton(tr("Stop"), "stopJob");
    m_bar->setFixedWidth(200);
    setLayout(
        row({Grow{m_text}, m_bar, Gap{space::tiny}, m_pause, stop}, space::small, {space::medium, 6, 12, 6}));
    hide();
    connect(stop, &QPushButton::clicked, this, [this] { m_job->cancel(); });
    connect(m_pause, &QPushButton::clicked, this, [this] {
        m_job->setPaused(!m_job->paused());
        refresh();
    });
    connect(&m_timer, &QTimer::timeout, this, &JobBar::refresh);
}

void JobBar::follow(JobPtr job, Measure measure) {
    m_job = std::move(job);
    m_measure = measure;
    m_pause->setVisible(measure == Measure::Keys);
    m_job ? m_timer.start(100ms) : m_timer.stop();
    setVisible(m_job != nullptr);
    if (m_job)
        refresh();
}

void JobBar::refresh() {
    const JobProgress progress = m_job->progress();
    const auto format = m_measure == Measure::Bytes ? formatSize : formatCount;
    QStringList parts{m_job->paused()            ? tr("Paused")
                      : progress.phase.isEmpty() ? tr("Starting…")
                                                 : progress.phase};
    if (progress.total > 0 && m_measure != Measure::Time)
        parts << tr("%1 of %2").arg(format(std::min(progress.done, progress.total)), format(progress.total));
    if (const auto left = m_measure == Measure::Time && progress.total > 0
                              ? Millis(progress.total - progress.done)
                              : progress.timeLeft)
        parts << tr("%1 left").arg(formatDuration(*left));
    m_text->setText(parts.join(" · "));
    m_pause->setText(m_job->paused() ? tr("Continue") : tr("Pause"));
    setProgress(m_bar, progress.done, progress.total);
}

} // namespace keyscope::ui
