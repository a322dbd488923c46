#pragma once

#include "engine/storage/settings/saved_connection.h"

#include <QListWidget>

namespace keyscope::ui {

/// The sidebar's list: the sources that are open, and the saved connections under their groups.
class SourceList : public QListWidget {
    Q_OBJECT
public:
    struct Entry {
        /// A saved connection's id, or any other text that no other entry has.
        QString key;
        Address address;
        bool open = false;
        bool saved = false;
        QString group;
        MarkColour colour = MarkColour::None;
    };

    SourceList();

    /// Those that are not saved keep their order and come first. The others are sorted.
    void setEntries(std::vector<Entry> entries);
    QString currentKey() const;
    void setCurrentKey(const QString& key);

signals:
    void currentKeyChanged();
    /// A click, or Return.
    void chosen(const QString& key);
};

} // namespace keyscope::ui
