// Files of commands: RESP, lines as for redis-cli, and AOF.
#include "engine/base/quoting.h"
#include "engine/base/seen_names.h"
#include "engine/base/units.h"
#include "engine/features/transfer/readers.h"
#include "engine/features/transfer/scratch_keyspace.h"
#include "engine/formats/records/piece_maker.h"
#include "engine/formats/records/plain_commands.h"
#include "engine/keyspace/types/type_handler.h"

#include <QDateTime>

namespace keyscope {
namespace {

using snapshot::Elements;
using snapshot::Stop;

/// Goes through the commands of a file, and keeps track of SELECT.
class CommandWalk {
public:
    explicit CommandWalk(FilePassage& passage) : m_passage(passage) {}
    virtual ~CommandWalk() = default;

    /// The names of the commands that were passed over, because they change nothing.
    std::set<Bytes> idleCommands;

    Status run() {
        return m_passage.file.format == FileFormat::Resp
                   ? readResp()
                   : m_passage.withLines(std::bind_front(&CommandWalk::readText, this));
    }

protected:
    // False ends the walk.
    virtual bool take(int database, Elements words) = 0;
    virtual bool refuse(const Bytes& /*name*/, const Error& /*problem*/) { return true; }
    /// The file breaks off in a command that writes this key, or any key if it breaks off too early to tell.
    virtual bool breakOff(const std::optional<Bytes>& /*key*/, const Error& problem) {
        return refuse({}, problem);
    }

    Error here(const Error& problem) const {
        return m_passage.file.format == FileFormat::Resp
                   ? Error{problem.kind, Text::tr("Byte %1: %2").arg(formatCount(m_place), problem.message)}
                   : onLine(m_place, problem);
    }

private:
    Status step(Elements words) {
        if (isCommandWord(words.front(), "select")) {
            const auto number = words.size() == 2 ? snapshot::parseInteger(words[1]) : std::nullopt;
            if (!number || *number < 0 || *number >= 1'024) // what follows would land in the wrong database
                return here(
                    {ErrorKind::InvalidInput, Text::tr("SELECT needs a database number below 1,024.")});
            m_database = static_cast<int>(*number);
            return Done{};
        }
        const bool frames = words.size() == 1 &&
                            (isCommandWord(words.front(), "multi") || isCommandWord(words.front(), "exec"));
        if (isCommandWord(words.front(), "discard"))
            return here({ErrorKind::InvalidInput,
                         Text::tr("Take the transaction that DISCARD ends out of the file.")});
        const bool isIdle = changesNothing(words);
        if (isIdle)
            idleCommands.insert(toBytes(words.front()).toUpper());
        return frames || isIdle || take(m_database, words) ? Status(Done{}) : cancelledError();
    }

    Status readText(TextLines& lines) {
        while (true) {
            const auto line = m_passage.nextLine(lines);
            if (!line || !*line)
                return line ? Status(Done{}) : line.error();
            m_place = lines.number();
            const auto words = (*line)->starts_with('#') ? std::vector<std::string>() : splitQuoted(**line);
            if (!words && !refuse({}, here({ErrorKind::InvalidInput,
                                            Text::tr("A quote is not closed, or has no space after it.")})))
                return cancelledError();
            if (!words || words->empty())
                continue;
            if (Status taken = step(std::vector<ByteView>(words->begin(), words->end())); !taken)
                return taken;
        }
    }

    Status readResp() {
        struct Visitor : PieceMaker {
            explicit Visitor(CommandWalk& owner) : walk(owner) {}
            void command(Elements words, quint64 offset) override {
                walk.m_place = static_cast<qint64>(offset);
                status = walk.step(words);
                if (!status)
                    throw Stop{Stop::Cause::Cancelled};
            }
            void progress(quint64 bytes) override { walk.m_passage.advanceOrStop(bytes); }

            CommandWalk& walk;
            Status status = Done{};
        } visitor(*this);
        const auto stop = snapshot::readSavedFiles({m_passage.file.path}, visitor);
        if (!stop || !visitor.status)
            return visitor.status;
        if (stop->stop.cause == Stop::Cause::Cancelled)
            return cancelledError();
        const Error problem{ErrorKind::InvalidInput, stop->describe()};
        return stop->tornTail && breakOff(keyOfTornCommand(stop->stop.offset), problem) ? Status(Done{})
                                                                                        : problem;
    }

    std::optional<Bytes> keyOfTornCommand(quint64 offset) const {
        InputFile file(m_passage.file.path);
        if (!file.openToRead() || std::cmp_not_equal(file.skip(static_cast<qint64>(offset)), offset))
            return std::nullopt;
        file.readLine(32); // the number of words
        Bytes word;
        for (int left = 2; left > 0; --left) {
            const qint64 length = file.readLine(32).mid(1).trimmed().toLongLong();
            word = file.read(std::clamp<qint64>(length, 0, 1 << 20) + 2);
            if (word.size() != length + 2)
                return std::nullopt;
            word.chop(2);
            left += isCommandWord(view(word), "xgroup") ? 1 : 0;
        }
        return word;
    }

    FilePassage& m_passage;
    int m_database = 0;
    qint64 m_place = 0;
};

class GroupingCheck : public CommandWalk {
public:
    GroupingCheck(FilePassage& passage, FileSurvey& survey) : CommandWalk(passage), m_survey(survey) {}

