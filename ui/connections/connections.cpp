#include "ui/connections/connections.h"

#include "engine/storage/settings/keychain.h"
#include "engine/storage/settings/settings_merge.h"
#include "ui/connections/connect_dialog.h"
#include "ui/connections/question_dialog.h"
#include "ui/widgets/layout.h"

namespace keyscope::ui {
namespace {

/// 0 for none.
size_t digestOf(const Secrets& secrets) {
    return secrets.isEmpty() ? 0 : qHashMulti(1, secrets.keys(), secrets.values());
}

} // namespace

Connections::Connections(QWidget* window, SettingsStore& settings, Handler onOpened)
    : m_window(window), m_settings(settings), m_onOpened(std::move(onOpened)) {}

Connections::~Connections() {
    cancelOpening();
}

QList<SavedConnection> Connections::opening() const {
    QList<SavedConnection> connections;
    for (const Opening& opening : m_opening) {
        if (!opening.cancelled)
            connections << opening.connection;
    }
    return connections;
}

std::unique_ptr<Source> Connections::makeSource(const Address& address) const {
    auto source = std::make_unique<Source>(address, m_settings.home());
    showQuestions(source->prompter(), m_window);
    source->expectBrowsing();
    return source;
}

void Connections::withSecrets(const SavedConnection& connection,
                              const std::function<void(const SavedConnection&)>& use) {
    if (connection.id.isEmpty() || !connection.usesKeychain)
        return use(connection);
    whenDone(readSecrets(connection.id), this, [this, connection, use](const Result<Secrets>& secrets) {
        SavedConnection completed = connection;
        completed.address.setSecrets(secrets ? *secrets : Secrets()); // what is missing is asked for
        if (secrets)
            m_inKeychain[connection.id] = digestOf(*secrets);
        else
            m_inKeychain.remove(connection.id);
        use(completed);
    });
}

void Connections::storeSecrets(const SavedConnection& connection) {
    const Secrets secrets = connection.usesKeychain ? connection.address.allSecrets() : Secrets();
    if (std::exchange(m_inKeychain[connection.id], digestOf(secrets)) == digestOf(secrets))
        return;
    whenDone(writeSecrets(connection.id, secrets), this,
             [this, connection, removes = secrets.isEmpty()](const Status& written) {
                 if (written)
                     return;
                 m_inKeychain.remove(connection.id);
                 emit noticed(
                     (removes ? tr("The passwords of %1 could not be removed from the keychain. %2")
                              : tr("The passwords of %1 are not saved, and will be asked for each time. %2"))
                         .arg(connection.address.name, written.error().message));
             });
}

void Connections::open(const SavedConnection& connection, OnFailure onFailure) {
    const auto opening = m_opening.insert(m_opening.end(), {connection, onFailure});
    emit openingChanged();
    withSecrets(connection, [this, opening](const SavedConnection& completed) {
        if (opening->cancelled)
            return conclude(opening, cancelledError());
        opening->connection = completed;
        opening->source = makeSource(completed.address);
        whenDone(opening->source->serverInfo(), this,
                 [this, opening](const Result<ServerInfo>& info) { conclude(opening, info); });
    });
}

void Connections::cancelOpening() {
    for (Opening& opening : m_opening) {
        opening.cancelled = true;
        if (opening.source)
            Source::dispose(std::move(opening.source));
    }
}

void Connections::conclude(std::list<Opening>::iterator opening, const Result<ServerInfo>& info) {
    Opening ended = std::move(*opening);
    m_opening.erase(opening);
    emit openingChanged();
    if (ended.cancelled)
        return;
    if (!info) {
        Source::dispose(std::move(ended.source));
        if (ended.onFailure == OnFailure::Tell) {
            emit noticed(tr("%1 could not be opened again. %2")
                             .arg(ended.connection.address.displayName(), info.error().message));
            return;
        }
        auto* dialog = new ConnectDialog(m_window, *this, ended.connection, ConnectDialog::Purpose::Connect);
        dialog->open();
        return dialog->showProblem(info.error());
    }
    ended.connection.address.setSecrets(ended.source->prompter().secrets());
    if (m_inKeychain.contains(ended.connection.id)) // with no keychain, the user was told when saving
        storeSecrets(ended.connection);
    hand(std::move(ended.source), ended.connection.id, *info);
}

void Connections::hand(std::unique_ptr<Source> source, const QString& id, const ServerInfo& info) {
    source->prompter().setAsksForPasswords(true);
    if (id.isEmpty())
        m_settings.update([&source](Settings& settings) { settings.lastAddress = source->address().url(); });
    m_onOpened(std::move(source), id, info);
}

QString Connections::remember(ConnectionDraft draft, const ConnectionDraft& before) {
    SavedConnection& connection = draft.connection;
    if (connection.id.isEmpty() && !connection.address.name.isEmpty())
        connection.id = SavedConnection::newId();
    m_settings.update([&](Settings& settings) {
        // The form showed the settings of the address that it opened with, and this may be another, whose
        // protections must not be lifted unseen.
        const QString identity = connection.address.identity();
        const bool sameServer = isSameServer(identity, before.connection.address.identity());
        const SourceSettings shown = sameServer ? before.server : SourceSettings();
        SourceSettings server = settings.of(identity);
        if (draft.server.production != shown.production)
            server.production = draft.server.production;
        if (draft.server.separator != shown.separator)
            server.separator = draft.server.separator;
        if (draft.server.pace != shown.pace)
            server.pace = draft.server.pace;
        if (!before.connection.id.isEmpty() && server.protectedPatterns.isEmpty())
            server.protectedPatterns = before.server.protectedPatterns;
        if (server != settings.of(identity)) {
            settings.protect(identity, server.production, server.protectedPatterns);
            settings.edit(identity) = server;
        }
        // Only what the form has changed, since another window may have changed the rest.
        Settings was, is;
        if (!before.connection.id.isEmpty())
            was.save(before.connection);
        if (!connection.id.isEmpty())
            is.save(connection);
        settings = mergeSettings(settings.connectionWithId(connection.id) ? was : Settings(), is, settings);
    });
    if (!connection.id.isEmpty())
        storeSecrets(connection);
    return connection.id;
}

void Connections::askToConnect() {
    const auto last = parseAddress(m_settings.get().lastAddress);
    (new ConnectDialog(m_window, *this, {.address = last ? *last : Address()},
                       ConnectDialog::Purpose::Connect))
        ->open();
}

void Connections::edit(const SavedConnection& connection) {
    withSecrets(connection, [this](const SavedConnection& completed) {
        (new ConnectDialog(m_window, *this, completed, ConnectDialog::Purpose::Edit))->open();
    });
}

void Connections::askToRemove(const SavedConnection& connection) {
    auto* dialog =
        new FormDialog(m_window, "removeDialog", tr("Remove Connection?"), tr("Remove"),
                       tr("Keyscope forgets %1 and its passwords. The server and the trash are not touched.")
                           .arg(connection.address.name));
    setRole(dialog->acceptButton(), "danger");
    dialog->onSubmit([this, id = connection.id] {
        m_settings.update([&id](Settings& settings) {
            settings.connections.removeIf([&id](const SavedConnection& saved) { return saved.id == id; });
        });
        m_inKeychain.remove(id);
        std::ignore = writeSecrets(id, {}); // with no keychain there is nothing to remove
        return Done{};
    });
    dialog->open();
}

} // namespace keyscope::ui
