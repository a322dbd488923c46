// The part of MainWindow that makes the actions which belong to no source.
#include "engine/base/version.h"
#include "ui/connections/connection_files.h"
#include "ui/shell/action_list.h"
#include "ui/shell/diagnostics.h"
#include "ui/shell/main_window.h"
#include "ui/shell/preferences_dialog.h"
#include "ui/widgets/clipboard.h"
#include "ui/widgets/form_dialog.h"
#include "ui/widgets/layout.h"

namespace keyscope::ui {

void MainWindow::createActions() {
    m_menus = {{Menu::File, menuBar()->addMenu(tr("&File"))},
               {Menu::Keys, menuBar()->addMenu(tr("&Keys"))},
               {Menu::Cleanup, menuBar()->addMenu(tr("&Clean Up"))},
               {Menu::Monitor, menuBar()->addMenu(tr("&Monitor"))},
               {Menu::Console, menuBar()->addMenu(tr("C&onsole"))},
               {Menu::View, menuBar()->addMenu(tr("&View"))},
               {Menu::Help, menuBar()->addMenu(tr("&Help"))}};

    createFileActions();
    m_trailingActions->addSeparator(Menu::View);
    m_trailingActions->addSubmenu(Menu::View, {"sources", tr("Go to Connection")},
                                  std::bind_front(&MainWindow::fillSourcesMenu, this));
    m_trailingActions->add(Menu::View, {"palette", tr("Command Palette…"), {}, Qt::CTRL | Qt::Key_K},
                           [this] { openCommandPalette(this, listActions(*menuBar())); });
    m_trailingActions->add(
        Menu::View, {"switchTheme", tr("Switch Light and Dark"), {}, Qt::CTRL | Qt::SHIFT | Qt::Key_T},
        [this] {
            m_settings.update([](Settings& settings) {
                settings.theme = &colors() == &darkColors ? ThemeChoice::Light : ThemeChoice::Dark;
            });
        });
    const auto changingFont = [this](int by) {
        return [this, by] {
            m_settings.update([by](Settings& settings) {
                settings.fontSize =
                    by == 0 ? Settings::usualFontSize
                            : std::clamp<qint64>(settings.fontSize + by, Settings::smallestFontSize,
                                                 Settings::largestFontSize);
            });
        };
    };
    m_trailingActions
        ->add(Menu::View, {"largerFont", tr("Larger Font"), {}, QKeySequence::ZoomIn}, changingFont(1))
        ->setShortcuts({Qt::CTRL | Qt::Key_Plus, Qt::CTRL | Qt::Key_Equal});
    m_trailingActions->add(Menu::View, {"smallerFont", tr("Smaller Font"), {}, QKeySequence::ZoomOut},
                           changingFont(-1));
    m_trailingActions->add(Menu::View, {"usualFont", tr("Reset Font Size"), {}, Qt::CTRL | Qt::Key_0},
                           changingFont(0));
    m_trailingActions->add(Menu::Help, {"shortcuts", tr("Keyboard Shortcuts"), {}, Qt::Key_F1},
                           [this] { openShortcutSheet(this, listActions(*menuBar())); });
    m_trailingActions->add(Menu::Help, {"copyDiagnostics", tr("Copy Diagnostics")},
                           [this] { copyDiagnostics(); });
    m_trailingActions->add(Menu::Help, {"about", tr("About Keyscope")}, [this] { showAbout(); })
        ->setMenuRole(QAction::AboutRole);
}

void MainWindow::createFileActions() {
    m_connect = m_leadingActions->add(Menu::File, {"connect", tr("Connect…"), "plus", QKeySequence::New},
                                      [this] { m_connections->askToConnect(); });
    m_leadingActions->add(Menu::File, {"openFile", tr("Open File…"), "file", QKeySequence::Open},
                          [this] { m_files->askForFile(); });
    m_leadingActions->add(Menu::File, {"openAofFolder", tr("Open AOF Folder…")},
                          [this] { m_files->askForFolder(); });
    m_leadingActions->addSubmenu(Menu::File, {"recentFiles", tr("Recent Files")},
                                 std::bind_front(&MainWindow::fillRecentFiles, this));
    m_close = m_leadingActions->add(
        Menu::File, {"closeSource", tr("Disconnect"), {}, Qt::CTRL | Qt::SHIFT | Qt::Key_O},
        [this] { currentView()->confirmClosing([this, view = currentView()] { closeSource(view); }); });
    m_edit = m_leadingActions->add(Menu::File, {"editConnection", tr("Edit Connection…")},
                                   [this] { m_connections->edit(*currentConnection()); });
    m_remove = m_leadingActions->add(Menu::File, {"removeConnection", tr("Remove Connection…")},
                                     [this] { m_connections->askToRemove(*currentConnection()); });
    m_leadingActions->addSeparator(Menu::File);
    m_safety = m_leadingActions->add(Menu::File, {"safety", tr("Safety…")}, [this] {
        openSourceSafety(this, m_settings, currentView()->source().address());
    });

    m_trailingActions->addSeparator(Menu::File);
    m_trailingActions->add(Menu::File, {"importConnections", tr("Import Connections…")},
                           [this] { importConnections(*m_connections, m_banner); });
    m_trailingActions->add(Menu::File, {"exportConnections", tr("Export Connections…")},
                           [this] { exportConnections(m_settings, m_banner); });
    m_trailingActions
        ->add(Menu::File, {"preferences", tr("Preferences…"), {}, Qt::CTRL | Qt::Key_Comma},
              [this] { openPreferences(this, m_settings, m_workspace); })
        ->setMenuRole(QAction::PreferencesRole);
    m_trailingActions->add(Menu::File, {"quit", tr("Quit"), {}, Qt::CTRL | Qt::Key_Q}, [this] { close(); })
        ->setMenuRole(QAction::QuitRole);
}

void MainWindow::copyDiagnostics() {
    QStringList sources;
    for (const SourceView* view : openViews())
        sources << describeForDiagnostics(view->source().address(), view->serverInfo());
    copyBytes(diagnosticsOf(sources).toUtf8());
    m_banner->showMessage(
        Banner::Kind::Info,
        tr("The diagnostics are on the clipboard. They hold no secrets, addresses, key names or values."));
}

void MainWindow::showAbout() {
    auto* dialog = new FormDialog(this, "aboutDialog", tr("Keyscope %1").arg(version()), tr("Close"),
                                  tr("A desktop manager for Redis keyspaces."));
    auto* logo = new IconLabel(48);
    logo->setIcon(windowIcon());
    dialog->form()->addRow(
        row({logo, Grow{makeParagraph(
                       tr("Built with Qt %1 and other free libraries, which the third-party notices list.")
                           .arg(qVersion()))}},
            space::medium));
    dialog->makeReadOnly();
    dialog->open();
}

} // namespace keyscope::ui
