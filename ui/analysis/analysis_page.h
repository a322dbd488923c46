#pragma once

#include "engine/features/analysis/reports.h"

#include <QWidget>

namespace keyscope::ui {

/// One way to look at an analysis.
class AnalysisPage : public QWidget {
    Q_OBJECT

public:
    /// The analysis is not null, except for the page of findings.
    virtual void showReport(const AnalysisReport& report) = 0;

signals:
    void remedyChosen(const keyscope::Remedy& remedy);
    /// For the Keys tab.
    void patternChosen(int database, const keyscope::Bytes& glob);
};

} // namespace keyscope::ui
