#pragma once

#include "engine/features/locks/redlock.h"
#include "ui/connections/connections.h"

namespace keyscope::ui {

/// The sources that a lock can be taken across, and the user's choice among them. A saved connection that is
/// not open, or is down, can be chosen too.
class LockSites : public QObject {
    Q_OBJECT
public:
    struct Choice {
        QString key;
        Address address;
        bool chosen = false;
    };
    /// The open ones, each with its key in the list of sources.
    using OpenSources = std::function<QList<std::pair<QString, Source*>>()>;

    LockSites(Connections& connections, OpenSources openSources);
    ~LockSites() override;

    std::vector<Choice> choices() const;
    /// An error if the server is among the chosen already: it would vote twice.
    Status setChosen(const QString& key, bool chosen);
    std::vector<LockSite> chosen();

signals:
    /// Also emitted by the window, when its list of sources has changed.
    void changed();

private:
    void followEdits();
    Locks* locksOf(const QString& key);

    Connections& m_connections;
    OpenSources m_openSources;
    QMap<QString, Address> m_chosen;                       // by key, as each was when it was chosen
    std::map<QString, std::unique_ptr<Source>> m_unlisted; // by key: connected only for locks
};

} // namespace keyscope::ui