    /// Some key's first command is one for a key that is there already.
    bool startsWithChange = false;

protected:
    bool take(int database, Elements words) override {
        static constexpr std::array<ByteView, 7> changes{"del",      "unlink",    "expire", "pexpire",
                                                         "expireat", "pexpireat", "persist"};
        const auto key = onlyKeyOf(words);
        if (key && !*key)
            return true;
        if (key && (database != m_database || **key != m_key)) {
            startsWithChange |= std::ranges::any_of(changes, std::bind_front(isCommandWord, words.front()));
            m_key = **key;
            m_survey.databases.insert(m_database = database);
            m_survey.isGrouped =
                m_seen.insert(database == 0 ? m_key : m_key + '\0' + std::to_string(database));
        }
        m_survey.isGrouped &= key.has_value();
        return m_survey.isGrouped;
    }

private:
    FileSurvey& m_survey;
    SeenNames m_seen;
    int m_database = -1;
    std::string m_key;
};

/// Runs all commands. Their keys are then all in memory.
class WholeReplay : public CommandWalk {
public:
    WholeReplay(FilePassage& passage, ScratchKeyspace& scratch, const RecordSink& sink, int database)
        : CommandWalk(passage), m_scratch(scratch), m_sink(sink), m_database(database) {}

protected:
    bool take(int database, Elements words) override {
        const Status ran = m_scratch.run(database, words);
        // Only the name of a key is reported: the arguments of other commands may be secret.
        const ByteView* key = onlyKeyOf(words).value_or(nullptr);
        m_lastKey = key && database == m_database ? std::optional(toBytes(*key)) : std::nullopt;
        return ran || database != m_database || refuse(key ? toBytes(*key) : Bytes(), here(ran.error()));
    }

    bool refuse(const Bytes& name, const Error& problem) override {
        return m_sink(KeyRecord::ofProblem(name, problem));
    }

    /// The key that was being built is left out, because a part of a value must not pass for all of it.
    bool breakOff(const std::optional<Bytes>& key, const Error& problem) override {
        const std::optional<Bytes> last = lastKey();
        if (!last || (key && key != last))
            return refuse({}, problem);
        forget(*last);
        return refuse(
            *last,
            {problem.kind, Text::tr("It may be incomplete, so it is not written. %1").arg(problem.message)});
    }

    virtual std::optional<Bytes> lastKey() const { return m_lastKey; }
    virtual void forget(const Bytes& key) {
        const std::array<ByteView, 2> words{"DEL", view(key)};
        std::ignore = m_scratch.run(m_database, words);
    }

    ScratchKeyspace& m_scratch;
    const RecordSink& m_sink;
    int m_database;
    std::optional<Bytes> m_lastKey;
};

/// Holds one key at a time.
class GroupedReplay : public WholeReplay {
public:
    using WholeReplay::WholeReplay;

