#include "engine/embedded/storage/newer_commands.h"

#include "engine/embedded/data/stream.h"
#include "engine/embedded/server/command_table.h"
#include "engine/embedded/server/words.h"

#include <set>

namespace keyscope::embedded {
namespace {

using WordList = std::vector<ByteView>;

bool isAnyOf(ByteView word, std::initializer_list<ByteView> names) {
    return std::ranges::any_of(names, std::bind_front(isWord, word));
}

/// Each function throws a CommandError where it cannot do what the newer server did.
class NewerReplay {
public:
    NewerReplay(Server& server, Client& client, Words words)
        : m_server(server), m_client(client), m_words(words) {}

    Replay outcome = Replay::Done;

    void run() {
        const std::string name = lowerCase(at(0));
        if (name == "set")
            setIf();
        else if (name == "msetex")
            setSeveral();
        else if (name == "xadd" || name == "xtrim")
            addEntry();
        else if (name == "xdelex" || name == "xackdel")
            deleteEntries(name == "xackdel");
        else if (name == "xnack")
            release();
        else
            noteProducers(name == "xcfgset");
    }

private:
    ByteView at(size_t index) const {
        if (index >= m_words.size())
            syntaxError();
        return m_words[index];
    }

    qint64 numberAt(size_t index) const {
        const auto number = parseInteger(at(index));
        if (!number || std::abs(*number) > qint64{1} << 52)
            syntaxError();
        return *number;
    }

    /// The place of a keyword, from `first` on.
    size_t find(ByteView keyword, size_t first) const {
        while (!isWord(at(first), keyword))
            ++first;
        return first;
    }

    /// The words that the number at `index` counts.
    Words counted(size_t index, size_t each = 1) const {
        const auto count = static_cast<size_t>(std::max<qint64>(1, numberAt(index))) * each;
        at(index + count);
        return m_words.subspan(index + 1, count);
    }

    void runOlder(const WordList& words) {
        const CommandSpec* spec = findCommand(words);
        if (!spec || !spec->accepts(words.size()))
            syntaxError();
        m_server.run(m_client, *spec, words);
        if (m_client.output.take().starts_with('-'))
            syntaxError();
    }

    /// Null if there is no such key.
    Value* valueOf(ByteView name, ValueType type) const {
        Key* key = m_server.keyspace.find(m_client.database, name);
        if (key && key->value.value.type() != type)
            wrongType();
        return key ? &key->value.value : nullptr;
    }

    Stream& stream() const {
        const Value* value = valueOf(at(1), ValueType::Stream);
        if (!value)
            syntaxError();
        return *value->boxed<Stream>();
    }

    void setIf() {
        WordList words;
        bool holds = true;
        for (size_t i = 0; i < m_words.size(); ++i) {
            if (i < 3 || !isAnyOf(at(i), {"ifeq", "ifne", "ifdeq", "ifdne"})) {
                words.push_back(at(i));
                continue;
            }
            // A digest cannot be checked here, but a log has only the commands that took effect.
            const Value* present = at(i).size() == 4 ? valueOf(at(1), ValueType::String) : nullptr;
            if (at(i).size() == 4)
                holds = (present && present->bytes() == at(i + 1)) == isWord(at(i), "ifeq");
            ++i;
        }
        if (holds)
            runOlder(words);
    }

    void setSeveral() {
        const Words pairs = counted(1, 2);
        WordList options;
        for (const ByteView option : m_words.subspan(2 + pairs.size())) {
            if (!isAnyOf(option, {"nx", "xx"}))
                options.push_back(option);
            for (size_t i = 0; isAnyOf(option, {"nx", "xx"}) && i < pairs.size(); i += 2) {
                if ((m_server.keyspace.find(m_client.database, pairs[i]) != nullptr) != isWord(option, "xx"))
                    return;
            }
        }
        for (size_t i = 0; i < pairs.size(); i += 2) {
            WordList words{"set", pairs[i], pairs[i + 1]};
            words.insert(words.end(), options.begin(), options.end());
            runOlder(words);
        }
    }

