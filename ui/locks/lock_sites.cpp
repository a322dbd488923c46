#include "ui/locks/lock_sites.h"

#include <QPointer>

#include <algorithm>

namespace keyscope::ui {

LockSites::LockSites(Connections& connections, OpenSources openSources)
    : m_connections(connections), m_openSources(std::move(openSources)) {
    connect(&connections.settings(), &SettingsStore::changed, this, &LockSites::followEdits);
}

LockSites::~LockSites() {
    for (auto& [key, source] : m_unlisted)
        Source::dispose(std::move(source));
}

std::vector<LockSites::Choice> LockSites::choices() const {
    const Settings& settings = m_connections.settings().get();
    std::vector<Choice> choices;
    for (const auto& [key, source] : m_openSources()) {
        if (!settings.connectionWithId(key))
            choices.push_back({key, source->address(), m_chosen.contains(key)});
    }
    for (const SavedConnection& saved : settings.connections)
        choices.push_back({saved.id, saved.address, m_chosen.contains(saved.id)});
    return choices;
}

Status LockSites::setChosen(const QString& key, bool chosen) {
    const std::vector<Choice> all = choices();
    const auto wanted = std::ranges::find(all, key, &Choice::key);
    for (const Choice& other : all) {
        if (chosen && wanted != all.end() && other.chosen && other.key != key &&
            isSameServer(other.address.identity(), wanted->address.identity()))
            return Error{ErrorKind::InvalidInput,
                         tr("That is the same server as %1, and a server has one vote.")
                             .arg(other.address.displayName())};
    }

    chosen&& wanted != all.end() ? void(m_chosen.insert(key, wanted->address)) : void(m_chosen.remove(key));
    if (auto dropped = m_unlisted.extract(key))
        Source::dispose(std::move(dropped.mapped()));
    if (const SavedConnection* saved = m_connections.settings().get().connectionWithId(key);
        saved && chosen) {
        m_connections.withSecrets(
            *saved, [self = QPointer(this), key, address = saved->address](const SavedConnection& completed) {
                if (self && self->m_chosen.value(key) == address && !self->m_unlisted.contains(key))
                    self->m_unlisted.emplace(key, self->m_connections.makeSource(completed.address));
            });
    }
    emit changed();
    return Done{};
}

void LockSites::followEdits() {
    for (const Choice& choice : choices()) {
        if (choice.chosen && m_chosen.value(choice.key) != choice.address) {
            std::ignore = setChosen(choice.key, false);
            std::ignore = setChosen(choice.key, true); // unless it now leads to a server that has a vote
        }
    }
}

std::vector<LockSite> LockSites::chosen() {
    std::vector<LockSite> sites;
    for (const Choice& choice : choices()) {
        if (choice.chosen)
            sites.push_back(
                {choice.address.displayName(), choice.address.database,
                 [self = QPointer(this), key = choice.key] { return self ? self->locksOf(key) : nullptr; }});
    }
    return sites;
}

Locks* LockSites::locksOf(const QString& key) {
    for (const auto& [openKey, source] : m_openSources()) {
        if (openKey == key)
            return &source->locks();
    }
    const auto unlisted = m_unlisted.find(key);
    if (unlisted == m_unlisted.end())
        return nullptr;
    // Production is unlocked in its own view only.
    const Source& source = *unlisted->second;
    source.connection().guard().setReadOnly(
        m_connections.settings().get().of(source.address().identity()).production);
    return &source.locks();
}

} // namespace keyscope::ui
