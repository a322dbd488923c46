#pragma once

#include "ui/theme/theme.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QProgressBar>
#include <QPushButton>
#include <QTableView>
#include <QToolButton>

namespace keyscope::ui {

// The standard widgets as this window uses them. `name` is the object name, by which tests find them.

/// Never reads its text as HTML.
QLabel* makeLabel(const QString& text = {}, const char* role = nullptr, const char* name = "");
QLabel* makeParagraph(const QString& text = {}, const char* role = nullptr, const char* name = "");
QPushButton* makeButton(const QString& text, const char* name, const char* role = nullptr);
QToolButton* makeToolButton(QAction* action, Qt::ToolButtonStyle style = Qt::ToolButtonIconOnly,
                            const char* role = nullptr);
/// Makes the action checkable. The button hides with it.
QToolButton* makeTabButton(QAction* tab, const QString& name, const char* role = "tab");
QLineEdit* makeLineEdit(const char* name, const QString& placeholder = {}, const QString& text = {});
QComboBox* makeComboBox(const char* name, const QStringList& items = {});
QCheckBox* makeCheckBox(const QString& text, const char* name);
/// A field for a few lines of names or patterns.
QPlainTextEdit* makeLinesEdit(const char* name, const QString& accessibleName, const QString& placeholder);
QProgressBar* makeProgressBar();
QFormLayout* makeForm();
void addFormHeading(QFormLayout* form, const QString& text);

void styleTable(QTableView* table);
/// What was typed, with no-break spaces kept, which toPlainText() would turn into spaces.
QString typedText(const QPlainTextEdit& edit);
/// A total of 0 shows activity without an amount.
void setProgress(QProgressBar* bar, qint64 done, qint64 total);

/// Text for a tool tip, which would otherwise be guessed to be HTML.
QString plainToolTip(const QString& text);
/// Text for a menu item or a button, where & would otherwise mark a shortcut.
QString plainMenuText(QString text);

/// One line that gives way in the middle when there is no room.
class ElidedLabel : public QLabel {
    Q_OBJECT
public:
    explicit ElidedLabel(const char* role = nullptr, const char* name = "",
                         Qt::TextElideMode mode = Qt::ElideMiddle);
    QSize minimumSizeHint() const override { return {0, QLabel::minimumSizeHint().height()}; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Qt::TextElideMode m_mode;
};

/// An icon that follows the theme.
class IconLabel : public QWidget {
    Q_OBJECT
public:
    explicit IconLabel(int size) { setFixedSize(size, size); }
    void setIcon(const QIcon& icon);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QIcon m_icon;
};

} // namespace keyscope::ui
