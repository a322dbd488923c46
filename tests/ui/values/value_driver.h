#pragma once

#include "tests/ui/window_driver.h"
#include "ui/values/byte_viewer.h"

#include <QPlainTextEdit>

namespace keyscope::test {

/// The window, with what a person does to a value.
class ValueDriver : public WindowDriver {
public:
    using WindowDriver::WindowDriver;

    void open(const QString& key) const {
        clickRow(key);
        mustComeTrue([&] { return text("keyName") == key; });
    }

    /// Waits until the editor shows `part` and takes input, then selects that and types over it.
    void retype(const QString& editor, const QString& part, const QString& typed) const {
        if (!waitUntil(
                [&] { return text(editor).contains(part) && !visible<QPlainTextEdit>(editor)->isReadOnly(); },
                30s))
            throw std::runtime_error("cannot edit " + part.toStdString() + " in " +
                                     text(editor).left(200).toStdString());
        auto& edit = get<QPlainTextEdit>(editor);
        edit.setFocus();
        edit.moveCursor(QTextCursor::Start);
        edit.find(part, QTextDocument::FindCaseSensitively);
        QTest::keyClicks(&edit, typed);
    }

    /// Accepts a dialog and waits for it to close.
    void finish(const QString& dialog) const {
        QTest::mouseClick(get(dialog).findChild<QPushButton*>("accept"), Qt::LeftButton);
        if (!waitUntil([&] { return !visible(dialog); }, 30s))
            throw std::runtime_error("the dialog stays open: " + text("dialogProblem").toStdString());
    }

    void cancel(const QString& dialog) const { QTest::keyClick(&get(dialog), Qt::Key_Escape); }

    QString viewerText(const QString& name = "valueViewer") const {
        auto* viewer = visible<ui::ByteViewer>(name);
        return viewer ? viewer->visibleText() : QString();
    }

    QString choice(const QString& name) const {
        return visible(name) ? visible<QComboBox>(name)->currentText() : QString();
    }
    Bytes stored(const Bytes& key) const { return client()("GET", key).bytes; }
};

} // namespace keyscope::test
