#include "ui/cleanup/result_page.h"

#include "engine/base/units.h"
#include "ui/widgets/layout.h"

#include <QHeaderView>

#include <algorithm>

namespace keyscope::ui {

ResultPage::ResultPage(QWidget* parent) : QWidget(parent) {
    setObjectName("resultPage");
    hide();
    styleTable(m_problems);
    setRole(m_problems, "framed");
    m_problems->setObjectName("resultProblems");
    m_problems->setAccessibleName(tr("Keys that were left"));
    m_problems->setHorizontalHeaderLabels({tr("KEY"), tr("WHY")});
    m_problems->setColumnWidth(0, 240);
    m_problems->horizontalHeader()->setStretchLastSection(true);
    setLayout(column({row({m_icon, Grow{m_headline}}), m_figures, m_memory, m_findings, m_failure, m_notes,
                      m_offer, Grow{m_problems, 1000}, Stretch()},
                     12, {0, space::small, 0, 0}));
}

void ResultPage::setReport(const Report& report, const QString& headline, const QString& doneCaption) {
    m_icon->setIcon(report.isComplete()
                        ? icon("check", &Colors::success)
                        : icon("warning", report.failed > 0 ? &Colors::danger : &Colors::warning));
    m_headline->setText(report.cancelled ? tr("Cancelled. %1").arg(headline) : headline);
    m_figures->set(0, formatCount(report.done), doneCaption);
    const QString skipped = report.cancelled ? tr("skipped or not reached") : tr("skipped");
    m_figures->set(1, formatCount(report.skipped),
                   report.unfit > 0 ? tr("%1; %2 no longer match").arg(skipped, formatCount(report.unfit))
                                    : skipped);
    m_memory->setText(report.memory ? report.memory->describe() : QString());
    m_memory->setVisible(report.memory.has_value());
    m_findings->hide();
    m_figures->set(2, formatCount(report.failed), tr("failed"));
    m_offer->clear();
    m_failure->clear();
    if (report.stoppedBy)
        m_failure->showMessage(Banner::Kind::Failure, tr("Stopped early. %1").arg(report.stoppedBy->message));
    constexpr qsizetype mostNotes = 5;
    m_notes->setText(report.notes.mid(0, mostNotes).join('\n') +
                     (report.notes.size() > mostNotes ? "\n…" : ""));
    m_notes->setHidden(report.notes.isEmpty());

    auto problems = report.problems;
    std::ranges::stable_partition(problems, &Report::Problem::failed);
    m_problems->setHidden(problems.empty());
    m_problems->setRowCount(static_cast<int>(problems.size()));
    for (int row = 0; row < m_problems->rowCount(); ++row) {
        const Report::Problem& problem = problems[static_cast<size_t>(row)];
        auto* key = new QTableWidgetItem(abbreviate(view(problem.key)));
        auto* reason = new QTableWidgetItem(problem.reason);
        key->setFont(monoFont());
        reason->setForeground(problem.failed ? colors().danger : colors().muted);
        reason->setToolTip(plainToolTip(problem.reason));
        m_problems->setItem(row, 0, key);
        m_problems->setItem(row, 1, reason);
    }
}

void ResultPage::setFindings(const QStringList& sentences) {
    m_findings->setText(sentences.join('\n'));
    m_findings->show();
}

} // namespace keyscope::ui
