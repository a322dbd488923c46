#pragma once

#include "engine/base/bytes.h"
#include "engine/base/pacer.h"
#include "engine/base/result.h"
#include "engine/formats/codecs/decoder_rule.h"
#include "engine/storage/settings/saved_connection.h"

#include <QList>
#include <QMap>

namespace keyscope {

enum class ThemeChoice { System, Light, Dark };

/// From where on a key counts as big.
struct BigKeyLimits {
    qint64 stringBytes = 10 * 1024;
    qint64 collectionBytes = 100 * 1024;
    qint64 collectionLength = 10'000;

    bool operator==(const BigKeyLimits&) const = default;
};

struct TrashLimits {
    qint64 bytes = qint64{10} << 30;
    qint64 days = 30;

    bool operator==(const TrashLimits&) const = default;
};

struct HistorySettings {
    /// Whether metrics are kept on disk, and sampled while the Server tab is not in front.
    bool records = true;
    /// For each server.
    qint64 bytes = 50 << 20;

    bool operator==(const HistorySettings&) const = default;
};

struct AlertSetting {
    bool enabled = true;
    /// In the rule's own unit.
    qint64 threshold = 0;
    /// How long the condition must hold.
    qint64 seconds = 0;

    bool operator==(const AlertSetting&) const = default;
};

/// By the rule's id, those that differ from the defaults.
using AlertSettings = QMap<QString, AlertSetting>;

struct SourceSettings {
    Bytes separator = ":";
    /// Opens read-only, and a deletion asks for the source's name.
    bool production = false;

    /// Globs. Keys that match are never changed in bulk.
    QList<Bytes> protectedPatterns;
    /// By database.
    QMap<int, QList<Bytes>> favourites;
    /// In place of the general one.
    std::optional<Pace> pace;

    /// Lifts none of its own.
    void addProtectionsOf(const SourceSettings& other);
    bool operator==(const SourceSettings&) const = default;
};

QJsonObject toJson(const SourceSettings& source);
SourceSettings readSourceSettings(const QJsonObject& object, FieldReader& fields);

struct Settings {
    static constexpr int formatVersion = 2;
    static constexpr int smallestFontSize = 10;
    static constexpr int usualFontSize = 13;
    static constexpr int largestFontSize = 18;

    ThemeChoice theme = ThemeChoice::System;
    /// Of the window's usual text, in pixels.
    qint64 fontSize = usualFontSize;
    /// Of the window, such as "zh_CN". Empty for the system's.
    QString language;
    Pace pace = Pace::Normal;
    qint64 treeMemoryLimit = qint64{2} << 30;
    BigKeyLimits bigKeys;
    TrashLimits trash;
    HistorySettings history;
    AlertSettings alerts;
    /// Whether the window's jobs wait while they harm the server. Without this they only warn.
    bool brakes = true;
    /// How long production stays unlocked in the window.
    qint64 unlockSeconds = 900;
    /// A URL without its password.
    QString lastAddress;
    /// By Address::identity().
    QMap<QString, SourceSettings> sources;
    QList<SavedConnection> connections;
    /// Lua, by name.
    QMap<QString, QString> scripts;
    /// For all connections. The first that matches a key decodes it. They are never exported or imported.
    QList<DecoderRule> decoders;
    /// By identity, the marked sources that were found to be the same server. It is not stored.
    QMap<QString, QStringList> aliases;

    /// The settings of the server that an identity names, with the protections of all its addresses: neither
    /// another user nor another way to it must lift one.
    SourceSettings of(const QString& identity) const;
    SourceSettings& edit(const QString& identity) { return sources[keyFor(identity)]; }
    QString keyFor(const QString& identity) const;
    Pace paceOf(const QString& identity) const { return of(identity).pace.value_or(pace); }

    /// What this lifts, it lifts under every address of the server.
    void protect(const QString& identity, bool production, const QList<Bytes>& patterns);
    /// The identities that are production or have protected patterns.
    QStringList markedSources() const;

    /// Null if there is none. Names differ in more than case.
    const SavedConnection* connectionNamed(const QString& name) const;
    const SavedConnection* connectionWithId(const QString& id) const;
    /// One that leads to the server that an identity names, as that very user if possible.
    const SavedConnection* connectionTo(const QString& identity) const;
    /// An error if the connection cannot have its name.
    Status checkName(const SavedConnection& connection) const;
    /// Adds it, or replaces the one with its id. Its secrets are left out.
    void save(SavedConnection connection);

    bool operator==(const Settings&) const = default;
};

Bytes settingsToJson(const Settings& settings);
/// Takes the file as an editor may have saved it: with a byte-order mark, or as UTF-16.
Result<Settings> settingsFromJson(const Bytes& file);

} // namespace keyscope
