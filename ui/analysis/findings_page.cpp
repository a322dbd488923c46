#include "ui/analysis/findings_page.h"

#include "engine/base/units.h"
#include "ui/widgets/layout.h"

#include <QScrollArea>

namespace keyscope::ui {

FindingsPage::FindingsPage(QList<QAction*> analyze) : m_analyze(std::move(analyze)), m_cards(column({})) {
    auto* scroller = new QScrollArea;
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setWidgetResizable(true);
    scroller->setFocusPolicy(Qt::NoFocus);
    scroller->setWidget(panel(column({m_figures, m_cards, Grow{m_empty, 1000}, Stretch()}, space::small,
                                     padding(space::medium, 12)),
                              "page"));
    setLayout(column({scroller}));
}

QWidget* FindingsPage::makeCard(const Finding& finding, size_t index) {
    const auto rank = static_cast<size_t>(finding.severity);
    auto* mark = new IconLabel(20);
    mark->setIcon(icon(finding.severity == Finding::Severity::Advice ? "info" : "warning",
                       std::array{&Colors::danger, &Colors::warning, &Colors::accent}[rank]));
    mark->setAccessibleName(QStringList{tr("Critical"), tr("Warning"), tr("Advice")}[int(rank)]);
    mark->setToolTip(mark->accessibleName());
    QPushButton* button = makeButton(finding.remedy.label, "", index == 0 ? "primary" : nullptr);
    button->setObjectName(QString("cure-%1").arg(finding.id));
    button->setAccessibleDescription(finding.title);
    button->setMinimumWidth(148);
    connect(button, &QPushButton::clicked, this,
            [this, index] { emit remedyChosen(Remedy(m_findings[index].remedy)); });
    return panel(row({mark,
                      Grow{column({makeParagraph(finding.title, "strong", "findingTitle"),
                                   makeParagraph(finding.evidence, "muted")},
                                  2)},
                      Gap{space::small}, button},
                     12, padding(space::medium, 12)),
                 "card");
}

void FindingsPage::showReport(const AnalysisReport& report) {
    const auto wording = [](const Finding& finding) { return finding.title + finding.evidence; };
    const bool same = std::ranges::equal(m_findings, report.findings, {}, wording, wording);
    m_findings = report.findings;
    while (QLayoutItem* item = same ? nullptr : m_cards->takeAt(0)) {
        item->widget()->hide();
        item->widget()->deleteLater();
        delete item;
    }
    for (size_t index = 0; !same && index < m_findings.size(); ++index)
        m_cards->addWidget(makeCard(m_findings[index], index));

    const Analysis* analysis = report.analysis.get();
    m_figures->setVisible(analysis != nullptr);
    if (analysis) {
        const QString about = analysis->isEstimate() ? "≈ " : "";
        m_figures->set(0, about + formatSize(analysis->total.bytes), tr("in keys and values"));
        m_figures->set(1,
                       (analysis->method == Analysis::Method::Sample ? about : QString()) +
                           formatCount(analysis->total.keys),
                       tr("keys"));
        m_figures->set(2, about + formatSize(analysis->lasting.bytes), tr("never expires"));
        m_figures->set(3, formatCount(analysis->big.keys), tr("big keys"));
    }
    showEmptyState(analysis);
}

void FindingsPage::showEmptyState(const Analysis* analysis) {
    m_empty->setVisible(!analysis || m_findings.empty());
    if (!analysis)
        m_empty->setMessage("chart", tr("What takes the memory?"),
                            tr("One throttled scan measures every key, and resets the idle time of large "
                               "keys only. A quick estimate measures a sample."),
                            m_analyze);
    else if (analysis->complete)
        m_empty->setMessage("check", tr("No findings"),
                            tr("Nothing here needs attention. Prefixes shows where the memory goes."));
    else
        m_empty->setMessage("search", tr("No findings so far"), tr("Not all keys have been seen."));
}

} // namespace keyscope::ui
