#include "ui/values/summary_pane.h"

#include "engine/base/units.h"
#include "engine/base/when_done.h"
#include "ui/widgets/layout.h"

namespace keyscope::ui {
namespace {

constexpr int drawnSamples = 2'000;

} // namespace

SummaryPane::SummaryPane(Values& values, KeyRef key, Bytes typeName)
    : m_values(values), m_key(std::move(key)), m_typeName(std::move(typeName)) {
    QBoxLayout* parts = column({Grow{m_table}}, 0);
    if (Values::looksUp(m_typeName))
        parts->insertWidget(0, makeLookUpBar());
    if (m_typeName == timeSeriesTypeName) {
        m_chart = new TimeChart("seriesChart", tr("Latest samples, up to %1").arg(formatCount(drawnSamples)),
                                Chart::Unit::Number, std::vector<TimeChart::Series>(1));
        parts->insertLayout(0, column({Grow{m_chart}}, 0, padding(space::medium, space::medium)), 1);
        readSamples();
    }
    setLayout(parts);
    m_table->open([this](const ValueCursor&) { return m_values.readSummary(m_key, m_typeName); });
}

void SummaryPane::reload() {
    m_table->reload();
    if (m_item)
        lookUp();
    if (m_chart)
        readSamples();
}

void SummaryPane::startSearch() {
    if (m_item)
        m_item->setFocus();
}

QWidget* SummaryPane::makeLookUpBar() {
    m_item = new BytesEdit("lookUpItem", tr("Look up an item"));
    m_answer = new ElidedLabel("muted", "lookUpAnswer", Qt::ElideRight);
    connect(m_item, &BytesEdit::bytesChanged, this, &SummaryPane::lookUp);
    return panel(row({Grow{m_item}, Grow{m_answer}}, space::medium, padding(12, space::small)), "bar");
}

void SummaryPane::lookUp() {
    const Bytes item = m_item->bytes();
    if (item.isEmpty())
        return m_answer->clear();
    whenDone(m_values.lookUp(m_key, m_typeName, item), this, [this, item](const Result<qint64>& count) {
        if (item == m_item->bytes())
            m_answer->setText(count ? describeCount(*count) : count.error().message);
    });
}

QString SummaryPane::describeCount(qint64 count) const {
    if (count == 0)
        return tr("Not in it");
    return m_typeName == bloomTypeName ? tr("Probably in it")
                                       : tr("Count: at most %1").arg(formatCount(count));
}

void SummaryPane::readSamples() {
    whenDone(m_values.readSamples(m_key, drawnSamples), this, [this](const Result<ValuePage>& page) {
        std::deque<TimeChart::Point> points;
        if (page) {
            for (const Element& sample : page->piece.elements)
                points.push_back({sample.name.toLongLong(), {sample.value.toLower().toDouble()}});
        }
        m_chart->setPlaceholder(page ? tr("No samples yet") : page.error().message);
        m_chart->showStored(std::move(points));
    });
}

} // namespace keyscope::ui
