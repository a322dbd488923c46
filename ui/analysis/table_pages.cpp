#include "ui/analysis/table_pages.h"

#include "engine/base/units.h"
#include "ui/widgets/bar_chart.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/layout.h"
#include "ui/widgets/sub_tabs.h"
#include "ui/widgets/text_table.h"

namespace keyscope::ui {
namespace {

using Look = TextColumn::Look;

std::vector<TextColumn> withSumColumns(TextColumn first) {
    return {std::move(first),
            {AnalysisPage::tr("KEYS"), 110, Look::Number},
            {AnalysisPage::tr("SIZE"), 100, Look::Number},
            {AnalysisPage::tr("SHARE"), 180, Look::Share}};
}

TextRow sumRow(TextCell first, const Tally& tally, const Analysis& analysis) {
    return {{std::move(first), TextCell::ofCount(tally.keys), TextCell::ofSize(tally.bytes),
             TextCell::ofShare(tally.bytes, analysis.total.bytes)}};
}

class BiggestKeysPage : public AnalysisPage {
public:
    BiggestKeysPage() {
        for (int type = int(KeyType::String); type <= int(KeyType::Module); ++type)
            m_type->addItem(keyTypeName(static_cast<KeyType>(type)));
        m_type->setAccessibleName(tr("Type"));
        m_order->setAccessibleName(tr("Order"));
        QPushButton* open = makeButton(tr("Open"), "openBigKey");
        QPushButton* action = makeButton(tr("Clean Up…"), "cureBigKey");
        setLayout(column(
            {toolStrip(row({m_order, m_type, Gap{space::tiny}, Grow{m_hint}, open, action})), Grow{m_table}},
            0));

        const auto enable = [=, this] {
            open->setEnabled(m_table->chosen().has_value());
            action->setEnabled(open->isEnabled());
        };
        const auto lead = [this](Remedy::Kind kind) {
            const KeySelection key =
                KeySelection::ofNames({m_keys[static_cast<size_t>(*m_table->chosen())].name});
            emit remedyChosen({kind, {}, m_analysis->database, key, key.describeNames()});
        };
        enable();
        connect(m_table, &TextTable::chosenChanged, this, enable);
        connect(m_table, &TextTable::rowActivated, open, &QPushButton::click);
        connect(open, &QPushButton::clicked, this, [lead] { lead(Remedy::Kind::Key); });
        connect(action, &QPushButton::clicked, this, [lead] { lead(Remedy::Kind::Wizard); });
        for (const QComboBox* box : {m_type, m_order})
            connect(box, &QComboBox::currentIndexChanged, this, [this] { fill(); });
    }

    void showReport(const AnalysisReport& report) override {
        m_analysis = report.analysis;
        fill();
    }

private:
    void fill() {
        const auto type = m_type->currentIndex() == 0
                              ? std::nullopt
                              : std::optional(static_cast<KeyType>(m_type->currentIndex()));
        m_keys = m_order->currentIndex() == 0 ? m_analysis->largestKeys(type) : m_analysis->longestKeys(type);
        std::vector<TextRow> rows;
        rows.reserve(m_keys.size());
        for (const KeyFigures& key : m_keys)
            rows.push_back(
                {{abbreviate(view(key.name)), Badge::ofType(key.type), key.expires ? tr("yes") : tr("never"),
                  key.length < 0 ? TextCell("–", -1) : TextCell::ofCount(key.length),
                  TextCell::ofSize(key.bytes), TextCell::ofShare(key.bytes, m_analysis->total.bytes)},
                 int(rows.size())});
        m_table->setRows(std::move(rows));
        m_hint->setText(m_analysis->allLengths ? QString()
                                               : tr("Only large keys were asked for their length."));
        m_table->setPlaceholder(m_order->currentIndex() == 0 || m_analysis->allLengths
                                    ? tr("There are no such keys.")
                                    : tr("No key here is large. To ask all for their length, which counts as "
                                         "an access, use Analyze with All Lengths."));
    }

    AnalysisPtr m_analysis;
    std::vector<KeyFigures> m_keys;
    QComboBox* m_order = makeComboBox("bigKeyOrder", {tr("By size"), tr("By length")});
    QComboBox* m_type = makeComboBox("bigKeyType", {tr("All types")});
    ElidedLabel* m_hint = new ElidedLabel("small");
    TextTable* m_table = new TextTable("bigKeyTable", tr("Biggest keys"),
                                       {{tr("KEY"), 0, Look::Mono},
                                        {tr("TYPE"), 92, Look::Tag},
                                        {tr("EXPIRES"), 90, Look::Muted},
                                        {tr("LENGTH"), 120, Look::Number},
                                        {tr("SIZE"), 100, Look::Number},
                                        {tr("SHARE"), 170, Look::Share}});
};

class BreakdownPage : public AnalysisPage {
public:
    BreakdownPage() {
        std::vector<TextColumn> columns = withSumColumns({tr("TYPE"), 0, Look::Tag});
        columns.insert(columns.begin() + lengthColumn,
                       {{tr("TOTAL LENGTH"), 140, Look::Number}, {tr("AVERAGE"), 110, Look::Number}});
        m_types = new TextTable("typeTable", tr("Types"), columns);
        m_types->setFixedHeight(8 * space::row);
        setLayout(column({m_types, divider(), Grow{row({m_expiry, m_idle}, 12, padding(12, 12))}}, 0));
    }

