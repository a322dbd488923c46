#include "engine/embedded/storage/loader.h"

#include "engine/base/units.h"
#include "engine/embedded/data/serialization.h"
#include "engine/embedded/scripting/scripts.h"
#include "engine/embedded/server/call.h"
#include "engine/embedded/storage/newer_commands.h"

#include <QFileInfo>

namespace keyscope::embedded {
namespace {

class Loader : public ValueBuilder {
public:
    Loader(Server& server, LoadTime time, Job& job, std::optional<qint64> before)
        : m_server(server), m_keyspace(server.keyspace), m_time(time), m_job(job), m_before(before) {
        m_client.mayBlock = false;
        m_client.isReplay = true;
    }

    Loaded loaded;
    LossFinder losses;
    bool isLog = false;

    void beginFile(const QString& path) override {
        m_client.database = 0;
        m_fileStart += std::exchange(m_fileSize, QFileInfo(path).size());
        m_file = QFileInfo(path);
        isLog |= path.endsWith(".aof");
        m_hasTimestamps = m_hasCommands = false;
        if (loaded.savedAt == 0)
            setTime(m_file.lastModified().toMSecsSinceEpoch());
    }

    void progress(quint64 bytes) override {
        m_job.advance(static_cast<qint64>(bytes));
        if (m_job.cancelled())
            throw snapshot::Stop{snapshot::Stop::Cause::Cancelled, Text::tr("it was cancelled")};
    }

    void beginImage(int version) override {
        ValueBuilder::beginImage(version);
        loaded.rdbVersion = version;
    }

    void aux(ByteView name, ByteView value) override {
        if (name == "ctime")
            setSeconds(value);
        else if (name == "lua")
            replay(std::array<ByteView, 3>{"script", "load", value}, 0);
    }

    void timestamp(qint64 unixSeconds) override {
        m_hasTimestamps = true;
        setSeconds(Digits(unixSeconds));
    }

    void expectKeys(quint64 index, quint64 keys) override { database(index).reserve(keys); }
    void functionLibrary(ByteView /*source*/) override { ++loaded.functionLibraries; }

    void endKey(const snapshot::KeyHeader& header) override {
        auto value = takeValue();
        if (!value)
            return;
        loaded.opaqueValues += value->type() == ValueType::Opaque ? 1 : 0;
        Database& home = database(header.database);
        const auto [key, added] = home.insert(header.name);
        if (added) {
            key->value.value = std::move(*value);
            if (header.expiresAt)
                home.setExpiry(*key, std::max<UnixMillis>(1, *header.expiresAt));
            if (header.frequency && m_time == LoadTime::Then)
                m_server.settings.policy = EvictionPolicy::AllKeysLfu;
            m_keyspace.usage().start(key->value, header.idleSeconds, header.frequency);
        }
        home.settle();
        if (!added)
            snapshot::damaged(Text::tr("the key %1 appears twice").arg(abbreviate(header.name)));
    }

    void command(Words words, quint64 offset) override {
        if (!std::exchange(m_hasCommands, true) && !m_hasTimestamps)
            setTime(m_file.lastModified().toMSecsSinceEpoch());
        isLog = true;
        if (m_time == LoadTime::Now)
            return replay(words, offset);

        Loss step{.position = m_fileStart + static_cast<qint64>(offset),
                  .keysBefore = keyCount(),
                  .database = m_client.database};
        if (m_hasTimestamps)
            step.unixSeconds = loaded.savedAt / 1000;
        if (m_before && step.position >= *m_before) {
            step.command = toBytes(words[0].substr(0, 40)).toUpper();
            loaded.endedBefore = step;
            throw snapshot::Stop{snapshot::Stop::Cause::Cancelled};
        }
        for (const char* name : {"del", "unlink", "flushdb", "flushall"}) {
            if (isWord(words[0], name))
                step.command = Bytes(name).toUpper();
        }
        if (!step.command.isEmpty() && words.size() == 2 && !step.isFlush() && hasExpired(words[1]))
            return replay(words, offset);
        for (int index = 0; step.isFlush() && index < m_keyspace.databaseCount(); ++index) {
            const auto keys = static_cast<qint64>(m_keyspace.database(index).keys().size());
            if (keys > 0 && (step.command == "FLUSHALL" || index == m_client.database))
                step.databases[index] = keys;
        }
        replay(words, offset);
        step.keys = step.keysBefore - keyCount();
        losses.note(step);
    }

private:
    qint64 keyCount() const {
        qint64 keys = 0;
        for (const auto& each : m_keyspace.databases())
            keys += static_cast<qint64>(each->keys().size());
        return keys;
    }

