#include "ui/server/detail_pages.h"

#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/features/console/command_line.h"
#include "ui/widgets/layout.h"
#include "ui/widgets/search.h"
#include "ui/widgets/sub_tabs.h"
#include <cmath>

namespace keyscope::ui {
namespace {

using Look = TextColumn::Look;

TextCell timeCell(double micros) {
    return {micros < 1e3   ? DetailPage::tr("%1 µs").arg(QLocale().toString(
                                 micros, 'f', micros < 10 && micros != std::floor(micros) ? 1 : 0))
            : micros < 1e7 ? formatLatency(Micros(qRound64(micros)))
                           : formatDuration(Millis(qRound64(micros / 1e3))),
            micros};
}

TextColumn nodeColumn() {
    return {DetailPage::tr("NODE"), 150, Look::Muted};
}

class CommandsPage : public DetailPage {
public:
    CommandsPage()
        : DetailPage("commandStats", tr("Command statistics"),
                     {{tr("COMMAND"), 0, Look::Mono},
                      {tr("CALLS"), 130, Look::Number},
                      {tr("ERRORS"), 100, Look::Number},
                      {tr("PER CALL"), 110, Look::Number},
                      {tr("TOTAL TIME"), 110, Look::Number},
                      {tr("SHARE OF TIME"), 220, Look::Share}}) {
        table().setPlaceholder(tr("The server gives no statistics of commands."));
    }

    void showSample(std::span<const NodeSample> nodes) override {
        const std::vector<CommandStats> commands = commandStatsOf(nodes);
        qint64 calls = 0, micros = 0;
        for (const CommandStats& command : commands) {
            calls += command.calls;
            micros += command.micros;
        }
        std::vector<TextRow> rows;
        rows.reserve(commands.size());
        for (const CommandStats& command : commands)
            rows.push_back({{abbreviate(view(command.name)), TextCell::ofCount(command.calls),
                             TextCell::ofCount(command.errors),
                             timeCell(double(command.micros) / double(std::max<qint64>(1, command.calls))),
                             timeCell(double(command.micros)), TextCell::ofShare(command.micros, micros)}});
        table().setRows(std::move(rows));
        setSummary(tr("%1 since the start or the last reset").arg(formatAmount(calls, Noun::Command)));
    }
};

class SlowLogPage : public DetailPage {
public:
    explicit SlowLogPage(QAction* threshold)
        : DetailPage("slowLog", tr("Slow log"),
                     {{tr("TIME"), 172, Look::Muted},
                      {tr("TOOK"), 100, Look::Number},
                      {tr("COMMAND"), 0, Look::Mono},
                      {tr("CLIENT"), 190, Look::Muted},
                      nodeColumn()},
                     threshold) {}

    Pipeline questions() const override {
        return {Command("SLOWLOG", "GET", ServerAdmin::slowLogEntries),
                Command("CONFIG", "GET", "slowlog-log-slower-than")};
    }

    void showAnswers(const NodeAnswers& answers) override {
        std::vector<SlowCommand> commands;
        for (const auto& [node, replies] : usable(answers, tr("No command has been slow."))) {
            std::ranges::move(readSlowLog(node, replies->front()), std::back_inserter(commands));
            const qint64 micros = replies->back().at(1).bytes.toLongLong();
            setSummary(replies->back().items.empty() ? QString()
                       : micros < 0 ? tr("The slow log is off")
                                    : tr("Commands that take over %1").arg(timeCell(double(micros)).text));
        }
        std::ranges::stable_sort(commands, std::greater(), &SlowCommand::unixSeconds);
        std::vector<TextRow> rows;
        rows.reserve(commands.size());
        for (const SlowCommand& command : commands)
            rows.push_back(
                {{formatMoment(command.unixSeconds * 1000), timeCell(double(command.duration.count())),
                  withoutSecrets(command.text()), escapeBytes(view(command.client)), command.node}});
        table().setRows(std::move(rows));
    }
};

std::vector<TextColumn> namedValueColumns() {
    return {{DetailPage::tr("NAME"), 320, Look::Mono},
            {DetailPage::tr("VALUE"), 0, Look::Mono},
            {DetailPage::tr("SECTION"), 130, Look::Muted},
            nodeColumn()};
}

TextRow namedValueRow(const NamedValue& line, const QString& node) {
    return {
        {escapeBytes(view(line.name)), abbreviate(view(line.value)), escapeBytes(view(line.section)), node}};
}

class InfoPage : public DetailPage {
public:
    InfoPage() : DetailPage("infoTable", tr("INFO"), namedValueColumns()) {}

