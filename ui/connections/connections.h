#pragma once

#include "engine/source/source.h"
#include "engine/storage/settings/settings_store.h"
#include "ui/connections/form_pages.h"

#include <list>

namespace keyscope::ui {

/// Saves, edits and opens connections, with their secrets and the dialogs that this takes.
class Connections : public QObject {
    Q_OBJECT
public:
    /// Gets each source that has connected. The id is empty unless it is a saved connection.
    using Handler = std::function<void(std::unique_ptr<Source>, const QString& id, const ServerInfo&)>;

    Connections(QWidget* window, SettingsStore& settings, Handler onOpened);
    ~Connections() override;

    SettingsStore& settings() const { return m_settings; }
    /// Those that open() is still connecting to.
    QList<SavedConnection> opening() const;

    /// Ask opens the connect dialog, which says why. Tell leaves it at noticed().
    enum class OnFailure { Ask, Tell };
    void open(const SavedConnection& connection, OnFailure onFailure = OnFailure::Ask);
    void cancelOpening();
    void askToConnect();
    void edit(const SavedConnection& connection);
    void askToRemove(const SavedConnection& connection);

    /// Calls `use` with the connection and whatever secrets the keychain has for it.
    void withSecrets(const SavedConnection& connection,
                     const std::function<void(const SavedConnection&)>& use);
    void storeSecrets(const SavedConnection& connection);
    /// One whose questions are shown to the user.
    std::unique_ptr<Source> makeSource(const Address& address) const;

    // For the connect dialog.
    /// Stores what has changed from `before`, and the connection itself if it has a name. Returns its id.
    QString remember(ConnectionDraft draft, const ConnectionDraft& before);
    void hand(std::unique_ptr<Source> source, const QString& id, const ServerInfo& info);

signals:
    void openingChanged();
    void noticed(const QString& message);

private:
    struct Opening {
        SavedConnection connection;
        OnFailure onFailure;
        std::unique_ptr<Source> source; // none while the keychain is read
        bool cancelled = false;
    };

    void conclude(std::list<Opening>::iterator opening, const Result<ServerInfo>& info);

    QWidget* m_window;
    SettingsStore& m_settings;
    Handler m_onOpened;
    std::list<Opening> m_opening;
    /// A digest of each entry in the keychain as last read or written, by id, so that none is written
    /// needlessly.
    QHash<QString, size_t> m_inKeychain;
};

} // namespace keyscope::ui