    void showReport(const AnalysisReport& report) override {
        const Analysis& analysis = *report.analysis;
        std::vector<TextRow> rows;
        for (size_t type = 0; type < analysis.types.size(); ++type) {
            const TypeFigures& figures = analysis.types[type];
            if (figures.total.keys == 0)
                continue;
            std::vector<TextCell>& cells =
                rows.emplace_back(sumRow(Badge::ofType(static_cast<KeyType>(type)), figures.total, analysis))
                    .cells;
            cells.insert(cells.begin() + lengthColumn,
                         {TextCell::ofCount(figures.length),
                          TextCell::ofSize(figures.total.bytes / figures.total.keys)});
        }
        std::ranges::stable_sort(rows, std::greater(),
                                 [](const TextRow& each) { return each.cells.back().value; });
        m_types->setRows(std::move(rows));
        m_types->setColumnHidden(lengthColumn, !analysis.allLengths);

        std::vector<BarChart::Bar> expiry = barsOf(analysis.expiry);
        expiry.push_back(
            {tr("never"), double(analysis.lasting.bytes), formatKeys(analysis.lasting.keys), &Colors::faint});
        m_expiry->setBars(std::move(expiry), tr("No sizes are known"));
        m_idle->setBars(barsOf(analysis.idle), analysis.hottest.empty()
                                                   ? tr("No idle times are known")
                                                   : tr("An LFU policy keeps no idle times"));
    }

private:
    static constexpr int lengthColumn = 2;

    static std::vector<BarChart::Bar> barsOf(const AgeTallies& buckets) {
        std::vector<BarChart::Bar> bars;
        bars.reserve(buckets.size() + 1);
        for (size_t index = 0; index < buckets.size(); ++index)
            bars.push_back(
                {describeAgeBucket(index), double(buckets[index].bytes), formatKeys(buckets[index].keys)});
        return bars;
    }

    TextTable* m_types;
    BarChart* m_expiry = new BarChart("expiryChart", tr("Memory by time to expiry"), Chart::Unit::Bytes);
    BarChart* m_idle = new BarChart("idleChart", tr("Memory by idle time"), Chart::Unit::Bytes);
};

class NodesPage : public AnalysisPage {
public:
    NodesPage() {
        m_nodes->setPlaceholder(tr("A sample does not tell this. It takes a full analysis."));
        setLayout(
            column({splitter(Qt::Vertical, {{m_nodes, 40}, {captioned(tr("Largest slots"), m_slots), 60}})}));
    }

    void showReport(const AnalysisReport& report) override {
        const Analysis& analysis = *report.analysis;
        std::vector<TextRow> rows;
        rows.reserve(analysis.nodes.size());
        for (const auto& [name, tally] : analysis.nodes)
            rows.push_back(sumRow(name, tally, analysis));
        m_nodes->setRows(std::exchange(rows, {}));
        for (const auto& [slot, tally] : analysis.largestSlots)
            rows.push_back(sumRow({QString::number(slot), double(slot)}, tally, analysis));
        m_slots->setRows(std::move(rows));
    }

private:
    TextTable* m_nodes =
        new TextTable("nodeSkewTable", tr("Masters"), withSumColumns({tr("MASTER"), 0, Look::Mono}));
    TextTable* m_slots =
        new TextTable("slotTable", tr("Largest slots"), withSumColumns({tr("SLOT"), 0, Look::Mono}));
};

class GrowthPage : public AnalysisPage {
public:
    GrowthPage() {
        m_table->setPlaceholder(tr("No pattern has changed."));
        setLayout(column({panel(column({m_summary}, 0, padding(14, 12)), "bar"), Grow{m_table}}, 0));
        connect(m_table, &TextTable::rowActivated, this, [this](int row) {
            if (row >= 0)
                emit patternChosen(m_analysis->database, m_analysis->patternOf(row));
        });
    }

    void showReport(const AnalysisReport& report) override {
        constexpr size_t mostRows = 2'000;
        m_analysis = report.analysis;
        const Growth growth = report.growth.value_or(Growth());
        std::vector<TextRow> rows;
        for (const Growth::Row& row : std::span(growth.rows).first(std::min(mostRows, growth.rows.size()))) {
            const qint64 keys = row.now.keys - row.before.keys;
            rows.push_back(
                {{abbreviate(view(row.pattern)), TextCell::ofSize(row.before.bytes),
                  TextCell::ofSize(row.now.bytes), TextCell(withSign(keys, formatCount), double(keys)),
                  TextCell(withSign(row.addedBytes(), formatSize), double(row.addedBytes()))},
                 row.row});
        }
        m_table->setRows(std::move(rows));
        m_summary->setText(growth.summary);
    }

private:
    AnalysisPtr m_analysis;
    QLabel* m_summary = makeParagraph({}, nullptr, "growthSummary");
    TextTable* m_table = new TextTable("growthTable", tr("What grew"),
                                       {{tr("PATTERN"), 0, Look::Mono},
                                        {tr("BEFORE"), 110, Look::Number},
                                        {tr("NOW"), 110, Look::Number},
                                        {tr("KEYS ADDED"), 130, Look::Number},
                                        {tr("GROWTH"), 120, Look::Number}});
};

} // namespace

AnalysisPage* makeBiggestKeysPage() {
    return new BiggestKeysPage;
}

AnalysisPage* makeBreakdownPage() {
    return new BreakdownPage;
}

AnalysisPage* makeNodesPage() {
    return new NodesPage;
}

AnalysisPage* makeGrowthPage() {
    return new GrowthPage;
}

} // namespace keyscope::ui
