#pragma once

#include "tests/support/backend.h"
#include "ui/shell/main_window.h"

namespace keyscope::test {

/// The real window with a throwaway home, used as a person would: by clicks and keys on what is visible.
class WindowDriver {
public:
    /// On the backend that the current row asks for, or on the embedded keyspace alone.
    explicit WindowDriver(bool realServer = onRealServer(),
                          const QStringList& serverOptions = {"--notify-keyspace-events", "AE"},
                          Release release = usualRelease());
    WindowDriver(const WindowDriver&) = delete;
    WindowDriver& operator=(const WindowDriver&) = delete;
    ~WindowDriver() { closeWindow(); }

    /// A new start of the program, with the same home.
    void start(const Address& address);
    ui::MainWindow& window() const { return *m_window; }
    const Client& client() const { return *m_client; }
    RedisServer& server() const { return *m_server; }
    QString home() const { return m_home.path(); }
    QString sourceName() const { return m_window->currentView()->source().address().displayName(); }

    template <typename Widget = QWidget>
    Widget* visible(const QString& name) const {
        for (Widget* widget : m_window->findChildren<Widget*>(name)) {
            if (widget->isVisible())
                return widget;
        }
        return nullptr;
    }

    /// Waits for the widget to be visible and enabled.
    template <typename Widget = QWidget>
    Widget& get(const QString& name) const {
        if (!waitUntil([&] { return visible<Widget>(name) && visible<Widget>(name)->isEnabled(); }, 30s))
            throw std::runtime_error("no usable widget named " + name.toStdString());
        return *visible<Widget>(name);
    }

    /// Of a label, banner, empty state or text view; empty if it is not visible.
    QString text(const QString& name) const;
    void click(const QString& name) const;
    void type(const QString& name, const QString& text) const;
    /// Through the clipboard, in place of all that the field has.
    void paste(const QString& name, const QString& text) const;
    /// With escapes turned on first.
    void typeEscaped(const QString& name, const QString& text) const;
    void choose(const QString& name, int index) const;
    /// Answers the file dialog.
    void chooseFile(const QString& path) const;
    /// An action in the menus.
    QAction& action(const QString& name) const;
    void trigger(const QString& name) const;
    /// A key or shortcut, with the focus in the key list.
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) const;

    /// A column of a table, top to bottom.
    QStringList column(const QString& table, int column) const;
    QStringList rows() const { return column("keyList", 0); }
    /// A cell of the key list's row with this label.
    QString cell(const QString& label, int column) const {
        return this->column("keyList", column).value(rows().indexOf(label));
    }
    void clickRow(const QString& label, Qt::KeyboardModifiers modifiers = {}) const;
    void clickCell(const QString& table, int row, int column = 0) const;
    void activateRow(const QString& table, int row) const;
    void expand(const QString& label) const;
    QString freshness() const { return get("freshness").accessibleName(); }

    /// Goes from the wizard's preview to its result, with the options as they are.
    void confirmFromPreview() const;

private:
    void closeWindow();

    QTemporaryDir m_home;
    std::unique_ptr<RedisServer> m_server;
    std::unique_ptr<Source> m_admin;
    std::unique_ptr<SettingsStore> m_settings;
    std::unique_ptr<ui::MainWindow> m_window;
    std::optional<Client> m_client;
};

} // namespace keyscope::test