    /// The server logs an expiry as a deletion. Without timestamps, the clock stands at the end of the file.
    bool hasExpired(ByteView name) const {
        const Key* key = m_keyspace.find(m_client.database, name);
        return key && key->value.expiresAt != 0 && key->value.expiresAt < loaded.savedAt + 1'000;
    }

    void replay(Words words, quint64 offset) {
        const CommandSpec* spec = findCommand(words);
        if (isWord(words[0], "function")) {
            loaded.functionLibraries += words.size() > 1 && isWord(words[1], "load") ? 1 : 0;
        } else if (isNewerCommand(words)) {
            const Replay outcome = replayNewer(m_server, m_client, words);
            loaded.forgottenIds += outcome == Replay::WithoutId ? 1 : 0;
            if (outcome == Replay::Failed)
                skip(loaded.failedCommands, words, offset);
        } else if (!spec || !spec->accepts(words.size()) ||
                   !(spec->has(Writes | MayWrite) || spec->group == "scripting" || spec->name == "select")) {
            skip(loaded.unknownCommands, words, offset);
        } else {

            const qint64 failedBefore = m_server.statistics.commands[spec->index].failed;
            m_server.run(m_client, *spec, words);
            m_client.output.take();
            if (m_server.statistics.commands[spec->index].failed == failedBefore)
                return;
            if (spec->name == "select") // what follows would land in the wrong database
                snapshot::damaged(Text::tr("a database number is not valid"));
            skip(loaded.failedCommands, words, offset);
        }
    }

    Database& database(quint64 index) {
        if (!m_keyspace.addDatabasesUpTo(index))
            throw snapshot::Stop{snapshot::Stop::Cause::Unsupported,
                                 Text::tr("the database number %1 is too high").arg(index)};

        return m_keyspace.database(static_cast<int>(index));
    }

    void setSeconds(ByteView text) {
        if (const auto seconds = snapshot::savedSeconds(text))
            setTime(*seconds * 1000);
    }

    void setTime(UnixMillis moment) {
        loaded.savedAt = moment;
        if (m_time == LoadTime::Then)
            m_keyspace.now = moment;
    }

    void skip(qint64& count, Words words, quint64 offset) {
        const ByteView name = words[0];
        ++count;
        if (const CommandSpec* spec = findCommand(words); !spec || spec->has(Writes))
            markUnreadable(m_server, m_client.database, words);
        if (loaded.firstSkipped.isEmpty())
            loaded.firstSkipped =
                Text::tr("%1 at byte %2 of %3")
                    .arg(abbreviate(name, 40), formatCount(static_cast<qint64>(offset)), m_file.fileName());
    }

    Server& m_server;
    Keyspace& m_keyspace;
    LoadTime m_time;
    Job& m_job;
    std::optional<qint64> m_before;
    qint64 m_fileStart = 0;
    qint64 m_fileSize = 0;
    Client m_client;
    QFileInfo m_file;
    bool m_hasTimestamps = false;
    bool m_hasCommands = false;
};

} // namespace

QStringList Loaded::problems() const {
    QStringList sentences;
    if (stop)
        sentences << stop->describe();
    if (unknownCommands + failedCommands > 0)
        sentences << Text::tr("Commands that the embedded keyspace cannot run were skipped: %1, the first "
                              "being %2. The keys that they name have the type “unreadable”.")
                         .arg(formatCount(unknownCommands + failedCommands), firstSkipped);
    return sentences;
}

QStringList Loaded::notes() const {
    QStringList sentences;
    if (forgottenIds > 0)
        sentences
            << Text::tr(
                   "Entries that were added with IDMPAUTO, whose ids the streams no longer remember: %1.")
                   .arg(formatCount(forgottenIds));
    if (functionLibraries > 0)
        sentences << Text::tr("Function libraries not shown: %1.").arg(formatCount(functionLibraries));
    return sentences;
}

Loaded loadFiles(Server& server, const QStringList& paths, LoadTime time, Job& job,
                 std::optional<qint64> before) {
    job.beginPhase(Text::tr("Loading"), snapshot::storedSizeOf(paths));

    Loader loader(server, time, job, before);
    server.keyspace.keysExpire = false;
    server.scripts->whileRunning = [&](Millis) { // logs from before Redis 7.0 can hold scripts
        if (job.cancelled())
            server.scripts->stop();
    };
    loader.loaded.stop = snapshot::readSavedFiles(paths, loader);
    if (loader.loaded.endedBefore)
        loader.loaded.stop.reset();
    if (loader.isLog)
        loader.loaded.losses = loader.losses.finish();
    server.scripts->whileRunning = nullptr;
    server.keyspace.keysExpire = true;
    server.keyspace.changes = 0;
    server.resetStatistics();
    for (const auto& database : server.keyspace.databases())
        database->shrinkToFit();
    return loader.loaded;
}

} // namespace keyscope::embedded
