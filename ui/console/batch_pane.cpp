#include "ui/console/batch_pane.h"

#include "engine/base/units.h"
#include "engine/base/when_done.h"
#include "engine/features/console/command_line.h"
#include "ui/console/caution_dialog.h"
#include "ui/console/highlighters.h"
#include "ui/widgets/layout.h"

#include <QHeaderView>

namespace keyscope::ui {

class BatchModel : public QAbstractTableModel {
public:
    enum Column { Line, Command, Reply, Time, ColumnCount };

    using QAbstractTableModel::QAbstractTableModel;

    void setRows(std::shared_ptr<const std::vector<BatchRow>> rows) {
        beginResetModel();
        m_rows = std::move(rows);
        endResetModel();
    }

    int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() || !m_rows ? 0 : static_cast<int>(m_rows->size());
    }
    int columnCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : ColumnCount; }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        const QStringList titles{BatchPane::tr("LINE"), BatchPane::tr("COMMAND"), BatchPane::tr("REPLY"),
                                 BatchPane::tr("TOOK")};
        if (orientation == Qt::Horizontal && role == Qt::TextAlignmentRole)
            return alignmentOf(section);
        return orientation == Qt::Horizontal && role == Qt::DisplayRole ? titles.value(section) : QVariant();
    }

    QVariant data(const QModelIndex& index, int role) const override {
        if (!index.isValid())
            return {};
        const BatchRow& row = (*m_rows)[index.row()];
        const bool isText = index.column() == Command || index.column() == Reply;
        switch (role) {
        case Qt::DisplayRole:
            return textOf(row, index.column());
        case Qt::ToolTipRole:
            return isText ? plainToolTip(textOf(row, index.column())) : QVariant();
        case Qt::FontRole:
            return isText ? monoFont() : QVariant();
        case Qt::TextAlignmentRole:
            return alignmentOf(index.column());
        case Qt::ForegroundRole:
            return !isText || row.outcome == BatchRow::Outcome::NotRun                    ? colors().muted
                   : index.column() == Reply && row.outcome != BatchRow::Outcome::Replied ? colors().danger
                                                                                          : colors().text;
        default:
            return {};
        }
    }

private:
    static QVariant alignmentOf(int column) {
        return (Qt::AlignVCenter | (column == Line || column == Time ? Qt::AlignRight : Qt::AlignLeft))
            .toInt();
    }

    static QString textOf(const BatchRow& row, int column) {
        if (column == Line || column == Command)
            return column == Line ? formatCount(row.line) : row.command;
        if (column == Time)
            return row.elapsed > 0us ? formatLatency(row.elapsed) : QString();
        return row.outcome == BatchRow::Outcome::NotRun    ? BatchPane::tr("not run")
               : row.outcome == BatchRow::Outcome::Unknown ? BatchPane::tr("unknown: the reply was lost")
                                                           : row.reply;
    }

    std::shared_ptr<const std::vector<BatchRow>> m_rows;
};

