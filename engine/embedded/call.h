#pragma once

#include "engine/embedded/server.h"

#include <stdexcept>

namespace keyscope::embedded {

/// Ends a command with an error reply. Throw it before writing any reply or changing any key.
class CommandError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

[[noreturn]] void syntaxError();
[[noreturn]] void arityError(ByteView command);

/// Redis's strict integer: no spaces, plus sign or leading zeros.
std::optional<qint64> parseInteger(ByteView text);
std::string lowerCase(ByteView text);

/// One command being run: its arguments, its keys and its reply.
class Call {
public:
    Call(Server& owner, Client& caller, const Command& command)
        : server(owner), client(caller), reply(caller.output), m_words(command.words()) {}

    Server& server;
    Client& client;
    RespWriter& reply;

    /// Word 0 is the command's name.
    size_t size() const { return m_words.size(); }
    ByteView operator[](size_t index) const { return view(m_words[index]); }
    /// Whether the word is `option`, which is given in lower case.
    bool is(size_t index, ByteView option) const;
    qint64 integer(size_t index) const;
    double real(size_t index) const;

    Database& database() const { return server.database(client.database); }
    /// Finds a key without counting that as an access.
    Key* peek(ByteView name) const { return server.find(client.database, name); }
    Key* touch(ByteView name) const;
    /// Adds a key that does not exist.
    Key& create(ByteView name) const;
    void erase(Key& key) const;

    /// The value of a key, null if there is none. Another type ends the command with WRONGTYPE.
    template <typename T>
    T* find(ByteView name) const {
        Key* key = touch(name);
        T* value = key ? key->value.value.as<T>() : nullptr;
        if (key && !value)
            throw CommandError("WRONGTYPE Operation against a key holding the wrong kind of value");
        return value;
    }

    template <typename T>
    T& findOrCreate(ByteView name) const {
        T* value = find<T>(name);
        return value ? *value : create(name).value.value.template become<T>();
    }

    /// Every write reports itself here.
    void changed(char eventClass, ByteView event, ByteView name) const;
    /// For a write that WATCH does not see, as in Redis: those to a stream's groups and ids.
    void announce(char eventClass, ByteView event, ByteView name) const {
        server.notify(client.database, eventClass, event, name);
    }

    /// changed() for a write that took elements away: an emptied collection is deleted.
    template <typename T>
    void shrank(const T& collection, char eventClass, ByteView event, ByteView name) const {
        changed(eventClass, event, name);
        if (collection.empty())
            erase(*peek(name));
    }

    template <typename T>
    void replyLength() const {
        const T* value = find<T>((*this)[1]);
        reply.integer(value ? static_cast<qint64>(value->size()) : 0);
    }

private:
    const std::vector<Bytes>& m_words;
};

/// An inclusive range whose ends may count from the back, as a start and a count.
struct Slice {
    size_t first = 0;
    size_t count = 0;

    static Slice of(qint64 start, qint64 stop, size_t size);
};

} // namespace keyscope::embedded
