#pragma once

#include <QFileDialog>
#include <QLineEdit>

namespace keyscope::ui {

struct FileQuestion {
    enum class Purpose { Open, OpenFolder, Save };

    QString title;
    Purpose purpose = Purpose::Open;
    /// Such as "Tables (*.csv)". "All files" is added for opening.
    QStringList filters;
    /// A name or a path to start with.
    QString suggestion;
};

/// It starts in the folder of the last answer.
QFileDialog* askForPath(QWidget* parent, const FileQuestion& question,
                        const std::function<void(const QString&)>& handler);

/// Gives a field for a path a button that asks for one.
QAction* addFileButton(QLineEdit* field, const FileQuestion& question);

/// "staging-2030-05-17.csv", from any text.
QString suggestFileName(const QString& subject, const QString& suffix);

class Banner;

/// Asks for a path, writes what `content` gives there on another thread, and tells in `notice` how that went.
void askToSaveFile(Banner* notice, const FileQuestion& question, const std::function<QByteArray()>& content);

} // namespace keyscope::ui
