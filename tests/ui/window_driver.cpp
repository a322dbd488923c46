#include "tests/ui/window_driver.h"

#include <QAbstractItemModelTester>
#include <QAction>
#include <QApplication>
#include <QClipboard>
#include <QFileDialog>
#include <QMenuBar>

namespace keyscope::test {

WindowDriver::WindowDriver(bool realServer, const QStringList& serverOptions, Release release) {
    if (realServer) {
        m_server = std::make_unique<RedisServer>(release, serverOptions);
        m_admin = std::make_unique<Source>(m_server->address(), home());
    }
    start(realServer ? m_server->address() : Address());
    m_client.emplace(realServer ? *m_admin : m_window->currentView()->source());
}

void WindowDriver::closeWindow() {
    m_window.reset();
    m_settings.reset();
    QVERIFY(waitUntil([] { return qApp->findChildren<Source*>().isEmpty(); }));
    QThreadPool::globalInstance()->waitForDone();
}

void WindowDriver::start(const Address& address) {
    closeWindow();
    m_settings = std::make_unique<SettingsStore>(home());
    m_window = std::make_unique<ui::MainWindow>(*m_settings, SavedConnection{.address = address});
    m_window->show();
    mustComeTrue([&] {
        return sourceName() == address.displayName() &&
               !text("statusSummary").startsWith(Text::tr("Scanning"));
    });
    for (const QWidget* widget : QApplication::allWidgets()) {
        if (const auto* table = qobject_cast<const QTableView*>(widget))
            new QAbstractItemModelTester(table->model(), table->model());
    }
}

QString WindowDriver::text(const QString& name) const {
    const QWidget* widget = visible(name);
    if (const auto* edit = qobject_cast<const QPlainTextEdit*>(widget))
        return edit->toPlainText();
    if (const auto* banner = qobject_cast<const ui::Banner*>(widget))
        return banner->text();
    if (const auto* empty = qobject_cast<const ui::EmptyState*>(widget))
        return empty->title();
    return widget ? widget->property("text").toString() : QString();
}

void WindowDriver::click(const QString& name) const {
    QWidget& button = get(name);
    QTest::mouseClick(&button, Qt::LeftButton, {}, QPoint(8, button.height() / 2));
}

void WindowDriver::type(const QString& name, const QString& text) const {
    QWidget& field = get(name);
    field.setFocus();
    QTest::keyClick(&field, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClick(&field, Qt::Key_Backspace);
    for (const QChar letter : text) { // Qt Test has keys for Latin-1 only
        if (letter.unicode() < 0x80)
            QTest::keyClick(&field, letter.toLatin1());
        else
            QTest::sendKeyEvent(QTest::Click, &field, Qt::Key_unknown, QString(letter), Qt::NoModifier);
    }
}

void WindowDriver::paste(const QString& name, const QString& text) const {
    QWidget& field = get(name);
    QApplication::clipboard()->setText(text);
    field.setFocus();
    QTest::keyClick(&field, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClick(&field, Qt::Key_V, Qt::ControlModifier);
}

void WindowDriver::typeEscaped(const QString& name, const QString& text) const {
    type(name, {});
    auto* escapes = get(name).findChild<QAction*>("escapes");
    if (!escapes->isChecked())
        escapes->trigger();
    QTest::keyClicks(&get(name), text);
}

void WindowDriver::choose(const QString& name, int index) const {
    auto& box = get<QComboBox>(name);
    mustComeTrue([&] { return box.count() > index; });
    while (box.currentIndex() != index)
        QTest::keyClick(&box, box.currentIndex() < index ? Qt::Key_Down : Qt::Key_Up);
}

void WindowDriver::chooseFile(const QString& path) const {
    QDialog& dialog = get<QFileDialog>("fileDialog");
    get<QLineEdit>("fileNameEdit").setText(path);
    dialog.accept();
}

QAction& WindowDriver::action(const QString& name) const {
    QList<QAction*> items = m_window->menuBar()->actions();
    while (!items.isEmpty()) {
        QAction* item = items.takeFirst();
        if (item->objectName() == name)
            return *item;
        if (item->menu())
            items += item->menu()->actions();
    }
    throw std::runtime_error("no action named " + name.toStdString());
}

void WindowDriver::trigger(const QString& name) const {
    if (!waitUntil([&] { return action(name).isEnabled(); }, 30s))
        throw std::runtime_error("the action stays disabled: " + name.toStdString());
    action(name).trigger();
}

void WindowDriver::press(Qt::Key key, Qt::KeyboardModifiers modifiers) const {
    QWidget& list = get("keyList");
    m_window->activateWindow();
    list.setFocus();
    mustComeTrue([&] { return list.hasFocus(); });
    QTest::keyClick(&list, key, modifiers);
}

QStringList WindowDriver::column(const QString& table, int column) const {
    QStringList texts;
    const auto* view = visible<QTableView>(table);
    for (int row = 0; view && row < view->model()->rowCount(); ++row)
        texts << view->model()->index(row, column).data().toString();
    return texts;
}

void WindowDriver::clickRow(const QString& label, Qt::KeyboardModifiers modifiers) const {
    if (!waitUntil([&] { return rows().contains(label); }, 30s))
        throw std::runtime_error("no row " + label.toStdString() + " among " +
                                 rows().join(", ").toStdString());
    auto& list = get<ui::KeyListView>("keyList");
    const int row = static_cast<int>(rows().indexOf(label));
    const RowId id = list.rows().line(row).id;
    QTest::mouseClick(list.viewport(), Qt::LeftButton, modifiers,
                      list.visualRect(list.model()->index(row, 1)).center());
    mustComeTrue([&] {
        return list.currentIndex().isValid() && list.rows().line(list.currentIndex().row()).id == id &&
               list.rows().line(list.currentIndex().row()).selected;
    });
}

void WindowDriver::clickCell(const QString& table, int row, int column) const {
    auto& view = get<QTableView>(table);
    mustComeTrue([&] { return view.model()->rowCount() > row; });
    QTest::mouseClick(view.viewport(), Qt::LeftButton, {},
                      view.visualRect(view.model()->index(row, column)).center());
}

void WindowDriver::activateRow(const QString& table, int row) const {
    clickCell(table, row);
    QTest::keyClick(&get(table), Qt::Key_Return);
}

void WindowDriver::expand(const QString& label) const {
    clickRow(label);
    press(Qt::Key_Right);
}

void WindowDriver::confirmFromPreview() const {
    for (const char* page : {"previewPage", "optionsPage", "confirmPage"}) {
        get(page);
        if (visible("confirmName"))
            type("confirmName", sourceName());
        click("forward");
    }
    get("resultPage");
}

} // namespace keyscope::test
