#pragma once

#include "engine/client/connection/server_info.h"

#include <QComboBox>

namespace keyscope::ui {

/// The databases of a source, each with its number of keys.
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

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QComboBox* m_box;
};

} // namespace keyscope::ui
