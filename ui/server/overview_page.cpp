#include "ui/server/overview_page.h"

#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/base/when_done.h"
#include "ui/widgets/layout.h"
#include "ui/widgets/sub_tabs.h"

#include <QGridLayout>

namespace keyscope::ui {
namespace {

constexpr qint64 mostPoints = 400;

QString summarize(const Health& health) {
    double memory = 0, limit = 0, commands = 0, clients = 0;
    for (const NodeState& node : health.nodes) {
        if (node.sample.problem)
            return node.sample.problem->message;
        memory += node.metrics[Metric::Memory];
        limit += node.metrics[Metric::MaxMemory];
        commands += node.metrics[Metric::Commands];
        clients += node.metrics[Metric::Clients];
    }
    const NodeState& first = health.nodes.front();
    QStringList parts;
    if (health.nodes.size() > 1)
        parts << OverviewPage::tr("%1 masters").arg(health.nodes.size());
    else if (first.sample.fields.value("role") == "slave")
        parts << OverviewPage::tr("Replica");
    if (const double seconds = first.sample.number("uptime_in_seconds");
        seconds > 0 && health.nodes.size() == 1)
        parts << OverviewPage::tr("Up for %1").arg(formatDuration(std::chrono::seconds(qRound64(seconds))));
    if (memory > 0)
        parts << (limit > 0 ? OverviewPage::tr("%1 of %2")
                                  .arg(formatSize(qRound64(memory)), formatSize(qRound64(limit)))
                            : OverviewPage::tr("%1, no limit").arg(formatSize(qRound64(memory))));
    if (commands >= 0)
        parts << OverviewPage::tr("%1 ops/s").arg(formatCount(qRound64(commands)));
    if (clients >= 0)
        parts << formatAmount(qRound64(clients), Noun::Connection);
    return parts.join(" · ");
}

} // namespace

OverviewPage::OverviewPage(HistoryStore& history, QAction* editAlerts)
    : m_history(history), m_table(new TextTable("highlights", tr("Notable events"),
                                                {{tr("TIME"), 172, TextColumn::Look::Muted},
                                                 {tr("KIND"), 116, TextColumn::Look::Tag},
                                                 {tr("EVENT")},
                                                 {tr("NODE"), 150, TextColumn::Look::Muted}})) {
    using std::chrono::seconds;
    for (const auto& [text, length] :
         std::initializer_list<std::pair<QString, seconds>>{{tr("Last 5 minutes"), 5min},
                                                            {tr("Last 15 minutes"), 15min},
                                                            {tr("Last hour"), 1h},
                                                            {tr("Last 6 hours"), 6h},
                                                            {tr("Last 24 hours"), 24h},
                                                            {tr("Last 7 days"), 7 * 24h},
                                                            {tr("Last 30 days"), 30 * 24h}})
        m_range->addItem(text, qint64{length.count()});
    m_range->setAccessibleName(tr("Range of time"));
    m_badge->setObjectName("healthBadge");
    m_badge->setBadge({tr("CHECKING")});
    m_zoomOut->setEnabled(false);
    m_open->setEnabled(false);
    m_table->setMinimumHeight(60);
    m_table->setColumnHidden(3, true);

    QFrame* caption =
        panel(row({Grow{m_stretch}, m_open}, space::small, {14, space::tiny, 12, space::tiny}), "bar");
    setLayout(column(
        {toolStrip(row({m_badge, Grow{m_health}, makeToolButton(editAlerts, Qt::ToolButtonTextBesideIcon),
                        m_zoomOut, m_range})),
         Grow{remembered("overview",
                         splitter(Qt::Vertical, {{createCharts(), 68},
                                                 {panel(column({caption, Grow{m_table}}, 0)), 32}}))}},
        0));

    connect(m_range, &QComboBox::activated, this, [this] {
        m_zooms.clear();
        reload();
    });
    connect(m_zoomOut, &QPushButton::clicked, this, &OverviewPage::zoomOut);
    connect(m_table, &TextTable::chosenChanged, this,
            [this] { m_open->setEnabled(m_table->chosen().has_value()); });
    const auto activate = [this](int index) {
        emit eventActivated(HistoryEvent(m_highlights[static_cast<size_t>(index)].event));
    };
    connect(m_table, &TextTable::rowActivated, this, activate);
    connect(m_open, &QPushButton::clicked, this, [this, activate] { activate(*m_table->chosen()); });
}

QWidget* OverviewPage::createCharts() {
    using enum Metric;
    using Unit = Chart::Unit;
    auto* grid = new QGridLayout;
    grid->setSpacing(space::small);
    grid->setContentsMargins(12, space::small, 12, space::small);
    const auto add = [&](const char* name, const QString& title, Unit unit, std::vector<Metric> metrics,
                         std::vector<TimeChart::Series> series = {}) {
        series.resize(metrics.size());
        auto* chart = new HistoryChart(name, title, unit, std::move(series));
        const bool isInLastRow = m_charts.size() >= 6;
        chart->setMinimumHeight(isInLastRow ? 110 : 96);
        if (!isInLastRow)
            chart->dropLabelsBelow();
        chart->setPlaceholder(metrics.front() == HitRate ? tr("No lookups") : tr("Nothing recorded"));
        grid->addWidget(chart, static_cast<int>(m_charts.size()) / 3, static_cast<int>(m_charts.size()) % 3);
        m_charts.emplace_back(chart, std::move(metrics));
        connect(chart, &HistoryChart::stretchChosen, this, &OverviewPage::zoomTo);
        connect(chart, &HistoryChart::zoomedOut, this, &OverviewPage::zoomOut);
        connect(chart, &Chart::hovered, this, [this, chart](int point) {
            for (const auto& other : m_charts) {
                if (other.first != chart)
                    other.first->followHover(point);
            }
        });
    };
    add("commandsChart", tr("Commands"), Unit::PerSecond, {Commands});
    add("latencyChart", tr("Latency"), Unit::Millis, {Latency});
    add("cpuChart", tr("CPU, of one core"), Unit::Percent, {Cpu});
    add("memoryChart", tr("Memory"), Unit::Bytes, {Resident, Memory, MaxMemory},
        {{tr("resident"), &Colors::faint}, {tr("used")}, {tr("limit"), &Colors::danger, true}});
    add("keysChart", tr("Keys"), Unit::Count, {Keys});
    add("removalsChart", tr("Removals"), Unit::PerSecond, {Expired, Evicted},
        {{tr("expired"), &Colors::expiry}, {tr("evicted"), &Colors::danger}});
    add("clientsChart", tr("Clients"), Unit::Count, {Clients});
    add("hitRateChart", tr("Hit rate"), Unit::Percent, {HitRate});
    add("networkChart", tr("Network"), Unit::BytesPerSecond, {NetworkIn, NetworkOut},
        {{tr("in")}, {tr("out"), &Colors::success}});
    return scrolling(panel(grid, "page"));
}

void OverviewPage::showHealth(const Health& health, const std::vector<Alert>& alerts) {
    if (health.nodes.empty())
        return;
    QStringList sentences;
    for (const Alert& alert : alerts)
        sentences << alert.describe();
    if (!alerts.empty())
        m_badge->setBadge({alerts.size() == 1 ? tr("ALERT") : tr("%1 ALERTS").arg(alerts.size()),
                           alerts.front().rule->isCritical ? &Colors::danger : &Colors::warning});
    else if (std::ranges::any_of(health.nodes,
                                 [](const NodeState& node) { return node.sample.problem.has_value(); }))
        m_badge->setBadge({tr("UNKNOWN"), &Colors::warning});
    else
        m_badge->setBadge({tr("NO ALERTS"), &Colors::success});
    m_health->setText(alerts.empty() ? summarize(health) : joinSentences(sentences));
    m_health->setToolTip(alerts.empty() ? QString() : plainToolTip(sentences.join('\n')));

    // A long range hardly moves in a second.
    const TimeRange range = shownStretch();
    const bool isOver = range.to + 15 < QDateTime::currentSecsSinceEpoch();
    if (!m_isReading && !isOver &&
        since(m_readAt) >= Millis(std::min<qint64>((range.to - range.from) * 500 / mostPoints, 10'000)))
        reload();
}

void OverviewPage::setNode(const QString& node) {
    m_node = node;
    reload();
}

OverviewPage::TimeRange OverviewPage::shownStretch() const {
    const qint64 now = QDateTime::currentSecsSinceEpoch();
    return m_zooms.empty() ? TimeRange{now - m_range->currentData().toLongLong(), now} : m_zooms.back();
}

void OverviewPage::zoomTo(qint64 fromMillis, qint64 toMillis) {
    constexpr qint64 shortest = 10;
    const qint64 lacking = std::max<qint64>(0, shortest - (toMillis - fromMillis) / 1000);
    m_zooms.push_back({fromMillis / 1000 - lacking / 2, (toMillis + 999) / 1000 + lacking / 2});
    reload();
}

void OverviewPage::zoomOut() {
    if (!m_zooms.empty())
        m_zooms.pop_back();
    reload();
}

void OverviewPage::reload() {
    const TimeRange range = shownStretch();
    m_zoomOut->setEnabled(!m_zooms.empty());
    m_isReading = true;
    m_readAt = Clock::now();
    const auto reading = m_history
                             .read({range.from, range.to + 1, mostPoints,
                                    m_node.isEmpty() ? std::nullopt : std::optional(m_node)})
                             .then([](const Result<History>& history) {
                                 return history ? Result<Overview>(overviewOf(*history)) : history.error();
                             });
    whenDone(reading, this, [this, range, request = ++m_request](const Result<Overview>& overview) {
        if (request != m_request)
            return;
        m_isReading = false;
        showOverview(overview ? *overview : Overview(), range);
        if (!overview)
            m_table->setPlaceholder(overview.error().message);
    });
}

void OverviewPage::showOverview(const Overview& overview, TimeRange stretch) {
    for (const auto& [chart, shown] : m_charts) {
        std::deque<TimeChart::Point> points;
        for (const Overview::Point& point : overview.points) {
            std::vector<double> values;
            for (const Metric metric : shown)
                values.push_back(point.metrics[metric]);
            points.push_back(
                {point.unixSeconds * 1000, std::move(values), std::chrono::seconds(point.seconds)});
        }
        chart->setEvents(overview.events);
        chart->showRange(stretch.from * 1000, stretch.to * 1000, std::move(points));
    }
    m_stretch->setText(
        m_zooms.empty()
            ? tr("Drag across a chart to zoom in, and to list only what happened then.")
            : tr("From %1 to %2").arg(formatMoment(stretch.from * 1000), formatMoment(stretch.to * 1000)));
    m_table->setPlaceholder(
        overview.points.empty()
            ? tr("Nothing was recorded in this time. Keyscope records while it is connected.")
            : tr("No notable events: no slow command, surge, eviction, save or alert."));
    showHighlights(overview.highlights);
}

void OverviewPage::showHighlights(std::vector<Highlight> highlights) {
    const HistoryEvent before =
        m_table->chosen() ? m_highlights[static_cast<size_t>(*m_table->chosen())].event : HistoryEvent();
    m_highlights = std::move(highlights);
    std::vector<TextRow> rows;
    rows.reserve(m_highlights.size());
    // The table's selection goes by the first cell, and several can be of one second.
    std::optional<int> chosen;
    for (const auto& [event, text] : m_highlights) {
        if (event.kind == before.kind && event.time == before.time && event.mark == before.mark)
            chosen = static_cast<int>(rows.size());
        rows.push_back(
            {{TextCell(formatMoment(event.time), double(event.time)), badgeOf(event.kind), text, event.node},
             static_cast<int>(rows.size())});
    }
    m_table->setColumnHidden(3, std::ranges::all_of(m_highlights, [](const Highlight& each) {
                                 return each.event.node.isEmpty();
                             }));
    m_table->setRows(std::move(rows));
    if (chosen && m_table->chosen() != chosen)
        m_table->choose(*chosen);
}

} // namespace keyscope::ui
