#include "engine/features/transfer/scratch_keyspace.h"

#include "engine/embedded/data/serialization.h"
#include "engine/embedded/scripting/scripts.h"
#include "engine/embedded/server/command_table.h"
#include "engine/embedded/server/words.h"
#include "engine/embedded/storage/loader.h"
#include "engine/embedded/storage/newer_commands.h"
#include "engine/formats/records/piece_maker.h"
#include "engine/formats/records/plain_commands.h"
#include "engine/formats/resp/reply.h"

namespace keyscope {
namespace {

const embedded::CommandSpec* writingCommand(snapshot::Elements words) {
    const embedded::CommandSpec* spec = embedded::findCommand(words);
    const bool writes = spec && (spec->has(embedded::Writes) || spec->group == "scripting");
    return writes && spec->accepts(words.size()) ? spec : nullptr;
}

Status fillIn(KeyRecord& record, const embedded::Value& value) {
    try {
        record.dump = toBytes(embedded::dumpPayload(value));
    } catch (const embedded::CommandError& unknown) {
        return Reply::error(unknown.what()).toError();
    }
    return expandDump(record);
}

} // namespace

ScratchKeyspace::ScratchKeyspace(Job& job) : m_job(job) {
    m_client.mayBlock = false;
    m_client.isReplay = true;
    m_server.keyspace.keysExpire = false;
    m_server.keyspace.now = QDateTime::currentMSecsSinceEpoch();
    m_server.scripts->whileRunning = [this](Millis) {
        if (m_job.cancelled())
            m_server.scripts->stop();
    };
}

Result<QStringList> ScratchKeyspace::load(const QString& path) {
    const auto paths = snapshot::findSavedFiles(path);
    if (!paths)
        return paths.error();
    const embedded::Loaded loaded = embedded::loadFiles(m_server, *paths, embedded::LoadTime::Now, m_job);
    if (loaded.stop && loaded.stop->stop.cause != snapshot::Stop::Cause::Cut)
        return m_job.cancelled() ? cancelledError() : Error{ErrorKind::InvalidInput, loaded.stop->describe()};
    return loaded.problems() + loaded.notes();
}

Status ScratchKeyspace::run(int database, snapshot::Elements words) {
    const embedded::CommandSpec* spec = writingCommand(words);
    const bool isNewer = embedded::isNewerCommand(words);
    if (!spec && !isNewer) {
        const QString name = abbreviate(words.front(), 40);
        const embedded::CommandSpec* known = embedded::findCommand(words);
        return Error{
            ErrorKind::InvalidInput,
            !known
                ? Text::tr("%1 cannot be imported. If the server knows it, run it as a batch in the console.")
                      .arg(name)
            : !known->accepts(words.size()) ? Text::tr("%1 has the wrong number of arguments.").arg(name)
                                            : Text::tr("%1 makes no key, and is not run.").arg(name)};
    }
    if (!m_server.keyspace.addDatabasesUpTo(static_cast<quint64>(database)))
        return Error{ErrorKind::InvalidInput, Text::tr("The database number %1 is too high.").arg(database)};
    m_client.database = database;
    if (isNewer && embedded::replayNewer(m_server, m_client, words) != embedded::Replay::Failed)
        return Done{};
    if (!spec)
        return Error{
            ErrorKind::InvalidInput,
            Text::tr("%1 has wrong arguments, or does not fit its key.").arg(abbreviate(words.front(), 40))};
    m_server.run(m_client, *spec, words); // which also says why the replay has failed
    const std::string reply = m_client.output.take();
    if (reply.starts_with('-'))
        return Error{ErrorKind::InvalidInput, abbreviate(ByteView(reply).substr(1, reply.find('\r') - 1))};
    return Done{};
}

std::set<int> ScratchKeyspace::databases() const {
    std::set<int> used;
    for (int index = 0; index < m_server.keyspace.databaseCount(); ++index) {
        if (!m_server.keyspace.database(index).keys().empty())
            used.insert(index);
    }
    return used;
}

bool ScratchKeyspace::drain(int database, const RecordSink& sink) {
    if (database >= m_server.keyspace.databaseCount())
        return true;
    std::vector<const embedded::Key*> keys;
    m_server.keyspace.database(database).keys().forEach(
        [&keys](const embedded::Key& key) { keys.push_back(&key); });
    for (const embedded::Key* key : keys) {
        KeyRecord record{.name = toBytes(key->key()), .expiresAt = key->value.expiresAt};
        if (const Status filled = fillIn(record, key->value.value); !filled)
            record = KeyRecord::ofProblem(record.name, filled.error());
        if (!sink(std::move(record)))
            return false;
    }
    m_server.keyspace.flush(database, embedded::Freeing::Here);
    return true;
}

bool changesNothing(snapshot::Elements words) {
    static constexpr std::array<ByteView, 8> talk{"ping", "echo", "quit",  "exit",
                                                  "info", "time", "hello", "wait"};
    if (std::ranges::any_of(talk, [&words](ByteView name) { return isCommandWord(words.front(), name); }))
        return true;
    const embedded::CommandSpec* spec = embedded::findCommand(words);
    return spec && spec->accepts(words.size()) && spec->has(embedded::Reads) && !spec->has(embedded::Writes);
}

std::optional<const ByteView*> onlyKeyOf(snapshot::Elements words) {
    const embedded::CommandSpec* spec = writingCommand(words);
    if (!spec && isCommandWord(words.front(), "msetex"))
        return std::nullopt;
    if (!spec)
        return words.size() > 2 && (embedded::isNewerCommand(words) || buildsNewerType(words.front()))
                   ? &words[1]
                   : nullptr;
    const embedded::KeyPositions& keys = spec->keys;
    const int last = keys.last < 0 ? static_cast<int>(words.size()) + keys.last : keys.last;
    if (keys.first == 0 || last != keys.first || keys.countAt != 0 || !keys.keyword.empty() ||
        spec->name == "move" || spec->name.starts_with("sort") ||
        std::cmp_greater_equal(keys.first, words.size()))
        return std::nullopt;
    return &words[static_cast<size_t>(keys.first)];
}

} // namespace keyscope
