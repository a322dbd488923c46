#pragma once

#include "engine/base/job.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/controls.h"

#include <QTimer>

namespace keyscope::ui {

/// Shows a running job.
class ProgressPage : public QWidget {
    Q_OBJECT
public:
    ProgressPage();

    /// Null stops.
    void follow(JobPtr job);
    void refresh();

private:
    void showBrake(const std::optional<Brake>& brake);

    JobPtr m_job;
    QTimer m_timer;
    QLabel* m_phase = makeLabel({}, "strong", "progressPhase");
    QLabel* m_count = makeLabel({}, "muted", "progressCount");
    QProgressBar* m_bar = makeProgressBar();
    QLabel* m_speed = makeLabel({}, "small", "progressSpeed");
    ElidedLabel* m_keyPhase = new ElidedLabel("muted");
    QProgressBar* m_keyBar = makeProgressBar();
    Banner* m_brake = new Banner("brake", Banner::Shape::Card);
};

} // namespace keyscope::ui
