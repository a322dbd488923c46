#pragma once

#include "engine/client/connection/job_link.h"
#include "engine/formats/records/key_list.h"
#include "engine/formats/records/key_record.h"
#include "engine/keyspace/server_clock.h"

#include <span>

namespace keyscope {

class ValueRead;

/// How the pages of a value are found, which decides what a write between two pages can do to a reader.
enum class Paging {
    /// By index. A write can shift elements past the reader.
    Position,
    /// By a SCAN cursor. What is there throughout comes at least once.
    Scan,
    /// By ids that only grow. What is there throughout comes once.
    Id,
    /// Not at all: the value comes in one reply.
    Whole,
};

struct StreamAbilities {
    /// ENTRIESREAD and the options of XSETID, from Redis 7.0 on.
    bool counters = true;
    /// XCFGSET and XIDMPRECORD. None for a file of commands, which has them only where they matter.
    std::optional<bool> producers;
    /// XNACK.
    bool releases = true;
};

/// What has been written of a value so far, and so what its key must hold.
struct BuildState {
    Bytes key;
    ServerClock clock;
    /// Elements whose own expiry has passed are written without one.
    bool revives = false;
    /// What the target can be told of a stream.
    StreamAbilities streams;
    /// Why the target takes no expiries of hash fields.
    std::optional<Error> refusesFieldExpiries;
    /// The target cannot hold this value.
    std::optional<Error> problem;
    /// What was left out, as in KeyRecord.
    QStringList caveats;
    QMap<Bytes, Bytes> settings;
    /// The words of each of a stream's groups.
    std::vector<std::vector<Bytes>> groups;
    bool started = false;
    qint64 length = 0;
    qint64 pendingEntries = 0;
    /// Of the elements that expire on their own, and may do so before the value is complete.
    std::vector<qint64> expiries;

    qint64 expiredElements() const;
};

/// Asks for the next elements to be taken off a collection.
struct Cut {
    enum class End { Head, Tail };

    Bytes key;
    qint64 count = 0;
    End end = End::Head;
    /// Of a type that is scanned. None once it has been gone through.
    std::optional<ValueCursor> cursor = ValueCursor();
};

/// All that differs between the types of value. Each type has a file beside this one.
class TypeHandler {
public:
    virtual ~TypeHandler() = default;

    // Measuring.
    /// Null if there is none. It counts as an access to the key.
    virtual const char* lengthCommand() const = 0;
    /// The most memory that an element of a big value takes beyond its own bytes.
    virtual qint64 elementOverhead() const { return 16; }

    // Paging.
    virtual Paging paging() const = 0;
    /// The command that reads `count` elements, or bytes of a string, from `cursor` on.
    virtual Command pageCommand(const Bytes& key, const ValueCursor& cursor, qint64 count) const = 0;
    virtual ValuePiece readPage(Reply reply, const ValueCursor& cursor, qint64 count) const = 0;
    /// For a type whose pages have only names: asks for the rest of the elements. addDetails() takes the
    /// replies.
    virtual Pipeline detailCommands(const Bytes& /*key*/, const ValuePiece& /*page*/) const { return {}; }
    virtual Status addDetails(ValuePiece& /*page*/, const Replies& /*replies*/) const { return Done{}; }
    /// The handler to page with while the value is being written to, if there is a safer one.
    virtual const TypeHandler& whileChanging() const { return *this; }
    /// Whether its elements can have expiries of their own.
    virtual bool hasElementExpiries() const { return false; }
    /// Whether there is more to a value than its pages. WATCH does not see that part change.
    virtual bool hasSideState() const { return false; }
    /// Whether only its dump is exact, so that a small value is read that way.
    virtual bool prefersDump() const { return false; }
    /// The question whose answer tells caveatsOf() what a copy will lack. None if nothing can be lacking.
    virtual std::optional<Command> infoCommand(ByteView /*key*/) const { return std::nullopt; }
    /// Sentences as in KeyRecord::caveats, or the reason why no copy can be made. `isSmall`: it can be
    /// dumped.
    virtual Result<QStringList> caveatsOf(const Reply& /*info*/, bool /*isSmall*/) const {
        return QStringList();
    }
    /// One of each command that reading takes besides the pages, for trying out permissions.
    virtual Pipeline sampleReads(const Bytes& /*key*/) const { return {}; }
    /// Reads all of a value, in the order in which it can be built.
    virtual Task<Status> read(ValueRead* reading) const;

