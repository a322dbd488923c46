#pragma once

#include "tests/ui/window_driver.h"

namespace keyscope::test {

/// Checks that a screen fits 1280x720, or the display if that is smaller, clips no button, and works by
/// keyboard and screen reader. With KEYSCOPE_SCREENSHOTS set to a folder, it leaves a picture of each there.
class ScreenInspector {
public:
    ScreenInspector(const WindowDriver& ui, ThemeChoice theme);

    /// The dialog in front, or else the window.
    void inspect(const QString& screen);
    /// The dialog that each action opens.
    void inspectDialogs(std::initializer_list<const char*> actions, const QString& prefix = {});
    /// The dialog that has this widget.
    void inspectAndClose(const QString& widget, const QString& screen = {});
    /// Only for the pictures, so that tables and charts have something in them.
    void linger(Millis time) const;
    const QStringList& faults() const { return m_faults; }

private:
    const WindowDriver& m_ui;
    QString m_theme;
    QString m_folder = qEnvironmentVariable("KEYSCOPE_SCREENSHOTS");
    QStringList m_faults;
};

} // namespace keyscope::test
