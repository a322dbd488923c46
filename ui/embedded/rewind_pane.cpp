#include "ui/embedded/rewind_pane.h"

#include "engine/base/units.h"
#include "engine/base/when_done.h"
#include "ui/widgets/layout.h"

namespace keyscope::ui {
namespace {

QString databasesOf(const embedded::Loss& loss) {
    QStringList numbers;
    for (const auto& [database, keys] : loss.databases)
        numbers << QString::number(database);
    return numbers.join(", ");
}

} // namespace

RewindPane::RewindPane(EmbeddedConnection& keyspace, Address address, ActionSet& actions)
    : m_address(std::move(address)),
      m_show(actions.add(Menu::File,
                         {.name = "rewind", .text = tr("Rewind the AOF"), .icon = "undo", .checkable = true},
                         [this] { setVisible(m_show->isChecked()); })),
      m_table(new TextTable("lossTable", tr("Flushes and bursts of deletions"),
                            {{tr("POSITION"), 120, TextColumn::Look::Number},
                             {tr("TIME"), 172, TextColumn::Look::Muted},
                             {tr("COMMAND"), 120, TextColumn::Look::Tag},
                             {tr("DB"), 90, TextColumn::Look::Muted},
                             {tr("KEYS REMOVED"), 150, TextColumn::Look::Number},
                             {tr("SHARE OF ALL KEYS"), 0, TextColumn::Look::Share}})) {
    setRole(this, "bar");
    hide();
    m_show->setEnabled(false);
    m_open->setEnabled(false);
    m_table->setPlaceholder(
        tr("This AOF has no flush or mass deletion. It holds no history from before its last rewrite."));
    QPushButton* close = makeButton(tr("Hide"), "hideRewind");
    setLayout(column({row({Grow{column({makeLabel(tr("Flushes and mass deletions in this AOF"), "strong"),
                                        makeParagraph(embedded::rewriteWarning(), "small", "rewriteWarning")},
                                       2)},
                           m_open, close},
                          space::small, padding(14, space::small)),
                      m_table},
                     0, {0, 0, 0, 1}));

    connect(close, &QPushButton::clicked, m_show, &QAction::trigger);
    connect(m_table, &TextTable::chosenChanged, this,
            [this] { m_open->setEnabled(m_table->chosen().has_value()); });
    connect(m_table, &TextTable::rowActivated, this, &RewindPane::openBefore);
    connect(m_open, &QPushButton::clicked, this, [this] { openBefore(*m_table->chosen()); });
    whenDone(keyspace.open(), this, [this](const Result<embedded::OpenReport>& report) {
        if (report && report->losses)
            showLosses(*report);
    });
}

void RewindPane::showLosses(const embedded::OpenReport& report) {
    constexpr int mostRowsShown = 5;
    m_losses = *report.losses;
    std::vector<TextRow> rows;
    rows.reserve(m_losses.size());
    for (const embedded::Loss& loss : m_losses)
        rows.push_back(
            {{TextCell(QString::number(loss.position), double(loss.position)), // as ?before= takes it
              loss.unixSeconds ? formatMoment(*loss.unixSeconds * 1000) : tr("not in the file"),
              Badge{QString::fromLatin1(loss.command), loss.isFlush() ? &Colors::danger : &Colors::warning},
              databasesOf(loss), TextCell::ofCount(loss.keys),
              TextCell::ofShare(loss.keys, std::max(loss.keys, loss.keysBefore))},
             static_cast<int>(rows.size())});
    m_table->setFixedHeight(space::row * (1 + std::clamp(static_cast<int>(rows.size()), 1, mostRowsShown)) +
                            6);
    m_table->setRows(std::move(rows));
    m_table->choose(static_cast<int>(m_losses.size()) - 1);
    m_show->setEnabled(true);
    if (!m_losses.empty() && !m_address.before)
        m_show->trigger();
}

void RewindPane::openBefore(int index) {
    Address address = m_address;
    address.before = m_losses[static_cast<size_t>(index)].position;
    address.database = m_losses[static_cast<size_t>(index)].database;
    emit openRequested(address);
}

} // namespace keyscope::ui
