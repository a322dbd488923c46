#pragma once

#include "engine/features/transfer/import_file.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/controls.h"
#include <QCheckBox>
#include <QComboBox>
#include <QTableWidget>

namespace keyscope::ui {

/// Shows how the start of a file is understood, and takes the user's corrections.
class FileSampleView : public QWidget {
    Q_OBJECT
public:
    FileSampleView();

    /// Looks at a file in the background. Corrections last as long as the path stays the same.
    void setFile(const ImportFile& file);
    /// Adds the corrections.
    ImportFile corrected(ImportFile file) const;

signals:
    void lookBegun();
    /// None while there is no file that can be read.
    void formatFound(std::optional<FileFormat> format);

private:
    void look();
    void present(const Result<FileSample>& sample);
    void fillTable(const FileSample& sample);

    ImportFile m_file;
    int m_looks = 0;
    QLabel* m_summary = makeLabel({}, "muted", "sampleSummary");
    QCheckBox* m_header = makeCheckBox(tr("First row is a header"), "sampleHeader");
    QCheckBox* m_escapes = makeCheckBox(tr("\\xNN is a byte"), "sampleEscapes");
    QCheckBox* m_total = makeCheckBox(tr("Skip a row of totals"), "sampleTotal");
    QTableWidget* m_table = new QTableWidget;
    Banner* m_problem = new Banner("sampleProblem", Banner::Shape::Card);
};

} // namespace keyscope::ui