    /// Those that the stream still has.
    std::set<StreamId> pendingEntries() const {
        std::set<StreamId> ids;
        if (!valueOf(at(1), ValueType::Stream))
            return ids;
        for (const auto& [name, group] : stream().groups) {
            for (const auto& [id, delivery] : group.pending) {
                if (stream().find(id))
                    ids.insert(id);
            }
        }
        return ids;
    }

    void addEntry() {
        WordList words{at(0), at(1)};
        std::optional<snapshot::StreamProducers::Remembered> remembered;
        bool acknowledges = false;
        size_t i = 2;
        for (; i < m_words.size(); ++i) {
            const std::string option = lowerCase(at(i));
            if (option == "idmp") {
                remembered = {std::string(at(i + 1)), std::string(at(i + 2))};
                i += 2;
            } else if (option == "idmpauto") {
                outcome = Replay::WithoutId;
                ++i;
            } else if (isAnyOf(option, {"maxlen", "minid", "limit", "=", "~"})) {
                words.push_back(at(i));
                if (!isAnyOf(at(i + 1), {"=", "~"}))
                    words.push_back(at(++i));
            } else if (option == "nomkstream") {
                words.push_back(at(i));
            } else if (option == "delref") {
                acknowledges = true;
            } else if (option != "keepref") { // ACKED is left for the older command to refuse
                break;
            }
        }
        words.insert(words.end(), m_words.begin() + qsizetype(i), m_words.end());
        const std::set<StreamId> referenced = acknowledges ? pendingEntries() : std::set<StreamId>();
        runOlder(words);
        for (const StreamId id : referenced) {
            for (auto& [name, group] : stream().groups) {
                if (!stream().find(id))
                    group.acknowledge(id);
            }
        }
        if (remembered) {
            remembered->entry = stream().lastId;
            remember(*remembered);
        }
    }

    snapshot::StreamProducers& producers() const {
        return stream().producers ? *stream().producers : stream().producers.emplace();
    }

    void remember(const snapshot::StreamProducers::Remembered& id) const {
        auto& all = producers().remembered;
        const auto isOwn = [&id](const auto& other) { return other.producer == id.producer; };
        std::erase_if(all, [&](const auto& other) {
            return (isOwn(other) && other.givenId == id.givenId) ||
                   other.entry.milliseconds + 1000 * producers().seconds < id.entry.milliseconds;
        });
        if (const auto oldest = std::ranges::find_if(all, isOwn);
            oldest != all.end() &&
            std::cmp_greater_equal(std::ranges::count_if(all, isOwn), producers().mostIds))
            all.erase(oldest);
        all.push_back(id);
    }

    static StreamId idOf(ByteView text) {
        const auto id = StreamId::parse(text);
        if (!id)
            syntaxError();
        return *id;
    }

    void noteProducers(bool configures) {
        if (!configures)
            return remember({std::string(at(2)), std::string(at(3)), idOf(at(4))});
        for (size_t i = 2; i < m_words.size(); i += 2) {
            quint64& setting = isWord(at(i), "idmp-duration") ? producers().seconds : producers().mostIds;
            const auto value = static_cast<quint64>(numberAt(i + 1));
            if (std::exchange(setting, value) != value)
                producers().remembered.clear();
        }
    }

    void deleteEntries(bool acknowledges) {
        if (!valueOf(at(1), ValueType::Stream))
            return;
        const size_t first = acknowledges ? 3 : 2;
        const size_t keyword = find("ids", first);
        const std::string mode = keyword > first ? lowerCase(at(first)) : std::string();
        for (const ByteView text : counted(keyword + 1)) {
            const StreamId id = idOf(text);
            if (ConsumerGroup* group = acknowledges ? stream().group(at(2)) : nullptr;
                acknowledges && (!group || !group->acknowledge(id)))
                continue;
            bool isWanted = false;
            for (auto& [name, group] : stream().groups) {
                if (mode == "delref")
                    group.acknowledge(id);
                isWanted |= group.pending.contains(id) || group.lastDelivered < id;
            }
            if (mode != "acked" || !isWanted)
                runOlder({"xdel", at(1), text});
        }
    }

