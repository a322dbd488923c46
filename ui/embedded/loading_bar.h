#pragma once

#include "engine/base/job.h"
#include "ui/widgets/controls.h"

#include <QTimer>

namespace keyscope::ui {

/// A strip with the progress of a keyspace that is being read from the disk. A quick load never shows it.
class LoadingBar : public QFrame {
    Q_OBJECT
public:
    enum class Cancelling { Offered, NotOffered };

    LoadingBar(const QString& title, JobPtr job, Cancelling cancelling);

private:
    void showProgress();

    JobPtr m_job;

    QLabel* m_amount = makeLabel({}, "small");
    QProgressBar* m_progress = makeProgressBar();
    QTimer m_timer{this};
};

} // namespace keyscope::ui
