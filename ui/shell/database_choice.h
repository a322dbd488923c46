#pragma once

#include "engine/client/connection/server_info.h"

#include <QComboBox>

namespace keyscope::ui {

/// The databases of a source, each with its number of keys. A number can be typed too.
class DatabaseChoice : public QObject {
    Q_OBJECT
public:
    explicit DatabaseChoice(QObject* parent);

    /// For the owner to place.
    QComboBox* widget() const { return m_box; }
    bool has(int database) const { return m_box->findData(database) >= 0; }
    void setCurrent(int database);
    void setKeyCount(int database, qint64 keys);
    void showServer(const ServerInfo& info);

signals:
    void chosen(int database);
    /// The time to ask for fresh counts.
    void aboutToOpen();
    /// What was typed is no database of this server.
    void refused(const QString& reason);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void takeTyped();
    void showCurrent();

    QComboBox* m_box;
    std::optional<int> m_count;
};

} // namespace keyscope::ui