    bool endKey() {
        if (std::exchange(m_isSpoiled, false))
            m_key = {};
        if (std::exchange(m_inScratch, false))
            return m_scratch.drain(m_database, m_sink);
        return m_key.type == KeyType::Unknown || m_sink(std::exchange(m_key, {}));
    }

protected:
    bool take(int database, Elements words) override {
        if (database != m_database)
            return true;
        const ByteView* key = onlyKeyOf(words).value_or(nullptr);
        if (key && *key != view(m_key.name)) {
            if (!endKey())
                return false;
            m_key = {.name = toBytes(*key)};
        }
        const bool isOwn =
            words.size() > 1 && words[1] == view(m_key.name); // also if the scratch keyspace lacks it
        if (isOwn && !m_inScratch && absorbPlainCommand(m_key, words, m_now))
            return true;
        if (isOwn && isNewerType(m_key.type)) { // which only the commands above can build
            m_isSpoiled = true;
            return refuse(m_key.name, here({ErrorKind::InvalidInput,
                                            Text::tr("%1 cannot be imported, so the key is not written.")
                                                .arg(abbreviate(words.front(), 40))}));
        }
        if (key && !std::exchange(m_inScratch, true) && !moveToScratch())
            return false;
        return WholeReplay::take(database, words);
    }

    std::optional<Bytes> lastKey() const override {
        return m_inScratch || m_key.type != KeyType::Unknown ? std::optional(m_key.name) : std::nullopt;
    }

    void forget(const Bytes& key) override {
        WholeReplay::forget(key);
        m_key = {};
    }

private:
    bool moveToScratch() {
        Pipeline commands;
        BuildState state{m_key.name};
        for (const Piece& piece : m_key.pieces)
            addPiece(commands, m_key.type, state, piece);
        if (m_key.expiresAt != 0)
            commands.emplace_back("PEXPIREAT", m_key.name, m_key.expiresAt);
        for (const Command& command : commands) {
            std::vector<ByteView> words;
            std::ranges::transform(command.words(), std::back_inserter(words),
                                   [](const Bytes& word) { return view(word); });
            if (const Status ran = m_scratch.run(m_database, words);
                !ran && !refuse(m_key.name, here(ran.error())))
                return false;
        }
        m_key = {.name = m_key.name};
        return true;
    }

    KeyRecord m_key;
    bool m_inScratch = false;
    bool m_isSpoiled = false;
    qint64 m_now = QDateTime::currentMSecsSinceEpoch();
};

/// Runs a walk, and says what it has passed over.
Status runNoting(CommandWalk& walk, QStringList& notes) {
    Status status = walk.run();
    notes.clear();
    if (!walk.idleCommands.empty())
        notes << Text::tr("Commands that change nothing are passed over: %1.")
                     .arg(QString::fromUtf8(
                         QList(walk.idleCommands.begin(), walk.idleCommands.end()).join(", ")));
    return status;
}

Status replayAll(FilePassage& passage, ScratchKeyspace& scratch, int database, const RecordSink& sink,
                 QStringList& notes) {
    if (passage.file.format != FileFormat::Log) {
        WholeReplay replay(passage, scratch, sink, database);
        return runNoting(replay, notes);
    }
    const auto leftOut = scratch.load(passage.file.path);
    if (!leftOut)
        return leftOut.error();
    for (const QString& sentence : *leftOut)
        sink(KeyRecord::ofProblem({}, {ErrorKind::InvalidInput, sentence}));
    return Done{};
}

} // namespace

Status surveyCommands(FilePassage& passage, FileSurvey& survey) {
    const QString inMemory = Text::tr("The commands are run in memory, apart from the server's data. Only "
                                      "the resulting keys are imported.");
    survey.isGrouped = passage.file.format != FileFormat::Log;
    if (survey.isGrouped) {
        GroupingCheck check(passage, survey);
        Status checked = runNoting(check, survey.notes);
        if (survey.isGrouped && check.startsWithChange)
            survey.notes << inMemory;
        if (survey.isGrouped)
            return checked;
    }
    ScratchKeyspace scratch(passage.job);
    Status replayed = replayAll(passage, scratch, 0, [](const KeyRecord&) { return true; }, survey.notes);
    survey.databases = scratch.databases();
    survey.notes << inMemory;
    return replayed;
}

Status readCommandKeys(FilePassage& passage, bool isGrouped, int database, const RecordSink& sink) {
    ScratchKeyspace scratch(passage.job);
    GroupedReplay grouped(passage, scratch, sink, database);
    QStringList knownNotes;
    Status status = isGrouped ? grouped.run() : replayAll(passage, scratch, database, sink, knownNotes);
    if (status && !(isGrouped ? grouped.endKey() : scratch.drain(database, sink)))
        return cancelledError();
    return status;
}

} // namespace keyscope
