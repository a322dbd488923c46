// The part of ValueEditor that writes values to files and reads them from files.

#include "engine/base/off_thread.h"
#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/base/when_done.h"
#include "engine/formats/text/text_file.h"
#include "ui/values/value_editor.h"
#include "ui/widgets/file_picker.h"

#include <QDir>

namespace keyscope::ui {

void ValueEditor::askWhereToSave(const QString& suffix, const std::function<void(const QString&)>& handler) {
    const QString name = suggestFileName(QString::fromUtf8(m_key.name), suffix);
    askForPath(this, {tr("Save to File"), FileQuestion::Purpose::Save, {}, name}, handler);
}

void ValueEditor::saveToFile() {
    const auto start = [this, key = m_key](const QString& path) {
        const auto running = m_editing.saveToFile(key, path);
        m_fileJob = running.job;
        updateActions();
        auto* poll = new QTimer(this);
        connect(poll, &QTimer::timeout, this, [this, job = running.job] {
            const JobProgress progress = job->progress();
            m_fileNotice->showMessage(
                Banner::Kind::Info,
                tr("%1: %2%").arg(progress.keyPhase, QString::number(100 * progress.keyDone /
                                                                     std::max<qint64>(1, progress.keyTotal))),
                tr("Cancel"), [job] { job->cancel(); });
        });
        poll->start(200ms);
        whenDone(running.result, this, [this, poll, path](const Result<SavedFile>& saved) {
            delete poll;
            m_fileJob.reset();
            showSavedFile(path, saved);
            updateActions();
        });
    };
    const KeyType type = m_facts->type;
    askWhereToSave(isCollection(type) ? "jsonl" : type == KeyType::Module ? "json" : "bin", start);
}

void ValueEditor::saveElement() {
    const auto start = [this, bytes = *m_view->pane()->elementBytes()](const QString& path) {
        whenDone(inBackground([=] { return saveBytesToFile(bytes, path); }), this,
                 std::bind_front(&ValueEditor::showSavedFile, this, path));
    };
    askWhereToSave("bin", start);
}

void ValueEditor::showSavedFile(const QString& path, const Result<SavedFile>& saved) {
    m_fileNotice->clear();
    if (!saved)
        return m_fileNotice->showError(saved.error());
    const QString done = tr("Saved %1 to %2.").arg(formatSize(saved->bytes), QDir::toNativeSeparators(path));
    if (saved->mixed)
        m_fileNotice->showMessage(
            Banner::Kind::Warning,
            joinSentences({done, tr("The key changed meanwhile, so the file may mix two versions.")}));
    else
        m_fileNotice->showMessage(Banner::Kind::Info, done);
}

void ValueEditor::loadFromFile() {
    if (!editor() || !editor()->isWhole())
        return;
    // Made now, so that it is checked against the value that the user saw before choosing the file.
    const auto start = [this, edit = m_view->pane()->editTo(m_key, {})](const QString& path) {
        whenDone(inBackground([path] { return readWholeFile(path, largestWholeValue); }), this,
                 [this, edit](const Result<Bytes>& bytes) {
                     if (!bytes)
                         return m_notice->showError(bytes.error());
                     Edit filled = edit;
                     filled.steps.front().after = holding(*bytes);
                     apply(filled);
                 });
    };
    askForPath(this, {tr("Replace from File")}, start);
}

} // namespace keyscope::ui