    void release() {
        ConsumerGroup* group = stream().group(at(2));
        if (!group)
            syntaxError();
        const Words ids = counted(5);
        std::optional<qint64> count;
        bool forces = false;
        for (size_t i = 6 + ids.size(); i < m_words.size(); ++i) {
            forces |= isWord(at(i), "force");
            if (isWord(at(i), "retrycount"))
                count = parseInteger(at(++i));
        }
        producers(); // a stream that has them is dumped with its released entries
        for (const ByteView text : ids) {
            const StreamId id = idOf(text);
            const bool wasPending = group->pending.contains(id);
            if (!wasPending && (!forces || !stream().find(id)))
                continue;
            const qint64 before = wasPending ? group->pending[id].count : 0;
            group->consumers.try_emplace(std::string(ConsumerGroup::nobody));
            ConsumerGroup::Delivery& delivery = group->assign(id, ConsumerGroup::nobody);
            delivery.at = 0;
            delivery.release = ++group->releases;
            delivery.count = before;
            if (isWord(at(3), "silent"))
                delivery.count = std::max<qint64>(0, before - 1);
            else if (isWord(at(3), "fatal"))
                delivery.count = std::numeric_limits<qint64>::max();
            delivery.count = count.value_or(delivery.count);
        }
    }

    Server& m_server;
    Client& m_client;
    Words m_words;
};

/// The words of a command that may be keys which it writes.
WordList keysNamedBy(Words words, const Database& database) {
    const CommandSpec* spec = findCommand(words);
    const KeyPositions keys = spec ? spec->keys : oneKey;
    const auto last = static_cast<size_t>(keys.last < 0 ? std::ssize(words) + keys.last : keys.last);
    const std::string command = lowerCase(words[0]);
    WordList names;
    for (auto i = static_cast<size_t>(keys.first); keys.step > 0 && i <= last && i < words.size();
         i += static_cast<size_t>(keys.step))
        names.push_back(words[i]);
    // These only read their other keys.
    if (command == "bitop" || command.ends_with("store"))
        names.resize(std::min<size_t>(1, names.size()));
    if (command.starts_with("georadius"))
        names.clear();
    // A module's command can name several of its keys.
    for (size_t i = 2; i < words.size(); ++i) {
        const Key* key = spec ? nullptr : database.keys().find(words[i]);
        if ((key && key->value.value.type() == ValueType::Opaque && words[0].find('.') != ByteView::npos) ||
            (isAnyOf(words[i - 1], {"store", "storedist"}) && command.starts_with("georadius")))
            names.push_back(words[i]);
    }
    return names;
}

} // namespace

bool isNewerCommand(Words words) {
    if (words.size() < 3)
        return false;
    const auto has = [words](size_t first, size_t end, std::initializer_list<ByteView> options) {
        return std::any_of(words.begin() + qsizetype(first),
                           words.begin() + qsizetype(std::min(end, words.size())),
                           [options](ByteView word) { return isAnyOf(word, options); });
    };
    if (isWord(words[0], "set"))
        return has(3, words.size(), {"ifeq", "ifne", "ifdeq", "ifdne"});
    if (isAnyOf(words[0], {"xadd", "xtrim"}))
        return has(2, 10, {"idmp", "idmpauto", "keepref", "delref"});
    return isAnyOf(words[0], {"msetex", "xdelex", "xackdel", "xnack", "xcfgset", "xidmprecord"});
}

Replay replayNewer(Server& server, Client& client, Words words) {
    NewerReplay replay(server, client, words);
    try {
        replay.run();
    } catch (const CommandError&) {
        return Replay::Failed;
    }
    return replay.outcome;
}

void markUnreadable(Server& server, int index, Words words) {
    Database& database = server.keyspace.database(index);
    for (const ByteView name : keysNamedBy(words, database)) {
        Key* key = database.insert(name).first;
        const Value& present = key->value.value;
        if (present.type() != ValueType::Opaque || !present.boxed<Opaque>()->payload.empty()) {
            auto unknown = std::make_unique<Opaque>();
            unknown->typeName = Opaque::unreadable;
            unknown->skippedCommand = upperCase(abbreviate(words[0], 40).toStdString());
            key->value.value = Value(std::move(unknown));
        }
        database.settle();
    }
}

} // namespace keyscope::embedded
