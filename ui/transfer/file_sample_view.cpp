#include "ui/transfer/file_sample_view.h"

#include "engine/base/off_thread.h"
#include "engine/base/when_done.h"
#include "engine/formats/text/csv.h"
#include "ui/widgets/layout.h"
#include <QFileInfo>
#include <QHeaderView>
#include <QScrollBar>

namespace keyscope::ui {

FileSampleView::FileSampleView() {
    using Answer = ImportFile::Answer;
    m_table->setObjectName("sampleRows");
    m_table->setAccessibleName(tr("The first rows of the file"));
    styleTable(m_table);
    setRole(m_table, "framed");
    m_table->setSelectionMode(QAbstractItemView::NoSelection);
    m_table->setFocusPolicy(Qt::NoFocus);
    m_table->setHorizontalScrollBarPolicy(Qt::ScrollBarAsNeeded);
    m_table->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    m_table->horizontalHeader()->setStretchLastSection(true);
    m_total->setChecked(true);
    setLayout(column(
        {row({m_summary, Stretch(), m_header, m_escapes, m_total}, space::medium), m_table, m_problem}));
    connect(m_header, &QCheckBox::clicked, this, [this](bool on) {
        m_file.hasHeader = on ? Answer::Yes : Answer::No;
        look();
    });
    connect(m_escapes, &QCheckBox::clicked, this,
            [this](bool on) { m_file.hasEscapes = on ? Answer::Yes : Answer::No; });
    connect(m_total, &QCheckBox::clicked, this, [this](bool on) {
        m_file.keepsTotal = !on;
        look();
    });
    hide();
}

void FileSampleView::setFile(const ImportFile& file) {
    m_file = corrected(file);
    look();
}

ImportFile FileSampleView::corrected(ImportFile file) const {
    if (file.path == m_file.path) {
        file.roles = m_file.roles;
        file.hasHeader = m_file.hasHeader;
        file.hasEscapes = m_file.hasEscapes;
        file.keepsTotal = m_file.keepsTotal;
    }
    return file;
}

void FileSampleView::look() {
    const int number = ++m_looks;
    emit lookBegun();
    const auto sample = [file = m_file]() -> std::optional<Result<FileSample>> {
        // A path that is still being typed is no fault.
        const QFileInfo info(file.path);
        auto found = info.exists() ? std::optional(sampleFile(file)) : std::nullopt;
        return found && !*found && info.isDir() ? std::nullopt : found;
    };
    whenDone(inBackground(sample), this, [this, number](const std::optional<Result<FileSample>>& found) {
        if (number != m_looks)
            return;
        if (found)
            present(*found);
        setVisible(found.has_value());
        emit formatFound(found && *found ? std::optional((*found)->format) : std::nullopt);
    });
}

void FileSampleView::present(const Result<FileSample>& sample) {
    const bool hasColumns = sample && !sample->layout.columns.empty();
    const bool isTable = hasColumns && sample->format == FileFormat::Csv;
    m_summary->setText(sample ? tr("Read as: %1").arg(describeFormat(sample->format)) : QString());
    m_summary->setVisible(bool(sample));
    m_table->setVisible(hasColumns);
    m_escapes->setVisible(hasColumns);
    m_header->setVisible(isTable);
    m_total->setVisible(isTable);
    if (hasColumns) {
        m_header->setChecked(sample->layout.hasHeader);
        m_escapes->setChecked(sample->layout.hasEscapes);
        m_total->setChecked(!m_file.keepsTotal);
        fillTable(*sample);
    }
    if (const std::optional<Error> problem = sample ? sample->problem : sample.error())
        m_problem->showMessage(Banner::Kind::Warning, problem->message);
    else
        m_problem->clear();
}

void FileSampleView::fillTable(const FileSample& sample) {
    constexpr int widestColumn = 280;
    const std::vector<Column>& columns = sample.layout.columns;
    m_table->setColumnCount(static_cast<int>(columns.size()));
    m_table->setRowCount(static_cast<int>(1 + sample.firstRows.size()));
    for (int index = 0; index < m_table->columnCount(); ++index) {
        const Column& column = columns[static_cast<size_t>(index)];
        const QString heading = abbreviate(view(column.heading), 40);
        m_table->setHorizontalHeaderItem(index, new QTableWidgetItem(heading));
        auto* choice = qobject_cast<QComboBox*>(m_table->cellWidget(0, index));
        if (!choice) {
            choice = makeComboBox(qPrintable(QString("columnRole%1").arg(index + 1)));
            for (size_t role = 0; role < columnRoleCount; ++role)
                choice->addItem(describeRole(static_cast<ColumnRole>(role)));
            choice->setMaxVisibleItems(choice->count());
            choice->setMaximumWidth(widestColumn);
            m_table->setCellWidget(0, index, choice);
        }
        disconnect(choice, &QComboBox::currentIndexChanged, this, nullptr);
        choice->setAccessibleName(tr("Import %1 as").arg(heading));
        choice->setPlaceholderText(tr("Choose…"));
        choice->setCurrentIndex(column.basis == Column::Basis::Doubt ? -1 : static_cast<int>(column.role));
        const Bytes key =
            sample.format == FileFormat::Csv ? Bytes::number(index + 1) : headingKey(view(column.heading));
        connect(choice, &QComboBox::currentIndexChanged, this, [this, key](int role) {
            m_file.roles.insert(key, static_cast<ColumnRole>(role));
            look();
        });
        for (int line = 0; line < sample.firstRows.size(); ++line) {
            auto* item = new QTableWidgetItem(sample.firstRows[line].value(index));
            item->setFont(monoFont());
            item->setFlags(column.role == ColumnRole::Ignore ? Qt::NoItemFlags : Qt::ItemIsEnabled);
            m_table->setItem(line + 1, index, item);
        }
        m_table->resizeColumnToContents(index);
        m_table->setColumnWidth(
            index, std::max(choice->sizeHint().width() + space::large,
                            std::min(m_table->columnWidth(index) + space::medium, widestColumn)));
        m_table->setRowHeight(0, choice->sizeHint().height());
    }
    m_table->setFixedHeight(m_table->horizontalHeader()->height() + m_table->verticalHeader()->length() +
                            m_table->horizontalScrollBar()->sizeHint().height() + 2 * m_table->frameWidth());
}

} // namespace keyscope::ui
