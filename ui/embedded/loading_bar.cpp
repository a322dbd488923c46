#include "ui/embedded/loading_bar.h"

#include "engine/base/units.h"
#include "ui/widgets/layout.h"

namespace keyscope::ui {

LoadingBar::LoadingBar(const QString& title, JobPtr job, Cancelling cancelling) : m_job(std::move(job)) {
    setObjectName("loadingBar");
    setRole(this, "bar");
    setFixedHeight(space::bar);
    auto* text = new ElidedLabel;
    text->setText(title);
    m_progress->setFixedWidth(200);
    QBoxLayout* content = row({Grow{text}, m_amount, m_progress}, 12, padding(space::medium, 0));
    if (cancelling == Cancelling::Offered) {
        QPushButton* cancel = makeButton(tr("Cancel"), "cancelLoading");
        connect(cancel, &QPushButton::clicked, this, [this] { m_job->cancel(); });
        content->addWidget(cancel);
    }
    setLayout(content);
    hide();
    connect(&m_timer, &QTimer::timeout, this, &LoadingBar::showProgress);
    m_timer.start(100ms);
}

void LoadingBar::showProgress() {
    const JobProgress progress = m_job->progress();
    setProgress(m_progress, progress.done, progress.total);
    m_amount->setText(tr("%1 of %2").arg(formatSize(progress.done), formatSize(progress.total)));
    setVisible(progress.total > 0);
}

} // namespace keyscope::ui