BatchPane::BatchPane(Batches& batches, QString sourceName, std::function<BatchRequest()> place,
                     ActionSet& actions)
    : m_batches(batches), m_sourceName(std::move(sourceName)), m_place(std::move(place)),
      m_model(new BatchModel(this)) {
    actions.addSeparator(Menu::Console);
    m_run = actions.add(Menu::Console, {"runBatch", tr("Run Batch"), "play", Qt::CTRL | Qt::Key_Return},
                        [this] { start(); });
    m_stop =
        actions.add(Menu::Console, {"stopBatch", tr("Stop Batch"), "close"}, [this] { m_running->cancel(); });
    m_run->setShortcutContext(Qt::WidgetWithChildrenShortcut);
    addAction(m_run);

    setRole(m_editor, nullptr);
    m_editor->setLineWrapMode(QPlainTextEdit::NoWrap);
    new BatchHighlighter(m_editor);
    m_mode->setAccessibleName(tr("How to run"));
    m_watched->setAccessibleName(tr("Keys to watch"));
    m_watched->setFont(monoFont());
    m_retries->setObjectName("retries");
    m_retries->setAccessibleName(tr("Retries"));
    m_retries->setRange(0, 100);
    m_retries->setValue(BatchRequest().retries);
    m_retries->setPrefix(tr("Retries: "));
    QWidget* guards = panel(row({Grow{m_watched}, m_retries}));
    connect(m_mode, &QComboBox::currentIndexChanged, guards, [guards](int mode) {
        guards->setVisible(static_cast<BatchRequest::Mode>(mode) == BatchRequest::Mode::Transaction);
    });

    auto* table = new QTableView;
    styleTable(table);
    table->setObjectName("batchTable");
    table->setAccessibleName(tr("Replies"));
    table->setModel(m_model);
    table->setColumnWidth(BatchModel::Line, 60);
    table->setColumnWidth(BatchModel::Time, 84);
    for (const int column : {BatchModel::Command, BatchModel::Reply})
        table->horizontalHeader()->setSectionResizeMode(column, QHeaderView::Stretch);

    QFrame* controls = panel(column({row({m_mode, Grow{m_summary}, makeToolButton(m_stop),
                                          makeToolButton(m_run, Qt::ToolButtonTextBesideIcon)}),
                                     guards},
                                    space::small, padding(12, space::small)),
                             "footer");
    setLayout(column({splitter(Qt::Vertical, {{panel(column({Grow{m_editor}, controls}, 0)), 50},
                                              {panel(column({m_problem, Grow{table}}, 0)), 50}})}));
    setFocusProxy(m_editor);
    m_mode->setCurrentIndex(static_cast<int>(BatchRequest().mode));
    connect(&m_progress, &QTimer::timeout, this, [this] {
        const JobProgress progress = m_running->progress();
        m_summary->setText(tr("%1 of %2").arg(formatCount(progress.done), formatCount(progress.total)));
    });
    setRunning(nullptr);
}

void BatchPane::setRunning(JobPtr job) {
    m_running = std::move(job);
    m_run->setEnabled(!m_running);
    m_stop->setEnabled(m_running != nullptr);
    m_running ? m_progress.start(100ms) : m_progress.stop();
    m_summary->setText({});
}

void BatchPane::start() {
    if (!isVisible()) // from the menu: first show what it would run
        return emit wantsAttention();
    BatchRequest request = m_place();
    request.text = typedText(*m_editor);
    request.mode = static_cast<BatchRequest::Mode>(m_mode->currentIndex());
    request.retries = m_retries->value();
    const auto watched = splitCommandLine(m_watched->isVisible() ? m_watched->text() : QString());
    if (!watched)
        return m_problem->showError(watched.error());
    request.watchedKeys = *watched;
    run(request);
}

void BatchPane::run(const BatchRequest& request) {
    m_problem->clear();
    m_model->setRows(nullptr);
    const Running<BatchReport> running = m_batches.run(request);
    setRunning(running.job);
    whenDone(running.result, this, [this, request](const Result<BatchReport>& report) {
        setRunning(nullptr);
        report ? showReport(request, *report) : m_problem->showError(report.error());
    });
}

void BatchPane::showReport(const BatchRequest& request, const BatchReport& report) {
    if (const std::optional<Caution>& caution = report.caution) {
        BatchRequest confirmed = request;
        confirmed.confirmed = true;
        std::function<void()> goGently;
        // A batch that changes its database may mean other keys than the wizard would show.
        if ((caution->gentleWay == Caution::GentleWay::Wizard ||
             caution->gentleWay == Caution::GentleWay::OpenKey) &&
            !request.text.contains("SELECT", Qt::CaseInsensitive))
            goGently = [this, database = request.database, caution] {
                emit gentleWayChosen(database, *caution);
            };
        return askAbout(
            this, *caution,
            tr("A batch on %1, starting in database %2").arg(m_sourceName, QString::number(request.database)),
            [this, confirmed] { run(confirmed); }, goGently);
    }

    m_model->setRows(report.rows);
    QStringList parts{tr("%1 of %2 done in %3")
                          .arg(formatCount(report.replied), formatCount(std::ssize(*report.rows)),
                               formatLatency(report.elapsed))};
    if (report.failed > 0)
        parts << tr("%1 failed").arg(formatCount(report.failed));
    if (report.attempts > 1)
        parts << tr("%n attempts", nullptr, report.attempts);
    m_summary->setText(parts.join(" · "));
    if (report.stoppedBy)
        m_problem->showError(*report.stoppedBy);
}

} // namespace keyscope::ui
