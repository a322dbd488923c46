#pragma once

#include <QObject>

#include <optional>

namespace keyscope::ui {

/// What Keyscope asks of the desktop around it: over D-Bus where there is one, and else through Qt. Nothing
/// here waits for an answer.
class Desktop : public QObject {
    Q_OBJECT

public:
    explicit Desktop(QObject* parent);

    /// None until the desktop has said, and where it does not.
    std::optional<bool> prefersDark() const { return m_prefersDark; }
    /// Both are plain text. It does nothing where there is no service for it.
    void notify(const QString& title, const QString& text);

signals:
    void preferenceChanged();

private slots:
    void readPreference();

private:
    void setPrefersDark(bool dark) {
        if (std::exchange(m_prefersDark, dark) != dark)
            emit preferenceChanged();
    }

    std::optional<bool> m_prefersDark;
};

} // namespace keyscope::ui
