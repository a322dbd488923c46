#include "ui/monitor/feed_pane.h"

#include "engine/base/glob.h"
#include "ui/monitor/notification_dialogs.h"
#include "ui/widgets/layout.h"
#include "ui/widgets/sub_tabs.h"

namespace keyscope::ui {
namespace {

std::vector<TimeChart::Series> seriesOfClasses() {
    constexpr std::array<ColorToken, eventClassCount> tints{
        &Colors::muted,  &Colors::string,    &Colors::hash,   &Colors::list,
        &Colors::set,    &Colors::sortedSet, &Colors::stream, &Colors::expiry,
        &Colors::danger, &Colors::control,   &Colors::accent};
    std::vector<TimeChart::Series> series;
    series.reserve(eventClassCount);
    for (size_t index = 0; index < eventClassCount; ++index)
        series.push_back({describeClass(static_cast<EventClass>(index)), tints[index]});
    return series;
}

TextTable* makeBusiestTable(const char* name, const QString& heading, const QString& accessibleName) {
    auto* table = new TextTable(
        name, accessibleName,
        {{heading, 0, TextColumn::Look::Mono}, {FeedPane::tr("LAST MINUTE"), 112, TextColumn::Look::Number}});
    table->setPlaceholder(FeedPane::tr("No events in the last minute."));
    return table;
}

} // namespace

FeedPane::FeedPane(Feed& feed, QAction* enable)
    : m_feed(feed), m_enable(enable),
      m_list(new FeedList("feed", tr("Notifications"), FeedModel::Kind::Notifications, feed)),
      m_chart(new TimeChart("feedChart", tr("Events"), Chart::Unit::PerSecond, seriesOfClasses(), true)),
      m_keys(makeBusiestTable("busiestKeys", tr("BUSIEST KEYS"), tr("Busiest keys"))),
      m_patterns(makeBusiestTable("busiestPatterns", tr("BUSIEST PREFIXES"), tr("Busiest prefixes"))) {
    for (size_t index = 0; index < eventClassCount; ++index)
        m_class->addItem(describeClass(static_cast<EventClass>(index)));
    m_class->setAccessibleName(tr("Class of events"));
    m_pattern->setAccessibleName(tr("Filter by key"));
    m_pattern->setMinimumWidth(280);
    m_chart->setFixedHeight(140);
    m_chart->setPlaceholder(tr("No events yet"));
    QWidget* busiest = splitter(Qt::Vertical, {{m_keys, 50}, {m_patterns, 50}});
    setLayout(column({toolStrip(row({m_pattern, m_mode, m_class, Grow{m_list->countsLabel()}})), m_banner,
                      panel(column({m_chart}, 0, padding(12, 12)), "bar"),
                      Grow{remembered("feed", splitter(Qt::Horizontal, {{m_list, 66}, {busiest, 34}}))}},
                     0));

    m_typing.setSingleShot(true);
    m_typing.setInterval(300ms); // a half-typed filter would throw rows away
    connect(&m_typing, &QTimer::timeout, this, &FeedPane::applyFilter);
    markAsSearchField(m_pattern);
    connect(m_mode, &MatchModeBox::modeChosen, this, &FeedPane::applyFilter);
    connect(m_pattern, &BytesEdit::bytesChanged, &m_typing, qOverload<>(&QTimer::start));
    connect(m_class, &QComboBox::currentIndexChanged, this, &FeedPane::applyFilter);
    connect(&feed, &Feed::secondPassed, this, &FeedPane::showSecond);
    connect(m_list, &FeedList::changed, this, &FeedPane::explain);
    connect(m_list, &FeedList::entryActivated, this,
            [this](const FeedEntry& entry) { emit keyActivated(entry.database, entry.key); });
    connect(m_keys, &TextTable::rowActivated, this, [this](int index) {
        const auto [database, name] = m_latest.busiestKeys[static_cast<size_t>(index)].first;
        emit keyActivated(database, name);
    });
    connect(m_patterns, &TextTable::rowActivated, this, [this](int index) {
        m_pattern->setBytes(m_latest.busiestPatterns[static_cast<size_t>(index)].first);
    });
    explain();
}

void FeedPane::showState(const NotificationState& state) {
    m_state = state;
    explain();
}

void FeedPane::applyFilter() {
    const Bytes text = m_mode->pattern();
    FeedFilter filter;
    if (!text.isEmpty())
        filter.pattern =
            m_mode->mode() == NameFilter::Mode::Glob ? text : Bytes('*' + escapeGlob(view(text)) + '*');
    if (m_class->currentIndex() > 0)
        filter.eventClass = static_cast<EventClass>(m_class->currentIndex() - 1);
    m_feed.setFilter(filter);
    m_chart->clear();
    m_latest = {};
    showBusiest();
    m_list->setFilter(
        [filter](const FeedEntry& entry) { return filter.admits(view(entry.event), view(entry.key)); });
}

void FeedPane::showSecond(const FeedSecond& second) {
    m_chart->add(second.unixMillis, {second.counts.begin(), second.counts.end()});
    m_latest = second;
    if (isVisible())
        showBusiest();
}

void FeedPane::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    showBusiest();
}

void FeedPane::showBusiest() {
    std::vector<TextRow> keys, patterns;
    for (const auto& [key, events] : m_latest.busiestKeys)
        keys.push_back(
            {{abbreviate(view(key.second)) + (key.first <= 0 ? QString() : tr(" (db %1)").arg(key.first)),
              TextCell::ofCount(events)},
             int(keys.size())});
    for (const auto& [pattern, events] : m_latest.busiestPatterns)
        patterns.push_back({{abbreviate(view(pattern)), TextCell::ofCount(events)}, int(patterns.size())});
    m_keys->setRows(std::move(keys));
    m_patterns->setRows(std::move(patterns));
}

void FeedPane::explain() {
    const auto [title, text] = explainSilence(m_state);
    const bool filtered = !m_pattern->text().isEmpty() || m_class->currentIndex() > 0;
    m_list->emptyState().setMessage(
        "pulse", title.isEmpty() || m_state.live() ? tr("Waiting for changes") : title,
        !title.isEmpty() ? text
        : filtered       ? tr("Nothing has passed the filter yet.")
                         : tr("Writes, deletions and expiries in every database appear here as they happen."),
        m_enable->isEnabled() ? QList<QAction*>{m_enable} : QList<QAction*>());
    m_list->model().rowCount() > 0 ? showSilence(m_banner, m_state, m_enable) : m_banner->clear();
}

} // namespace keyscope::ui
