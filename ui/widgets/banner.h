#pragma once

#include "ui/widgets/controls.h"

#include <QFrame>
#include <QTimer>

#include <functional>

namespace keyscope::ui {

/// A widget that stands for a source which can be locked. Any banner inside it offers to unlock it when that
/// is why a write was refused.
class Unlockable {
public:
    virtual ~Unlockable() = default;
    virtual bool canUnlock() const = 0;
    virtual void unlock() = 0;
};

/// A message in place, with at most one thing to do about it. Hidden while it has none.
class Banner : public QFrame {
    Q_OBJECT
public:
    enum class Kind { Info, Warning, Failure };
    /// A Strip runs from edge to edge of a view and can be dismissed; a Card sits among other content.
    enum class Shape { Strip, Card };

    explicit Banner(const char* name, Shape shape = Shape::Strip);

    /// Makes it float over the lower part of `host`, in no layout, so that nothing moves when it comes or
    /// goes. It keeps clear of the pointer and of other banners. An Info message then goes by itself after a
    /// while.
    void floatOver(QWidget* host);

    void showMessage(Kind kind, const QString& text, const QString& buttonText = {},
                     std::function<void()> onClick = {});
    void showError(const Error& error);
    /// For a lasting state: once dismissed, the same text does not come back until clear().
    void showState(Kind kind, const QString& text, const QString& buttonText = {},
                   std::function<void()> onClick = {});
    /// Follows the message. It can change without bringing a dismissed one back.
    void setRemark(const QString& remark);
    void clear();
    QString text() const { return isHidden() ? QString() : m_text->text(); }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void place();

    bool m_floats = false;
    QTimer m_fading;
    IconLabel* m_icon = new IconLabel(space::icon);
    QLabel* m_text = makeParagraph();
    QPushButton* m_button = makeButton({}, "bannerButton");
    QString m_message;
    std::function<void()> m_onClick;
};

} // namespace keyscope::ui