    void showSample(std::span<const NodeSample> nodes) override {
        std::vector<TextRow> rows;
        for (const NodeSample& node : nodes) {
            for (const NamedValue& line : readInfoLines(node.text))
                rows.push_back(namedValueRow(line, node.name));
        }
        table().setColumnHidden(table().model()->columnCount() - 1, nodes.size() < 2);
        table().setRows(std::move(rows));
    }
};

/// All of MEMORY STATS is in bytes, but for its counts and its fractions.
QString readableMemoryStat(const NamedValue& stat) {
    bool isNumber = false;
    const double number = stat.value.toDouble(&isNumber);
    if (!isNumber || !std::isfinite(number))
        return abbreviate(view(stat.value));
    if (stat.name.endsWith("percentage"))
        return formatPercent(number / 100);
    if (stat.name.endsWith("ratio") || stat.name == "fragmentation")
        return QLocale().toString(number, 'f', 2);
    const qint64 whole = stat.value.toLongLong();
    return stat.name.endsWith("count") ? formatCount(whole)
                                       : (whole < 0 ? "−" : "") + formatSize(std::abs(whole));
}

class MemoryStatsPage : public DetailPage {
public:
    MemoryStatsPage() : DetailPage("memoryStats", tr("MEMORY STATS"), namedValueColumns()) {
        m_doctor->setObjectName("memoryDoctor");
        m_doctor->setAccessibleName(tr("MEMORY DOCTOR"));
        m_doctor->setReadOnly(true);
        m_doctor->setTabChangesFocus(true);
        m_doctor->setFixedHeight(128);
        layout()->addWidget(divider());
        layout()->addWidget(captioned(tr("MEMORY DOCTOR"), m_doctor));
    }

    Pipeline questions() const override { return {Command("MEMORY", "STATS"), Command("MEMORY", "DOCTOR")}; }

    void showAnswers(const NodeAnswers& answers) override {
        std::vector<TextRow> rows;
        QStringList advice;
        for (const auto& [node, replies] : usable(answers, {})) {
            for (const NamedValue& line : readMemoryStats(replies->front()))
                rows.emplace_back(namedValueRow(line, node)).cells[1] = {readableMemoryStat(line),
                                                                         line.value.toDouble()};
            advice << labelled(node,
                               escapeBytes(view(replies->back().bytes.trimmed()), Whitespace::KeepLayout));
        }
        table().setRows(std::move(rows));
        if (m_doctor->toPlainText() != advice.join("\n\n"))
            m_doctor->setPlainText(advice.join("\n\n"));
    }

private:
    QPlainTextEdit* m_doctor = new QPlainTextEdit;
};

} // namespace

DetailPage::DetailPage(const char* name, const QString& title, std::vector<TextColumn> columns,
                       QAction* action)
    : m_table(new TextTable(name, title, std::move(columns))) {
    QLineEdit* search = makeLineEdit("detailSearch", tr("Search"));
    search->setAccessibleName(tr("Search"));
    markAsSearchField(search);
    search->addAction(icon("search", &Colors::faint), QLineEdit::LeadingPosition);
    search->setFixedWidth(280);
    m_summary->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    m_table->setPlaceholder(tr("Asking the server…"));
    m_controls = row({search, Grow{m_summary}});
    if (action)
        m_controls->addWidget(makeToolButton(action, Qt::ToolButtonTextBesideIcon));
    setLayout(column({toolStrip(m_controls), Grow{m_table}}, 0));
    connect(search, &QLineEdit::textChanged, m_table, &TextTable::setSearch);
}

std::vector<std::pair<QString, const Replies*>> DetailPage::usable(const NodeAnswers& answers,
                                                                   const QString& whenEmpty) {
    std::vector<std::pair<QString, const Replies*>> kept;
    m_table->setPlaceholder(whenEmpty);
    m_table->setColumnHidden(m_table->model()->columnCount() - 1, answers.size() < 2);
    for (const NodeAnswer& answer : answers) {
        if (answer.replies && !answer.replies->front().isError())
            kept.emplace_back(answer.name, &*answer.replies);
        else
            m_table->setPlaceholder(
                (answer.replies ? answer.replies->front().toError() : answer.replies.error()).message);
    }
    return kept;
}

DetailPage* makeCommandsPage() {
    return new CommandsPage;
}

DetailPage* makeSlowLogPage(QAction* threshold) {
    return new SlowLogPage(threshold);
}

DetailPage* makeInfoPage() {
    return new InfoPage;
}

DetailPage* makeMemoryStatsPage() {
    return new MemoryStatsPage;
}

} // namespace keyscope::ui
