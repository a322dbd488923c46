#include "ui/analysis/prefix_page.h"

#include "engine/base/units.h"
#include "engine/features/analysis/prefix_tree.h"
#include "ui/widgets/layout.h"
#include "ui/widgets/sub_tabs.h"

namespace keyscope::ui {

PrefixPage::PrefixPage(QAction* sampleTraffic)
    : m_table(new TextTable("prefixTable", tr("Patterns"),
                            {{tr("PATTERN"), 0, TextColumn::Look::Mono},
                             {tr("TYPE"), 92, TextColumn::Look::Tag},
                             {tr("KEYS"), 110, TextColumn::Look::Number},
                             {tr("AVERAGE"), 100, TextColumn::Look::Number},
                             {tr("NO TTL"), 100, TextColumn::Look::Number},
                             {tr("READS/S"), 92, TextColumn::Look::Number},
                             {tr("WRITES/S"), 96, TextColumn::Look::Number},
                             {tr("SIZE"), 100, TextColumn::Look::Number},
                             {tr("SHARE"), 170, TextColumn::Look::Share}})) {
    m_table->setPlaceholder(tr("There are no keys."));
    m_colouring->setAccessibleName(tr("Colours of the tiles"));
    m_colouring->setToolTip(
        tr("By reads: orange had no reads in the sample, and darker blue means more reads"));
    QToolButton* sample = makeToolButton(sampleTraffic, Qt::ToolButtonTextBesideIcon);
    setLayout(column({toolStrip(row({m_up, Grow{m_place}, sample, m_colouring, m_show, m_expire, m_delete})),
                      Grow{remembered("prefixes", splitter(Qt::Vertical, {{m_map, 55}, {m_table, 45}}))}},
                     0));

    sample->setVisible(sampleTraffic->isVisible());
    connect(m_colouring, &QComboBox::currentIndexChanged, m_map,
            [this](int index) { m_map->setColouredByReads(index == 1); });
    connect(m_map, &TreemapView::chosen, this, &PrefixPage::choose);
    connect(m_table, &TextTable::chosenChanged, this, [this] { choose(m_table->chosen().value_or(-1)); });
    connect(m_map, &TreemapView::activated, this, &PrefixPage::activate);
    connect(m_table, &TextTable::rowActivated, m_show, &QPushButton::click);
    connect(m_up, &QPushButton::clicked, this, [this] {
        int row = prefix(m_zoom).parent;
        while (row > 0 && prefix(row).children.size() == 1)
            row = prefix(row).parent;
        zoomTo(row);
    });
    connect(m_show, &QPushButton::clicked, this,
            [this] { emit patternChosen(m_analysis->database, m_analysis->patternOf(m_chosen)); });
    connect(m_expire, &QPushButton::clicked, this, [this] { action(KeyAction::Kind::Expire); });
    connect(m_delete, &QPushButton::clicked, this, [this] { action(KeyAction::Kind::Delete); });
}

int PrefixPage::findAgain(int row, const Analysis& later) const {
    if (row <= 0)
        return row;
    const int parent = findAgain(prefix(row).parent, later);
    for (const int child :
         parent < 0 ? std::vector<int>() : later.prefixes[static_cast<size_t>(parent)].children) {
        if (later.prefixes[static_cast<size_t>(child)].part == prefix(row).part)
            return child;
    }
    return -1;
}

void PrefixPage::showReport(const AnalysisReport& report) {
    if (report.analysis == m_analysis)
        return;
    const int zoom = std::max(0, findAgain(m_zoom, *report.analysis));
    const int chosen = findAgain(m_chosen, *report.analysis);
    const bool hasTraffic = report.analysis->trafficTime.has_value();
    if (!m_analysis || m_analysis->trafficTime.has_value() != hasTraffic)
        m_colouring->setCurrentIndex(int{hasTraffic});
    m_colouring->setVisible(hasTraffic);
    for (const int column : {5, 6})
        m_table->setColumnHidden(column, !hasTraffic);
    m_analysis = report.analysis;
    zoomTo(zoom);
    choose(chosen);
}

void PrefixPage::zoomTo(int row) {
    constexpr size_t mostRows = 2'000;
    m_zoom = row;
    m_map->showPrefix(m_analysis, row);
    const auto rate = [this](qint64 uses) {
        return TextCell(formatTraffic(*m_analysis, uses), double(uses));
    };
    std::vector<TextRow> rows;
    for (const int index : m_analysis->patternRows()) {
        int above = index;
        while (above > row)
            above = prefix(above).parent;
        const PrefixRow& own = prefix(index);
        if (above == row && rows.size() < mostRows)
            rows.push_back(
                {{abbreviate(view(m_analysis->patternOf(index))), Badge::ofType(own.type),
                  TextCell::ofCount(own.total.keys),
                  TextCell::ofSize(own.total.bytes / std::max<qint64>(1, own.total.keys)),
                  own.lasting.keys > 0 ? TextCell::ofSize(own.lasting.bytes) : TextCell("–"),
                  rate(own.traffic.reads), rate(own.traffic.writes), TextCell::ofSize(own.total.bytes),
                  TextCell::ofShare(own.total.bytes, m_analysis->total.bytes)},
                 index});
    }
    m_choosing = true; // its rows are those of another analysis until it has the new ones
    m_table->setRows(std::move(rows));
    m_choosing = false;
    m_up->setVisible(row > 0);
    choose(m_table->chosen().value_or(-1));
}

void PrefixPage::choose(int row) {
    if (std::exchange(m_choosing, true))
        return;
    m_chosen = row;
    m_map->setChosen(row);
    if (m_table->chosen() != row)
        m_table->choose(row);
    m_choosing = false;
    for (QPushButton* button : {m_show, m_expire, m_delete})
        button->setEnabled(row > 0);
    const int named = row > 0 ? row : m_zoom;
    const Tally& total = prefix(named).total;
    m_place->setText(named == 0 ? tr("Click a tile to choose it, and double-click to zoom in.")
                                : abbreviate(view(m_analysis->patternOf(named)), 80) + " · " +
                                      tr("%1 in %2").arg(formatSize(total.bytes), formatKeys(total.keys)));
    setRole(m_place, named == 0 ? "muted" : nullptr);
}

void PrefixPage::activate(int row) {
    // On a tile inside a frame, it is the frame that opens.
    int folder = row;
    while (folder > m_zoom && prefix(folder).children.size() < 2)
        folder = prefix(folder).parent;
    if (folder > m_zoom)
        zoomTo(folder);
    else
        emit patternChosen(m_analysis->database, m_analysis->patternOf(row));
}

void PrefixPage::action(KeyAction::Kind kind) {
    emit remedyChosen({Remedy::Kind::Wizard,
                       {},
                       m_analysis->database,
                       keysOfPrefix(*m_analysis, m_chosen),
                       tr("keys like %1").arg(abbreviate(view(m_analysis->patternOf(m_chosen)), 60)),
                       {kind}});
}

} // namespace keyscope::ui
