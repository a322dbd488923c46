#pragma once

#include "engine/client/admin/metrics.h"
#include "ui/widgets/time_chart.h"

namespace keyscope::ui {

/// The server's vital signs over the last minutes.
class ChartsPage : public QWidget {
    Q_OBJECT

public:
    ChartsPage();

    void add(qint64 unixMillis, const Metrics& metrics);
    void clear();

private:
    std::vector<std::pair<TimeChart*, std::vector<Metric>>> m_charts;
};

} // namespace keyscope::ui
