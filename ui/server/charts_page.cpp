#include "ui/server/charts_page.h"

#include <QGridLayout>

namespace keyscope::ui {

ChartsPage::ChartsPage() {
    using enum Metric;
    using Unit = Chart::Unit;
    auto* grid = new QGridLayout(this);
    grid->setSpacing(12);
    grid->setContentsMargins(12, 12, 12, 12);
    const auto add = [&](const char* name, const QString& title, Unit unit, std::vector<Metric> metrics,
                         std::vector<TimeChart::Series> series = {}) {
        series.resize(metrics.size());
        auto* chart = new TimeChart(name, title, unit, std::move(series));
        chart->setPlaceholder(metrics.front() == HitRate         ? tr("No lookups")
                              : metrics.front() == Fragmentation ? tr("Not reported")
                                                                 : tr("Measuring…"));
        grid->addWidget(chart, static_cast<int>(m_charts.size()) / 3, static_cast<int>(m_charts.size()) % 3);
        m_charts.emplace_back(chart, std::move(metrics));
    };
    add("commandsChart", tr("Commands"), Unit::PerSecond, {Commands});
    add("latencyChart", tr("Latency"), Unit::Millis, {Latency});
    add("cpuChart", tr("CPU, of one core"), Unit::Percent, {Cpu});
    add("memoryChart", tr("Memory"), Unit::Bytes, {Memory, MaxMemory},
        {{tr("used")}, {tr("limit"), &Colors::danger, true}});
    add("fragmentationChart", tr("Fragmentation"), Unit::Ratio, {Fragmentation});
    add("removalsChart", tr("Keys"), Unit::PerSecond, {Expired, Evicted},
        {{tr("expired"), &Colors::expiry}, {tr("evicted"), &Colors::danger}});
    add("hitRateChart", tr("Hit rate"), Unit::Percent, {HitRate});
    add("clientsChart", tr("Clients"), Unit::Count, {Clients});
    add("networkChart", tr("Network"), Unit::BytesPerSecond, {NetworkIn, NetworkOut},
        {{tr("in")}, {tr("out"), &Colors::success}});
}

void ChartsPage::add(qint64 unixMillis, const Metrics& metrics) {
    for (const auto& [chart, shown] : m_charts) {
        std::vector<double> values;
        for (const Metric metric : shown)
            values.push_back(metrics[metric]);
        chart->add(unixMillis, std::move(values));
    }
}

void ChartsPage::clear() {
    for (const auto& entry : m_charts)
        entry.first->clear();
}

} // namespace keyscope::ui
