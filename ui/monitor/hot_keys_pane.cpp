#include "ui/monitor/hot_keys_pane.h"

#include "engine/base/when_done.h"
#include "ui/widgets/layout.h"
#include "ui/widgets/monitor_dialog.h"
#include "ui/widgets/sub_tabs.h"

namespace keyscope::ui {

HotKeysPane::HotKeysPane(Analyzer& analyzer, QAction* find)
    : m_analyzer(analyzer), m_find(find),
      m_table(new TextTable("hotKeys", tr("Hot keys"),
                            {{tr("KEY"), 0, TextColumn::Look::Mono},
                             {{}, 72, TextColumn::Look::Tag},
                             {tr("DB"), 56, TextColumn::Look::Muted},
                             {tr("COUNTER"), 110, TextColumn::Look::Number},
                             {tr("USES"), 110, TextColumn::Look::Number},
                             {tr("CPU TIME"), 110, TextColumn::Look::Number},
                             {tr("SHARE"), 220, TextColumn::Look::Share}})) {
    auto* empty = new EmptyState("hotKeysEmpty");
    empty->setMessage("flame", tr("Which keys are used most?"),
                      tr("Keyscope uses HOTKEYS if the server has it and nobody else is using it, or OBJECT "
                         "FREQ under an LFU eviction policy. Otherwise it takes a short MONITOR sample."),
                      {find});
    m_table->setPlaceholder(tr("No key was used."));
    m_pages->addWidget(empty);
    m_pages->addWidget(panel(column(
        {toolStrip(row({Grow{m_method}, makeToolButton(find, Qt::ToolButtonTextBesideIcon)})), Grow{m_table}},
        0)));
    setLayout(column({m_job, Grow{m_pages}}, 0));
    m_problem->floatOver(this);
    connect(m_table, &TextTable::rowActivated, this, [this](int index) {
        const HotKeys::Key key = m_keys.keys[static_cast<size_t>(index)];
        emit keyActivated(key.database, key.name);
    });
}

void HotKeysPane::search(int database, Pace pace, const QString& sourceName) {
    whenDone(m_analyzer.hotKeyMethod(), this, [=, this](const Result<HotKeys::Method>& method) {
        if (!method)
            return m_problem->showError(method.error());
        if (*method != HotKeys::Method::Monitor)
            return run(*method, database, pace, 10s);
        askToMonitor(this, {sourceName, "5s"}, [=, this](Millis duration, const Bytes&) {
            run(HotKeys::Method::Monitor, database, pace, duration);
        });
    });
}

void HotKeysPane::run(HotKeys::Method method, int database, Pace pace, Millis duration) {
    m_problem->clear();
    m_find->setEnabled(false);
    const Running<HotKeys> running = m_analyzer.findHotKeys(method, database, pace, duration);
    m_job->follow(running.job,
                  method != HotKeys::Method::Frequency ? JobBar::Measure::Time : JobBar::Measure::Keys);
    whenDone(running.result, this, [this](const Result<HotKeys>& keys) {
        m_job->follow(nullptr);
        m_find->setEnabled(true);
        if (!keys)
            return m_problem->showError(keys.error());
        m_keys = *keys;
        showKeys();
        emit found(m_keys);
    });
}

void HotKeysPane::showKeys() {
    std::vector<TextRow> rows;
    rows.reserve(m_keys.keys.size());
    for (const HotKeys::Key& key : m_keys.keys)
        rows.push_back(
            {{abbreviate(view(key.name)), Badge{m_keys.isHot(key) ? tr("HOT") : QString(), &Colors::expiry},
              QString::number(key.database), TextCell::ofCount(key.score), TextCell::ofCount(key.score),
              TextCell(formatLatency(Micros(key.score)), double(key.score)),
              TextCell::ofShare(key.score, m_keys.uses)},
             int(rows.size())});
    m_table->setRows(std::move(rows));
    // Each method has a column for its score, in the order of the methods.
    constexpr int firstScore = 3;
    constexpr int share = 6;
    for (int column = firstScore; column < share; ++column)
        m_table->setColumnHidden(column, column != firstScore + static_cast<int>(m_keys.method));
    m_table->setColumnHidden(share, m_keys.method == HotKeys::Method::Frequency);
    m_method->setText(m_keys.describeMethod());
    m_pages->setCurrentIndex(1);
}

} // namespace keyscope::ui
