#include "ui/widgets/file_picker.h"

#include "engine/base/home.h"
#include "engine/base/off_thread.h"
#include "engine/base/output_file.h"
#include "engine/base/when_done.h"
#include "ui/widgets/banner.h"

#include <QAction>
#include <QRegularExpression>

namespace keyscope::ui {

QFileDialog* askForPath(QWidget* parent, const FileQuestion& question,
                        const std::function<void(const QString&)>& handler) {
    using enum FileQuestion::Purpose;
    static QString lastFolder;
    if (!QFileInfo(lastFolder).isDir())
        lastFolder = QDir::homePath();
    auto* dialog = new QFileDialog(parent, question.title, lastFolder);
    dialog->setObjectName("fileDialog");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setAcceptMode(question.purpose == Save ? QFileDialog::AcceptSave : QFileDialog::AcceptOpen);
    dialog->setFileMode(question.purpose == Save   ? QFileDialog::AnyFile
                        : question.purpose == Open ? QFileDialog::ExistingFile
                                                   : QFileDialog::Directory);
    if (!question.filters.isEmpty())
        dialog->setNameFilters(question.filters + (question.purpose == Open
                                                       ? QStringList{Text::tr("All files (*)")}
                                                       : QStringList()));
    if (!question.suggestion.isEmpty())
        dialog->selectFile(question.suggestion);
    QObject::connect(dialog, &QFileDialog::fileSelected, parent, [handler](const QString& path) {
        lastFolder = QFileInfo(path).path();
        handler(path);
    });
    dialog->open();
    return dialog;
}

QAction* addFileButton(QLineEdit* field, const FileQuestion& question) {
    QAction* choose = field->addAction(icon("folder"), QLineEdit::TrailingPosition);
    choose->setText(Text::tr("Choose a File"));
    QObject::connect(choose, &QAction::triggered, field, [field, question] {
        FileQuestion asked = question;
        if (!field->text().trimmed().isEmpty())
            asked.suggestion = expandHome(field->text().trimmed());
        QFileDialog* dialog = askForPath(
            field, asked, [field](const QString& path) { field->setText(QDir::toNativeSeparators(path)); });
        dialog->setFilter(dialog->filter() | QDir::Hidden); // ~/.ssh
    });
    return choose;
}

QString suggestFileName(const QString& subject, const QString& suffix) {
    static const QRegularExpression unsafe(R"([^\p{L}\p{M}\p{N}_-]+)");
    return subject.left(60).replace(unsafe, "_") + '-' + QDate::currentDate().toString(Qt::ISODate) + '.' +
           suffix;
}

void askToSaveFile(Banner* notice, const FileQuestion& question, const std::function<QByteArray()>& content) {
    askForPath(notice, question, [notice, content](const QString& path) {
        whenDone(inBackground([path, content] { return writeOutputFile(path, content()); }), notice,
                 [notice, path](const Status& written) {
                     written
                         ? notice->showMessage(Banner::Kind::Info,
                                               Text::tr("Saved as %1.").arg(QDir::toNativeSeparators(path)))
                         : notice->showError(written.error());
                 });
    });
}

} // namespace keyscope::ui
