#pragma once

#include "engine/embedded/server/command_table.h"
#include "engine/embedded/server/server.h"
#include "engine/embedded/server/words.h"

#include <limits>

namespace keyscope::embedded {

constexpr qint64 largestInteger = std::numeric_limits<qint64>::max();
constexpr qint64 smallestInteger = std::numeric_limits<qint64>::min();

/// One command being run: its arguments, its keys and its reply.
class Call {
public:
    Call(Server& owner, Client& caller, const CommandSpec& command, Words arguments)
        : server(owner), keyspace(owner.keyspace), client(caller), reply(caller.output), spec(command),
          words(arguments), databaseIndex(caller.database) {}
    /// The same call, with its keys in another database.
    Call(const Call& other, int database) : Call(other.server, other.client, other.spec, other.words) {
        databaseIndex = database;
    }
    Call(const Call&) = delete;
    Call& operator=(const Call&) = delete;
    ~Call() { database().settle(); }

    Server& server;
    Keyspace& keyspace;
    Client& client;
    RespWriter& reply;
    const CommandSpec& spec;
    /// Word 0 is the command's name.
    Words words;
    int databaseIndex;

    // Arguments. An empty `complaint` stands for Redis's usual one.

    size_t size() const { return words.size(); }
    ByteView operator[](size_t index) const { return words[index]; }
    /// Whether the word exists and is `option`, which is given in lower case.
    bool is(size_t index, ByteView option) const { return index < size() && isWord(words[index], option); }
    /// The same, for an option that `values` more words must follow.
    bool is(size_t index, ByteView option, size_t values) const {
        return index + values < size() && is(index, option);
    }
    qint64 integer(size_t index, ByteView complaint = {}) const;
    qint64 integerIn(size_t index, qint64 low, qint64 high, ByteView complaint = {}) const;
    size_t count(size_t index, ByteView complaint = "value is out of range, must be positive") const {
        return static_cast<size_t>(integerIn(index, 0, largestInteger, complaint));
    }
    double real(size_t index, ByteView complaint = "value is not a valid float") const;
    int existingDatabase(qint64 number) const;
    int databaseAt(size_t index) const;
    /// For a blocking command: the moment that is so many seconds ahead, or 0 for no end.
    UnixMillis deadlineInSeconds(size_t index) const;
    [[noreturn]] void subcommandError() const;

    // Keys. Another type than the one asked for ends the command with WRONGTYPE.

    UnixMillis now() const { return keyspace.now; }
    Database& database() const { return keyspace.database(databaseIndex); }
    /// Finds a key without leaving a trace.
    Key* peek(ByteView name) const { return keyspace.find(databaseIndex, name); }
    /// Counts a hit or a miss, but no access.
    Key* inspect(ByteView name) const;
    Key* readKey(ByteView name) const { return touched(inspect(name)); }
    Key* writeKey(ByteView name) const { return touched(peek(name)); }

    const Value* readValue(ByteView name, ValueType type) const { return ofType(readKey(name), type); }
    Value* writeValue(ByteView name, ValueType type) const { return edit(writeKey(name), type); }
    Value& writeOrCreateValue(ByteView name, ValueType type) const;
    /// Readies the value of a key, if there is one, for a change.
    Value* edit(Key* key, ValueType type) const;

    /// A handle on a collection, to be used only for reading.
    template <typename T>
    T read(ByteView name) const {
        return handle<T>(ofType(readKey(name), T::type));
    }
    template <typename T>
    T write(ByteView name) const {
        return handle<T>(writeValue(name, T::type));
    }
    template <typename T>
    T writeOrCreate(ByteView name) const {
        return T(writeOrCreateValue(name, T::type));
    }

    /// Gives a key, new or not, this value and no expiry.
    Key& store(ByteView name, Value value, bool keepExpiry = false) const;
    /// Stores a computed collection with an event, or deletes the key for an empty one, and replies the size.
    void storeResult(ByteView name, Value value, size_t size, char eventClass, ByteView event) const;
    /// Deletes a key, with the event "del".
    void erase(Key& key, Freeing freeing) const;
    Freeing serverFreeing() const { return Freeing{server.settings.lazyServerDelete}; }

    // Effects. A command that changes something goes to the journal as it came, unless it calls log().

    /// Every write reports itself here.
    void changed(char eventClass, ByteView event, ByteView name) const {
        keyspace.signal(databaseIndex, name);
        announce(eventClass, event, name);
    }
    /// For a write that WATCH does not see, as in Redis: those to a stream's groups and ids.
    void announce(char eventClass, ByteView event, ByteView name) const {
        ++keyspace.changes;
        keyspace.notify(databaseIndex, eventClass, event, name);
    }
    /// changed() for a write that took elements away: an emptied collection is deleted.
    template <typename T>
    void shrank(const T& collection, char eventClass, ByteView event, ByteView name) const {
        changed(eventClass, event, name);
        if (collection.empty())
            erase(*database().keys().find(name), Freeing::Here);
    }
    void log(Words effect) {
        m_logged = true;
        keyspace.journal.add(databaseIndex, effect);
    }
    void log(std::initializer_list<ByteView> effect) { log(Words(effect.begin(), effect.size())); }
    bool hasLogged() const { return m_logged; }

    /// Gives no reply now, and runs the command again when one of the keys has changed. Where the client may
    /// not block, replies as at the deadline.
    void block(ValueType type, Words keys, UnixMillis deadline) const;

    void replyCount(size_t number) const { reply.integer(static_cast<qint64>(number)); }
    void replyStrings(Words strings) const {
        reply.array(strings.size());
        for (const ByteView each : strings)
            reply.bulk(each);
    }
    /// For the commands that can be asked to repeat one large value without end.
    void replyOrNil(std::optional<ByteView> bytes) const {
        bytes && !client.isOverflowing() ? reply.bulk(*bytes) : reply.nil();
    }
    /// The header of a list of members, with or without their scores.
    void replyMemberCount(size_t count, bool withScores) const {
        withScores ? reply.pairs(count) : reply.array(count);
    }
    void replyMember(ByteView member, double score, bool withScore) const {
        if (withScore)
            reply.pair();
        reply.bulk(member);
        if (withScore)
            reply.real(Digits(score));
    }
    /// A name and its number, in a map.
    void replyField(ByteView name, qint64 number) const {
        reply.bulk(name);
        reply.integer(number);
    }

private:
    template <typename T>
    static T handle(Value* value) {
        return value ? T(*value) : T();
    }
    static Value* ofType(Key* key, ValueType type);
    Key* touched(Key* key) const;

    bool m_logged = false;
};

/// An inclusive range whose ends may count from the back, as a start and a count.
struct Slice {
    size_t first = 0;
    size_t count = 0;

    static Slice of(qint64 start, qint64 stop, size_t size);
};

} // namespace keyscope::embedded
