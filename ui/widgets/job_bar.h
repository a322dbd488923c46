#pragma once

#include "engine/base/job.h"
#include "ui/widgets/controls.h"

#include <QTimer>

namespace keyscope::ui {

/// Shows a job in place, with a way to pause and to stop it. Hidden while it has none.
class JobBar : public QFrame {
    Q_OBJECT

public:
    /// Time: the job runs for a while, counted in milliseconds. Only one on keys can be paused.
    enum class Measure { Keys, Bytes, Time };

    explicit JobBar(const char* name);

    /// Null hides it.
    void follow(JobPtr job, Measure measure = Measure::Keys);
    const JobPtr& job() const { return m_job; }

private:
    void refresh();

    JobPtr m_job;
    Measure m_measure = Measure::Keys;
    QTimer m_timer;
    ElidedLabel* m_text = new ElidedLabel;
    QProgressBar* m_bar = makeProgressBar();
    QPushButton* m_pause = makeButton({}, "pauseJob");
};

} // namespace keyscope::ui