    // Building.
    /// Appends the commands that add `elements`, which are some of the piece's. A piece of bytes goes whole.
    virtual void build(Pipeline& commands, BuildState& state, const Piece& piece,
                       std::span<const Element> elements) const = 0;
    /// Hears the reply to each of those commands.
    virtual void noteReply(BuildState& /*state*/, const Reply& /*reply*/) const {}
    /// The questions whose answers tell isComplete() whether the key holds all that was built.
    virtual Pipeline checks(const Bytes& key) const;
    virtual bool isComplete(const BuildState& state, std::span<const Reply> answers) const;
    /// One of each command that building takes, for trying out permissions.
    virtual Pipeline sampleWrites(const Bytes& key) const = 0;

    // Draining and trimming.
    /// Whether it has a cutCommand().
    virtual bool canBeDrained() const { return true; }
    /// Whether cutCommand() takes elements from an end, so that the rest means something.
    virtual bool canBeTrimmed() const { return false; }
    /// Gives the command that makes the cut, and reads whatever it takes to know that. None: nothing to cut
    /// here.
    virtual Task<Result<std::optional<Command>>> cutCommand(Link* link, Cut* cut) const;

    // Comparing.
    /// Equal for equal elements, however a server writes them.
    virtual quint64 hash(Piece::Kind kind, const Element& element) const;
    /// For what some servers do not know of a piece, which hash() leaves out: empty where it is unknown.
    virtual std::optional<Bytes> optionalWord(Piece::Kind /*kind*/, const Element& /*element*/) const {
        return std::nullopt;
    }
    /// For what servers keep only nearly the same: the numbers of an element that hash() leaves out.
    virtual std::vector<double> inexactNumbers(const Element& /*element*/) const { return {}; }
    /// Whether the order of the elements is a part of the value.
    virtual bool keepsOrder() const { return false; }
};

/// A type whose elements have distinct names: adding one that is there makes it no longer.
class NamedElementsHandler : public TypeHandler {
public:
    void noteReply(BuildState& state, const Reply& reply) const override { state.length += reply.integer; }

protected:
    enum class Items { Names, Pairs };

    static ValuePiece elementsOf(const Replies& items, Items shape);
    static Command scanCommand(const char* name, const Bytes& key, const ValueCursor& cursor, qint64 count);
    static ValuePiece readScan(const Reply& reply, const ValueCursor& cursor, Items shape);
    /// A cutCommand() that scans for names, and removes them with the command `removal`.
    Task<Result<std::optional<Command>>> cutScanned(Link* link, Cut* cut, const char* removal) const;
};

/// An unknown type is handled as a module's.
const TypeHandler& handlerOf(KeyType type);

inline const char* lengthCommand(KeyType type) {
    return handlerOf(type).lengthCommand();
}

/// Appends the commands that add a whole piece to a value of this type.
inline void addPiece(Pipeline& commands, KeyType type, BuildState& state, const Piece& piece) {
    handlerOf(type).build(commands, state, piece, piece.content.elements);
}

/// The caveat for the names in a type's INFO that are not among `known`, if there are any: a later server has
/// added them.
QStringList unknownState(const Reply& info, const QList<Bytes>& known);

/// Where the page after one that was found by position starts. None if that one was short.
std::optional<ValueCursor> nextPosition(const ValueCursor& cursor, qint64 received, qint64 count);

// The rows of the table.
const TypeHandler& stringHandler();
const TypeHandler& hashHandler();
const TypeHandler& listHandler();
const TypeHandler& setHandler();
const TypeHandler& sortedSetHandler();
const TypeHandler& streamHandler();
const TypeHandler& arrayHandler();
const TypeHandler& vectorSetHandler();
const TypeHandler& moduleHandler();

/// A typed index, as the server would write it.
Result<Bytes> parseArrayIndex(const Bytes& text);

/// What ARSEEK takes to restore the state that this reply of ARNEXT tells.
Bytes insertCursorOf(const Reply& next);

/// Every VADD must repeat the set's "quant-type" and "hnsw-m". Empty ones are left to the server.
Command addVectorCommand(const Bytes& key, const Element& element, const Bytes& quantization,
                         const Bytes& links);

/// For a key that could be read only by one DUMP, and is not known to be small.
Error whyNotDumped(const ListedKey& key);

} // namespace keyscope
