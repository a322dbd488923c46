#include "engine/base/home.h"
#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/formats/text/packing.h"
#include "ui/cleanup/result_page.h"
#include "ui/cleanup/wizard_frame.h"
#include "ui/transfer/transfer_fields.h"
#include "ui/transfer/transfer_wizards.h"
#include "ui/widgets/file_picker.h"
#include "ui/widgets/layout.h"

#include <QStandardPaths>

namespace keyscope::ui {
namespace {

class ExportWizard : public WizardFrame {
public:
    explicit ExportWizard(const TransferContext& context)
        : WizardFrame(context.parent, "exportWizard",
                      {Text::tr("Choose"), Text::tr("Run"), Text::tr("Result")}),
          m_context(context), m_scope(m_form, context.selected) {
        setHeading(Text::tr("Export Keys"),
                   Text::tr("From %1").arg(describePlace(context.source->address(), context.database)));
        resizeWithinScreen(this, {720, 440});
        addFileButton(m_path, {Text::tr("Export Keys"), FileQuestion::Purpose::Save});
        m_path->setText(QDir::toNativeSeparators(QDir::home().filePath(
            suggestFileName(context.source->address().displayName(), formatNames.front()))));
        m_form->addRow(Text::tr("Format"), m_format);
        m_form->addRow(Text::tr("Compression"), m_packing);
        m_form->addRow(Text::tr("File"), m_path);
        m_page = panel(column({m_form, Stretch()}));
        // The extension and the format follow each other.
        connect(m_format, &QComboBox::currentIndexChanged, this, [this](int index) {
            if (const auto old = formatToWrite(m_path->text()); old && int(*old) != index)
                m_path->setText(withoutPackingSuffix(m_path->text()).section('.', 0, -2) + '.' +
                                formatNames[index] + packingSuffix(packingOfName(m_path->text())));
        });
        connect(m_packing, &QComboBox::currentIndexChanged, this, [this](int index) {
            if (int(packingOfName(m_path->text())) != index)
                m_path->setText(withoutPackingSuffix(m_path->text()) +
                                packingSuffix(static_cast<Packing>(index)));
        });
        connect(m_path, &QLineEdit::textChanged, this, [this](const QString& text) {
            if (const auto format = formatToWrite(text))
                m_format->setCurrentIndex(int(*format));
            m_packing->setCurrentIndex(int(packingOfName(text)));
            if (std::exchange(m_mayReplace, false)) {
                showForm();
                m_path->setFocus();
            }
        });
        showForm();
    }

private:
    enum Step { Choose, Run, Outcome };

    void showForm() {
        showStep(Choose, m_page,
                 {m_mayReplace ? Text::tr("Replace the File") : Text::tr("Export"), [this] { run(); },
                  m_mayReplace ? "danger" : "primary"});
    }

    void run() {
        const QString path = expandHome(m_path->text().trimmed());
        const auto selection = m_scope.selection();
        if (!selection || !QFileInfo(path).isAbsolute())
            return showProblem(
                selection ? Error{ErrorKind::InvalidInput, Text::tr("Choose the file, with its folder.")}
                          : selection.error());
        if (QFileInfo::exists(path) && !std::exchange(m_mayReplace, true)) {
            showForm();
            return showProblem(
                {ErrorKind::InvalidInput,
                 Text::tr("That file exists. It is replaced only once the new one is whole.")});
        }
        const KeyScope keys{m_context.database, *selection, m_context.paceOf(*m_context.source)};
        await(Run,
              m_context.source->transfers().exportKeys(keys, path,
                                                       static_cast<FileFormat>(m_format->currentIndex())),
              true, [this, path](const Result<TransferReport>& report) {
                  if (!report) {
                      showForm();
                      return showProblem(
                          {report.error().kind,
                           joinSentences({report.error().message, Text::tr("No file was written.")})});
                  }
                  m_result->setReport(*report,
                                      Text::tr("Exported %1 to %2 (%3).")
                                          .arg(formatKeys(report->done), QFileInfo(path).fileName(),
                                               formatSize(report->bytes)),
                                      Text::tr("exported"));
                  showStep(Outcome, m_result, {Text::tr("Done"), [this] { accept(); }, "primary"}, {}, {});
              });
    }

    TransferContext m_context;
    QFormLayout* m_form = makeForm();
    ScopeFields m_scope;
    QComboBox* m_format =
        makeComboBox("exportFormat", {Text::tr("RDB: a snapshot that Redis 7.0 loads"),
                                      Text::tr("JSON Lines: readable, and loses nothing"),
                                      Text::tr("RESP: commands for redis-cli --pipe"),
                                      Text::tr("CSV: a table for people, with simple values")});
    QComboBox* m_packing = makeComboBox(
        "exportPacking", {Text::tr("None"), Text::tr("gzip (.gz)"), Text::tr("Zstandard (.zst)")});
    QLineEdit* m_path = makeLineEdit("exportPath");
    QWidget* m_page = nullptr;
    bool m_mayReplace = false;
    ResultPage* m_result = new ResultPage(this);
};

} // namespace

void openExport(const TransferContext& context) {
    (new ExportWizard(context))->open();
}

} // namespace keyscope::ui
