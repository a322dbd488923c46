#pragma once

#include "engine/keyspace/report.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/figure_cards.h"

#include <QTableWidget>

namespace keyscope::ui {

/// What came of a job, and why some keys were left.
class ResultPage : public QWidget {
    Q_OBJECT
public:
    explicit ResultPage(QWidget* parent);

    void setReport(const Report& report, const QString& headline, const QString& doneCaption);
    /// What a trial has shown. It follows setReport().
    void setFindings(const QStringList& sentences);
    /// A next step that the result suggests.
    Banner& offer() const { return *m_offer; }

private:
    IconLabel* m_icon = new IconLabel(space::large);
    QLabel* m_headline = makeParagraph({}, "question", "resultHeadline");
    FigureCards* m_figures = new FigureCards("resultFigure", 3);
    QLabel* m_memory = makeParagraph({}, nullptr, "resultMemory");
    QLabel* m_findings = makeParagraph({}, "strong", "resultFindings");
    QLabel* m_notes = makeParagraph({}, "muted", "resultNotes");
    Banner* m_failure = new Banner("resultFailure", Banner::Shape::Card);
    Banner* m_offer = new Banner("resultOffer", Banner::Shape::Card);
    QTableWidget* m_problems = new QTableWidget(0, 2);
};

} // namespace keyscope::ui
