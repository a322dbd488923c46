#pragma once

#include "engine/features/analysis/findings.h"
#include "engine/features/analysis/growth.h"

#include <QJsonObject>

namespace keyscope {

/// An analysis with what follows from it, on its way into a file or to the terminal.
struct AnalysisReport {
    AnalysisPtr analysis;
    std::vector<Finding> findings;
    std::optional<Growth> growth;
};

/// The report's tables as people read them. All cells are plain text.
struct ReportTable {
    QString title;
    QStringList headings;
    /// From this column on they hold numbers.
    qsizetype firstNumber = 1;
    QList<QStringList> rows;
};

/// Each with at most `mostRows`. Those without any are left out.
std::vector<ReportTable> reportTables(const AnalysisReport& report, qsizetype mostRows);

QJsonObject analysisToJson(const AnalysisReport& report);
/// One table for all sections, safe to open in a spreadsheet.
Bytes analysisToCsv(const AnalysisReport& report);
/// One page that needs no other file, and has no script.
Bytes analysisToHtml(const AnalysisReport& report);

} // namespace keyscope
