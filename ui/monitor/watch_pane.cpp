#include "ui/monitor/watch_pane.h"

#include "ui/monitor/notification_dialogs.h"
#include "ui/widgets/bytes_edit.h"
#include "ui/widgets/form_dialog.h"
#include "ui/widgets/layout.h"
#include "ui/widgets/sub_tabs.h"

namespace keyscope::ui {

WatchPane::WatchPane(Watches& watches, QAction* add, QAction* remove, QAction* enable)
    : m_watches(watches), m_enable(enable),
      m_table(new TextTable("watchTable", tr("Watches"),
                            {{tr("KEY OR PATTERN"), 240, TextColumn::Look::Mono},
                             {tr("DB"), 56, TextColumn::Look::Muted},
                             {tr("NOTIFY ON"), 140, TextColumn::Look::Muted},
                             {tr("EVENTS"), 90, TextColumn::Look::Number},
                             {tr("LATEST")}})) {
    auto* empty = new EmptyState("watchEmpty");
    empty->setMessage("bell", tr("Nothing is watched"),
                      tr("Watch a key or a pattern to get a desktop notification when it changes or expires, "
                         "while this connection is open."),
                      {add});
    m_pages->addWidget(empty);
    m_pages->addWidget(
        panel(column({toolStrip(row({makeToolButton(add, Qt::ToolButtonTextBesideIcon),
                                     makeToolButton(remove, Qt::ToolButtonTextBesideIcon), Stretch()},
                                    space::tiny)),
                      Grow{m_table}},
                     0)));
    setLayout(column({m_banner, Grow{m_pages}}, 0));

    connect(m_table, &TextTable::chosenChanged, remove,
            [this, remove] { remove->setEnabled(m_table->chosen().has_value()); });
    connect(remove, &QAction::triggered, this, [this] {
        m_entries.erase(m_entries.begin() + *m_table->chosen());
        apply();
    });
    connect(m_table, &TextTable::rowActivated, this, [this](int index) {
        const Entry entry = m_entries[static_cast<size_t>(index)];
        if (entry.latest || !entry.watch.isPattern)
            emit keyActivated(entry.watch.database, entry.latest ? entry.latest->key : entry.watch.subject);
    });
    connect(&watches, &Watches::seen, this, [this](const WatchReport& report) {
        const auto entry = std::ranges::find(m_entries, report.watch, &Entry::watch);
        if (entry == m_entries.end())
            return;
        *entry = {report.watch, entry->events + report.events, report.latest,
                  QTime::currentTime().toString() + "  " + report.describe()};
        showRows();
        emit seen(report.describe());
    });
}

void WatchPane::showState(const NotificationState& state) {
    showSilence(m_banner, state, m_enable);
    // Whoever waits for a notification is not looking at this page.
    const QString cause = state.live() ? QString() : explainSilence(state).first;
    if (std::exchange(m_silence, cause) != cause && !m_entries.empty())
        emit seen(cause.isEmpty() ? tr("Watching again.")
                                  : tr("%1, so the watches may miss changes.").arg(cause));
}

void WatchPane::askToWatch(QWidget* parent, const Watch& suggestion) {
    auto* dialog = new FormDialog(parent, "watchDialog", tr("Watch"), tr("Watch"),
                                  tr("In database %1. You get a desktop notification for the first event at "
                                     "once, and a summary of the rest.")
                                      .arg(suggestion.database));
    QComboBox* kind =
        makeComboBox("watchKind", {tr("The key with this exact name"), tr("All keys that match this glob")});
    kind->setCurrentIndex(int{suggestion.isPattern});
    auto* subject = new BytesEdit("watchSubject", {}, suggestion.subject);
    subject->setFont(monoFont());
    QComboBox* events =
        makeComboBox("watchEvents", {tr("Any change"), tr("Only expiry, eviction and deletion")});
    dialog->form()->addRow(tr("Name"), subject);
    dialog->form()->addRow(tr("Match"), kind);
    dialog->form()->addRow(tr("Notify on"), events);
    connect(subject, &QLineEdit::textEdited, kind,
            [kind](const QString& text) { kind->setCurrentIndex(int{text.contains('*')}); });
    dialog->onSubmit([=, this]() -> Status {
        const bool isPattern = kind->currentIndex() == 1;
        const Watch watch{suggestion.database, isPattern ? subject->glob() : subject->bytes(), isPattern,
                          events->currentIndex() == 1};
        if (watch.subject.isEmpty() || m_entries.size() >= Watches::most)
            return Error{ErrorKind::InvalidInput,
                         watch.subject.isEmpty() ? tr("Enter a key name or a pattern.")
                                                 : tr("There can be %1 watches at most.").arg(Watches::most)};
        if (std::ranges::count(m_entries, watch, &Entry::watch) == 0)
            m_entries.push_back({watch});
        apply();
        emit added();
        return Done{};
    });
    subject->setFocus();
    dialog->open();
}

void WatchPane::apply() {
    std::vector<Watch> watches;
    std::ranges::transform(m_entries, std::back_inserter(watches), &Entry::watch);
    m_watches.set(watches);
    showRows();
}

void WatchPane::showRows() {
    std::vector<TextRow> rows;
    rows.reserve(m_entries.size());
    for (const Entry& entry : m_entries)
        rows.push_back({{abbreviate(view(entry.watch.subject)), QString::number(entry.watch.database),
                         entry.watch.onlyRemovals ? tr("expiry, deletion") : tr("any change"),
                         TextCell::ofCount(entry.events), entry.sentence},
                        int(rows.size())});
    m_table->setRows(std::move(rows));
    m_pages->setCurrentIndex(m_entries.empty() ? 0 : 1);
}

} // namespace keyscope::ui
